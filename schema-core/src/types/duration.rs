//! `Duration`, in the form that serde gives it.

use std::time::Duration;

use crate::{Decode, Failed, Generator, JsonSchema, Reader, Shape, Subschema};

#[derive(JsonSchema)]
#[schema(crate = crate, rename = "Duration", deny_unknown_fields)]
struct Wire {
    secs: u64,
    #[schema(maximum = 999_999_999)]
    nanos: u32,
}

impl JsonSchema for Duration {
    const SHAPE: Shape = Wire::SHAPE.without_flatten();

    fn describe(generator: &mut Generator) -> Subschema {
        Wire::describe(generator)
    }
}

impl Decode<'_> for Duration {
    fn read(reader: &mut Reader<'_, '_>) -> Result<Self, Failed> {
        reader.read().map(|Wire { secs, nanos }| Self::new(secs, nanos))
    }
}
