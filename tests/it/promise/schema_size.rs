//! A schema grows with its type, and not with the choices that the type allows.

#![expect(dead_code, reason = "these types are only described")]

use std::collections::BTreeMap;

use schema_core::{Dialect, JsonSchema};
use serde_json::json;

#[derive(JsonSchema)]
struct Both<A, B> {
    #[schema(flatten)]
    a: A,
    #[schema(flatten)]
    b: B,
}

#[derive(JsonSchema)]
#[schema(deny_unknown_fields)]
struct Closed<T> {
    #[schema(flatten)]
    parts: T,
}

/// Declares a struct of optional parts with aliases, and a struct of untagged enums.
macro_rules! many_parts {
    ($module:ident: $($part:ident $a:ident $b:ident $alias:literal),+) => {
        mod $module {
            use super::JsonSchema;
            $(pub(super) mod $part {
                #[derive(super::JsonSchema)]
                pub(crate) struct Aliased { #[schema(alias = $alias)] $a: u8, $b: Option<u8> }
                #[derive(super::JsonSchema)]
                #[schema(untagged)]
                pub(crate) enum Either { A { $a: u8 }, B { $b: u8 }, Both { $a: bool, $b: bool } }
            })+
            #[derive(JsonSchema)]
            pub(super) struct Options { $(#[schema(flatten)] $part: Option<$part::Aliased>),+ }
            #[derive(JsonSchema)]
            pub(super) struct Enums { $(#[schema(flatten)] $part: $part::Either),+ }
        }
    };
}

many_parts!(first: p0 a0 b0 "c0", p1 a1 b1 "c1", p2 a2 b2 "c2", p3 a3 b3 "c3", p4 a4 b4 "c4", p5 a5 b5 "c5", p6 a6 b6 "c6", p7 a7 b7 "c7");
many_parts!(second: p0 d0 e0 "f0", p1 d1 e1 "f1", p2 d2 e2 "f2", p3 d3 e3 "f3", p4 d4 e4 "f4", p5 d5 e5 "f5", p6 d6 e6 "f6", p7 d7 e7 "f7");

fn size<T: JsonSchema>() -> usize {
    T::json_schema().to_string().len()
}

#[test]
fn twice_the_parts_take_twice_the_room() {
    fn check<A: JsonSchema, B: JsonSchema>() {
        type Map = BTreeMap<u8, u8>;
        for (eight, sixteen) in [
            (size::<A>(), size::<Both<A, B>>()),
            (size::<Closed<A>>(), size::<Closed<Both<A, B>>>()),
            (size::<Both<A, Map>>(), size::<Both<Both<A, B>, Map>>()),
            (size::<Both<Option<A>, ()>>(), size::<Both<Option<Both<A, B>>, ()>>()),
        ] {
            assert!(eight < 12_000 && sixteen <= 2 * eight, "{eight} and {sixteen} bytes");
        }
    }
    check::<first::Options, second::Options>();
    check::<first::Enums, second::Enums>();
}

#[test]
fn a_dialect_without_all_of_says_so() {
    for dialect in [Dialect::OpenAi, Dialect::Anthropic, Dialect::Gemini, Dialect::Mcp] {
        let error = first::Enums::json_schema_for(dialect).unwrap_err();
        assert!(error.to_string().contains("combinations"), "{error}");
    }
}

/// Declares structs that each hold the next twice.
macro_rules! doubling {
    ($last:ident) => {
        #[derive(JsonSchema)]
        struct $last { id: u8, name: String }
    };
    ($first:ident $next:ident $($rest:ident)*) => {
        #[derive(JsonSchema)]
        struct $first { id: u8, name: String, left: $next, right: Option<$next> }
        doubling!($next $($rest)*);
    };
}

doubling!(A B C D E F G H I J K L M N O P);

#[test]
fn openapi_refers_to_shared_types_once_copies_would_bloat_it() {
    for dialect in [Dialect::OpenApi30, Dialect::OpenApi31] {
        let schema = A::json_schema_for(dialect).unwrap();
        assert!(schema.to_string().len() < size::<A>() * 5 / 4, "{schema}");
        assert_eq!(schema.to_value()["properties"]["left"], json!({"$ref": "#/components/schemas/B"}));
        assert_eq!(schema.to_value()["components"]["schemas"]["P"]["required"], json!(["id", "name"]));
        assert!(!N::json_schema_for(dialect).unwrap().to_string().contains("$ref"));
    }
}
