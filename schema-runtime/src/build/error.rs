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

/// Panics with the location of the user's own call, so that they can find the mistake in a long chain.
#[track_caller]
pub(super) fn or_panic<T>(outcome: Result<T, BuildError>) -> T {
    match outcome {
        Ok(built) => built,
        Err(mistake) => panic!("{mistake}"),
    }
}
