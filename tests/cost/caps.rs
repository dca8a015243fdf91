//! A list or a map stops being built at its `max_items` or `max_properties`.

use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};

use schema_core::{DecodeError, DecodeErrors, DecodeOwned, ErrorKind, JsonSchema, build};
use serde_json::Value;

use crate::{joined, peak};

const MANY: usize = 30_000;

#[derive(PartialEq, Eq, PartialOrd, Ord, JsonSchema)]
struct Wide {
    id: Option<u32>,
    names: Option<[String; 30]>,
}

#[derive(JsonSchema)]
struct Items<T>(#[schema(max_items = 10)] T);

#[derive(JsonSchema)]
struct Keys<T>(#[schema(max_properties = 10)] T);

fn list() -> String {
    format!("[{}]", joined(MANY, |id| format!(r#"{{"id":{id}}}"#)))
}

fn map(value: &str) -> String {
    format!("{{{}}}", joined(MANY, |key| format!(r#""{key}":{value}"#)))
}

/// Checks that the only error is about the size at `path`, and that it took less memory than the input.
#[track_caller]
fn stops<T: DecodeOwned>(text: &str, path: &str) {
    check(text, path, || T::decode(text).map(drop), || T::decode_all(text).map(drop));
}

#[track_caller]
fn check(
    text: &str,
    path: &str,
    decode: impl Fn() -> Result<(), DecodeError>,
    decode_all: impl Fn() -> Result<(), DecodeErrors>,
) {
    let (bytes, (first, all)) = peak(|| (decode().unwrap_err(), decode_all().unwrap_err()));
    assert!(bytes < text.len(), "{bytes} bytes for {}", text.len());
    assert!(matches!(first.kind(), ErrorKind::MaxItems | ErrorKind::MaxProperties), "{first}");
    assert_eq!((first.path(), first.actual()), (path, &*MANY.to_string()));
    assert_eq!(&all[..], [first]);
}

#[test]
fn lists_of_every_kind_stop() {
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum OneOrMany {
        One(Box<Wide>),
        Many(Vec<Wide>),
    }
    #[derive(JsonSchema)]
    struct Unique(#[schema(max_items = 10, unique_items)] Vec<Wide>);
    #[derive(JsonSchema)]
    struct Loose(#[schema(max_items = 1_000_000)] Vec<Wide>);
    let text = list();
    stops::<Items<Vec<Wide>>>(&format!("[{}]", joined(MANY, |_| "{}".to_owned())), "");
    stops::<Items<Option<Box<VecDeque<Wide>>>>>(&text, "");
    stops::<Items<BTreeSet<Wide>>>(&text, "");
    stops::<Items<Value>>(&text, "");
    stops::<Items<OneOrMany>>(&text, "");
    stops::<Items<Loose>>(&text, "");
    stops::<Unique>(&text, "");
    stops::<Items<Vec<u128>>>(&format!("[{}]", joined(MANY, |_| "1".to_owned())), "");
    let built = build::array(build::of::<Wide>()).max_items(10);
    check(&text, "", || built.decode(&text).map(drop), || built.decode_all(&text).map(drop));
}

#[test]
fn maps_of_every_kind_stop() {
    #[derive(JsonSchema)]
    struct Flattened {
        #[schema(flatten)]
        rest: Keys<BTreeMap<String, Wide>>,
    }
    let text = map("{}");
    stops::<Keys<HashMap<String, Wide>>>(&text, "");
    stops::<Keys<BTreeMap<u32, Wide>>>(&text, "");
    stops::<Keys<Value>>(&text, "");
    stops::<Flattened>(&text, "");
}

#[test]
fn each_caps_the_values_inside() {
    #[derive(JsonSchema)]
    struct Grid(#[schema(unique_items, each(each(max_items = 10)))] Vec<BTreeMap<String, Vec<Wide>>>);
    #[derive(JsonSchema)]
    struct Flattened {
        #[schema(flatten, each(max_properties = 10))]
        rest: BTreeMap<String, BTreeMap<String, Wide>>,
    }
    stops::<Grid>(&format!(r#"[{{}},{{"a":[],"b":{}}}]"#, list()), "[1].b");
    stops::<Flattened>(&format!(r#"{{"a":{}}}"#, map("{}")), "a");
}

#[test]
fn a_cap_holds_only_for_its_own_value() {
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Tree {
        Leaf(u8),
        Branch(Vec<Tree>),
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Sized {
        Small(#[schema(max_items = 1)] Tree),
        Large(Tree),
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Part {
        Fields { list: Vec<u8> },
        Map(BTreeMap<String, Vec<u8>>),
    }
    #[derive(JsonSchema)]
    struct Flattened {
        #[schema(flatten, each(max_items = 1))]
        part: Part,
    }
    assert!(matches!(Sized::decode("[[1,2,3]]"), Ok(Sized::Small(_))));
    assert!(matches!(Sized::decode("[[1],[2]]"), Ok(Sized::Large(_))));
    assert!(<(Items<Vec<u8>>, Vec<u8>)>::decode(&format!("[[1],{:?}]", [1; 11])).is_ok());
    assert!(Flattened::decode(r#"{"list":[1,2]}"#).is_ok());
}
