//! The toml crate leaves out the key of a `None` without a word, as TOML has no `null`. Where that
//! would change the value, it must be an error.

use std::any::type_name;

use serde_core::ser::Error;
use serde_core::{Serialize, Serializer};

use super::Encode;

/// Whether a serializer whose error is `E` writes TOML. serde has no way to ask a format what it can hold.
#[inline]
pub(super) fn is_toml<E>() -> bool {
    type_name::<E>().starts_with("toml::") || type_name::<E>().starts_with("toml_edit::")
}

/// Writes a `null` that does not mean absence.
#[inline]
pub(super) fn write_null<S: Serializer>(serializer: S) -> Result<S::Ok, S::Error> {
    if is_toml::<S::Error>() {
        return Err(Error::custom("TOML has no null, and leaving the key out would change the value"));
    }
    serializer.serialize_none()
}

/// The value of a map, where `None` is a `null`.
pub(crate) struct MapValue<'a, T: ?Sized>(pub(crate) &'a T);

impl<T: Encode + ?Sized> Serialize for MapValue<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if T::is_absent(self.0) && is_toml::<S::Error>() { write_null(serializer) } else { self.0.write_to(serializer) }
    }
}
