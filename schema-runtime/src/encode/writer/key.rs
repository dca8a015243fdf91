//! The key of a member. As in serde_json, a number or a boolean is put in quotes.

use serde_core::ser::{Error as _, Impossible};
use serde_core::{Serialize, Serializer};

use super::{Error, Writer};
use crate::json::write;

pub(super) struct KeyWriter<'w> {
    pub(super) writer: &'w mut Writer,
    pub(super) is_first: bool,
}

type Name = &'static str;
type Never = Impossible<(), Error>;

macro_rules! quoted {
    ($($method:ident($type:ty)),+) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<(), Error> {
            self.writer.push(if self.is_first { "\"" } else { ",\"" })?;
            self.writer.$method(value)?;
            self.writer.push("\":")
        }
    )+};
}

macro_rules! refused {
    ($($method:ident($($type:ty),*) -> $output:ty $(, $compound:ident)?;)+) => {$(
        $(type $compound = Never;)?

        #[inline]
        fn $method(self, $(_: $type),*) -> Result<$output, Error> {
            Err(no_string())
        }
    )+};
}

#[inline]
fn no_string() -> Error {
    Error::custom("key must be a string")
}

impl Serializer for KeyWriter<'_> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_str(self, name: &str) -> Result<(), Error> {
        write::key(&mut self.writer.json, name, self.is_first);
        Ok(())
    }

    #[inline]
    fn serialize_char(self, value: char) -> Result<(), Error> {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Result<(), Error> {
        self.serialize_str(variant)
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<(), Error> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, value: &T) -> Result<(), Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: Name, _: u32, _: Name, _: &T) -> Result<(), Error> {
        Err(no_string())
    }

    quoted!(serialize_bool(bool), serialize_f32(f32), serialize_f64(f64));
    quoted!(serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64), serialize_u128(u128));
    quoted!(serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64), serialize_i128(i128));

    refused! {
        serialize_bytes(&[u8]) -> ();
        serialize_none() -> ();
        serialize_unit() -> ();
        serialize_unit_struct(Name) -> ();
        serialize_seq(Option<usize>) -> Never, SerializeSeq;
        serialize_tuple(usize) -> Never, SerializeTuple;
        serialize_tuple_struct(Name, usize) -> Never, SerializeTupleStruct;
        serialize_tuple_variant(Name, u32, Name, usize) -> Never, SerializeTupleVariant;
        serialize_map(Option<usize>) -> Never, SerializeMap;
        serialize_struct(Name, usize) -> Never, SerializeStruct;
        serialize_struct_variant(Name, u32, Name, usize) -> Never, SerializeStructVariant;
    }
}
