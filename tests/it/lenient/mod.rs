//! `coerce`, `null_as_absent`, `ignore_case` and warnings.

mod absent;
mod case;
mod catalogue;
mod coerce;
mod warnings;

use std::fmt::Debug;

use schema_core::{DecodeOwned, Options};

/// The messages of every error, after checking that `decode` gives the first of them.
#[track_caller]
fn refusals<T: DecodeOwned + Debug>(options: Options, text: &str) -> Vec<String> {
    let errors = options.decode_all::<T>(text).unwrap_err();
    assert_eq!(options.decode::<T>(text).unwrap_err(), errors[0]);
    errors.iter().map(|error| error.message().to_owned()).collect()
}

/// The value, and the message of each warning.
#[track_caller]
fn warned<T: DecodeOwned + Debug + PartialEq>(options: Options, text: &str) -> (T, Vec<String>) {
    let (value, warnings) = options.decode_with_warnings::<T>(text).unwrap();
    assert_eq!(options.decode::<T>(text).unwrap(), value);
    (value, warnings.iter().map(|warning| warning.message().to_owned()).collect())
}
