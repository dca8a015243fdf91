//! `citm_catalog.json`: a concert catalogue, mostly indentation, keys and integers.

use std::collections::BTreeMap;

use jsony::Jsony;
use schema_core::JsonSchema;
use serde::Deserialize;

use super::Serialize;

type Names = BTreeMap<String, String>;

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[serde(rename_all = "camelCase")]
#[jsony(Json, rename_all = "camelCase")]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "camelCase"))]
pub struct Catalog {
    area_names: Names,
    audience_sub_category_names: Names,
    block_names: Names,
    events: BTreeMap<String, Event>,
    performances: Vec<Performance>,
    seat_category_names: Names,
    sub_topic_names: Names,
    subject_names: Names,
    topic_names: Names,
    topic_sub_topics: BTreeMap<String, Vec<u32>>,
    venue_names: Names,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[serde(rename_all = "camelCase")]
#[jsony(Json, rename_all = "camelCase")]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "camelCase"))]
#[schema(nullable)]
struct Event {
    description: Option<String>,
    id: u32,
    logo: Option<String>,
    name: String,
    sub_topic_ids: Vec<u32>,
    subject_code: Option<String>,
    subtitle: Option<String>,
    topic_ids: Vec<u32>,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[serde(rename_all = "camelCase")]
#[jsony(Json, rename_all = "camelCase")]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "camelCase"))]
#[schema(nullable)]
struct Performance {
    event_id: u32,
    id: u32,
    logo: Option<String>,
    name: Option<String>,
    prices: Vec<Price>,
    seat_categories: Vec<SeatCategory>,
    seat_map_image: Option<String>,
    start: u64,
    venue_code: String,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[serde(rename_all = "camelCase")]
#[jsony(Json, rename_all = "camelCase")]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "camelCase"))]
struct Price {
    amount: u32,
    audience_sub_category_id: u32,
    seat_category_id: u32,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[serde(rename_all = "camelCase")]
#[jsony(Json, rename_all = "camelCase")]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "camelCase"))]
struct SeatCategory {
    areas: Vec<Area>,
    seat_category_id: u32,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[serde(rename_all = "camelCase")]
#[jsony(Json, rename_all = "camelCase")]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "camelCase"))]
struct Area {
    area_id: u32,
    block_ids: Vec<u32>,
}
