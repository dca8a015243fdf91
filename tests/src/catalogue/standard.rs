//! The types of the standard library and of serde_json.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::marker::PhantomData;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::NonZero;
use std::ops::{Range, RangeFrom, RangeInclusive, RangeTo};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::time::SystemTime;

use schema_core::Nullable;
use serde_json::{Map, Number, Value};

types! {
    #[derive(Eq, PartialOrd, Ord)]
    #[schema(rename_all = "lowercase")]
    pub(super) enum Color { Red, Green, Blue }

    #[derive(Eq, PartialOrd, Ord)]
    struct Label(String);

    #[derive(Eq, PartialOrd, Ord)]
    struct Index(u16);

    struct Small { a: u8, b: i8, c: u16, d: i16, e: u32, f: i32 }

    struct Wide { a: u64, b: i64, c: u128, d: i128, e: usize, f: isize }

    struct NonZeros { a: NonZero<u8>, b: NonZero<i8>, c: NonZero<u64>, d: Nullable<NonZero<i64>> }

    struct Texts { a: String, b: Box<str>, c: Arc<str>, d: Rc<str>, e: PathBuf, f: char }

    struct Owned<T> { text: Cow<'static, str>, #[schema(flatten)] rest: OwnedKeys<T> }

    #[schema(transparent)]
    struct OwnedKeys<T>(Option<BTreeMap<Cow<'static, str>, T>>);

    struct Pointers { a: Box<u8>, b: Rc<Option<bool>>, c: Arc<Nullable<u8>>, d: Box<[u8]>, e: Option<Box<Option<u8>>> }

    struct Addresses { v4: Ipv4Addr, v6: Option<Ipv6Addr>, any: Nullable<IpAddr> }

    struct Sockets { v4: SocketAddrV4, v6: Option<SocketAddrV6>, any: Nullable<SocketAddr> }

    struct Ranges { #[schema(flatten)] half_open: Range<u8>, closed: RangeInclusive<Option<i8>>, from: RangeFrom<char>, to: RangeTo<u8> }

    struct Untyped { any: Value, maybe: Option<Value>, map: Map<String, Value>, number: Number }

    struct Nothing { unit: (), maybe: Option<()>, marker: PhantomData<u8> }
}

cases! {
    bool => [true, false];
    u8 => [0, 255];
    i64 => [-1, 9223372036854775807];
    u128 => [0, 1e30];
    NonZero<u32> => [1];
    f32 => [0.1, -3];
    f64 => [0.1, -3, 1e300];
    String => ["", "é\n\"😀"];
    Small => [{"a": 255, "b": -128, "c": 65535, "d": 32767, "e": 4294967295, "f": -2147483648}];
    Wide => [{"a": 18446744073709551615, "b": -9223372036854775808, "c": 0, "d": -1, "e": 1, "f": 2}];
    NonZeros => [{"a": 1, "b": -1, "c": 1, "d": null}, {"a": 255, "b": 127, "c": 2, "d": 1}];
    Texts => [{"a": "a", "b": "", "c": "c", "d": "d", "e": "/tmp/e", "f": "😀"}];
    Owned<Vec<u8>> => [{"text": "a"}, {"text": "\n", "b": [1]}];
    Pointers => [{"a": 1, "c": null, "d": []}, {"a": 1, "b": true, "c": 2, "d": [3], "e": 4}, {"a": 1, "c": 2, "d": [], "e": null}];
    Addresses => [{"v4": "10.0.0.1", "v6": "::1", "any": "1::2"}, {"v4": "0.0.0.0", "any": "1.2.3.4"}, {"v4": "1.1.1.1", "any": null}];
    Sockets => [{"v4": "10.0.0.1:80", "v6": "[fe80::1%2]:65535", "any": "[::1.2.3.4]:0"}, {"v4": "0.0.0.0:080", "any": "1.2.3.4:1"}];
    SystemTime => [{"secs_since_epoch": 1700000000, "nanos_since_epoch": 999999999}];
    Ranges => [{"start": 2, "end": 1, "closed": {"start": null, "end": -1}, "from": {"start": "a"}, "to": {"end": 0}}];
    Untyped => [{"any": null, "map": {}, "number": 1}, {"any": [1, {"a": 2.5}], "maybe": null, "map": {"a": []}, "number": -0.5}];
    Nothing => [{"unit": null}, {"unit": null, "maybe": null, "marker": null}];
    Option<Nullable<Color>> => [null, "red"];
    Vec<Option<u8>> => [[], [1, null]];
    VecDeque<Vec<bool>> => [[[], [true]]];
    [u8; 0] => [[]];
    [Option<Color>; 3] => [["red", null, "blue"]];
    (u8,) => [[1]];
    (String, Option<u8>, (bool, ()), Color) => [["a", null, [true, null], "red"], ["", 1, [false, null], "green"]];
    BTreeSet<i16> => [[], [1, 2, 3]];
    HashSet<String> => [["a", "b", "é"]];
    BTreeSet<(Color, Option<u8>)> => [[["red", 1], ["red", null], ["blue", 1]]];
    HashSet<Number> => [[0, 1, 1.5]];
    BTreeSet<Option<u8>> => [[null, 0, 1]];
    HashMap<String, Option<u8>> => [{}, {"a": 1, "": null, "é": 2}];
    BTreeMap<u8, bool> => [{"0": true, "99": true, "255": false}];
    BTreeMap<i8, bool> => [{"-128": true, "0": true, "127": false}];
    BTreeMap<i32, ()> => [{"-2147483648": null, "2147483647": null}];
    BTreeMap<u64, ()> => [{"0": null, "18446744073709551615": null}];
    BTreeMap<NonZero<i8>, ()> => [{"-1": null, "1": null}];
    BTreeMap<NonZero<u16>, ()> => [{"1": null, "65535": null}];
    BTreeMap<Index, Index> => [{"0": 1, "65535": 2}];
    BTreeMap<Color, Color> => [{"red": "green", "blue": "blue"}];
    BTreeMap<Label, BTreeMap<char, Label>> => [{"a": {"b": "c", "😀": ""}}];
    BTreeMap<Ipv4Addr, u8> => [{"10.0.0.1": 1}];
}
