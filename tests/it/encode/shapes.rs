//! Each shape of type, written as it is read.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::marker::PhantomData;
use std::net::{IpAddr, SocketAddr};
use std::num::NonZeroU8;
use std::path::PathBuf;
use std::sync::Arc;

use schema_core::{Encode, JsonSchema, Nullable, Patch};
use serde_json::Value;

use super::{keeps, rewrites};

#[test]
fn absent_is_left_out_and_null_is_written() {
    type Maybe<T> = Option<T>;

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(transparent)]
    struct Note(Option<String>);

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Plain(Option<u8>);

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Profile<T> {
        age: Nullable<u8>,
        plain: Plain,
        alias: Maybe<u8>,
        boxed: Box<Option<u8>>,
        generic: T,
        note: Note,
        patch: Option<Nullable<u8>>,
        twice: Maybe<Maybe<u8>>,
        #[schema(nullable)]
        loose: Option<u8>,
        marker: PhantomData<SocketAddr>,
    }

    type Any = Profile<Option<u8>>;
    keeps::<Any>(&[
        r#"{"age":null,"plain":null}"#,
        r#"{"age":null,"plain":null,"patch":null,"twice":null}"#,
        r#"{"age":1,"plain":2,"alias":3,"boxed":4,"generic":5,"note":"n","patch":6,"twice":7,"loose":8}"#,
    ]);
    rewrites::<Any>(r#"{"age":1,"plain":2,"loose":null,"marker":null}"#, r#"{"age":1,"plain":2}"#);
    keeps::<Vec<Note>>(&[r#"[null,"n"]"#]);
}

#[test]
fn structs_of_every_style() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Unit;

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Empty();

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Row(u8, #[schema(skip)] bool, Option<u8>, #[schema(default = 7)] u8);

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(tag = "kind", rename = "cat", rename_all = "camelCase", allow_schema_key, deny_unknown_fields)]
    struct Cat {
        #[schema(alias = "nick")]
        pet_name: String,
        r#type: u8,
        kittens: Vec<Cat>,
    }

    keeps::<(Unit, Empty)>(&["[null,[]]"]);
    rewrites::<Row>("[1,null]", "[1,null,7]");
    rewrites::<Cat>(
        r#"{"$schema":"s","nick":"Tom","type":1,"kittens":[],"kind":"cat"}"#,
        r#"{"kind":"cat","petName":"Tom","type":1,"kittens":[]}"#,
    );
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
struct Point {
    x: u8,
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
enum External {
    Unit,
    Newtype(Option<u8>),
    Tuple(u8, u8),
    Named {
        a: Option<u8>,
    },
    #[schema(other)]
    Other,
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
#[schema(tag = "t")]
enum Internal {
    Unit,
    Point(Point),
    Map(BTreeMap<String, u8>),
    Nested(External),
    Named {
        b: u8,
    },
    #[schema(untagged)]
    Bare {
        bare: u8,
    },
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
#[schema(tag = "k", content = "c")]
enum Adjacent {
    Unit,
    Newtype(Option<u8>),
    Tuple(u8, u8),
    Named {
        a: u8,
    },
    #[schema(other)]
    Other,
}

#[test]
fn enums_of_every_tagging() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(untagged)]
    enum Untagged<T> {
        Unit,
        Newtype(T),
        Tuple(u8, u8),
        Named { a: Box<Self> },
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    enum Never {}

    keeps::<External>(&[r#""Unit""#, r#"{"Newtype":null}"#, r#"{"Tuple":[1,2]}"#, r#"{"Named":{}}"#]);
    rewrites::<External>(r#""new""#, r#""Other""#);
    keeps::<Internal>(&[
        r#"{"t":"Unit"}"#,
        r#"{"t":"Point","x":1}"#,
        r#"{"t":"Map","b":1}"#,
        r#"{"t":"Nested","Unit":null}"#,
        r#"{"t":"Named","b":1}"#,
        r#"{"bare":1}"#,
    ]);
    keeps::<Adjacent>(&[r#"{"k":"Newtype","c":null}"#, r#"{"k":"Tuple","c":[1,2]}"#, r#"{"k":"Named","c":{"a":1}}"#]);
    rewrites::<Adjacent>(r#"{"k":"Unit","c":null}"#, r#"{"k":"Unit"}"#);
    rewrites::<Adjacent>(r#"{"k":"new","c":[1]}"#, r#"{"k":"Other"}"#);
    keeps::<Untagged<String>>(&["null", r#""s""#, "[1,2]", r#"{"a":{"a":null}}"#]);
    keeps::<Vec<Never>>(&["[]"]);
}

#[test]
fn flattened_parts_share_one_object() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Whole {
        id: u128,
        #[schema(flatten)]
        external: External,
        #[schema(flatten)]
        adjacent: Option<Box<Adjacent>>,
        #[schema(flatten)]
        nothing: (),
        #[schema(flatten)]
        rest: BTreeMap<String, Value>,
    }

    keeps::<Whole>(&[r#"{"id":1,"Unit":null}"#, r#"{"id":1,"Named":{"a":1},"k":"Tuple","c":[1,2],"a":[null],"z":{}}"#]);
}

#[test]
fn standard_types() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, JsonSchema, Encode)]
    #[schema(rename_all = "lowercase")]
    enum Side {
        Left,
    }

    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, JsonSchema, Encode)]
    struct Id(i128);

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Flat {
        #[schema(flatten)]
        by_id: BTreeMap<Id, f32>,
    }

    keeps::<(u128, i128)>(&[&format!("[{},{}]", u128::MAX, i128::MIN)]);
    keeps::<BTreeMap<Side, u8>>(&[r#"{"left":1}"#]);
    let by_id = format!(r#"{{"{}":0.1,"7":1e-45}}"#, i128::MIN);
    keeps::<BTreeMap<Id, f32>>(&[&by_id]);
    keeps::<Flat>(&[&by_id]);
    keeps::<(char, IpAddr, PathBuf, Arc<str>, NonZeroU8, [u8; 2], VecDeque<()>, BTreeSet<bool>)>(&[
        r#"["é","::1","/a","\n",1,[1,2],[null],[false,true]]"#,
    ]);
}

#[test]
fn conversions_and_text() {
    #[derive(Clone, Debug, PartialEq, JsonSchema, Encode)]
    #[schema(from = Point, into = Point)]
    struct Distance(u8);

    impl From<Point> for Distance {
        fn from(point: Point) -> Self {
            Self(point.x)
        }
    }

    impl From<Distance> for Point {
        fn from(distance: Distance) -> Self {
            Self { x: distance.0 }
        }
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(from_str)]
    struct Percent(u8);

    impl std::str::FromStr for Percent {
        type Err = std::num::ParseIntError;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            text.trim_end_matches('%').parse().map(Self)
        }
    }

    impl std::fmt::Display for Percent {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{}%", self.0)
        }
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Job<N> {
        #[schema(flatten)]
        distance: Distance,
        load: Percent,
        #[schema(from_str)]
        peer: Option<Nullable<Box<SocketAddr>>>,
        #[schema(from_str, default)]
        count: N,
    }

    rewrites::<Job<u64>>(r#"{"x":1,"load":"5"}"#, r#"{"x":1,"load":"5%","count":"0"}"#);
    keeps::<Job<u64>>(&[
        r#"{"x":1,"load":"5%","peer":null,"count":"2"}"#,
        r#"{"x":1,"load":"5%","peer":"192.0.2.1:80","count":"2"}"#,
    ]);
}

#[test]
fn encode_stands_alone_and_serde_takes_the_type() {
    #[derive(Encode)]
    struct Reply<'a, T: ?Sized, const N: usize> {
        text: &'a str,
        #[serde(default)]
        copy: Cow<'a, str>,
        body: &'a T,
        #[serde(default)]
        hint: Option<&'a str>,
    }

    let reply = Reply::<_, 1> { text: "a", copy: "b".into(), body: &[1_u8][..], hint: None };
    assert_eq!(serde_json::to_value(reply).unwrap(), serde_json::json!({"text": "a", "copy": "b", "body": [1]}));
}

#[test]
fn generated_code_is_hygienic() {
    #![allow(dead_code)]
    struct Result;
    struct Option;
    struct Ok;
    struct Some;
    struct None;

    macro_rules! declare {
        ($name:ident, $field:ident: $type:ty) => {
            #[derive(Encode)]
            enum $name<S, M> {
                Error {
                    $field: $type,
                    __object: S,
                    #[schema(default = 1)]
                    __filler: u8,
                },
                Ok(M, u8),
            }
        };
    }
    declare!(Odd, __value: u8);

    let odd = Odd::<u8, u8>::Error { __value: 1, __object: 2, __filler: 3 };
    assert_eq!(odd.encode().unwrap(), r#"{"Error":{"__value":1,"__object":2,"__filler":3}}"#);
}

#[test]
fn a_patch_keeps_clears_or_sets() {
    for (patch, expected) in [(None, Some(1)), (Some(Nullable::Null), None), (Some(Nullable::Value(2)), Some(2))] {
        let (mut option, mut nullable) = (Some(1), Nullable::Value(1));
        patch.apply_to(&mut option);
        patch.apply_to(&mut nullable);
        assert_eq!((option, nullable.into_option()), (expected, expected));
    }
}
