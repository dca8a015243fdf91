//! Flattened enums of every form, with each other and with the other kinds of part.

use super::enums::{
    Adjacent, AdjacentClosed, Closed, External, ExternalOther, Internal, InternalClosed, Lenient, Level, MixedExternal,
    MixedInternal, Objects, ObjectsClosed,
};
use super::flatten::{Both, Few, Loose, Map, Only, With};
use super::structs::Point;

types! {
    #[serde(untagged)]
    enum Source { File { path: String }, Url { url: String, retries: Option<u8> } }

    #[serde(untagged)]
    enum Nested { Source(Source), Merged { n: u8, #[serde(flatten)] rest: ObjectsClosed } }

    #[serde(untagged)]
    enum OrMap { Point(Point), Map(Map<bool>) }

    #[serde(tag = "kind")]
    enum Variants {
        Point { #[serde(flatten)] at: Option<Point> },
        Source { n: u8, #[serde(flatten)] source: Source },
        Rest { n: u8, #[serde(flatten)] rest: Map<bool> },
        Objects(Objects),
    }

    #[serde(deny_unknown_fields)]
    enum Outer { A { n: u8, #[serde(flatten)] inner: Internal }, B { #[serde(flatten)] inner: Option<External> } }

    enum Chain { End, Link { n: u8, #[serde(flatten)] next: Box<Self> } }

    enum Nothing {}

    #[serde(untagged)]
    enum OrNumbers { One { a: u8 }, Map(Map<u8>) }

    struct EachOfVariant { #[schema(flatten, each(maximum = 5))] part: OrNumbers }
}

cases! {
    With<External> => [{"id": 1, "Unit": null}, {"id": 1, "N": 1}, {"id": 1, "Newtype": null}, {"id": 1, "Struct": {"a": 1}}];
    Only<External> => [{"id": 1, "Unit": null}, {"id": 1, "Tuple": [1, "a"]}];
    Only<Option<External>> => [{"id": 1}, {"id": 1, "Unit": null}, {"id": 1, "N": 1}];
    Only<Level> => [{"id": 1, "very-low": null}, {"id": 1, "hi": null}];
    With<Lenient> => [{"id": 1, "Known": null}, {"id": 1, "Unknown": null}];
    With<ExternalOther> => [{"id": 1, "Unit": null}, {"id": 1, "D": 1}];
    Both<Map<bool>, External> => [{"Unit": null, "a": true}, {"N": 1, "a": true}];
    With<Internal> => [{"id": 1, "t": "Unit"}, {"id": 1, "t": "Closed", "c": 1}, {"id": 1, "t": "Strict", "a": "a"}];
    Only<Internal> => [{"id": 1, "t": "Unit"}, {"id": 1, "t": "S", "a": 1, "bb": true}, {"id": 1, "t": "Open", "x": 1, "y": 2}];
    With<InternalClosed> => [{"id": 1, "t": "Unit"}, {"id": 1, "t": "else"}, {"id": 1, "t": "Open", "x": 1, "y": 2}];
    With<Option<Internal>> => [{"id": 1}, {"id": 1, "t": "Closed", "c": 1}, {"id": 1, "t": "Struct", "a": 1}];
    Both<Map<String>, Internal> => [{"t": "Unit", "a": "a", "x": "x"}, {"t": "Struct", "a": 1, "c": "c"}, {"t": "Closed", "c": 1}];
    Only<Adjacent> => [{"id": 1, "t": "Unit"}, {"id": 1, "t": "Struct", "v": {"a": 1}}];
    With<Option<AdjacentClosed>> => [{"id": 1}, {"id": 1, "t": "else", "v": 1}, {"id": 1, "t": "Nested", "v": {"t": "Unit"}}];
    Both<Adjacent, Map<bool>> => [{"t": "Unit", "a": true}, {"t": "N", "v": 1}];
    With<Objects> => [{"id": 1, "a": 1, "b": 2}, {"id": 1, "c": 1}, {"id": 1, "a": "a"}];
    Only<Objects> => [{"id": 1, "a": 1, "b": 2}, {"id": 1, "c": 1}, {"id": 1, "x": 1, "y": 2}];
    With<ObjectsClosed> => [{"id": 1}, {"id": 1, "a": 1}, {"id": 1, "a": 1, "b": 2}, {"id": 1, "b": true}];
    Only<Option<Source>> => [{"id": 1}, {"id": 1, "path": "a"}, {"id": 1, "url": "a", "retries": 1}];
    Both<Source, ObjectsClosed> => [{"path": "a", "a": 1}, {"url": "a", "retries": 1, "a": 1, "b": 2}];
    Both<Option<Source>, Objects> => [{"c": 1}, {"a": "a"}, {"url": "a", "x": 1, "y": 2}];
    Both<Source, Map<u8>> => [{"path": "a", "retries": 1}, {"url": "a", "path": 1}];
    Only<Nested> => [{"id": 1, "path": "a"}, {"id": 1, "url": "a"}, {"id": 1, "n": 1, "a": 1, "b": 2}, {"id": 1, "n": 1}];
    Both<OrMap, Closed> => [{"c": 1, "x": 1, "y": 2}, {"c": 1, "x": true}];
    Only<MixedExternal> => [{"id": 1, "Unit": null}, {"id": 1, "Data": 1}, {"id": 1, "x": 1, "y": 2}, {"id": 1, "raw": true}];
    Only<MixedInternal> => [{"id": 1, "t": "A", "a": 1}, {"id": 1, "t": 1}, {"id": 1, "x": 1, "y": 2}];
    Only<Both<External, Both<Internal, Loose>>> => [{"id": 1, "N": 1, "t": "Closed", "c": 1, "qq": true}, {"id": 1, "Unit": null, "t": "Unit"}];
    Variants => [
        {"kind": "Point"}, {"kind": "Point", "x": 1, "y": 2}, {"kind": "Source", "n": 1, "url": "a"},
        {"kind": "Rest", "n": 1, "a": true}, {"kind": "Objects", "c": 1}
    ];
    Only<Both<Variants, Level>> => [
        {"id": 1, "hi": null, "kind": "Point"}, {"id": 1, "high": null, "kind": "Source", "n": 1, "url": "a"},
        {"id": 1, "hi": null, "kind": "Rest", "n": 1, "a": true}, {"id": 1, "hi": null, "kind": "Objects", "x": 1, "y": 2}
    ];
    Outer => [{"A": {"n": 1, "t": "Open", "x": 1, "y": 2}}, {"B": {}}, {"B": {"Unit": null}}];
    Chain => ["End", {"Link": {"n": 1, "Link": {"n": 2, "End": null}}}];
    EachOfVariant => [{"a": 9, "z": 9}, {"z": 5}];
    Only<EachOfVariant> => [{"id": 1, "a": 9}, {"id": 1, "a": 1, "z": 5}];
    Only<Option<Nothing>> => [{"id": 1}];
    Both<Internal, Few> => [{"t": "Unit", "a": 1}, {"t": "S", "a": 1}];
    Both<Option<OrMap>, Source> => [{"path": "a"}, {"url": "a", "path": true}, {"url": "a", "x": 1, "y": 2}];
    Both<Both<External, Level>, Both<Option<Adjacent>, Both<Source, ObjectsClosed>>> => [
        {"Unit": null, "hi": null, "path": "a"},
        {"N": 1, "very-low": null, "t": "N", "v": 1, "url": "a", "retries": 1, "a": 1, "b": 2}
    ];
}
