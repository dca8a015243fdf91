//! `canada.json`: a GeoJSON outline, nearly all long floats.

use jsony::Jsony;
use schema_core::JsonSchema;
use serde::Deserialize;

use super::Serialize;

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
pub struct FeatureCollection {
    #[serde(rename = "type")]
    #[jsony(rename = "type")]
    #[cfg_attr(feature = "structio", structio(rename = "type"))]
    kind: String,
    features: Vec<Feature>,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Feature {
    #[serde(rename = "type")]
    #[jsony(rename = "type")]
    #[cfg_attr(feature = "structio", structio(rename = "type"))]
    kind: String,
    properties: Properties,
    geometry: Polygon,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Properties {
    name: String,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Polygon {
    #[serde(rename = "type")]
    #[jsony(rename = "type")]
    #[cfg_attr(feature = "structio", structio(rename = "type"))]
    kind: String,
    coordinates: Vec<Vec<(f64, f64)>>,
}
