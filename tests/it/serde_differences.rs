//! The documents that `docs/serde.md` says serde_json and we read differently, put to both.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use schema_core::{DecodeOwned, JsonSchema};
use serde::Deserialize;
use serde::de::DeserializeOwned;

macro_rules! types {
    ($($item:item)+) => {
        $(#[derive(Debug, PartialEq, Deserialize, JsonSchema)] $item)+
    };
}

types! {
    struct Point { x: u8, y: u8 }

    struct Optional { a: Option<u8> }

    enum External { Unit, Data(u8), #[serde(other)] Other }

    #[serde(tag = "t", deny_unknown_fields)]
    enum Internal { Unit, Data { a: u8 }, Wide { a: u128 }, Keyed { a: BTreeMap<u8, u8> } }

    #[serde(tag = "t", content = "c")]
    enum Adjacent { Maybe(Option<u8>), #[serde(other)] Other }

    #[serde(tag = "type")]
    struct Tagged { a: u8 }

    #[serde(deny_unknown_fields)]
    struct Closed { a: u8 }

    struct With<T> { #[serde(flatten)] part: T }

    struct Rest<T> { #[serde(flatten)] part: T, #[serde(flatten)] rest: BTreeMap<String, serde_json::Value> }

    #[serde(deny_unknown_fields)]
    struct Only<T> { #[serde(flatten)] part: T }
}

/// Whether serde_json accepts `text`, and whether we do.
fn verdicts<T: DeserializeOwned + DecodeOwned>(text: &str) -> (bool, bool) {
    (serde_json::from_str::<T>(text).is_ok(), T::decode(text).is_ok())
}

macro_rules! assert_verdicts {
    ($expected:expr; $($type:ty => $text:expr,)+) => {
        let rows = [$((verdicts::<$type>($text), stringify!($type => $text))),+];
        let wrong: Vec<_> = rows.iter().filter(|(verdicts, _)| *verdicts != $expected).collect();
        assert!(wrong.is_empty(), "{wrong:#?}");
    };
}

#[test]
fn only_serde_accepts() {
    let deep = format!(r#"{{"skipped": {}{}}}"#, "[".repeat(200), "]".repeat(200));
    assert_verdicts! { (true, false);
        Optional => r#"{"a": null}"#,
        Point => "[1, 2]",
        Internal => r#"["Data", 1]"#,
        Adjacent => r#"["Maybe", 1]"#,
        External => r#"{"Unit": null}"#,
        External => r#"{"unknown": null}"#,
        With<Internal> => r#"{"t": 0}"#,
        Adjacent => r#"{"t": "Maybe"}"#,
        Internal => r#"{"t": "Unit", "z": 1}"#,
        Tagged => r#"{"a": 1}"#,
        Tagged => r#"{"type": "Other", "a": 1}"#,
        With<Option<Point>> => r#"{"x": 1}"#,
        With<Option<Point>> => r#"{"x": 1, "y": "2"}"#,
        With<Closed> => r#"{"a": 1, "z": 1}"#,
        With<External> => r#"{"Unit": null, "Data": 1}"#,
        BTreeMap<String, u8> => r#"{"a": 1, "a": 2}"#,
        BTreeSet<u8> => "[1, 1]",
        Optional => &deep,
    }
}

#[test]
fn only_we_accept() {
    assert_verdicts! { (false, true);
        u8 => "3.0",
        u16 => "3e2",
        u8 => "-0",
        Internal => r#"{"t": "Wide", "a": 1}"#,
        Internal => r#"{"t": "Keyed", "a": {"1": 1}}"#,
        Only<Internal> => r#"{"t": "Data", "a": 1}"#,
        Only<BTreeMap<String, u8>> => r#"{"a": 1}"#,
        Adjacent => r#"{"t": "unknown", "c": 1}"#,
        u8 => "\u{feff}1",
    }
}

#[test]
fn a_flattened_map_does_not_get_the_keys_of_an_enum() {
    types! {
        #[serde(tag = "t")]
        enum Open { Data { a: u8 } }
    }
    let text = r#"{"t": "Data", "a": 1}"#;
    assert_eq!(serde_json::from_str::<Rest<Open>>(text).unwrap().rest.len(), 2);
    assert_eq!(Rest::<Open>::decode(text).unwrap().rest.len(), 0);
}

#[test]
fn a_flattened_option_without_keys_is_none() {
    assert_eq!(serde_json::from_str::<With<Option<Optional>>>("{}").unwrap().part, Some(Optional { a: None }));
    assert_eq!(With::<Option<Optional>>::decode("{}").unwrap().part, None);
}

#[test]
fn a_cow_borrows_without_being_told_to() {
    assert!(matches!(serde_json::from_str::<Cow<str>>(r#""a""#), Ok(Cow::Owned(_))));
    assert!(matches!(Cow::<str>::decode(r#""a""#), Ok(Cow::Borrowed(_))));
}
