//! Types with only serde's attributes and `#[schema(nullable)]`: what serde writes, we read to an equal value.

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::fmt::Debug;
use std::marker::PhantomData;
use std::net::IpAddr;
use std::num::NonZero;
use std::path::PathBuf;

use schema_core::{DecodeOwned, JsonSchema};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[track_caller]
fn assert_read_back<T>(values: impl IntoIterator<Item = T>)
where
    T: Serialize + DeserializeOwned + DecodeOwned + PartialEq + Debug,
{
    let judge = jsonschema::validator_for(&T::json_schema().to_value()).unwrap();
    for value in values {
        for text in [serde_json::to_string(&value).unwrap(), serde_json::to_string_pretty(&value).unwrap()] {
            assert_eq!(T::decode(&text).as_ref(), Ok(&value), "{text}");
            assert!(judge.is_valid(&serde_json::from_str(&text).unwrap()), "the schema refuses {text}");
        }
    }
}

macro_rules! types {
    ($($item:item)+) => {
        $(#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)] $item)+
    };
}

types! {
    #[schema(nullable)]
    struct Point { x: i8, y: Option<i8> }

    struct Unit;

    #[derive(Eq, PartialOrd, Ord)]
    enum Color { Red, Green }
}

const POINT: Point = Point { x: -1, y: None };

#[test]
fn standard_types() {
    assert_read_back([(true, 'é', (), u64::MAX, i64::MIN, u128::MAX, i128::MIN, NonZero::<i8>::MIN)]);
    assert_read_back([0.1, -0.0, 1e300, 5e-324, f64::MAX]);
    assert_read_back([0.1, 16_777_216.0, f32::MIN_POSITIVE, f32::MAX]);
    assert_read_back(["", "\"\\/\u{0}\n\u{7f}\u{2028}😀"].map(String::from));
    assert_read_back([(
        PathBuf::from("a/b"),
        IpAddr::from([10, 0, 0, 1]),
        IpAddr::from([0, 0, 0, 0, 0, 0xffff, 1, 2]),
    )]);
    assert_read_back([([Some(1_u8), None], VecDeque::from([Box::new(POINT)]), BTreeSet::from([Color::Red]))]);
    assert_read_back([(
        HashMap::from([(-1_i32, ())]),
        BTreeMap::from([(Color::Red, 1_u8)]),
        BTreeMap::from([('a', ())]),
    )]);
    assert_read_back([json!({"a": [1, -2, 0.5, null, "b", {}]})]);
}

#[test]
fn structs() {
    types! {
        struct Newtype(Option<u8>);

        struct Tuple(u8, #[serde(skip)] bool, Option<String>);

        #[serde(transparent)]
        #[schema(nullable)]
        struct Transparent { value: Option<u8> }

        #[serde(tag = "type", rename = "record", deny_unknown_fields)]
        #[schema(nullable)]
        struct Record<T> {
            #[serde(rename = "ID", alias = "id")]
            r#id: T,
            #[serde(skip)]
            cache: u8,
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            tags: Vec<String>,
            #[serde(skip_serializing_if = "Option::is_none")]
            next: Option<Box<Point>>,
            marker: PhantomData<T>,
            unit: Unit,
            transparent: Transparent,
        }

        #[serde(from = "(i8, i8)", into = "(i8, i8)")]
        struct Converted { sum: i8 }
    }
    impl From<(i8, i8)> for Converted {
        fn from((a, b): (i8, i8)) -> Self {
            Self { sum: a.saturating_add(b) }
        }
    }
    impl From<Converted> for (i8, i8) {
        fn from(value: Converted) -> Self {
            (value.sum, 0)
        }
    }

    assert_read_back([POINT, Point { x: 1, y: Some(2) }]);
    assert_read_back([Newtype(None), Newtype(Some(1))]);
    assert_read_back([Tuple(1, false, None), Tuple(1, false, Some("a".into()))]);
    assert_read_back([Converted { sum: 3 }]);
    let (marker, transparent) = (PhantomData, Transparent { value: None });
    let bare = Record { id: 1_u8, cache: 0, tags: vec![], next: None, marker, unit: Unit, transparent };
    assert_read_back([Record { tags: vec!["a".into()], next: Some(Box::new(POINT)), ..bare.clone() }, bare]);
}

#[test]
fn every_case_convention() {
    macro_rules! conventions {
        ($($case:tt)+) => {$({
            types! {
                #[serde(rename_all = $case, rename_all_fields = $case)]
                enum Names { HTTPServer2Go { two_words: u8, _x1_y_: u8, r#type: u8, größe_über: u8 }, A, GrößeÜber }
            }
            let fields = Names::HTTPServer2Go { two_words: 1, _x1_y_: 2, r#type: 3, größe_über: 4 };
            assert_read_back([fields, Names::A, Names::GrößeÜber]);
        })+};
    }
    conventions! {
        "lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case"
        "SCREAMING-KEBAB-CASE"
    }
}

types! {
    #[schema(nullable)]
    enum External { Unit, Newtype(Option<u8>), Tuple(u8, Color), Struct { a: Option<u8> }, Empty {}, Skipped(#[serde(skip)] u8) }

    #[serde(tag = "t")]
    #[schema(nullable)]
    enum Internal {
        Unit,
        Struct { a: Option<u8> },
        Newtype(Point),
        UnitStruct(Unit),
        Map(BTreeMap<String, u8>),
        Plain(Color),
        Enum(External),
        #[serde(other)]
        Other,
    }

    #[serde(tag = "t", content = "c")]
    #[schema(nullable)]
    enum Adjacent { Unit, Newtype(Option<u8>), Tuple(u8, Color), Struct { a: Option<u8> } }

    #[serde(untagged)]
    enum Untagged { Unit, Number(u8), Tuple(u8, Color), Struct { a: u8 }, Newtype(Point) }

    enum Mixed { Tagged(u8), #[serde(untagged)] Bare(Point) }
}

fn externals() -> [External; 6] {
    use External::{Empty, Newtype, Skipped, Struct, Tuple, Unit};
    [Unit, Newtype(None), Tuple(1, Color::Red), Struct { a: None }, Empty {}, Skipped(0)]
}

fn internals() -> impl Iterator<Item = Internal> {
    use Internal::{Enum, Map, Newtype, Other, Plain, Struct, UnitStruct};
    let map = Map([("key".into(), 1)].into());
    let own = [Internal::Unit, Struct { a: None }, Newtype(POINT), UnitStruct(Unit), map, Plain(Color::Green), Other];
    own.into_iter().chain(externals().map(Enum))
}

fn adjacents() -> [Adjacent; 4] {
    [Adjacent::Unit, Adjacent::Newtype(None), Adjacent::Tuple(1, Color::Red), Adjacent::Struct { a: Some(1) }]
}

#[test]
fn enums() {
    use Untagged::{Newtype, Number, Struct, Tuple};
    assert_read_back(externals());
    assert_read_back(internals());
    assert_read_back(adjacents());
    assert_read_back([Untagged::Unit, Number(1), Tuple(1, Color::Red), Struct { a: 1 }, Newtype(POINT)]);
    assert_read_back([Mixed::Tagged(1), Mixed::Bare(POINT)]);
}

#[test]
fn flatten() {
    types! {
        struct With<T> { id: u8, #[serde(flatten)] part: T }

        struct Rest { #[serde(flatten)] at: Point, #[serde(flatten)] rest: BTreeMap<String, Value> }
    }
    fn with<T>(parts: impl IntoIterator<Item = T>) -> impl Iterator<Item = With<T>> {
        parts.into_iter().map(|part| With { id: 1, part })
    }

    assert_read_back(with([None, Some(POINT)]));
    assert_read_back(with([()]));
    assert_read_back(with([Color::Red]));
    assert_read_back(with(externals()));
    assert_read_back(with(internals()));
    assert_read_back(with(adjacents()));
    assert_read_back(with([Mixed::Tagged(1), Mixed::Bare(POINT)]));
    assert_read_back(with([Rest { at: POINT, rest: [("z".into(), json!([null]))].into() }]));
}
