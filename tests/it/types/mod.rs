//! The supported types, with the `jsonschema` crate as the judge of their schemas.

#[cfg(feature = "external")]
mod dates;
#[cfg(feature = "external")]
mod decimal_number;
#[cfg(feature = "external")]
mod external;
#[cfg(feature = "external")]
mod raw_value;
mod sockets;
mod standard;

use std::fmt::Debug;

use jsonschema::Validator;
use schema_core::{DecodeOwned, Encode, ErrorKind};
use serde::Serialize;
use serde_json::Value;

fn judge<T: DecodeOwned>() -> Validator {
    let schema = T::json_schema().to_value();
    assert!(jsonschema::meta::is_valid(&schema), "{schema}");
    jsonschema::options().should_validate_formats(true).build(&schema).unwrap()
}

/// How many documents were decoded, refused, and valid but beyond the Rust type.
#[derive(Debug, Default, PartialEq)]
struct Tally {
    decoded: usize,
    refused: usize,
    unrepresentable: usize,
}

/// Checks that the decoder and the schema agree on each document, and that what decodes can be written and read again.
#[track_caller]
fn agree<T: DecodeOwned + Encode + PartialEq + Debug>(documents: impl IntoIterator<Item = Value>) -> Tally {
    let (judge, mut tally) = (judge::<T>(), Tally::default());
    for document in documents {
        match (T::decode(&document.to_string()), judge.is_valid(&document)) {
            (Ok(value), true) => {
                let written = value.encode().unwrap();
                assert!(judge.is_valid(&serde_json::from_str(&written).unwrap()), "{document} became {written}");
                assert_eq!(T::decode(&written).unwrap(), value, "{document}");
                tally.decoded += 1;
            }
            (Err(error), true) if error.kind() == ErrorKind::Unrepresentable => tally.unrepresentable += 1,
            (Err(_), false) => tally.refused += 1,
            (outcome, is_valid) => panic!("{document}: the schema says {is_valid}, the decoder {outcome:?}"),
        }
    }
    tally
}

/// Checks the verdict on each item of two arrays.
#[track_caller]
fn sorts<T: DecodeOwned + Encode + PartialEq + Debug>(good: Value, bad: Value) {
    let (Value::Array(good), Value::Array(bad)) = (good, bad) else { panic!("expected two arrays") };
    assert_eq!(good.len(), agree::<T>(good).decoded);
    assert_eq!(bad.len(), agree::<T>(bad).refused);
}

/// Checks that `value` is written as serde writes it, and read back.
#[track_caller]
fn as_serde_does<T: DecodeOwned + Encode + Serialize + PartialEq + Debug>(value: T) {
    let json = serde_json::to_string(&value).unwrap();
    assert_eq!(value.encode().unwrap(), json);
    assert_eq!(T::decode(&json).unwrap(), value);
}
