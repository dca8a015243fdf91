//! Decoders from the builder, each behind a type so that it goes wherever a derived one does.

use std::sync::LazyLock;

use schema_core::build::{
    BuildError, Decoder, array, boolean, dynamic_object, integer, map, nullable, number, object, of, one_of, string,
};
use schema_core::{Decode, Failed, Format, Generator, JsonSchema, Reader, Subschema};
use serde_json::{Map, Value, json};

use super::structs::Point;

macro_rules! built {
    ($($name:ident = $decoder:expr;)+) => {$(
        #[derive(Debug, PartialEq, schema_core::Encode)]
        struct $name(Value);

        impl $name {
            fn decoder() -> &'static Decoder<Self> {
                static DECODER: LazyLock<Decoder<$name>> = LazyLock::new(|| $decoder.map(|value| $name(json!(value))));
                &DECODER
            }
        }

        impl JsonSchema for $name {
            fn describe(generator: &mut Generator) -> Subschema {
                Self::decoder().subschema(generator)
            }
        }

        impl Decode<'_> for $name {
            fn read(reader: &mut Reader<'_, '_>) -> Result<Self, Failed> {
                Self::decoder().read(reader)
            }
        }
    )+};
}

fn form() -> Result<Decoder<Map<String, Value>>, BuildError> {
    let mut form = dynamic_object().deny_unknown_fields();
    form.field("id", integer().minimum(1).maximum(99))?;
    form.optional("note", nullable(string().max_length(3)))?;
    form.optional_or_null("size", one_of(["S", "M"]))?;
    form.field_or("a \"b\"", boolean(), true)?;
    Ok(form.build())
}

/// The members that are not `None`.
fn present<const N: usize>(members: [(&str, Option<Value>); N]) -> Value {
    members.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
}

built! {
    BuiltChoice = nullable(one_of(["low", "high", ""]));
    BuiltNumbers = array(number().exclusive_minimum(0).maximum(9.5).multiple_of(0.5)).min_items(1).max_items(3).unique_items();
    BuiltMap = map(nullable(string().pattern("^[a-z]+$")).min_length(2)).min_properties(1).max_properties(2);
    BuiltForm = form().unwrap();
    BuiltObject = object()
        .field("host", string().format(Format::Ipv4))
        .optional("forms", array(form().unwrap()))
        .optional_or_null("at", of::<Point>().map(|_| json!({"x": 0, "y": 0})))
        .field_or("port", of::<u16>().minimum(1), 80)
        .build(|(host, forms, at, port)| {
            present([("host", Some(host.into())), ("forms", forms.map(Value::from)), ("at", at), ("port", Some(port.into()))])
        });
}

cases! {
    BuiltChoice => ["low", "", null];
    BuiltNumbers => [[0.5], [1, 2.5, 9.5]];
    BuiltMap => [{"a": "bc"}, {"a": null, "b": "xyz"}];
    BuiltForm => [{"id": 1}, {"id": 99, "note": "abc", "size": "S", "a \"b\"": false}, {"id": 2, "note": null, "size": null}];
    BuiltObject => [
        {"host": "10.0.0.1", "at": null},
        {"host": "10.0.0.2", "forms": [{"id": 1, "size": "M"}], "at": {"x": 1, "y": 2}, "port": 65535}
    ];
}
