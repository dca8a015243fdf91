//! `Duration`, in the form that serde gives it.

use std::time::Duration;

use crate::decode::{Fields, field_states};
use crate::model::Key;
use crate::{Constraint, Decode, Failed, Generator, JsonSchema, Limit, Reader, Shape, Subschema};

static KEYS: [Key; 2] = Key::table([("secs", 0), ("nanos", 1)]);
const STATES: [u8; 2] = field_states([false; 2]);
const BELOW_A_SECOND: &[Constraint] = &[Constraint::Maximum(Limit::integer(999_999_999))];

impl JsonSchema for Duration {
    const SHAPE: Shape = Shape::record(&KEYS, &STATES).without_flatten();

    #[inline]
    fn describe(generator: &mut Generator) -> Subschema {
        generator.define::<Self>("Duration", |generator| {
            let (secs, nanos) = (u64::describe(generator), u32::describe(generator).constrain(BELOW_A_SECOND));
            Subschema::object().property(KEYS[0].name(), secs).property(KEYS[1].name(), nanos).closed().into()
        })
    }
}

impl Decode<'_> for Duration {
    #[inline]
    fn read(reader: &mut Reader<'_, '_>) -> Result<Self, Failed> {
        let mut states = STATES;
        let mut fields = Fields::new(reader, &KEYS, &mut states, true);
        let (mut secs, mut nanos) = (None, None);
        let mut field = fields.open(reader);
        loop {
            field = match field {
                0 => fields.read(reader, &mut secs),
                1 => fields.read_with(reader, &mut nanos, |reader| reader.constrained_value(BELOW_A_SECOND, u32::read)),
                _ => break,
            };
        }
        match (secs, nanos) {
            (Some(secs), Some(nanos)) if fields.is_ok() => Ok(Self::new(secs, nanos)),
            _ => Err(fields.fail(reader)),
        }
    }
}
