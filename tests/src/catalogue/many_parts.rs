//! Objects whose parts have too many combinations to list, so that the schema states each part on its own.

use std::collections::BTreeMap;

use super::enums::{Adjacent, External, Internal, Level, Objects};
use super::flatten::{Both, Few, Map, Only, With};
use super::standard::Color;
use super::structs::Point;

types! {
    struct Size { #[schema(alias = "w")] width: u8, height: Option<u8> }

    #[serde(untagged)]
    enum Place { File { path: String }, Url { url: String, red: Option<bool> }, Line { path: u8, blue: u8 } }

    #[serde(tag = "mode")]
    enum Mode { Off, On { level: u8 }, Auto { level: Option<bool> } }

    // It has 2 × 4 × 4 × 3 × 3 combinations, none of them closed.
    struct Open {
        #[serde(flatten)]
        size: Option<Size>,
        #[serde(flatten)]
        place: Option<Place>,
        #[serde(flatten)]
        mode: Option<Mode>,
        #[serde(flatten)]
        level: Option<Level>,
        #[serde(flatten)]
        shape: Shape,
    }

    enum Shape { Dot, Ring(u8), Box { side: u8 } }

    #[serde(untagged)]
    enum OrMap { Point(Point), Numbers(BTreeMap<u8, u8>), Colors(BTreeMap<Color, u8>) }

    struct Capped { #[schema(flatten, each(maximum = 5))] part: OrMap }

    #[serde(tag = "kind")]
    enum Nested { Open(Open), #[schema(deny_unknown_fields)] Closed { key: u8, #[serde(flatten)] open: Open }, Other { path: bool } }

    #[serde(untagged)]
    enum OrMany { Open(Open), Map(Map<u8>) }

    struct Constrained { #[schema(each(maximum = 5), max_properties = 3)] value: Option<OrMany> }
}

cases! {
    Open => [{"Dot": null}, {"w": 1, "height": 2, "url": "a", "red": true, "mode": "On", "level": 1, "hi": null, "Ring": 1}];
    Only<Open> => [{"id": 1, "path": "a", "Dot": null}, {"id": 1, "width": 1, "path": 1, "blue": 1, "mode": "Auto", "level": true, "Ring": 1}];
    With<Option<Open>> => [{"id": 1}, {"id": 1, "mode": "Off", "Box": {"side": 1}}];
    Both<Open, Objects> => [{"Dot": null, "c": 1}, {"Dot": null, "url": "a", "x": 1, "y": 2, "z": 1}, {"Ring": 1, "a": "a"}];
    Both<Open, Map<u8>> => [{"Dot": null, "z": 1}, {"Dot": null, "path": "a", "blue": 1, "mode": "Off", "level": 1}];
    Both<Open, Option<Few>> => [{"Dot": null}, {"Dot": null, "z": 1}];
    Both<Open, Capped> => [
        {"Dot": null, "x": 9, "y": 9, "z": 9}, {"Dot": null, "7": 5}, {"Dot": null, "path": "a", "red": 1, "green": 5}
    ];
    Both<Both<External, Internal>, Both<Option<Mode>, Both<Place, Option<Size>>>> => [
        {"Unit": null, "t": "Unit", "path": "a", "z": 1}, {"N": 1, "t": "Closed", "c": 1, "mode": "Off", "url": "a", "w": 1}
    ];
    Only<Both<Nested, Option<Adjacent>>> => [
        {"id": 1, "kind": "Open", "Dot": null, "t": "Unit"}, {"id": 1, "kind": "Other", "path": true}
    ];
    Nested => [{"kind": "Open", "Dot": null, "z": 1}, {"kind": "Closed", "key": 1, "Ring": 1, "path": "a"}];
    Constrained => [{"value": {"Ring": 5, "w": 5, "z": 1}}, {"value": {"z": 5}}];
}
