//! Writes the JSON of a value with nothing left out, for this library to read again.

use std::fmt::Display;
use std::io::Write;

use serde_core::ser;
use serde_core::{Serialize, Serializer};
use serde_json::ser::Formatter;

use super::Encode;
use super::finite::Finite;
use super::inspect::Inspected;

/// Writes `value` to `out` as a serializer that [inspects](super::inspect) it sees it.
pub(crate) fn transcribe<T: Encode + ?Sized>(
    value: &T,
    out: impl Write,
    formatter: impl Formatter,
) -> serde_json::Result<()> {
    value.write_to(Inspecting(Finite(&mut serde_json::Serializer::with_formatter(out, formatter)))).map(drop)
}

/// Wraps a serializer, its compounds and each value that is given to them. It changes only their `Ok` type.
struct Inspecting<T>(T);

#[inline]
fn marked<Ok, Error>(outcome: Result<Ok, Error>) -> Result<Inspected<Ok>, Error> {
    outcome.map(|ok| Inspected(ok, []))
}

impl<T: Serialize + ?Sized> Serialize for Inspecting<&T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(Inspecting(serializer)).map(|inspected| inspected.0)
    }
}

type Name = &'static str;

macro_rules! methods {
    ($($method:ident($($argument:ident: $type:ty),*) $($value:ident)?;)+) => {$(
        methods!(@one $method($($argument: $type),*) $($value)?);
    )+};
    (@one $method:ident($($argument:ident: $type:ty),*)) => {
        fn $method(self, $($argument: $type),*) -> Result<Self::Ok, S::Error> {
            marked(self.0.$method($($argument),*))
        }
    };
    (@one $method:ident($($argument:ident: $type:ty),*) $value:ident) => {
        fn $method<T: Serialize + ?Sized>(self, $($argument: $type,)* $value: &T) -> Result<Self::Ok, S::Error> {
            marked(self.0.$method($($argument,)* &Inspecting($value)))
        }
    };
}

macro_rules! compounds {
    ($($method:ident($($argument:ident: $type:ty),*) -> $compound:ident;)+) => {$(
        type $compound = Inspecting<S::$compound>;

        fn $method(self, $($argument: $type),*) -> Result<Self::$compound, S::Error> {
            self.0.$method($($argument),*).map(Inspecting)
        }
    )+};
}

impl<S: Serializer> Serializer for Inspecting<S> {
    type Ok = Inspected<S::Ok>;
    type Error = S::Error;

    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<Self::Ok, S::Error> {
        marked(self.0.collect_str(value))
    }

    methods! {
        serialize_bool(value: bool);
        serialize_i8(value: i8);
        serialize_i16(value: i16);
        serialize_i32(value: i32);
        serialize_i64(value: i64);
        serialize_i128(value: i128);
        serialize_u8(value: u8);
        serialize_u16(value: u16);
        serialize_u32(value: u32);
        serialize_u64(value: u64);
        serialize_u128(value: u128);
        serialize_f32(value: f32);
        serialize_f64(value: f64);
        serialize_char(value: char);
        serialize_str(value: &str);
        serialize_bytes(value: &[u8]);
        serialize_none();
        serialize_unit();
        serialize_unit_struct(name: Name);
        serialize_unit_variant(name: Name, index: u32, variant: Name);
        serialize_some() value;
        serialize_newtype_struct(name: Name) value;
        serialize_newtype_variant(name: Name, index: u32, variant: Name) value;
    }

    compounds! {
        serialize_seq(len: Option<usize>) -> SerializeSeq;
        serialize_tuple(len: usize) -> SerializeTuple;
        serialize_tuple_struct(name: Name, len: usize) -> SerializeTupleStruct;
        serialize_tuple_variant(name: Name, index: u32, variant: Name, len: usize) -> SerializeTupleVariant;
        serialize_map(len: Option<usize>) -> SerializeMap;
        serialize_struct(name: Name, len: usize) -> SerializeStruct;
        serialize_struct_variant(name: Name, index: u32, variant: Name, len: usize) -> SerializeStructVariant;
    }
}

macro_rules! compound_impls {
    ($($compound:ident: $($method:ident($($key:ident)?)),+;)+) => {$(
        impl<C: ser::$compound> ser::$compound for Inspecting<C> {
            type Ok = Inspected<C::Ok>;
            type Error = C::Error;

            $(
                fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), C::Error> {
                    self.0.$method($($key,)? &Inspecting(value))
                }
            )+

            fn end(self) -> Result<Self::Ok, C::Error> {
                marked(self.0.end())
            }
        }
    )+};
}

compound_impls! {
    SerializeSeq: serialize_element();
    SerializeTuple: serialize_element();
    SerializeTupleStruct: serialize_field();
    SerializeTupleVariant: serialize_field();
    SerializeMap: serialize_key(), serialize_value();
    SerializeStruct: serialize_field(key);
    SerializeStructVariant: serialize_field(key);
}
