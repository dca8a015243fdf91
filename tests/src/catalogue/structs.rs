//! Structs: presence, names, defaults, generics and recursion.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use schema_core::Nullable;

use super::standard::Color;

type Maybe<T> = Option<T>;

fn seven() -> Option<u8> {
    Some(7)
}

types! {
    struct Unit;

    struct Empty {}

    #[schema(deny_unknown_fields)]
    struct EmptyClosed {}

    struct Newtype(Option<u8>);

    #[schema(transparent)]
    struct Transparent { value: Option<u8>, marker: PhantomData<bool> }

    struct Pair(u8, Option<String>);

    struct Trailing(u8, #[schema(skip)] bool, #[schema(default = 5)] u8, #[serde(default)] Option<Color>);

    struct Presence {
        plain: String,
        nullable: Nullable<i32>,
        optional: Maybe<String>,
        both: Option<Nullable<String>>,
        #[schema(nullable)]
        lenient: Option<u8>,
    }

    struct Wrapped { newtype: Newtype, transparent: Transparent, #[schema(nullable)] lenient: Transparent }

    #[schema(nullable)]
    struct Lenient { a: Option<u8>, b: u8, c: Box<Option<Color>>, d: Option<Option<bool>> }

    pub(super) struct Point { x: i8, y: i8 }

    struct NullableReferences {
        a: Nullable<Point>,
        b: Option<Point>,
        c: Nullable<Color>,
        d: Vec<Option<Color>>,
        e: Nullable<Tagged>,
        f: Nullable<Unit>,
    }

    #[serde(rename_all = "camelCase", deny_unknown_fields)]
    struct Renamed {
        first_name: u8,
        r#type: u8,
        #[serde(rename = "by-serde")]
        #[schema(rename = "a/b~c")]
        both: u8,
        #[schema(rename = "é\"\\\n")]
        escaped: Option<u8>,
        #[schema(rename = "")]
        empty: Option<u8>,
        #[serde(skip)]
        hidden: u8,
    }

    struct Similar { a: u8, aa: Option<u8>, a_very_long_key_of_more_than_32_bytes_1: u8, a_very_long_key_of_more_than_32_bytes_2: Option<bool> }

    pub(super) struct Aliases {
        #[serde(alias = "colour", alias = "hue")]
        color: Color,
        #[serde(alias = "n")]
        count: Option<u8>,
        #[schema(alias = "d", default = 3)]
        depth: u8,
    }

    #[schema(deny_unknown_fields)]
    struct ClosedAliases { #[schema(alias = "b")] a: Nullable<u8>, #[schema(alias = "d", nullable)] c: Option<Point> }

    struct Defaults {
        #[schema(default = 8080)]
        port: u16,
        #[schema(default = "localhost")]
        host: String,
        #[schema(default = 3)]
        noted: Option<u8>,
        #[serde(default)]
        list: Vec<u8>,
        #[serde(default = "seven")]
        filled: Option<u8>,
        #[schema(default = Nullable::Null)]
        null: Nullable<u8>,
    }

    #[derive(Default)]
    #[serde(default, deny_unknown_fields)]
    struct AllDefaults { a: u8, b: Option<String>, c: Vec<bool> }

    #[schema(tag = "type", rename = "tagged")]
    pub(super) struct Tagged { a: Option<u8> }

    #[schema(tag = "type", deny_unknown_fields, allow_schema_key)]
    struct Config { a: u8 }

    #[schema(allow_schema_key)]
    struct OpenConfig { a: Option<u8> }

    /// Notes change no verdict.
    #[schema(title = "Notes", example = {"a": 1}, extend("x-order" = 1))]
    struct Noted {
        /// Beside a reference.
        #[schema(example = {"x": 1, "y": 2})]
        at: Option<Point>,
        #[schema(description = "Beside a nullable one", title = "To")]
        to: Option<Nullable<Point>>,
        #[schema(read_only)]
        a: u8,
        #[schema(write_only)]
        b: Option<u8>,
    }

    struct Page<T, const N: usize> { first: T, rest: [T; N], next: Option<Box<Self>> }

    struct Generics { numbers: Page<u8, 1>, longer: Option<Page<u8, 2>>, maybe: Option<Page<Option<Color>, 1>> }

    struct Tree { value: u8, children: Vec<Tree>, named: Option<BTreeMap<String, Tree>> }

    struct Chain(u8, Option<Box<Chain>>);

    struct Nest(Vec<Nest>);

    #[schema(deny_unknown_fields)]
    struct Ping { pong: Nullable<Box<Pong>> }

    struct Pong { ping: Option<Ping>, n: u8 }

    struct Namesakes { a: Point, b: Point, c: other::Point, d: other::Point }
}

mod other {
    types! {
        pub(super) struct Point(bool, bool);
    }
}

cases! {
    Unit => [null];
    Empty => [{}];
    EmptyClosed => [{}];
    Newtype => [1, null];
    Transparent => [1, null];
    Pair => [[1, "a"], [1, null]];
    Trailing => [[1], [1, 2], [1, 2, "red"], [1, 2, null]];
    Presence => [
        {"plain": "a", "nullable": null},
        {"plain": "a", "nullable": 1, "optional": "b", "both": "c", "lenient": 1},
        {"plain": "a", "nullable": 1, "both": null, "lenient": null}
    ];
    Wrapped => [{"newtype": null, "lenient": null}, {"newtype": 1, "transparent": 2, "lenient": 3}];
    Lenient => [{"b": 1}, {"a": null, "b": 1, "c": null, "d": null}, {"a": 1, "b": 1, "c": "red", "d": true}];
    NullableReferences => [
        {"a": null, "c": null, "d": [null], "e": null, "f": null},
        {"a": {"x": 1, "y": 2}, "b": {"x": 1, "y": 2}, "c": "red", "d": ["blue"], "e": {"type": "tagged"}, "f": null}
    ];
    Renamed => [{"firstName": 1, "type": 2, "a/b~c": 3, "é\"\\\n": 4, "": 5}];
    Similar => [{"a": 1, "aa": 2, "a_very_long_key_of_more_than_32_bytes_1": 3, "a_very_long_key_of_more_than_32_bytes_2": true}];
    Aliases => [{"color": "red", "count": 1, "depth": 1}, {"colour": "red", "n": 1, "d": 1}, {"hue": "blue"}];
    ClosedAliases => [{"a": null, "c": null}, {"b": 1, "d": {"x": 1, "y": 2}}];
    Defaults => [{}, {"port": 1, "host": "a", "noted": 1, "list": [1], "filled": 1, "null": 1}];
    AllDefaults => [{}, {"a": 1, "b": "b", "c": [true]}];
    Tagged => [{"type": "tagged", "a": 1}];
    Config => [{"type": "Config", "a": 1}, {"$schema": "a.json", "type": "Config", "a": 1}];
    OpenConfig => [{"$schema": "a.json", "a": 1}];
    Noted => [{"a": 1, "to": null}, {"at": {"x": 1, "y": 2}, "to": {"x": 1, "y": 2}, "a": 1, "b": 2}];
    Generics => [{
        "numbers": {"first": 1, "rest": [2], "next": {"first": 3, "rest": [4]}},
        "longer": {"first": 1, "rest": [2, 3]},
        "maybe": {"rest": [null], "next": {"first": "red", "rest": ["red"]}}
    }];
    Tree => [{"value": 1, "children": [{"value": 2, "children": []}], "named": {"a": {"value": 3, "children": []}}}];
    Chain => [[1, [2, [3, null]]]];
    Nest => [[[], [[]]]];
    Ping => [{"pong": null}, {"pong": {"n": 1, "ping": {"pong": {"n": 2}}}}];
    Namesakes => [{"a": {"x": 1, "y": 2}, "b": {"x": 1, "y": 2}, "c": [true, false], "d": [true, true]}];
}
