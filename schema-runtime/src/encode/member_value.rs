//! Keeps a format that has no `null` from dropping a member without a word.

use serde_core::ser::Error;
use serde_core::{Serialize, Serializer};

use super::Encode;

/// The value of a member whose key must be written.
pub(crate) struct MemberValue<'a, T: ?Sized>(pub(crate) &'a T);

impl<T: Encode + ?Sized> Serialize for MemberValue<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write_to(serializer).map_err(unless_dropped)
    }
}

/// The toml crate fails on `None`, and then leaves the key out if that very error reaches the table.
/// Its text is all that generic code can know it by.
#[cold]
fn unless_dropped<E: Error>(error: E) -> E {
    if error.to_string().trim_end() == "unsupported None value" {
        return E::custom("TOML has no null, and leaving the key out would change the value");
    }
    error
}
