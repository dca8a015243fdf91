//! Every constraint: on fields, on newtypes, on both at once, and through wrappers.

use std::collections::{BTreeMap, BTreeSet};
use std::net::IpAddr;
use std::num::NonZero;

use schema_core::Nullable;
use serde_json::{Map, Number, Value};

use super::enums::{External, Internal, Lenient, Level};
use super::standard::Color;
use super::structs::Point;

const LIMIT: u16 = 500;

const HAS_DIGIT: &str = "[0-9]";

types! {
    struct Patterns(#[schema(pattern = HAS_DIGIT, pattern = "^[a-z]")] String);

    struct Integers {
        #[schema(minimum = 1, maximum = LIMIT)]
        closed: u16,
        #[schema(exclusive_minimum = -3, exclusive_maximum = 3)]
        open: i64,
        #[schema(minimum = -1000, maximum = 1000)]
        wider_than_its_type: i8,
        #[schema(minimum = 0.5, exclusive_maximum = 7.5)]
        fractional: Option<u8>,
        #[schema(multiple_of = 5, minimum = -10)]
        step: Option<Nullable<Box<i32>>>,
        #[schema(minimum = -2, maximum = 2)]
        nonzero: Option<NonZero<i8>>,
    }

    struct Large { #[schema(exclusive_minimum = 9_007_199_254_740_992_u64, maximum = u64::MAX - 1)] a: u64 }

    struct Floats {
        #[schema(minimum = -1.5, exclusive_maximum = 2)]
        a: f64,
        #[schema(exclusive_minimum = 0, maximum = 0.5)]
        b: Option<f32>,
        #[schema(multiple_of = 0.25, minimum = -100, maximum = 100)]
        c: Option<f64>,
        #[schema(minimum = 0)]
        d: Option<Number>,
    }

    struct Huge {
        #[schema(minimum = 1e30)]
        a: Option<f64>,
        #[schema(maximum = 1e23)]
        b: Option<f64>,
        #[schema(maximum = f32::MAX)]
        c: Option<f64>,
        #[schema(minimum = 1e23, maximum = 1e30)]
        d: Option<u128>,
    }

    struct Untyped {
        #[schema(min_properties = 2, max_properties = 2, each(maximum = 5))]
        value: Option<Value>,
        #[schema(min_properties = 2, each(max_properties = 1))]
        map: Option<Map<String, Value>>,
    }

    struct Tenths { #[schema(exclusive_minimum = 0.1, maximum = 0.3)] a: f32 }

    struct Price(#[schema(multiple_of = 0.01, minimum = 0, maximum = 1000)] f64);

    struct Strings {
        #[schema(min_length = 2, max_length = 3)]
        length: String,
        #[schema(pattern = r"^\d+-\w$")]
        anchored: Option<String>,
        #[schema(nullable, pattern = "b+c", max_length = 5)]
        anywhere: Option<Box<str>>,
        #[schema(pattern = "[a-f]")]
        letter: Option<char>,
        #[schema(max_length = 4)]
        color: Option<Nullable<Color>>,
        #[schema(min_length = 3)]
        level: Option<Level>,
        #[schema(max_length = 7)]
        address: Option<IpAddr>,
    }

    struct Times {
        #[schema(format = "date-time")]
        at: Option<String>,
        #[schema(format = "date")]
        day: Option<String>,
        #[schema(format = "time")]
        time: Option<String>,
        #[schema(format = "duration")]
        span: Option<String>,
    }

    struct Names {
        #[schema(format = "email")]
        email: Option<String>,
        #[schema(format = "hostname")]
        host: Option<String>,
        #[schema(format = "ipv4")]
        v4: Option<String>,
        #[schema(format = "ipv6")]
        v6: Option<String>,
        #[schema(format = "uri")]
        uri: Option<String>,
        #[schema(format = "uuid")]
        id: Option<String>,
    }

    struct Lists {
        #[schema(min_items = 1, max_items = 3, each(minimum = 1))]
        sized: Vec<Option<u8>>,
        #[schema(each(max_items = 2, each(max_length = 1)))]
        grid: Option<Vec<Vec<String>>>,
        #[schema(max_items = 2, each(maximum = 5))]
        set: Option<BTreeSet<u8>>,
        #[schema(unique_items, each(minimum = 1))]
        array: Option<[u8; 2]>,
        #[schema(unique_items, each(maximum = 5))]
        tuple: Option<(u8, String, f64)>,
    }

    struct Unique {
        #[schema(unique_items)]
        numbers: Option<Vec<f64>>,
        #[schema(unique_items)]
        points: Option<Vec<Point>>,
        #[schema(unique_items)]
        any: Option<Vec<Value>>,
    }

    struct Maps {
        #[schema(min_properties = 1, max_properties = 2, each(min_length = 1))]
        sized: BTreeMap<String, Nullable<String>>,
        #[schema(each(each(maximum = 3), min_items = 1))]
        lists: Option<BTreeMap<u8, Vec<u8>>>,
        #[schema(each(maximum = 3), min_properties = 1)]
        colors: Option<BTreeMap<Color, u8>>,
    }

    #[derive(Eq, PartialOrd, Ord)]
    #[schema(minimum = 10, maximum = 120)]
    struct Age(u8);

    #[derive(Eq, PartialOrd, Ord)]
    #[schema(exclusive_maximum = 50)]
    struct Young(#[schema(exclusive_minimum = 12)] Age);

    #[derive(Eq, PartialOrd, Ord)]
    struct Offset(#[schema(minimum = -12.5, exclusive_maximum = 105)] i64);

    #[schema(multiple_of = 2)]
    struct Even(i16);

    #[derive(Eq, PartialOrd, Ord)]
    #[schema(pattern = "^[a-z]+$", min_length = 3, max_length = 6)]
    pub(super) struct Slug(String);

    #[schema(format = "hostname")]
    struct Host(String);

    #[schema(max_items = 3, each(maximum = 100))]
    struct Ages(Vec<Age>);

    struct Scores(#[schema(each(minimum = 1))] BTreeMap<Slug, u8>);

    #[schema(transparent, maximum = 9)]
    struct MaybeDigit(Option<u8>);

    struct Layered {
        #[schema(minimum = 5, maximum = 20)]
        age: Option<Age>,
        #[schema(minimum = 30)]
        older: Option<Nullable<Age>>,
        plain: Option<Age>,
        young: Option<Young>,
        #[schema(multiple_of = 3)]
        sixes: Option<Even>,
        #[schema(pattern = "x", max_length = 9)]
        slug: Option<Slug>,
        #[schema(format = "ipv4")]
        host: Option<Host>,
        #[schema(minimum = 2)]
        digit: MaybeDigit,
    }

    struct EachThroughNewtypes {
        #[schema(each(minimum = 15), min_items = 1)]
        ages: Option<Ages>,
        plain: Option<Ages>,
        #[schema(each(each(multiple_of = 2)))]
        nested: Option<Vec<Nullable<Ages>>>,
        #[schema(each(maximum = 5), max_properties = 1)]
        scores: Option<Scores>,
        again: Option<Scores>,
    }

    #[schema(max_items = 2)]
    struct Forest(Vec<Forest>);

    struct Grove { #[schema(min_items = 1)] forest: Forest }

    #[serde(untagged)]
    enum OneOrMany { Number(u8), Text(String), List(Vec<u8>), Map(BTreeMap<String, u8>), Point(Point) }

    struct OnUnions {
        #[schema(maximum = 5)]
        number: Option<OneOrMany>,
        #[schema(max_length = 2)]
        text: Option<OneOrMany>,
        #[schema(max_length = 4)]
        any: Option<Value>,
        #[schema(each(maximum = 5))]
        each_any: Option<Value>,
    }

    struct EachOnUnion { #[schema(each(maximum = 5))] value: OneOrMany }

    struct SizeOfUnion { #[schema(max_properties = 2)] value: OneOrMany }

    #[serde(untagged)]
    enum Ranges {
        Low(#[schema(maximum = 5)] u8),
        High(#[schema(minimum = 200)] u8),
        Slug(Slug),
        Pair(#[schema(minimum = 1)] u8, #[schema(max_length = 1)] String),
        Nested { #[schema(alias = "w", min_items = 1)] v: Vec<External> },
    }

    struct Bounded<T> { #[schema(minimum = 1, maximum = 300)] value: T }

    #[schema(each(max_items = 1))]
    struct Thinning(Vec<Thinning>);

    #[schema(transparent, max_properties = 2)]
    struct Folder(BTreeMap<String, Nullable<Folder>>);

    struct Disk { #[schema(each(min_properties = 1))] root: Folder }

    #[serde(untagged)]
    enum Anything { Text(Slug), External(External), Internal(Internal), Map(BTreeMap<Color, String>), List(Vec<Self>) }

    struct OnEnums {
        #[schema(min_length = 5)]
        text: Option<Anything>,
        #[schema(each(max_length = 4))]
        each: Option<Anything>,
        #[schema(min_properties = 2)]
        size: Option<Anything>,
        #[schema(pattern = "n$")]
        open: Option<Lenient>,
    }

    #[derive(Eq, PartialOrd, Ord)]
    #[schema(minimum = -2, maximum = 11)]
    struct SmallNonZero(NonZero<i128>);

    #[derive(Eq, PartialOrd, Ord)]
    #[schema(max_length = 4)]
    struct ShortColor(Color);

    struct Steps { #[schema(multiple_of = 1.5)] whole: i8, #[schema(multiple_of = 2, minimum = 0, maximum = 9)] float: f32 }
}

cases! {
    Patterns => ["a1", "x 0"];
    Integers => [
        {"closed": 1, "open": -2, "wider_than_its_type": -128, "fractional": 1, "step": -10, "nonzero": -2},
        {"closed": 500, "open": 2, "wider_than_its_type": 127, "fractional": 7, "step": null, "nonzero": 1}
    ];
    Large => [{"a": 9007199254740993}, {"a": 18446744073709551614}];
    Floats => [{"a": -1.5, "b": 0.5, "c": -0.75, "d": 0}, {"a": 1.999, "b": 1e-9, "c": 100, "d": 0.5}];
    Huge => [{"a": 1e30}, {"b": 1e23}, {"c": 3.4028235e38}, {"d": 1e23}, {"d": 1e30}];
    Untyped => [{"value": {"a": 5, "b": "b"}}, {"map": {"a": {"b": 1}, "c": 2}}];
    Tenths => [{"a": 0.3}, {"a": 0.10000001}];
    Price => [19.99, 0, 0.07, 1000];
    Strings => [
        {"length": "😀é", "anchored": "12-a", "anywhere": "abbcd", "letter": "a", "color": "blue", "level": "high"},
        {"length": "abc", "anywhere": null, "color": null, "address": "1.2.3.4"}
    ];
    Times => [{"at": "2024-02-29T23:59:59.5+01:00", "day": "2024-02-29", "time": "09:30:00Z", "span": "P1DT2H"}];
    Names => [
        {"email": "a.b@example.com", "host": "example.com", "v4": "192.0.2.1"},
        {"v6": "2001:db8::1", "uri": "https://example.com/a?b#c", "id": "67e55044-10b1-426f-9247-bb680e5fe0c8"}
    ];
    Lists => [{"sized": [1, null, 2], "grid": [["a", "b"], []], "set": [4, 5]}, {"sized": [1], "array": [1, 2], "tuple": [5, "a", 4]}];
    Unique => [{"numbers": [0, 1, 1.5]}, {"points": [{"x": 1, "y": 2}, {"x": 2, "y": 1}]}, {"any": [1, "1", [1], {"a": 1, "b": 2}, null]}];
    Maps => [{"sized": {"a": "a", "b": null}, "lists": {"1": [3]}, "colors": {"red": 3}}];
    Layered => [
        {"age": 10, "older": 30, "plain": 120, "young": 13}, {"age": 20, "older": null, "young": 49},
        {"sixes": 6, "slug": "axe", "host": "1.2.3.4", "digit": 2}
    ];
    EachThroughNewtypes => [
        {"ages": [15, 100], "plain": [10]}, {"nested": [[10, 100], null]}, {"scores": {"abc": 5}, "again": {"abc": 6, "abd": 1}}
    ];
    BTreeMap<Age, ()> => [{"10": null, "99": null, "120": null}];
    BTreeMap<Young, ()> => [{"13": null, "49": null}];
    BTreeMap<Offset, ()> => [{"-12": null, "0": null, "104": null}];
    Grove => [{"forest": [[], [[], []]]}];
    OnUnions => [
        {"number": 5, "text": "ab", "any": "abcd", "each_any": [5, "a"]},
        {"number": [6], "text": 200, "any": ["abcde"], "each_any": {"a": 5}}
    ];
    EachOnUnion => [{"value": 9}, {"value": [5]}, {"value": {"a": 5}}, {"value": {"x": -1, "y": 2}}];
    SizeOfUnion => [{"value": [1, 2, 3]}, {"value": {"a": 1, "b": 2}}, {"value": {"x": -1, "y": 2}}];
    Ranges => [5, 200, "abc", [1, "a"], {"v": ["Unit"]}, {"w": [{"N": 1}]}];
    (Bounded<u8>, Bounded<Option<f64>>, Bounded<Nullable<Age>>) => [[{"value": 255}, {"value": 300}, {"value": null}], [{"value": 1}, {}, {"value": 10}]];
    Thinning => [[[[]], [], []]];
    Disk => [{"root": {"a": {"b": {}}, "c": null}}];
    OnEnums => [
        {"text": "abcde", "each": {"t": "Unit"}, "size": {"t": "S", "a": 1}, "open": "Known"},
        {"text": {"N": 1}, "each": ["Unit", ["abcde"]], "size": {"red": "", "blue": ""}, "open": "then"},
        {"text": ["Unit"], "each": {"red": "a"}, "size": "Unit"}
    ];
    BTreeMap<SmallNonZero, ()> => [{"-2": null, "1": null, "11": null}];
    BTreeMap<ShortColor, Color> => [{"red": "green", "blue": "red"}];
    Steps => [{"whole": -3, "float": 8}];
}
