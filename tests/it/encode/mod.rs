//! `Encode`: the text that it writes, and the rule that what was decoded can be written and read again.

#![deny(clippy::pedantic)]

mod corners;
mod shapes;
mod writer;

use std::fmt::Debug;

use schema_core::{DecodeOwned, Encode};

/// Decodes `input`, and checks that it is written as `output`, which the schema accepts and which
/// decodes to an equal value.
#[track_caller]
fn rewrites<T: DecodeOwned + Encode + PartialEq + Debug>(input: &str, output: &str) {
    let value = T::decode(input).unwrap();
    assert_eq!(value.encode().unwrap(), output);
    assert_eq!(serde_json::to_string(&value.as_serde()).unwrap(), output);
    assert_eq!(T::decode(output).unwrap(), value);
    let schema = T::json_schema().to_value();
    assert!(jsonschema::is_valid(&schema, &serde_json::from_str(output).unwrap()), "{schema} refuses {output}");
}

#[track_caller]
fn keeps<T: DecodeOwned + Encode + PartialEq + Debug>(documents: &[&str]) {
    for document in documents {
        rewrites::<T>(document, document);
    }
}

#[track_caller]
fn error(value: &impl Encode) -> String {
    value.encode().unwrap_err().to_string()
}
