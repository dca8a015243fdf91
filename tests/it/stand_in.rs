//! A type that forwards to one case of the catalogue. What is generic over it is compiled once, and not for each case.

use std::cell::Cell;

use schema_core::{Decode, Failed, Generator, JsonSchema, Reader, Subschema};
use schema_core_tests::catalogue::{Case, Decoded};

pub(crate) struct StandIn(pub(crate) Box<dyn Decoded>);

type Read = fn(&mut Reader<'_, '_>) -> Result<Box<dyn Decoded>, Failed>;

thread_local! {
    static DESCRIBE: Cell<fn(&mut Generator) -> Subschema> = panic!("no case is set");
    static READ: Cell<Read> = panic!("no case is set");
}

/// From now on, on this thread.
pub(crate) fn stand_in_for(case: &Case) {
    DESCRIBE.set(case.describe);
    READ.set(case.read);
}

impl JsonSchema for StandIn {
    fn describe(generator: &mut Generator) -> Subschema {
        DESCRIBE.get()(generator)
    }
}

impl Decode<'_> for StandIn {
    fn read(reader: &mut Reader<'_, '_>) -> Result<Self, Failed> {
        READ.get()(reader).map(Self)
    }
}
