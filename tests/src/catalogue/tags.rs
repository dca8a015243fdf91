//! Enums with integer or boolean tags, or with a default variant.

use std::collections::BTreeMap;

use schema_core::Nullable;

use super::flatten::Only;

types! {
    #[derive(Eq, PartialOrd, Ord)]
    #[repr(i8)]
    #[schema(repr)]
    enum Level { Off = -1, Low = 1, Middle, High = 1 << 4, #[schema(skip)] #[allow(dead_code, reason = "it is never decoded")] Hidden }

    #[derive(Eq, PartialOrd, Ord)]
    #[schema(repr)]
    enum Signal {
        /// Hang up.
        HangUp = 1,
        Kill = 9,
        #[serde(other)]
        Unknown = 0,
    }

    struct Alarm {
        #[schema(default = Level::Low, minimum = 0)]
        level: Level,
        signal: Nullable<Signal>,
        maybe: Option<Nullable<Level>>,
    }

    #[derive(Eq, PartialOrd, Ord)]
    struct Audible(#[schema(minimum = 2)] Level);

    enum Switch { #[schema(rename = false, alias = 0, alias = "off")] Off, #[schema(rename = true)] On, Auto }

    enum Status { #[schema(rename = 200)] Fine, #[schema(rename = 404)] Missing, #[schema(untagged)] Code(u8) }

    struct Point { x: u8, y: Option<u8> }

    #[schema(tag = "v", deny_unknown_fields)]
    enum Versioned {
        #[schema(rename = 1, default)]
        One { name: String },
        #[schema(rename = 2, alias = "2")]
        Two(Point),
        #[schema(rename = -3)]
        Three,
    }

    #[schema(tag = "ok", content = "data")]
    enum Reply { #[schema(rename = true)] Done(u8), #[schema(rename = false, default)] Failed { why: String } }

    #[schema(tag = "op", content = "d")]
    enum Packet { #[schema(rename = 0)] Event(String), #[schema(rename = 1)] Beat, #[schema(other)] Unknown }

    #[schema(tag = "on")]
    enum Toggle { #[schema(rename = true)] On { level: u8 }, #[schema(other, default)] Off }

    #[schema(tag = "kind")]
    enum Figure { #[schema(default)] Dot(Point), Ring { radius: u8 }, #[schema(untagged)] Size(u8) }

    #[schema(tag = "kind", deny_unknown_fields)]
    enum Source { #[schema(default)] Stdin, File { path: String } }

    #[schema(tag = "kind")]
    enum Extras { #[schema(default)] Map(BTreeMap<String, u8>), Nested(Versioned) }
}

cases! {
    Level => [-1, 1, 2, 16];
    Signal => [1, 9, 0, 77];
    Alarm => [{"signal": null}, {"level": 16, "signal": 9, "maybe": 2}];
    BTreeMap<Level, bool> => [{"-1": true, "16": false}];
    BTreeMap<Audible, bool> => [{"2": true, "16": false}];
    BTreeMap<Signal, bool> => [{"1": true, "-5": false}];
    Switch => [false, 0, "off", true, "Auto"];
    Status => [200, 404, 7];
    Versioned => [{"name": "a"}, {"v": 1, "name": "a"}, {"v": 2, "x": 1}, {"v": "2", "x": 1, "y": 2}, {"v": -3}];
    Reply => [{"ok": true, "data": 1}, {"ok": false, "data": {"why": ""}}, {"data": {"why": ""}}];
    Packet => [{"op": 0, "d": "a"}, {"op": 1}, {"op": 7, "d": [1]}, {"op": "Unknown"}];
    Toggle => [{"on": true, "level": 1}, {"on": false}, {}];
    Figure => [{"x": 1}, {"kind": "Dot", "x": 1}, {"kind": "Ring", "radius": 1}, 3];
    Source => [{}, {"kind": "Stdin"}, {"kind": "File", "path": "a"}];
    Extras => [{"a": 1}, {"kind": "Map"}, {"kind": "Nested", "name": "a"}, {"kind": "Nested", "v": -3}];
    Only<Versioned> => [{"id": 1, "name": "a"}, {"id": 1, "v": 2, "x": 1}];
    Only<Option<Source>> => [{"id": 1}, {"id": 1, "kind": "Stdin"}, {"id": 1, "kind": "File", "path": "a"}];
    Only<Reply> => [{"id": 1, "data": {"why": ""}}, {"id": 1, "ok": true, "data": 1}];
}
