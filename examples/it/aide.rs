//! The document that aide makes of a router with our extractors.

#![expect(dead_code, reason = "the types are only described")]

use std::collections::BTreeMap;

use aide::axum::ApiRouter;
use aide::axum::routing::{get, post};
use aide::openapi::OpenApi;
use schema_core::axum::{Form, Json, Path, Query};
use schema_core::{Encode, JsonSchema, directed};
use serde_json::{Value, json};

fn document(router: impl FnOnce() -> ApiRouter) -> Value {
    aide::generate::on_error(|error| panic!("{error}"));
    let mut api = OpenApi::default();
    let _ = router().finish_api(&mut api);
    serde_json::to_value(api).unwrap()
}

fn keys(object: &Value) -> Vec<&str> {
    let mut keys: Vec<_> = object.as_object().unwrap().keys().map(String::as_str).collect();
    keys.sort_unstable();
    keys
}

#[derive(JsonSchema, Encode)]
struct Place {
    #[schema(read_only)]
    id: u32,
    point: (f64, f64),
    within: Option<Box<Place>>,
}

#[derive(JsonSchema)]
struct At {
    /// Counted from 1.
    #[schema(minimum = 1)]
    id: u32,
}

#[test]
fn bodies_responses_and_refusals() {
    let router = || {
        ApiRouter::new()
            .api_route("/json/{id}", post(async |_: Path<At>, Json(place): Json<Place>| Json(place)))
            .api_route("/form", post(async |_: directed::Form<Place>| ()).put(async |_: Form<Place>| ()))
    };
    let api = document(router);
    let reference = |name: &str| json!({"schema": {"$ref": format!("#/components/schemas/{name}")}});

    let operation = &api["paths"]["/json/{id}"]["post"];
    assert_eq!(
        operation["requestBody"],
        json!({"content": {"application/json": reference("Place")}, "required": true})
    );
    assert_eq!(keys(&operation["responses"]), ["200", "400", "413", "415", "422"]);
    assert_eq!(operation["responses"]["200"]["content"], json!({"application/json": reference("Place")}));
    assert_eq!(
        operation["responses"]["422"]["content"],
        json!({"application/problem+json": reference("ProblemDetails")})
    );
    let id = &operation["parameters"][0];
    assert_eq!([&id["in"], &id["name"], &id["description"]], ["path", "id", "Counted from 1."]);

    let form =
        |method: &str| &api["paths"]["/form"][method]["requestBody"]["content"]["application/x-www-form-urlencoded"];
    assert_eq!([form("post"), form("put")], [&reference("PlaceRequest"), &reference("Place")]);

    let schemas = &api["components"]["schemas"];
    assert_eq!(keys(schemas), ["BodyError", "Place", "PlaceRequest", "ProblemDetails"]);
    assert_eq!(schemas["Place"]["properties"]["point"]["items"], json!({"type": "number", "format": "double"}));

    // A later document on the same thread has all that it needs, and nothing of the earlier one.
    assert_eq!(document(router), api);
    let other = document(|| ApiRouter::new().api_route("/", get(async || Json(1))));
    assert!(other["components"]["schemas"].as_object().is_none_or(serde_json::Map::is_empty));
}

#[test]
fn the_parameters_of_a_query() {
    #[derive(JsonSchema)]
    struct Search {
        q: String,
        tag: Option<Vec<String>>,
        near: Option<At>,
        #[schema(flatten)]
        page: Page,
    }

    #[derive(JsonSchema)]
    #[schema(tag = "by")]
    enum Page {
        Offset { offset: u16, limit: u8 },
        Cursor { after: String, limit: u8 },
    }

    let api = document(|| {
        let map = get(async |_: Query<BTreeMap<String, u8>>| ());
        ApiRouter::new().api_route("/", get(async |_: Query<Search>| ())).api_route("/map", map)
    });
    let parameters = api["paths"]["/"]["get"]["parameters"].as_array().unwrap();
    let summary = |it: &Value| format!("{} {} {}", it["name"], it["style"], it["required"] == true).replace('"', "");
    let mut summaries: Vec<_> = parameters.iter().map(summary).collect();
    summaries.sort();
    assert_eq!(
        summaries,
        [
            "after form false",
            "by form true",
            "limit form true",
            "near deepObject false",
            "offset form false",
            "q form true",
            "tag form false"
        ]
    );
    assert_eq!(keys(&api["components"]["schemas"]), ["At", "BodyError", "ProblemDetails"]);
    assert_eq!(api["paths"]["/map"]["get"]["parameters"][0]["schema"]["additionalProperties"]["maximum"], 255);
}
