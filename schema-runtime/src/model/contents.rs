//! What is known at compile time about the values inside a collection.

use super::{Shape, kinds};

/// Lets the compiler check `each(...)` at any depth, and the keys of nested maps.
#[derive(Clone, Copy, Debug)]
pub struct Contents {
    /// The [`kinds`] of the items in the lowest byte, those of their items in the next, and so on.
    pub(crate) levels: u64,
    /// Whether each map inside has keys that JSON can hold.
    pub keys_fit: bool,
}

impl Contents {
    /// Contents of which only the kinds of the items are known. The keys count as fit, because a
    /// derived type checks its own maps.
    pub(crate) const fn shallow(item_kinds: u8) -> Self {
        Self { levels: u64::MAX << 8 | item_kinds as u64, keys_fit: true }
    }

    /// The contents of a collection whose items have this `shape` and these contents.
    pub(crate) const fn one_level_up(self, shape: &Shape) -> Self {
        Self { levels: self.levels << 8 | shape.kinds() as u64, ..self }
    }

    /// For a tuple, whose items differ.
    pub(crate) const fn or(self, other: Self) -> Self {
        Self { levels: self.levels | other.levels, keys_fit: self.keys_fit && other.keys_fit }
    }
}

/// Drops the lowest byte of [`Contents::levels`]. Past the levels that are recorded, anything may fit.
pub(super) const fn one_level_down(levels: u64) -> u64 {
    levels >> 8 | (kinds::ANY as u64) << 56
}

/// Stops the compilation if a map's key cannot be written as a string.
#[track_caller]
#[inline]
pub const fn assert_keys(keys_fit: bool) {
    assert!(
        keys_fit,
        "the key of a JSON map must be a string, an integer, an enum of unit variants, or a newtype of one without `multiple_of`; or use a list of pairs",
    );
}
