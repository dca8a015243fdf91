//! Fields that are converted or parsed, and fields where `null` gives the default.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::net::Ipv4Addr;

use schema_core::Nullable;

#[derive(Clone, Debug, PartialEq)]
struct Ceiling(Option<u8>);

impl From<Option<u8>> for Ceiling {
    fn from(ceiling: Option<u8>) -> Self {
        Self(ceiling)
    }
}

impl From<Ceiling> for Option<u8> {
    fn from(ceiling: Ceiling) -> Self {
        ceiling.0
    }
}

types! {
    struct Converted {
        #[schema(from = [u8; 2], into = [u8; 2], each(minimum = 1))]
        pair: (u8, u8),
        #[schema(try_from = u32, into = u32, maximum = 100_000)]
        letter: Option<Nullable<Box<char>>>,
        #[schema(from = Option<u8>, into = Option<u8>)]
        ceiling: Ceiling,
        #[schema(from = u32, into = u32, nullable, default = Ipv4Addr::LOCALHOST)]
        host: Ipv4Addr,
    }

    #[schema(maximum = 200)]
    struct Letter(#[schema(try_from = u32, into = u32)] char);

    struct Lists {
        #[schema(each(from_str, max_length = 2), max_items = 3)]
        list: Vec<u8>,
        #[schema(each(from_str), min_properties = 1)]
        map: Option<HashMap<u8, Option<bool>>>,
        #[schema(each(each(from_str, min_length = 2)), default)]
        nested: BTreeMap<String, Nullable<[i8; 2]>>,
        #[schema(each(from_str), nullable)]
        set: Option<BTreeSet<char>>,
    }

    struct ParsedDefaults {
        #[schema(from_str, default = "8080")]
        port: u16,
        #[schema(from_str, default = "true", nullable)]
        on: Box<bool>,
        #[schema(from_str, default = "1")]
        noted: Option<u8>,
    }

    struct NullIsDefault {
        #[schema(nullable, default = 3, minimum = 5)]
        count: u8,
        #[schema(nullable)]
        #[serde(default)]
        tags: Vec<String>,
        #[schema(nullable, default = Nullable::Value(1))]
        value: Nullable<u8>,
    }

    #[derive(Default)]
    #[schema(default)]
    struct NullItems(#[schema(nullable)] u8, bool);
}

cases! {
    Converted => [
        {"pair": [1, 2], "ceiling": null},
        {"pair": [1, 255], "letter": 97, "ceiling": 1, "host": 1},
        {"pair": [1, 1], "letter": null, "ceiling": 0, "host": null}
    ];
    Letter => [97, 200];
    Lists => [
        {"list": [], "set": null},
        {"list": ["1", "99", "0"], "map": {"1": "true", "2": null}, "nested": {"a": ["-1", "10"], "b": null}, "set": ["a", "b"]}
    ];
    ParsedDefaults => [{}, {"port": "1", "on": "false", "noted": "2"}, {"on": null}];
    NullIsDefault => [{}, {"count": null, "tags": null, "value": null}, {"count": 5, "tags": ["a"], "value": 2}];
    NullItems => [[], [null], [null, true], [1, false]];
}
