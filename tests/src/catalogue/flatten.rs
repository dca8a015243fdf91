//! Flattened structs, maps and options.

use std::collections::BTreeMap;

use schema_core::Nullable;
use serde_json::Value;

use super::constraints::Slug;
use super::enums::Closed;
use super::standard::Color;
use super::structs::{Aliases, Point, Tagged};

types! {
    /// A part beside a key of the type's own.
    pub(super) struct With<T> { id: u8, #[serde(flatten)] part: T }

    #[serde(deny_unknown_fields)]
    pub(super) struct Only<T> { id: u8, #[serde(flatten)] part: T }

    pub(super) struct Both<A, B> { #[serde(flatten)] a: A, #[serde(flatten)] b: B }

    pub(super) struct Loose { p: Option<u8>, #[schema(alias = "qq")] q: Option<Nullable<bool>> }

    struct Unit;

    struct Newtype(Point);

    struct MaybeNewtype(Option<Point>);

    #[schema(transparent)]
    struct MaybeTransparent(Option<Point>);

    struct Inner<T> { inner: bool, #[serde(flatten)] part: T }

    struct Each { name: String, #[schema(flatten, each(minimum = 1, maximum = 9))] rest: BTreeMap<String, u8> }

    #[schema(min_properties = 1, max_properties = 2)]
    pub(super) struct Few(BTreeMap<String, u8>);

    #[schema(tag = "type", deny_unknown_fields, allow_schema_key)]
    struct Config { #[serde(flatten)] at: Point }

    struct Recursive { next: Option<Box<Only<Recursive>>> }

    struct Reused { alone: Closed, merged: With<Closed>, again: Option<Only<Point>>, point: Option<Point> }

    #[derive(Default)]
    struct Page { limit: u8, #[schema(alias = "from")] offset: Option<u8> }

    struct Defaulted<T> { id: u8, #[serde(flatten, default)] part: T }

    struct Red { red: Option<u8>, #[schema(rename = "1")] one: Option<u8> }

    struct EachOfAny { name: Option<String>, #[schema(flatten, each(max_length = 1))] rest: Value }

    #[schema(each(maximum = 5))]
    struct Capped(BTreeMap<String, u8>);
}

pub(super) type Map<V> = BTreeMap<String, V>;

cases! {
    With<Point> => [{"id": 1, "x": 1, "y": 2}];
    Only<Point> => [{"id": 1, "x": 1, "y": 2}];
    With<Closed> => [{"id": 1, "c": 1}];
    Only<Aliases> => [{"id": 1, "color": "red", "n": 1}, {"id": 1, "hue": "red", "d": 1, "count": 1}];
    Only<Both<Tagged, Both<Unit, ()>>> => [{"id": 1, "type": "tagged", "a": 1}];
    Only<Both<Box<Newtype>, Inner<Loose>>> => [{"id": 1, "x": 1, "y": 2, "inner": true, "p": 1, "qq": null}];
    Config => [{"$schema": "a", "type": "Config", "x": 1, "y": 2}];
    With<Option<Point>> => [{"id": 1}, {"id": 1, "x": 1, "y": 2}];
    With<Option<Closed>> => [{"id": 1, "z": 1}, {"id": 1, "c": 1}];
    Only<Option<Aliases>> => [{"id": 1}, {"id": 1, "colour": "red", "n": 1, "d": 1}];
    Only<Option<Loose>> => [{"id": 1}, {"id": 1, "p": 1, "q": true}, {"id": 1, "qq": null}];
    With<Option<Option<Point>>> => [{"id": 1}, {"id": 1, "x": 1, "y": 2}];
    With<MaybeNewtype> => [{"id": 1, "x": 1, "y": 2}];
    With<MaybeTransparent> => [{"id": 1}, {"id": 1, "x": 1, "y": 2}];
    Both<Option<Point>, Option<Closed>> => [{}, {"x": 1, "y": 2, "z": 1}, {"c": 1}, {"x": 1, "y": 2, "c": 1}];
    Only<Option<Inner<Option<Point>>>> => [{"id": 1}, {"id": 1, "inner": true}, {"id": 1, "inner": true, "x": 1, "y": 2}];
    With<Map<bool>> => [{"id": 1}, {"id": 1, "a": true, "b": false}];
    Only<Map<Option<Point>>> => [{"id": 1, "a": null, "b": {"x": 1, "y": 2}}];
    With<Value> => [{"id": 1, "a": [null]}];
    With<BTreeMap<u8, bool>> => [{"id": 1, "0": true, "255": false}];
    With<BTreeMap<Color, bool>> => [{"id": 1, "red": true}];
    With<BTreeMap<Slug, bool>> => [{"id": 1, "abc": true}];
    Both<Map<String>, Closed> => [{"c": 1, "a": "a"}];
    Both<Map<String>, Aliases> => [{"hue": "red", "n": 1, "a": "a"}];
    Both<Inner<Map<String>>, Option<Point>> => [{"inner": true, "a": "a"}, {"inner": true, "x": 1, "y": 2, "a": "a"}];
    Only<Option<Map<bool>>> => [{"id": 1}, {"id": 1, "a": true}];
    Both<Option<Inner<Map<String>>>, Point> => [{"x": 1, "y": 2}, {"x": 1, "y": 2, "inner": true, "a": "a"}];
    Each => [{"name": "a", "a": 1, "b": 9}];
    With<Few> => [{"id": 1, "a": 1}];
    Recursive => [{}, {"next": {"id": 1, "next": {"id": 2}}}];
    Reused => [{"alone": {"c": 1}, "merged": {"id": 1, "c": 1}, "again": {"id": 1, "x": 1, "y": 2}, "point": {"x": 1, "y": 2}}];
    Both<Loose, Few> => [{"a": 1}, {"qq": true, "a": 1}];
    Both<Option<Point>, Option<Few>> => [{}, {"x": 1, "y": 2}, {"a": 1, "b": 2}];
    Both<Red, BTreeMap<Color, bool>> => [{"red": 1, "1": 1, "blue": true}];
    Both<BTreeMap<u8, bool>, Option<Red>> => [{"0": true}, {"red": 1, "1": 1, "2": true}];
    EachOfAny => [{"name": "long", "a": "a", "b": 100}];
    Defaulted<Page> => [{"id": 1}, {"id": 1, "limit": 1, "from": 2}];
    Defaulted<Map<bool>> => [{"id": 1}, {"id": 1, "a": true}];
    With<Capped> => [{"id": 100, "a": 5}];
}
