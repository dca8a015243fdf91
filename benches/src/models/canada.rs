//! `canada.json`: a GeoJSON outline, nearly all long floats.

use schema_core::JsonSchema;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct FeatureCollection {
    #[serde(rename = "type")]
    kind: String,
    features: Vec<Feature>,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
struct Feature {
    #[serde(rename = "type")]
    kind: String,
    properties: Properties,
    geometry: Polygon,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
struct Properties {
    name: String,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
struct Polygon {
    #[serde(rename = "type")]
    kind: String,
    coordinates: Vec<Vec<(f64, f64)>>,
}
