//! Every form of enum, alone and inside each other.

use std::collections::BTreeMap;

use schema_core::Nullable;
use serde_json::Value;

use super::standard::Color;
use super::structs::{Point, Tagged};

types! {
    enum Never {}

    struct Impossible { never: Option<Never>, none: Vec<Never>, null: Nullable<Never> }

    enum Single { Only }

    #[derive(Eq, PartialOrd, Ord)]
    #[serde(rename_all = "kebab-case")]
    pub(super) enum Level {
        /// A note on one variant.
        VeryLow,
        #[serde(alias = "hi", alias = "HIGH")]
        High,
        #[serde(skip)]
        #[expect(dead_code, reason = "it is never decoded")]
        Hidden,
    }

    #[derive(Eq, PartialOrd, Ord)]
    pub(super) enum Lenient { Known, #[serde(other)] Unknown }

    pub(super) enum External {
        Unit,
        #[serde(alias = "N")]
        Newtype(Option<u8>),
        Tuple(u8, String),
        Struct { a: u8, b: Option<bool> },
    }

    #[serde(deny_unknown_fields, rename_all = "snake_case", rename_all_fields = "UPPERCASE")]
    enum ExternalClosed { OneField { a: u8 }, NoField {}, NoItem(), Null(()) }

    pub(super) enum ExternalOther { Unit, #[serde(alias = "D")] Data(u8), #[serde(other)] Other }

    #[schema(deny_unknown_fields)]
    pub(super) struct Closed { c: u8 }

    #[serde(tag = "t")]
    pub(super) enum Internal {
        Unit,
        #[serde(alias = "S")]
        Struct { a: u8, #[serde(alias = "bb")] b: Option<bool> },
        Open(Point),
        Closed(Closed),
        #[schema(deny_unknown_fields)]
        Strict { a: String },
    }

    #[serde(tag = "t", deny_unknown_fields)]
    pub(super) enum InternalClosed { Unit, Struct { a: u8 }, Open(Point), #[serde(other)] Other }

    #[serde(tag = "kind")]
    enum InternalNewtypes {
        Map(BTreeMap<String, u8>),
        Keyed(BTreeMap<Color, u8>),
        Any(Value),
        Null(()),
        Maybe(Option<Point>),
        Boxed(Box<Tagged>),
        #[serde(other)]
        Other,
    }

    #[serde(tag = "kind")]
    enum InternalEnums { External(External), Plain(Color), Internal(Internal), Adjacent(Adjacent), Untagged(Objects) }

    #[serde(tag = "t", content = "v")]
    pub(super) enum Adjacent { Unit, #[serde(alias = "N")] Newtype(Option<u8>), Tuple(u8, bool), Struct { a: u8 } }

    #[serde(tag = "t", content = "v", deny_unknown_fields)]
    pub(super) enum AdjacentClosed { Unit, Struct { a: u8 }, Nested(Box<Self>), #[serde(other)] Other }

    #[serde(untagged)]
    enum Scalars { Null, Flag(bool), Byte(u8), Float(f64), Color(Color), Letter(char), Pair(u8, u8), List(Vec<String>) }

    #[serde(untagged)]
    pub(super) enum Objects { Both { a: u8, b: u8 }, Closed(Closed), Text { a: String }, Point(Point) }

    #[serde(untagged, deny_unknown_fields)]
    pub(super) enum ObjectsClosed { A { a: u8 }, Ab { a: u8, b: u8 }, B { b: Option<bool> } }

    #[serde(untagged)]
    enum UntaggedEnums { External(External), Internal(Internal), Adjacent(Adjacent), Untagged(ObjectsClosed) }

    #[serde(untagged)]
    enum Json { Number(u8), List(Vec<Json>), Pair(Box<Json>, bool), Map(BTreeMap<String, Json>) }

    pub(super) enum MixedExternal { Unit, Data(u8), #[serde(untagged)] Point(Point), #[serde(untagged)] Raw { raw: bool } }

    #[derive(Eq, PartialOrd, Ord)]
    enum MixedPlain { Auto, #[serde(untagged)] Letter(char) }

    #[serde(tag = "t")]
    pub(super) enum MixedInternal { A { a: u8 }, Closed(Closed), #[serde(untagged)] Loose { t: u8 }, #[serde(untagged)] Point(Point) }

    #[serde(tag = "t", content = "v")]
    enum MixedAdjacent { A(u8), #[serde(untagged)] Number(u8), #[serde(untagged)] Null }

    #[serde(tag = "op")]
    enum Expression { Number { value: i8 }, Not { of: Box<Self> }, All { of: Vec<Self> }, Call(Call) }

    struct Call { arguments: Vec<Expression> }

    enum Either<L, R> { Left(L), Right { value: R } }

    #[schema(nullable)]
    enum LenientFields { A { a: Option<u8> } }

    struct NullableEnums {
        single: Option<Nullable<Single>>,
        level: Option<Nullable<Level>>,
        external: Option<Nullable<External>>,
        internal: Option<Nullable<Internal>>,
        adjacent: Option<Nullable<Adjacent>>,
        untagged: Option<Nullable<Scalars>>,
    }

    #[serde(tag = "t")]
    enum OtherThenUntagged { A { a: u8 }, #[serde(other)] Other, #[serde(untagged)] Point(Point) }

    #[serde(untagged)]
    enum Optionals { Pair(Option<u8>, #[serde(default)] u8), Maybe(Option<bool>), Fields { a: Nullable<u8> } }
}

cases! {
    Impossible => [{"none": [], "null": null}];
    Single => ["Only"];
    Level => ["very-low", "high", "hi", "HIGH"];
    Lenient => ["Known", "Unknown", "else"];
    BTreeMap<Level, u8> => [{"very-low": 1, "high": 2}, {"hi": 1}];
    BTreeMap<Lenient, u8> => [{"Known": 1, "else": 2}];
    BTreeMap<MixedPlain, u8> => [{"Auto": 1, "a": 2}];
    External => ["Unit", {"Newtype": 1}, {"N": null}, {"Tuple": [1, "a"]}, {"Struct": {"a": 1, "b": true}}];
    ExternalClosed => [{"one_field": {"A": 1}}, {"no_field": {}}, {"no_item": []}, {"null": null}];
    ExternalOther => ["Unit", {"Data": 1}, {"D": 1}, "Other", "else"];
    Internal => [
        {"t": "Unit"}, {"t": "Struct", "a": 1, "b": true}, {"t": "S", "a": 1, "bb": true},
        {"t": "Open", "x": 1, "y": 2}, {"t": "Closed", "c": 1}, {"t": "Strict", "a": "a"}
    ];
    InternalClosed => [{"t": "Unit"}, {"t": "Struct", "a": 1}, {"t": "Open", "x": 1, "y": 2}, {"t": "else"}];
    InternalNewtypes => [
        {"kind": "Map", "a": 1}, {"kind": "Keyed", "red": 1}, {"kind": "Any", "a": [1]}, {"kind": "Null"},
        {"kind": "Maybe"}, {"kind": "Maybe", "x": 1, "y": 2}, {"kind": "Boxed", "type": "tagged"}, {"kind": "else", "a": 1}
    ];
    InternalEnums => [
        {"kind": "External", "Unit": null}, {"kind": "External", "N": 1}, {"kind": "Plain", "red": null},
        {"kind": "Internal", "t": "Closed", "c": 1}, {"kind": "Internal", "t": "Strict", "a": "a"},
        {"kind": "Internal", "t": "Unit"}, {"kind": "Adjacent", "t": "Newtype", "v": 1},
        {"kind": "Untagged", "c": 1}, {"kind": "Untagged", "a": "a"}, {"kind": "Untagged", "a": 1, "b": 2}
    ];
    Adjacent => [
        {"t": "Unit"}, {"t": "Unit", "v": null}, {"t": "Newtype", "v": 1}, {"t": "N", "v": null},
        {"t": "Tuple", "v": [1, true]}, {"t": "Struct", "v": {"a": 1}}
    ];
    AdjacentClosed => [{"t": "Unit"}, {"t": "Nested", "v": {"t": "Struct", "v": {"a": 1}}}, {"t": "else", "v": [1]}];
    Scalars => [null, true, 1, 0.5, "red", "a", [1, 2], ["a"]];
    Objects => [{"a": 1, "b": 2}, {"c": 1}, {"a": "a"}, {"x": 1, "y": 2}];
    ObjectsClosed => [{"a": 1}, {"a": 1, "b": 2}, {"b": true}, {}];
    UntaggedEnums => ["Unit", {"Tuple": [1, "a"]}, {"t": "Closed", "c": 1}, {"t": "Tuple", "v": [1, true]}, {"a": 1}];
    Json => [1, [[1], [[2], true]], {"a": [{"b": 1}, false]}];
    MixedExternal => ["Unit", {"Data": 1}, {"x": 1, "y": 2}, {"raw": true}];
    MixedInternal => [{"t": "A", "a": 1}, {"t": "Closed", "c": 1}, {"t": 1}, {"t": "A", "x": 1, "y": 2}];
    MixedAdjacent => [{"t": "A", "v": 1}, 1, null];
    Expression => [{"op": "All", "of": [
        {"op": "Not", "of": {"op": "Number", "value": 1}},
        {"op": "Call", "arguments": [{"op": "Call", "arguments": []}]}
    ]}];
    Either<Either<u8, Option<bool>>, Color> => [{"Left": {"Left": 1}}, {"Left": {"Right": {}}}, {"Right": {"value": "red"}}];
    LenientFields => [{"A": {"a": null}}, {"A": {"a": 1}}];
    NullableEnums => [
        {"single": null, "level": null, "external": null, "internal": null, "adjacent": null, "untagged": null},
        {"single": "Only", "level": "hi", "external": "Unit", "internal": {"t": "Unit"}, "adjacent": {"t": "Unit"}, "untagged": 1}
    ];
    OtherThenUntagged => [{"t": "A", "a": 1}, {"t": "else"}, {"t": "A", "x": 1, "y": 2}, {"x": 1, "y": 2}];
    Optionals => [[null], [1, 2], null, true, {"a": null}];
}
