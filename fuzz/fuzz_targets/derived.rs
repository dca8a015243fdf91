//! A derived type with every enum form: `decode` and `decode_all` agree, what is decoded keeps its
//! constraints, and nothing panics.

#![no_main]

use std::collections::{BTreeMap, BTreeSet, HashSet};

use libfuzzer_sys::fuzz_target;
use schema_core::{Dialect, ErrorKind, JsonSchema, Nullable, Options};
use schema_core_fuzz::check_error;
use serde_json::{Number, Value};

#[derive(Debug, PartialEq, JsonSchema)]
struct Root {
    ext: Option<External>,
    int: Option<Internal>,
    adj: Option<Adjacent>,
    any: Option<Untagged>,
    flat: Option<Box<Flat>>,
    rest: Option<Box<Rest>>,
    leaf: Option<Nullable<Leaf>>,
    #[schema(max_items = 3, unique_items)]
    list: Option<Vec<Root>>,
    edge: Option<Edge>,
}

/// Constraints whose value can differ from its text.
#[derive(Debug, PartialEq, JsonSchema)]
#[schema(deny_unknown_fields)]
struct Edge {
    #[schema(min_properties = 2, max_properties = 3, each(maximum = 5))]
    map: Option<Value>,
    #[schema(max_items = 3, each(max_items = 2))]
    list: Option<Vec<Untagged>>,
    #[schema(exclusive_minimum = 0, maximum = 1e23)]
    f: Option<f64>,
    set: Option<HashSet<Number>>,
    #[schema(flatten, default, each(maximum = 5))]
    part: OrMap,
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(untagged)]
enum OrMap {
    One { n: u8 },
    Map(BTreeMap<String, u8>),
}

impl Default for OrMap {
    fn default() -> Self {
        Self::One { n: 0 }
    }
}

impl Edge {
    fn assert_constraints(&self) {
        if let Some(Value::Object(map)) = &self.map {
            let is_small = |value: &Value| value.as_f64().is_none_or(|number| number <= 5.0);
            assert!((2..=3).contains(&map.len()) && map.values().all(is_small), "{self:?}");
        }
        if let Some(list) = &self.list {
            let is_long = |item: &Untagged| matches!(item, Untagged::List(items) if items.len() > 2);
            assert!(list.len() <= 3 && !list.iter().any(is_long), "{self:?}");
        }
        assert!(self.f.is_none_or(|number| number > 0.0 && number <= 1e23), "{self:?}");
        if let OrMap::Map(map) = &self.part {
            assert!(map.values().all(|number| *number <= 5), "{self:?}");
        }
    }
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(deny_unknown_fields)]
struct Leaf {
    #[schema(alias = "num", minimum = 1, check = is_odd)]
    n: u8,
    #[schema(multiple_of = 0.5, exclusive_maximum = 10)]
    f: Option<f32>,
    #[schema(min_length = 2, format = "date")]
    s: Option<String>,
    #[schema(min_items = 1, each(maximum = 5))]
    set: Option<BTreeSet<i8>>,
    #[schema(max_properties = 2, each(max_length = 1))]
    map: Option<BTreeMap<i8, String>>,
}

fn is_odd(number: &u8) -> Result<(), &'static str> {
    if number % 2 == 1 { Ok(()) } else { Err("must be odd") }
}

