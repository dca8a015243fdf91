//! What errors say, and where they point.

mod audiences;
mod collecting;
mod messages;
mod rendering;
mod syntax;
mod untagged;

use std::fmt::Debug;

use schema_core::{DecodeError, DecodeOwned};

/// The error that `decode` gives, which must also be the first of `decode_all`.
#[track_caller]
fn error<T: DecodeOwned + Debug>(text: &str) -> DecodeError {
    let error = T::decode(text).unwrap_err();
    assert_eq!(T::decode_all(text).unwrap_err()[0], error, "{text}");
    error
}

/// `code: message | help`
#[track_caller]
fn summary<T: DecodeOwned + Debug>(text: &str) -> String {
    let error = error::<T>(text);
    let help = error.help().map(|help| format!(" | {help}")).unwrap_or_default();
    format!("{}: {}{help}", error.kind(), error.message())
}

/// Compares the summary of each input with its snapshot, and reports all that differ.
#[track_caller]
fn assert_summaries<T: DecodeOwned + Debug>(cases: &[(&str, &str)]) {
    let differences: Vec<_> = cases
        .iter()
        .map(|&(text, expected)| (text, expected, summary::<T>(text)))
        .filter(|(_, expected, actual)| expected != actual)
        .map(|(text, expected, actual)| format!("   input: {text:?}\nexpected: {expected}\n  actual: {actual}\n"))
        .collect();
    assert!(differences.is_empty(), "\n{}", differences.join("\n"));
}
