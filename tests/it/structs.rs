//! Structs: presence, names, defaults, conversions, generics and hygiene.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::marker::PhantomData;

use schema_core::{DecodeOwned, JsonSchema, Nullable};

use crate::support::{decoded, messages, places};

type Maybe<T> = Option<T>;

#[derive(Debug, PartialEq, JsonSchema)]
struct Profile {
    name: String,
    age: Nullable<i64>,
    email: Maybe<String>,
    nickname: Box<Option<Nullable<String>>>,
    #[schema(nullable)]
    city: Option<String>,
}

#[test]
fn absent_and_null_are_apart() {
    let bare = decoded::<Profile>(r#"{"name":"a","age":null}"#);
    assert_eq!((bare.age, bare.email, *bare.nickname, bare.city), (Nullable::Null, None, None, None));

    let nulls = decoded::<Profile>(r#"{"name":"a","age":1,"nickname":null,"city":null}"#);
    assert_eq!((nulls.age, *nulls.nickname, nulls.city), (Nullable::Value(1), Some(Nullable::Null), None));

    assert_eq!(messages::<Profile>("{}"), ["at name: required field is missing", "at age: required field is missing"]);
    assert_eq!(
        messages::<Profile>(r#"{"name":null,"age":1,"email":null}"#),
        ["at name: expected string, got null", "at email: expected string, got null"]
    );
    let error = Profile::decode(r#"{"email":null}"#).unwrap_err();
    assert!(error.help().unwrap().contains("Nullable"), "{error:?}");
    assert_eq!(decoded::<Vec<Option<u8>>>("[1,null]"), [Some(1), None]);
}

#[test]
fn a_struct_is_an_object_and_no_key_comes_twice() {
    assert_eq!(messages::<Profile>("[]"), ["expected object, got array"]);
    assert_eq!(places::<Profile>(r#"{"name":"a","age":1,"n\u0061me":"b"}"#), ["name duplicate_key"]);
    assert_eq!(places::<BTreeMap<String, u8>>(r#"{"a":1,"a":2}"#), ["a duplicate_key"]);
}

#[test]
fn a_wide_struct_takes_its_fields_in_any_order() {
    macro_rules! wide {
        ($($field:ident)+) => {
            #[derive(JsonSchema)]
            struct Wide { $($field: usize),+ }
            const NAMES: &[&str] = &[$(stringify!($field)),+];
            fn values(wide: Wide) -> Vec<usize> { vec![$(wide.$field),+] }
        };
    }
    wide! {
        a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4 c5 c6 c7 c8 c9 d0 d1 d2 d3 d4
        d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 g0 g1 g2 g3 g4 g5 g6 g7 g8 g9
    }
    let mut members = Vec::from_iter(NAMES.iter().enumerate().map(|(at, name)| format!("{name:?}:{at}")));
    let object = |members: &[String]| format!("{{{}}}", members.join(","));
    assert_eq!(places::<Wide>(&object(&members[..69])), ["g9 missing_field"]);
    for seed in 0..3 {
        assert_eq!(values(decoded(&object(&members))), Vec::from_iter(0..70));
        fastrand::Rng::with_seed(seed).shuffle(&mut members);
    }
}

#[test]
fn indentation_may_change_from_line_to_line() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Row {
        id: u8,
        cells: Vec<(u8, bool)>,
    }
    let mut rng = fastrand::Rng::with_seed(1);
    let tokens = r#"[ { "id" : 1 , "cells" : [ [ 2 , true ] , [ 3 , false ] ] } , { "id" : 4 , "cells" : [ ] } ]"#;
    for _ in 0..500 {
        let spaced = tokens.split(' ').map(|token| {
            let start = ["", "", " ", "\n", "\n", "\r\n", "\n\t", "\n\n"][rng.usize(..8)];
            format!("{token}{start}{}", " ".repeat([0, 0, 2, 2, 4, 31, 32, 33][rng.usize(..8)]))
        });
        let rows = [Row { id: 1, cells: vec![(2, true), (3, false)] }, Row { id: 4, cells: Vec::new() }];
        assert_eq!(decoded::<Vec<Row>>(&spaced.collect::<String>()), rows);
    }
}

#[test]
fn names_come_from_either_attribute() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(rename_all = "camelCase", deny_unknown_fields)]
    struct Names {
        first_name: u8,
        r#type: u8,
        #[serde(rename = "a")]
        #[schema(rename = "a \"very\" long name that needs escapes", alias = "b")]
        other: u8,
    }
    let expected = Names { first_name: 1, r#type: 2, other: 3 };
    assert_eq!(decoded::<Names>(r#"{"b":3, "type" : 2,"firstName":1}"#), expected);
    assert_eq!(decoded::<Names>(r#"{"firstName":1,"type":2,"a \"very\" long name that needs escapes":3}"#), expected);
    assert_eq!(places::<Names>(r#"{"firstName":1,"type":2,"b":3,"a":4}"#), ["a unknown_field"]);
}

#[test]
fn defaults_fill_only_absence() {
    const HOST: &str = "localhost";
    fn seven() -> Option<u8> {
        Some(7)
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Config {
        #[schema(default = 8080)]
        port: u16,
        #[schema(default = HOST)]
        host: String,
        #[schema(default = "x".into())]
        label: String,
        #[schema(default = 3)]
        retries: Option<u8>,
        #[schema(default = 1.5)]
        scale: Nullable<f32>,
        #[serde(default = "seven")]
        limit: Option<u8>,
        #[serde(skip)]
        cache: Vec<std::time::Instant>,
    }
    let expected = Config {
        port: 8080,
        host: HOST.into(),
        label: "x".into(),
        retries: None,
        scale: Nullable::Value(1.5),
        limit: Some(7),
        cache: Vec::new(),
    };
    assert_eq!(decoded::<Config>(r#"{"cache":1}"#), expected);
    assert_eq!(places::<Config>(r#"{"port":null,"host":1}"#), ["port type_mismatch", "host type_mismatch"]);

    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(default)]
    struct Whole {
        a: u8,
        b: Option<String>,
    }
    impl Default for Whole {
        fn default() -> Self {
            Self { a: 1, b: Some("b".into()) }
        }
    }
    assert_eq!(decoded::<Whole>(r#"{"a":2}"#), Whole { a: 2, b: Some("b".into()) });
}

#[test]
fn tuples_newtypes_and_units() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Pair(u8, Option<bool>, #[serde(default)] String);
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Id(u8);
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Unit;
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Empty {}

    assert_eq!(decoded::<Pair>("[1,null]"), Pair(1, None, String::new()));
    assert_eq!(decoded::<Pair>(r#"[1,true,"a"]"#), Pair(1, Some(true), "a".into()));
    assert_eq!(places::<Pair>("[1]").len(), 1);
    assert_eq!(places::<Pair>(r#"[1,true,"a",2]"#).len(), 1);
    assert_eq!(decoded::<(Id, Unit, Empty)>(r#"[1,null,{"a":[]}]"#), (Id(1), Unit, Empty {}));
    assert_eq!(decoded::<BTreeMap<i8, [u8; 2]>>(r#"{"-1":[1,2]}"#), BTreeMap::from([(-1, [1, 2])]));
    assert_eq!(places::<BTreeMap<i8, u8>>(r#"{"01":1,"128":2,"-0":3}"#).len(), 3);
}

#[test]
fn a_transparent_struct_is_as_optional_as_its_field() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(transparent)]
    struct Note {
        text: Option<String>,
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Post {
        note: Note,
    }
    assert_eq!(decoded::<Post>("{}").note, Note { text: None });
    assert_eq!(messages::<Post>(r#"{"note":null}"#), ["at note: expected string, got null"]);
}

#[test]
fn a_struct_can_have_a_tag_and_a_schema_key() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(tag = "kind", allow_schema_key, deny_unknown_fields)]
    struct Job {
        id: u8,
    }
    assert_eq!(decoded::<Job>(r#"{"$schema":"job.json","kind":"Job","id":1}"#), Job { id: 1 });
    assert_eq!(messages::<Job>(r#"{"id":1}"#), ["at kind: required field is missing"]);
    assert_eq!(places::<Job>(r#"{"kind":"Task","id":1,"$schema":1}"#).len(), 2);
}

#[test]
fn generics_lifetimes_and_recursion() {
    trait Storage {
        type Id;
    }
    struct Disk;
    impl Storage for Disk {
        type Id = u8;
    }
    #[derive(JsonSchema)]
    struct Page<'a, T, S: Storage, M, const N: usize> {
        title: Cow<'a, str>,
        #[schema(max_items = N)]
        items: Vec<T>,
        id: S::Id,
        next: Option<Box<Self>>,
        marker: PhantomData<M>,
    }
    let text = r#"{"title":"plain","items":[true],"id":1,"next":{"title":"a\nb","items":[],"id":2}}"#;
    let page = Page::<bool, Disk, Disk, 1>::decode(text).unwrap();
    assert!(matches!(page.title, Cow::Borrowed("plain")));
    assert_eq!((page.items, page.id, page.marker), (vec![true], 1, PhantomData));
    assert_eq!(page.next.unwrap().title, "a\nb");
    assert!(Page::<bool, Disk, Disk, 0>::decode(text).is_err());

    #[derive(JsonSchema)]
    #[schema(bound = "T: JsonSchema + Ord")]
    struct Sorted<T>(std::collections::BTreeSet<T>);
    fn count<T: DecodeOwned + Ord>(text: &str) -> usize {
        Sorted::<T>::decode(text).unwrap().0.len()
    }
    assert_eq!(count::<u8>("[2,1]"), 2);
}

#[deny(clippy::pedantic, unused_qualifications)]
#[allow(dead_code, non_camel_case_types, non_snake_case)]
mod hygiene {
    #![no_implicit_prelude]

    struct Result;
    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct u64;
    struct bool;
    struct usize;
    mod core {}
    mod std {}

    macro_rules! declare {
        ($name:ident, $field:ident: $ty:ty, $most:expr) => {
            #[derive(::schema_core::JsonSchema)]
            pub(super) struct $name {
                #[schema(maximum = $most, default = 1)]
                pub(super) $field: $ty,
                __reader: ::core::option::Option<u8>,
                #[schema(flatten)]
                rest: ::core::option::Option<Tagged>,
            }
        };
    }
    declare!(Declared, __cursor: u8, 2 + 3);

    #[derive(::schema_core::JsonSchema)]
    #[schema(tag = "t")]
    enum Tagged {
        Ok,
        Some { __slots: u8, value: Loose },
    }

    #[derive(::schema_core::JsonSchema)]
    #[schema(untagged)]
    enum Loose {
        None,
        Err(u8, u8),
    }
}

#[test]
fn generated_code_is_hygienic() {
    assert_eq!(decoded::<hygiene::Declared>(r#"{"__cursor":5,"t":"Ok"}"#).__cursor, 5);
    assert_eq!(places::<hygiene::Declared>(r#"{"__cursor":6}"#), ["__cursor maximum"]);
}
