//! Errors as data.

use serde_core::ser::{Serialize, SerializeMap, Serializer};

use super::{Alternative, DecodeError, DecodeErrors, ErrorKind};

/// An object with `code`, `pointer`, `path`, `message`, `expected` and `actual`, and with `limit`,
/// `help`, `file`, `variable`, `line`, `column` and `alternatives` where the error has them.
impl Serialize for DecodeError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_error(self, None, serializer)
    }
}

/// The error's object, with `variant` in front.
impl Serialize for Alternative {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_error(&self.error, Some(self.variant), serializer)
    }
}

/// An object with the array `errors` and the boolean `truncated`.
impl Serialize for DecodeErrors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(2))?;
        map.serialize_entry("errors", &**self)?;
        map.serialize_entry("truncated", &self.is_truncated())?;
        map.end()
    }
}

/// The [`code`](ErrorKind::code).
impl Serialize for ErrorKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.code())
    }
}

fn serialize_error<S: Serializer>(
    error: &DecodeError,
    variant: Option<&str>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(None)?;
    optional_entry(&mut map, "variant", variant)?;
    map.serialize_entry("code", error.code())?;
    map.serialize_entry("pointer", error.pointer())?;
    map.serialize_entry("path", error.path())?;
    map.serialize_entry("message", error.message())?;
    map.serialize_entry("expected", error.expected())?;
    map.serialize_entry("actual", error.actual())?;
    optional_entry(&mut map, "limit", error.limit())?;
    optional_entry(&mut map, "help", error.help())?;
    optional_entry(&mut map, "file", error.file())?;
    optional_entry(&mut map, "variable", error.variable())?;
    optional_entry(&mut map, "line", error.line())?;
    optional_entry(&mut map, "column", error.column())?;
    optional_entry(&mut map, "alternatives", Some(error.alternatives()).filter(|all| !all.is_empty()))?;
    map.end()
}

fn optional_entry<M: SerializeMap>(map: &mut M, key: &str, value: Option<impl Serialize>) -> Result<(), M::Error> {
    value.map_or(Ok(()), |value| map.serialize_entry(key, &value))
}