#[derive(Debug, PartialEq, JsonSchema)]
enum External {
    A,
    B(Box<Root>),
    C(u8, char),
    D { x: bool },
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(tag = "t")]
enum Internal {
    A,
    B(Box<Root>),
    D {
        y: i128,
    },
    #[schema(untagged)]
    Bare {
        z: bool,
    },
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(tag = "k", content = "c", deny_unknown_fields)]
enum Adjacent {
    A,
    B(Box<Root>),
    C(u8, Value),
    #[schema(other)]
    Other,
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(untagged)]
enum Untagged {
    Null,
    Number(u8),
    List(Vec<Untagged>),
    Left { next: Box<Untagged>, l: u8 },
    Right { next: Box<Untagged>, r: u8 },
    Leaf(Leaf),
    Any { next: Value, x: bool },
    Root(Box<Root>),
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(untagged)]
enum Either {
    Left { l: u8 },
    Right { r: Untagged },
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Flat {
    id: u8,
    #[schema(flatten)]
    leaf: Option<Leaf>,
    #[schema(flatten)]
    external: External,
    #[schema(flatten)]
    either: Either,
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Rest {
    #[schema(flatten, each(minimum = 1))]
    rest: BTreeMap<String, u8>,
    #[schema(flatten)]
    adjacent: Option<Adjacent>,
    #[schema(flatten)]
    internal: Internal,
}

fuzz_target!(|bytes: &[u8]| {
    // Most changes to a text break its syntax, so some inputs are choices that spell sound JSON.
    let mut spelled = String::new();
    let bytes = match bytes {
        [b'?', choices @ ..] => {
            spell_object(&mut choices.iter().map(|&choice| choice.into()), 12, &mut spelled);
            spelled.as_bytes()
        }
        text => text,
    };
    calls_agree(Options::new(), bytes);
    calls_agree(Options::new().jsonc(true).deny_unknown_fields(true).dialect(Dialect::OpenAi).max_depth(8), bytes);
    // The calls differ in how much stack they take, so only their errors are checked here.
    for error in Options::new().max_stack(16 << 10).decode_slice_all::<Root>(bytes).err().iter().flatten().take(8) {
        check_error(error, bytes);
    }
    if let Ok(value) = serde_json::from_slice(bytes) {
        pointers_resolve(&value);
    }
});

fn calls_agree(options: Options, bytes: &[u8]) {
    match (options.decode_slice::<Root>(bytes), options.decode_slice_all::<Root>(bytes)) {
        (Ok(first), Ok(second)) => {
            assert_eq!(first, second);
            first.edge.iter().for_each(Edge::assert_constraints);
        }
        (Err(first), Err(all)) => {
            assert_eq!(first, all[0]);
            let two = options.max_errors(2).decode_slice_all::<Root>(bytes).unwrap_err();
            assert_eq!((&two[..], two.is_truncated()), (&all[..all.len().min(2)], all.len() > 2));
            for (index, error) in all.iter().enumerate().take(8) {
                check_error(error, bytes);
                assert!(!all[..index].contains(error), "{error:?} is reported twice");
            }
        }
        verdicts => panic!("{verdicts:?}"),
    }
}

fn pointers_resolve(value: &Value) {
    for error in Options::new().decode_value_all::<Root>(value).err().into_iter().flatten() {
        // Its text is written by serde_json, so a syntax error means that the reader lost its place.
        assert!(error.kind().is_data(), "{error:?}");
        let is_there = value.pointer(error.pointer()).is_some();
        assert_eq!(is_there, error.kind() != ErrorKind::MissingField, "{error:?}");
    }
}

const KEYS: [&str; 29] = [
    "ext", "int", "adj", "any", "flat", "rest", "leaf", "list", "n", "num", "f", "s", "set", "map", "A", "B", "C", "D",
    "x", "y", "z", "t", "k", "c", "next", "l", "r", "id", "edge",
];
const SCALARS: [&str; 10] = ["null", "true", "0", "1", "7", "300", "0.5", "\"A\"", "\"B\"", "\"C\""];

fn spell_object(choices: &mut dyn Iterator<Item = usize>, depth_left: usize, out: &mut String) {
    out.push('{');
    while let Some(key) = choices.next().and_then(|choice| KEYS.get(choice % 40)) {
        out.extend([if out.ends_with('{') { "\"" } else { ",\"" }, key, "\":"]);
        spell_value(choices, depth_left, out);
    }
    out.push('}');
}

fn spell_value(choices: &mut dyn Iterator<Item = usize>, depth_left: usize, out: &mut String) {
    match choices.next().unwrap_or(0) % 20 {
        10..14 if depth_left > 0 => {
            out.push('[');
            for index in 0..choices.next().unwrap_or(0) % 5 {
                out.push_str(if index > 0 { "," } else { "" });
                spell_value(choices, depth_left - 1, out);
            }
            out.push(']');
        }
        14.. if depth_left > 0 => spell_object(choices, depth_left - 1, out),
        scalar => out.push_str(SCALARS[scalar % SCALARS.len()]),
    }
}
