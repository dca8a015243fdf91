//! Arrays and objects that are being written.

use serde_core::Serialize;
use serde_core::ser::{self, Error as _, SerializeMap};

use super::key::KeyWriter;
use super::{Error, Writer};
use crate::json::string;

/// An open container, which `CLOSER` will end.
pub(in crate::encode) struct Container<'w, const CLOSER: char> {
    writer: &'w mut Writer,
    is_empty: bool,
}

impl<'w, const CLOSER: char> Container<'w, CLOSER> {
    #[inline(always)]
    pub(super) fn open(writer: &'w mut Writer, opener: char) -> Self {
        writer.json.push(opener);
        Self { writer, is_empty: true }
    }

    #[inline(always)]
    fn separate(&mut self) {
        if !self.is_empty {
            self.writer.json.push(',');
        }
        self.is_empty = false;
    }

    #[inline(always)]
    fn close(self) -> &'w mut Writer {
        self.writer.json.push(CLOSER);
        self.writer
    }
}

macro_rules! arrays {
    ($($trait:ident::$method:ident, $after:literal;)+) => {$(
        impl ser::$trait for Container<'_, ']'> {
            type Ok = ();
            type Error = Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
                self.separate();
                value.serialize(&mut *self.writer)
            }

            #[inline]
            fn end(self) -> Result<(), Error> {
                self.close().push($after)
            }
        }
    )+};
}

arrays! {
    SerializeSeq::serialize_element, "";
    SerializeTuple::serialize_element, "";
    SerializeTupleStruct::serialize_field, "";
    SerializeTupleVariant::serialize_field, "}";
}

impl SerializeMap for Container<'_, '}'> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        key.serialize(KeyWriter { is_first: std::mem::take(&mut self.is_empty), writer: self.writer })
    }

    #[inline(always)]
    fn serialize_entry<K: Serialize + ?Sized, V: Serialize + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> Result<(), Error> {
        self.serialize_key(key)?;
        self.serialize_value(value)
    }

    #[inline(always)]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        value.serialize(&mut *self.writer)
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        self.close().push("")
    }
}

impl ser::SerializeStructVariant for Container<'_, '}'> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Result<(), Error> {
        self.serialize_entry(key, value)
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        self.close().push("}")
    }
}

/// A struct, or JSON text that serde_json passes as one.
pub(in crate::encode) enum Struct<'w> {
    Object(Container<'w, '}'>),
    Verbatim(&'w mut Writer),
}

impl<'w> Struct<'w> {
    /// A `RawValue`, and a `Number` under `arbitrary_precision`, are structs of these names with one string.
    const VERBATIM: [&'static str; 2] = ["$serde_json::private::RawValue", "$serde_json::private::Number"];

    #[inline]
    pub(super) fn open(writer: &'w mut Writer, name: &str) -> Self {
        if Self::VERBATIM.contains(&name) { Self::Verbatim(writer) } else { Self::Object(Container::open(writer, '{')) }
    }
}

impl ser::SerializeStruct for Struct<'_> {
    type Ok = ();
    type Error = Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Result<(), Error> {
        match self {
            Self::Object(object) => object.serialize_entry(key, value),
            Self::Verbatim(writer) => {
                let start = writer.json.len();
                value.serialize(&mut **writer)?;
                unquote(&mut writer.json, start)
            }
        }
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        match self {
            Self::Object(object) => SerializeMap::end(object),
            Self::Verbatim(_) => Ok(()),
        }
    }
}

/// Replaces the string that was written at `start` by its content.
#[inline]
fn unquote(json: &mut String, start: usize) -> Result<(), Error> {
    let quoted = json.split_off(start);
    let content = quoted.starts_with('"').then(|| string::unescape(&quoted, 0, json, &mut false).ok());
    content.flatten().map(drop).ok_or_else(|| Error::custom("expected JSON text in a string"))
}
