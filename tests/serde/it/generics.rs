//! Bounds: what compiled with serde's derive still does, and our traits show through where they are.

use std::marker::PhantomData;

use schema_core::JsonSchema;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::support::{Even, Foreign, messages};

#[derive(Debug, PartialEq, Deserialize)]
struct NoDefault(u8);

#[derive(Debug)]
struct Marker;

trait Api {
    type Reply: std::fmt::Debug;
}

impl Api for Marker {
    type Reply = u8;
}

twice! {
    pub struct Page<T> { items: Vec<T>, next: Option<Box<Page<T>>> }

    pub struct Wrapped<T> { foreign: Foreign<T>, #[serde(flatten)] page: Page<T> }

    #[serde(bound = "")]
    pub struct Declared<T = u8> where T: DeserializeOwned { #[serde(default)] value: Option<T> }

    #[serde(bound(deserialize = "T: Deserialize<'de> + Default", serialize = "T: Nonsense"))]
    pub struct Written<T> { #[serde(default)] value: T }

    pub struct Payload<P: DeserializeOwned> { #[serde(default, bound = "")] value: P }

    pub struct Event<P: DeserializeOwned> { #[serde(default, bound = "")] payload: Option<Payload<P>> }

    pub struct Typed<M> { id: u8, #[serde(skip)] marker: PhantomData<M> }

    pub(super) struct Replied<A: Api> { reply: A::Reply }

    #[serde(untagged)]
    pub enum OneOrMany<T> { One(T), Many(Vec<T>) }

    pub struct Fixed<const N: usize> { #[serde(skip)] unit: (), bytes: Vec<u8> }
}

#[test]
fn parameters_may_have_our_traits() {
    alike!(Page<u8>, good: [r#"{"items": [1], "next": {"items": []}}"#], bad: [r#"{"items": [256]}"#]);
    alike!(Wrapped<u8>, good: [r#"{"items": [1], "foreign": {"inner": 2}}"#]);
    alike!(OneOrMany<u8>, good: ["1", "[1]"]);
    alike!(Replied<Marker>, good: [r#"{"reply": 1}"#]);
    assert_eq!(ours::Page::<bool>::hidden_fields(), []);
    assert!(ours::Fixed::<2>::decode(r#"{"bytes": []}"#).is_ok());
}

#[test]
fn deserialize_asks_only_for_serdes_bounds() {
    fn read<T: DeserializeOwned>(text: &str) -> ours::Wrapped<T> {
        serde_json::from_str(text).unwrap()
    }
    let text = r#"{"items": [2], "next": {"items": [4]}, "foreign": {"inner": 6}}"#;
    let theirs: theirs::Wrapped<Even> = serde_json::from_str(text).unwrap();
    assert_eq!(format!("{:?}", read::<Even>(text)), format!("{theirs:?}"));
    assert!(serde_json::from_str::<ours::OneOrMany<Even>>("[2]").is_ok());
}

#[test]
fn an_argument_with_only_serdes_trait_keeps_the_path() {
    #[derive(Debug, JsonSchema)]
    #[schema(like_serde)]
    struct Holder {
        _page: ours::Page<Even>,
    }
    let errors = messages::<Holder>(r#"{"_page": {"items": [2, 3], "next": {"items": [5]}}}"#);
    assert_eq!(errors, ["at _page.items[1]: must be even", "at _page.next.items[0]: must be even"]);
}

#[test]
fn written_bounds_replace_the_inferred_ones() {
    alike!(Declared<NoDefault>, good: ["{}", r#"{"value": 1}"#]);
    alike!(Written<Even>, good: ["{}", r#"{"value": 2}"#], bad: [r#"{"value": 1}"#]);
    alike!(Event<Even>, good: [r#"{"payload": {}}"#]);
    alike!(Typed<Marker>, good: [r#"{"id": 1}"#]);
}

/// Generated code must not count on the prelude, or on any name that the user has.
#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types)]
mod hygiene {
    struct Option;
    struct Result;
    struct bool;

    #[derive(::schema_core::JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    #[serde(tag = "t", content = "c")]
    enum Bare<T> {
        Maybe(::core::option::Option<T>),
        Fields {
            even: crate::support::Even,
            #[serde(flatten)]
            rest: crate::support::Foreign<T>,
        },
        #[serde(untagged)]
        Null,
    }
}
