//! Where writing each field as it stands would break the round trip.

use std::collections::BTreeMap;

use schema_core::{Encode, JsonSchema, Serializer};
use serde::Serialize;

use super::{error, keeps, rewrites};

type Rest = BTreeMap<String, u8>;

#[expect(clippy::unnecessary_wraps, reason = "it is the default of an `Option`")]
fn three() -> Option<u8> {
    Some(3)
}

#[test]
fn none_is_null_where_absence_would_be_filled() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(transparent)]
    struct Loose(#[schema(nullable)] Option<u8>);

    fn loose() -> Loose {
        Loose(Some(3))
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Fields {
        #[schema(nullable)]
        #[serde(default = "three", skip_serializing_if = "Option::is_none")]
        filled: Option<u8>,
        #[serde(default = "loose")]
        wrapped: Loose,
        #[schema(nullable, default = 3)]
        annotated: Option<u8>,
        #[schema(nullable)]
        #[serde(default)]
        empty: Option<u8>,
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(default, nullable)]
    struct Container {
        some: Option<u8>,
        none: Option<u8>,
    }

    impl Default for Container {
        fn default() -> Self {
            Self { some: Some(3), none: None }
        }
    }

    rewrites::<Fields>("{}", r#"{"filled":3,"wrapped":3}"#);
    rewrites::<Fields>(
        r#"{"filled":null,"wrapped":null,"annotated":null,"empty":null}"#,
        r#"{"filled":null,"wrapped":null}"#,
    );
    rewrites::<Container>(r#"{"some":null,"none":null}"#, r#"{"some":null}"#);
}

#[test]
fn a_default_that_would_be_refused_is_left_out() {
    #[derive(Debug, Default, PartialEq, JsonSchema, Encode)]
    struct Port(#[schema(minimum = 1)] u16);

    #[derive(Debug, Default, PartialEq, JsonSchema, Encode)]
    struct Limits {
        #[schema(default = f64::INFINITY)]
        most: f64,
        port: Port,
    }

    #[derive(Debug, Default, PartialEq, JsonSchema, Encode)]
    enum Level {
        #[default]
        #[schema(skip)]
        Unset,
        High,
    }

    fn filled(text: &str) -> Result<(), &'static str> {
        if text.is_empty() { Err("is empty") } else { Ok(()) }
    }

    #[derive(Debug, Default, PartialEq, JsonSchema, Encode)]
    #[schema(default)]
    struct Config {
        #[schema(min_length = 1)]
        name: String,
        #[schema(check = filled)]
        owner: String,
        limits: Limits,
        level: Level,
        retries: u8,
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Row(u8, #[schema(default)] Port, #[schema(default)] u8);

    rewrites::<Config>("{}", r#"{"retries":0}"#);
    keeps::<Config>(&[r#"{"name":"a","owner":"b","limits":{"port":1},"level":"High","retries":1}"#]);
    keeps::<Row>(&["[1]", "[1,2,0]"]);
    assert_eq!(Row(1, Port(0), 5).encode().unwrap(), "[1,0,5]");
}

#[test]
fn a_default_may_hold_its_own_type() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Tree {
        #[serde(default = "sapling")]
        branches: Vec<Tree>,
    }

    fn sapling() -> Vec<Tree> {
        vec![Tree { branches: Vec::new() }]
    }

    rewrites::<Tree>("{}", r#"{"branches":[{"branches":[]}]}"#);
}

#[test]
fn an_unread_field_is_written_only_where_it_is_ignored() {
    #[derive(Debug, Default, PartialEq, JsonSchema, Encode)]
    struct Stamp {
        at: u8,
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Open {
        #[schema(skip_deserializing)]
        id: u8,
        #[schema(skip_deserializing, flatten)]
        stamp: Stamp,
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(deny_unknown_fields)]
    struct Closed {
        #[schema(skip_deserializing)]
        own: u8,
        #[schema(flatten)]
        open: Open,
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Gathering {
        #[schema(flatten)]
        open: Open,
        #[schema(flatten)]
        rest: Rest,
    }

    rewrites::<Open>("{}", r#"{"id":0,"at":0}"#);
    keeps::<Closed>(&["{}"]);
    keeps::<Gathering>(&["{}", r#"{"id":5}"#]);
}

#[test]
fn serde_leaves_fields_out() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Secret(String);

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Account {
        #[serde(skip_serializing)]
        password: Option<Secret>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        roles: Vec<u8>,
    }

    keeps::<Account>(&["{}", r#"{"roles":[1]}"#]);
    assert_eq!(Account::decode(r#"{"password":"p"}"#).unwrap().encode().unwrap(), "{}");
}

#[test]
fn a_flattened_option_stays_present() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Page {
        size: Option<u8>,
        #[schema(nullable)]
        after: Option<u8>,
        #[schema(nullable)]
        before: Option<u8>,
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Query {
        #[schema(flatten)]
        page: Option<Page>,
    }

    keeps::<Query>(&["{}", r#"{"size":1}"#]);
    rewrites::<Query>(r#"{"before":null}"#, r#"{"after":null}"#);
}

#[test]
fn a_flattened_map_may_not_hold_the_key_of_a_field() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(tag = "t")]
    enum Kind {
        A { a: u8 },
        B { b: u8 },
    }

    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Event {
        #[schema(alias = "key")]
        id: Option<u8>,
        #[schema(flatten)]
        kind: Option<Kind>,
        #[schema(flatten)]
        rest: Rest,
    }

    keeps::<Event>(&[r#"{"t":"A","a":1,"b":2}"#]);
    let holding = |kind, key: &str| [Event { id: None, kind, rest: Rest::from([("0".into(), 0), (key.into(), 1)]) }];
    for key in ["id", "key", "t", "a"] {
        let expected = format!("at [0]: a flattened map holds the key \"{key}\", which belongs to a field");
        assert_eq!(error(&holding(Some(Kind::A { a: 1 }), key)), expected);
    }
    assert!(holding(None, "b").encode().is_err());
}

#[test]
fn what_json_cannot_hold_is_an_error_with_a_path() {
    #[derive(Encode)]
    enum Reading {
        Value {
            #[schema(rename = "a.b")]
            samples: BTreeMap<u8, Option<f32>>,
        },
        #[schema(skip)]
        Pending,
    }

    let reading = Reading::Value { samples: [(1, None), (2, Some(f32::NEG_INFINITY))].into() };
    assert_eq!(error(&reading), r#"at Value["a.b"].2: JSON has no number for -inf"#);
    assert!(serde_json::to_string(&reading).is_err());
    assert_eq!(error(&f64::NAN), "JSON has no number for NaN");
    assert_eq!(
        error(&(1, Reading::Pending)),
        "at [1]: the variant `Reading::Pending` is skipped, so it has no JSON form"
    );
}

#[test]
fn serialize_with_writes_a_foreign_type() {
    #[derive(Serialize)]
    struct Foreign {
        ratio: f64,
    }

    fn reversed<S: Serializer, T: Encode>(items: &[T], serializer: S) -> Result<S::Ok, S::Error> {
        items.iter().rev().collect::<Vec<_>>().write_to(serializer)
    }

    #[derive(Encode)]
    struct Holder {
        #[serde(serialize_with = "Serialize::serialize")]
        maybe: Option<Foreign>,
        #[serde(flatten, serialize_with = "Serialize::serialize")]
        flat: Foreign,
        #[serde(serialize_with = "reversed")]
        more: Vec<Self>,
    }

    let holder = |maybe: Option<f64>, ratio, more| Holder {
        maybe: maybe.map(|ratio| Foreign { ratio }),
        flat: Foreign { ratio },
        more,
    };
    assert_eq!(
        holder(None, 0.5, vec![holder(None, 1.0, vec![]), holder(Some(3.0), 2.0, vec![])]).encode().unwrap(),
        r#"{"ratio":0.5,"more":[{"maybe":{"ratio":3.0},"ratio":2.0,"more":[]},{"ratio":1.0,"more":[]}]}"#
    );
    assert_eq!(error(&holder(Some(f64::NAN), 0.5, vec![])), "at maybe.ratio: JSON has no number for NaN");
    assert_eq!(error(&holder(None, f64::NAN, vec![])), "JSON has no number for NaN");
}
