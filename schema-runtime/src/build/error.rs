//! Mistakes in building.

use std::fmt;

/// A mistake in building, such as a key given twice, a bad pattern or bounds that contradict each other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildError {
    message: String,
}

impl BuildError {
    pub(super) fn new(message: String) -> Self {
        Self { message }
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for BuildError {}

/// Blames the user's call in a chain.
#[track_caller]
pub(super) fn or_panic<T>(outcome: Result<T, BuildError>) -> T {
    match outcome {
        Ok(built) => built,
        Err(mistake) => panic!("{mistake}"),
    }
}
