//! `Encode` under `like_serde` writes what serde's `Serialize` does.

use std::collections::BTreeMap;

use schema_core::{Encode, JsonSchema, MergePatch, Validate};

use crate::support::Even;

fn doubled<S: serde::Serializer>(value: &Option<u8>, serializer: S) -> Result<S::Ok, S::Error> {
    serde::Serialize::serialize(&value.map(|value| value * 2), serializer)
}

macro_rules! model {
    ($module:ident, $(#[$derive:meta])+) => {
        mod $module {
            use super::*;

            $(#[$derive])+
            #[serde(tag = "type", rename_all(serialize = "UPPERCASE"))]
            pub(super) struct Event<T> {
                none: Option<u8>,
                #[serde(skip_serializing_if = "Option::is_none")]
                skipped: Option<u8>,
                #[serde(skip_serializing_if = "Vec::is_empty")]
                required: Vec<u8>,
                #[serde(default)]
                foreign: Vec<Option<Even>>,
                #[serde(serialize_with = "doubled")]
                custom: Option<u8>,
                #[serde(skip_deserializing)]
                unread: u8,
                generic: Option<T>,
                #[serde(flatten)]
                kind: Kind,
                #[serde(flatten)]
                rest: BTreeMap<String, Even>,
            }

            $(#[$derive])+
            #[serde(tag = "t")]
            enum Kind {
                One { z: Option<u8>, a: Even },
            }

            pub(super) fn event() -> Event<Even> {
                let (kind, rest) = (Kind::One { z: None, a: Even(2) }, [("a".to_owned(), Even(4))].into());
                let (required, foreign) = (Vec::new(), vec![None, Some(Even(6))]);
                Event { none: None, skipped: None, required, foreign, custom: None, unread: 1, generic: None, kind, rest }
            }
        }
    };
}

model!(theirs, #[derive(serde::Serialize)]);
model!(ours, #[derive(JsonSchema, Encode)] #[schema(like_serde)]);

#[test]
fn the_text_is_serdes() {
    assert_eq!(ours::event().encode().unwrap(), serde_json::to_string(&theirs::event()).unwrap());
}

#[test]
fn a_strict_type_leaves_out_an_absent_via_serde_field() {
    #[derive(JsonSchema, Encode)]
    struct Strict {
        #[schema(via_serde = u8)]
        absent: Option<Even>,
        #[schema(via_serde = u8, maximum = 2)]
        present: Even,
    }

    let strict = Strict { absent: None, present: Even(4) };
    assert_eq!(strict.encode().unwrap(), r#"{"present":4}"#);
    assert_eq!(strict.validate().unwrap_err()[0].message(), "at present: expected at most 2, got 4");
}

#[test]
fn validation_reaches_nested_types() {
    #[derive(JsonSchema, Encode)]
    #[schema(like_serde)]
    struct Tree {
        #[schema(minimum = 1)]
        size: Option<u8>,
        children: Vec<Tree>,
    }

    let tree = Tree { size: None, children: vec![Tree { size: Some(0), children: Vec::new() }] };
    assert_eq!(tree.validate().unwrap_err()[0].message(), "at children[0].size: expected at least 1, got 0");
}

#[test]
fn a_field_that_serde_reads_is_validated_and_patched() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Seats {
        #[schema(via_serde = u32, maximum = 10)]
        stated: Even,
        #[schema(via_serde)]
        hidden: Option<Even>,
    }

    let seats = Seats { stated: Even(2), hidden: Some(Even(4)) };
    assert_eq!(seats.validate(), Ok(()));
    let too_many = Seats { stated: Even(12), hidden: None }.validate().unwrap_err();
    assert_eq!(too_many.to_string(), "at stated: expected at most 10, got 12");

    let apply = |text| MergePatch::<Seats>::decode_all(text).and_then(|patch| patch.apply(&seats));
    assert_eq!(apply(r#"{"stated": 6}"#), Ok(Seats { stated: Even(6), hidden: Some(Even(4)) }));
    assert_eq!(apply(r#"{"hidden": null}"#), Ok(Seats { stated: Even(2), hidden: None }));
    for (text, path) in
        [(r#"{"stated": 3}"#, "stated"), (r#"{"stated": 12}"#, "stated"), (r#"{"hidden": 5}"#, "hidden")]
    {
        assert_eq!(Vec::from_iter(apply(text).unwrap_err().iter().map(|error| error.path())), [path], "{text}");
    }
}
