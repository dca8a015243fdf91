//! `canada.json`: a GeoJSON outline, nearly all long floats.

use jsony::Jsony;
use schema_core::JsonSchema;
use serde::Deserialize;

use super::Serialize;

#[derive(Clone, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
pub struct FeatureCollection {
    #[serde(rename = "type")]
    #[jsony(rename = "type")]
    kind: String,
    features: Vec<Feature>,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
struct Feature {
    #[serde(rename = "type")]
    #[jsony(rename = "type")]
    kind: String,
    properties: Properties,
    geometry: Polygon,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
struct Properties {
    name: String,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
struct Polygon {
    #[serde(rename = "type")]
    #[jsony(rename = "type")]
    kind: String,
    coordinates: Vec<Vec<(f64, f64)>>,
}
