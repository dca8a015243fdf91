//! `flatten` under `like_serde`, and our types inside serde's own `flatten` and untagged enums.

use std::collections::BTreeMap;

use schema_core::JsonSchema;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::support::{Even, Foreign, messages};

type Rest = BTreeMap<String, Value>;

fn extensions<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rest, D::Error> {
    let mut all = Rest::deserialize(deserializer)?;
    all.retain(|key, _| key.starts_with("x-"));
    Ok(all)
}

#[derive(Debug, Deserialize)]
#[allow(dead_code)]
enum ForeignEnum {
    Small(u8),
    Nothing,
}

/// Passes the deserializer on, as a hand-written wrapper does.
#[derive(Debug, Deserialize)]
#[serde(transparent)]
struct Through<T>(T);

twice! {
    pub struct A { a: u8, shared: Option<u8> }
    pub struct B { b: u8, shared: Option<u8> }

    #[serde(tag = "t")]
    pub enum Tagged { One { n: u8 }, Two }

    #[serde(untagged)]
    pub enum Loose { N { n: u8 }, F { n: f64 } }

    pub enum Keyed { Up(u8), Down }

    #[serde(tag = "k", content = "v")]
    pub enum Adjacent { Some(u8) }

    pub struct Shared { #[serde(flatten, rename = "ignored")] a: A, #[serde(flatten, default)] b: Option<B> }
    pub struct TwoMaps { id: u8, #[serde(flatten)] first: Rest, #[serde(flatten, deserialize_with = "extensions")] second: Rest }
    pub struct MapFirst { #[serde(flatten)] rest: Rest, #[serde(flatten)] a: A }
    pub struct Enums { #[serde(flatten)] tagged: Tagged, #[serde(flatten)] loose: Loose, #[serde(flatten)] keyed: Keyed, #[serde(flatten)] rest: Rest }
    pub struct Foreigners { #[serde(flatten)] one: Foreign<Even>, #[serde(flatten)] two: Option<ForeignEnum>, #[serde(flatten)] rest: Rest }
    pub struct Wrapped { #[serde(flatten)] a: Through<A>, #[serde(flatten)] loose: Through<Loose>, #[serde(flatten)] rest: Rest }
    pub struct Own { shared: u8, #[serde(flatten)] a: A }

    #[serde(deny_unknown_fields)]
    pub struct Closed { id: u8, #[serde(flatten)] part: Foreign<u8> }
}

#[test]
fn a_key_goes_to_the_first_part_that_takes_it() {
    alike!(Shared,
        good: [r#"{"a": 1, "b": 2, "shared": 3}"#, r#"{"shared": 3, "b": 2, "a": 1}"#, r#"{"a": 1, "b": "bad"}"#],
        bad: [r#"{"b": 2}"#, r#"{"a": 1, "shared": 1, "a": 1}"#],
    );
    alike!(Own, good: [r#"{"a": 1, "shared": 2}"#, r#"{"shared": 2, "a": 1}"#]);
}

#[test]
fn maps_and_most_enums_leave_their_keys_to_later_parts() {
    alike!(TwoMaps, good: [r#"{"x-a": 1, "id": 1, "b": 2}"#]);
    alike!(MapFirst, good: [r#"{"a": 1, "z": 2}"#]);
    alike!(Enums,
        good: [r#"{"t": "One", "n": 1, "Up": 2, "z": 3}"#, r#"{"Down": null, "n": 1.0, "t": "Two"}"#],
        bad: [r#"{"t": "Two", "Down": null}"#],
    );
}

#[test]
fn serde_code_can_be_a_part() {
    alike!(Foreigners,
        good: [r#"{"z": 1, "inner": 2, "Small": 3}"#, r#"{"inner": 2}"#, r#"{"Nothing": null, "inner": 2}"#],
        bad: [r#"{"z": 1}"#, r#"{"inner": 1}"#],
    );
    alike!(Wrapped, good: [r#"{"z": 0, "n": 1.5, "a": 1}"#], bad: [r#"{"a": 1}"#]);
    alike!(Closed, good: [r#"{"inner": 1, "id": 2}"#], bad: [r#"{"inner": 1, "id": 2, "z": 3}"#]);
    assert_eq!(messages::<ours::Foreigners>(r#"{"inner": 1}"#), ["at inner: must be even"]);
}

#[test]
fn serdes_flatten_gives_our_types_only_their_keys() {
    #[derive(Debug, Deserialize)]
    #[allow(dead_code)]
    struct Outer<A, K, J, T> {
        #[serde(flatten)]
        a: A,
        #[serde(flatten)]
        keyed: K,
        #[serde(flatten)]
        adjacent: J,
        #[serde(flatten)]
        tagged: Option<T>,
        #[serde(flatten)]
        rest: Rest,
    }
    type Theirs = Outer<theirs::A, theirs::Keyed, theirs::Adjacent, theirs::Tagged>;
    type Ours = Outer<ours::A, ours::Keyed, ours::Adjacent, ours::Tagged>;

    for text in [
        r#"{"z": 0, "a": 1, "Up": 2, "k": "Some", "v": 3}"#,
        r#"{"t": "Two", "Down": null, "a": 1, "v": 3, "k": "Some"}"#,
    ] {
        let (theirs, ours) =
            (serde_json::from_str::<Theirs>(text).unwrap(), serde_json::from_str::<Ours>(text).unwrap());
        assert_eq!(format!("{ours:?}"), format!("{theirs:?}"));
    }
}

#[test]
fn our_checks_choose_among_serdes_untagged_variants() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(impl_deserialize)]
    struct Small {
        #[schema(maximum = 9)]
        n: u8,
    }

    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(untagged)]
    enum Either {
        Small(Small),
        Large { n: u8 },
    }

    let read: Vec<Either> = serde_json::from_str(r#"[{"n": 9}, {"n": 10}]"#).unwrap();
    assert_eq!(read, [Either::Small(Small { n: 9 }), Either::Large { n: 10 }]);
}

#[test]
fn a_strict_struct_can_flatten_one_that_is_like_serde() {
    #[derive(Debug, JsonSchema)]
    #[schema(deny_unknown_fields)]
    #[allow(dead_code)]
    struct Strict {
        id: u8,
        #[schema(flatten)]
        own: ours::Own,
    }

    assert!(Strict::decode(r#"{"a": 1, "id": 2, "shared": 3}"#).is_ok());
    assert_eq!(messages::<Strict>(r#"{"a": 1, "z": 0, "id": 2, "shared": 3}"#), ["at z: unknown field"]);
}
