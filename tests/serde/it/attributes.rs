//! serde's attributes and idioms, each put to both derives.

#![allow(clippy::type_complexity, reason = "the derive must see the nested types written out")]

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use schema_core::JsonSchema;
use serde::{Deserialize, Deserializer};

use crate::support::{Even, Foreign};

fn nullish<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(deserializer: D) -> Result<T, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or_default())
}

fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(deserializer: D) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

fn or_none<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<u8>, D::Error> {
    Ok(u8::deserialize(deserializer).ok())
}

mod split {
    use serde::{Deserialize, Deserializer};

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<(String, String), D::Error> {
        let text = String::deserialize(deserializer)?;
        text.split_once(':').map(|(a, b)| (a.into(), b.into())).ok_or_else(|| serde::de::Error::custom("no colon"))
    }
}

type Maybe<T> = Option<T>;
type Text = Cow<'static, str>;

/// Like `Option`, it may be absent.
#[derive(Debug, Deserialize)]
#[serde(transparent)]
struct MayLack(#[allow(dead_code)] Option<u8>);

twice! {
    [
        impl From<Option<u8>> for Limit {
            fn from(limit: Option<u8>) -> Self {
                Self(limit.unwrap_or(9))
            }
        }

        impl TryFrom<Option<Even>> for Needed {
            type Error = &'static str;

            fn try_from(even: Option<Even>) -> Result<Self, Self::Error> {
                even.map(Self).ok_or("it is needed")
            }
        }
    ]

    pub struct Foreigners { a: Even, b: Option<Even>, c: Vec<Option<Even>>, d: Maybe<Even>, e: MayLack, f: Option<Foreign<Even>> }

    pub struct Functions {
        #[serde(default, deserialize_with = "nullish")]
        list: Vec<u8>,
        #[serde(default, deserialize_with = "present")]
        twice: Option<Option<u8>>,
        #[serde(deserialize_with = "or_none")]
        forgiving: Option<u8>,
        #[serde(with = "split")]
        pair: (String, String),
    }

    #[serde(from = "Option<u8>")]
    pub struct Limit(u8);

    #[serde(try_from = "Option<Even>")]
    pub struct Needed(Even);

    pub struct Newtype(Option<u8>);

    #[serde(transparent)]
    pub struct Transparent { value: Option<Even>, #[serde(default)] cache: u8 }

    pub struct Absent { limit: Limit, boxed: Box<Limit>, needed: Needed, newtype: Newtype, transparent: Transparent }

    #[serde(untagged, expecting = "a number or more")]
    pub enum Number { I(i64), F(f64), Is(Vec<i64>), Fs(Vec<f64>), Whole { n: u8 }, Any { n: f32 } }

    #[serde(untagged)]
    pub enum OnlyWhole { I(i64), S(String) }

    pub struct Collections {
        #[serde(default)] map: BTreeMap<String, u8>,
        #[serde(default)] set: BTreeSet<u8>,
        #[serde(default)] flags: BTreeMap<bool, u8>,
        #[serde(default)] evens: BTreeMap<Even, Limit>,
        #[serde(default)] nested: Option<(Vec<BTreeSet<u8>>, [BTreeSet<u8>; 1])>,
        #[serde(default)] ids: Option<Foreign<BTreeMap<Id, u8>>>,
    }

    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    pub struct Id(u64);

    pub struct Cows<'a> { a: Cow<'a, str>, b: Option<Text>, c: BTreeMap<Cow<'static, str>, Cow<'a, str>> }

    pub enum External {
        #[serde(with = "split")]
        Pair(String, String),
        #[serde(deserialize_with = "split::deserialize")]
        Named { a: String, b: String },
        #[serde(deserialize_with = "nullish")]
        One(u8),
        #[serde(deserialize_with = "nullish")]
        Unit,
    }

    #[serde(tag = "t", content = "c")]
    pub enum Adjacent { Maybe(Option<u8>), Limit(Limit), Even(Even), Unit }

    #[serde(tag = "t", deny_unknown_fields)]
    pub enum Internal { Unit, Text(String), Foreign(Foreign<u8>), Map(BTreeMap<String, Even>), #[serde(other)] Other }

    #[serde(tag = "type")]
    pub struct Tagged { a: u8 }

    #[serde(field_identifier, rename_all = "lowercase")]
    pub enum Key { Known, Other(String) }

    #[serde(variant_identifier)]
    pub enum Name { A, B }

    pub struct Wide { a: u128, b: Option<i128>, c: Vec<u128> }
}

#[test]
fn a_type_with_only_deserialize_is_read_by_that() {
    alike!(Foreigners,
        good: [r#"{"a": 2, "c": []}"#, r#"{"a": 2, "b": null, "c": [null, 4], "d": 6, "e": 1, "f": {"inner": 8}}"#],
        bad: [r#"{"c": []}"#, r#"{"a": 1, "c": []}"#, r#"{"a": 2, "c": [3]}"#, r#"{"a": 2, "a": 2, "c": []}"#],
    );
}

#[test]
fn functions_read_their_fields() {
    alike!(Functions,
        good: [
            r#"{"forgiving": 1, "pair": "a:b"}"#,
            r#"{"list": null, "twice": null, "forgiving": "x", "pair": "\n:"}"#,
            r#"{"forgiving": 300, "list": [1], "twice": 1, "pair": ":"}"#,
        ],
        bad: [r#"{"pair": "a:b"}"#, r#"{"forgiving": 1, "pair": "ab"}"#, r#"{"forgiving": [1,], "pair": "a:b"}"#],
    );
}

#[test]
fn an_error_that_serde_code_ignores_leaves_the_reader_after_the_value() {
    let read = ours::Functions::decode(r#"{"forgiving": [{"a": 1}], "pair": "a:b"}"#).unwrap();
    assert_eq!(format!("{read:?}"), r#"Functions { list: [], twice: None, forgiving: None, pair: ("a", "b") }"#);
}

#[test]
fn an_absent_field_is_converted_from_none() {
    alike!(Absent,
        good: [r#"{"needed": 2, "newtype": null}"#, r#"{"limit": 1, "boxed": null, "needed": 2, "newtype": 1, "transparent": 4}"#],
        bad: [r#"{"newtype": null}"#, r#"{"needed": 2}"#],
    );
}

#[test]
fn an_untagged_enum_chooses_the_variant_that_serde_does() {
    alike!(Number, good: ["1", "1.0", "1e2", "-0", "[1, 2]", "[1, 2.0]", r#"{"n": 1}"#, r#"{"n": 1.0}"#], bad: ["true"]);
}

#[test]
fn a_whole_float_is_still_an_integer_where_nothing_else_fits() {
    assert_eq!(format!("{:?}", ours::OnlyWhole::decode("1.0").unwrap()), "I(1)");
    let coercing = schema_core::Options::new().coerce(true);
    assert_eq!(format!("{:?}", coercing.decode::<ours::OnlyWhole>("1.0").unwrap()), "I(1)");
}

#[test]
fn collections_take_repeats_and_any_key() {
    alike!(Collections,
        good: [
            r#"{"map": {"a": 1, "a": 2}, "set": [1, 1], "nested": [[[1, 1]], [[2, 2]]]}"#,
            r#"{"flags": {"true": 1, "false": 0}, "evens": {"2": null}, "ids": {"inner": {"7": 1}}}"#,
        ],
        bad: [r#"{"flags": {"yes": 1}}"#, r#"{"evens": {"1": 1}}"#, r#"{"ids": {"inner": {"x": 1}}}"#],
    );
}

#[test]
fn a_cow_borrows_only_when_told_to() {
    alike!(Cows, good: [r#"{"a": "a", "b": "b", "c": {"c": "d"}}"#]);

    #[derive(JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Borrowing<'a> {
        name: &'a str,
        bytes: Option<&'a [u8]>,
        #[serde(borrow)]
        cow: Cow<'a, str>,
        #[serde(borrow)]
        inner: Option<Foreign<Box<Borrowing<'a>>>>,
    }

    let text = r#"{"name": "a", "bytes": "b", "cow": "c", "inner": {"inner": {"name": "d", "cow": "e"}}}"#;
    for read in [Borrowing::decode(text).unwrap(), serde_json::from_str(text).unwrap()] {
        assert_eq!((read.name, read.bytes, read.inner.unwrap().inner.name), ("a", Some(&b"b"[..]), "d"));
        assert!(matches!(read.cow, Cow::Borrowed("c")));
    }
    let error = Borrowing::decode(r#"{"name": "\n", "cow": ""}"#).err().unwrap();
    assert_eq!(error.message(), "at name: expected a borrowed string, got string");
}

#[test]
fn a_function_reads_a_whole_variant() {
    alike!(External,
        good: [r#"{"Pair": "a:b"}"#, r#"{"Named": "a:b"}"#, r#"{"One": null}"#, r#"{"Unit": null}"#],
        bad: [r#"{"Pair": ["a", "b"]}"#, r#""Unit""#, r#"{"Else": 1}"#],
    );
}

#[test]
fn tags_are_read_as_serde_reads_them() {
    alike!(Adjacent,
        good: [r#"{"t": "Maybe"}"#, r#"{"t": "Limit"}"#, r#"{"t": "Unit"}"#, r#"{"c": 2, "t": "Even"}"#],
        bad: [r#"{"t": "Even"}"#, r#"{"c": 1}"#],
    );
    alike!(Internal,
        good: [r#"{"t": "Unit", "z": 1}"#, r#"{"inner": 1, "t": "Foreign"}"#, r#"{"a": 2, "t": "Map"}"#, r#"{"t": "?"}"#],
        bad: [r#"{"t": "Text"}"#, r#"{"t": "Foreign"}"#, r#"{"t": "Map", "a": 1}"#],
    );
    alike!(Tagged, good: [r#"{"a": 1}"#, r#"{"type": 5, "a": 1}"#]);
    alike!(Key, good: [r#""known""#, r#""else""#], bad: ["[]"]);
    alike!(Name, good: [r#""B""#], bad: [r#""C""#]);
}

#[test]
fn wide_integers_keep_their_digits() {
    alike!(Wide, good: [r#"{"a": 18446744073709551617, "b": -18446744073709551617, "c": [36893488147419103233]}"#]);
}

#[test]
fn a_name_that_is_used_twice_goes_to_the_first() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(like_serde)]
    enum Twice {
        A {
            x: u8,
            #[serde(rename = "x")]
            y: Option<u8>,
        },
        #[serde(rename = "A")]
        #[expect(dead_code, reason = "it is never read")]
        B,
    }
    assert_eq!(Twice::decode(r#"{"A": {"x": 1}}"#).unwrap(), Twice::A { x: 1, y: None });
}

#[test]
fn remote_gives_a_function_for_the_mirrored_type() {
    #[derive(Debug, PartialEq)]
    enum Shape<T> {
        Dot,
        Line(T, T),
    }

    #[derive(JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    #[serde(remote = "Shape")]
    enum ShapeDef<T> {
        Dot,
        Line(T, T),
    }

    #[derive(JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    #[serde(remote = "std::time::Duration")]
    struct DurationDef {
        #[serde(getter = "std::time::Duration::as_secs")]
        #[schema(maximum = 60)]
        secs: u64,
    }

    impl From<DurationDef> for std::time::Duration {
        fn from(mirror: DurationDef) -> Self {
            Self::from_secs(mirror.secs)
        }
    }

    #[derive(Debug, JsonSchema)]
    #[schema(like_serde)]
    struct Drawing {
        #[serde(with = "ShapeDef")]
        shape: Shape<Even>,
        #[serde(with = "DurationDef")]
        time: std::time::Duration,
    }

    let drawing = Drawing::decode(r#"{"shape": {"Line": [2, 4]}, "time": {"secs": 3}}"#).unwrap();
    assert_eq!((drawing.shape, drawing.time.as_secs()), (Shape::Line(Even(2), Even(4)), 3));
    let error = Drawing::decode(r#"{"shape": "Dot", "time": {"secs": 61}}"#).unwrap_err();
    assert_eq!(error.message(), "at time.secs: expected at most 60, got 61");
}

#[test]
fn remote_self_keeps_the_hand_written_impl_in_charge() {
    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    #[serde(remote = "Self")]
    struct Span {
        from: u8,
        to: u8,
    }

    impl<'de> Deserialize<'de> for Span {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let span = Self::deserialize(deserializer)?;
            if span.from <= span.to { Ok(span) } else { Err(serde::de::Error::custom("it runs backwards")) }
        }
    }

    assert_eq!(Span::decode(r#"{"from": 1, "to": 2}"#).unwrap().to, 2);
    assert_eq!(Vec::<Span>::decode(r#"[{"from": 3, "to": 2}]"#).unwrap_err().message(), "at [0]: it runs backwards");
}

#[cfg(feature = "raw_value")]
#[test]
fn a_raw_value_is_the_text_that_was_sent() {
    use serde_json::value::RawValue;

    #[derive(JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Raw<'a> {
        #[serde(borrow)]
        borrowed: &'a RawValue,
        owned: Foreign<Box<RawValue>>,
    }

    let text = r#"{"borrowed": [1.0,  2], "owned": {"inner": {"b": 1e0}}}"#;
    for raw in [Raw::decode(text).unwrap(), serde_json::from_str(text).unwrap()] {
        assert_eq!((raw.borrowed.get(), raw.owned.inner.get()), ("[1.0,  2]", r#"{"b": 1e0}"#));
    }
}
