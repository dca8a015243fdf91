//! `schema_core::axum::{Query, Path, Form}`.

use std::collections::BTreeMap;

use axum::body::{Body, to_bytes};
use axum::extract::{DefaultBodyLimit, Request};
use axum::routing::{any, get};
use axum::{Extension, Router};
use schema_core::axum::{Form, Path, Query};
use schema_core::{JsonSchema, Options};
use serde_json::{Value, json};
use tower_service::Service;

const FORM: &str = "application/x-www-form-urlencoded";

#[derive(JsonSchema)]
struct Search {
    #[schema(maximum = 100)]
    limit: u8,
    #[schema(default)]
    id: Vec<u8>,
    filter: Option<BTreeMap<String, u8>>,
}

impl Search {
    fn summary(&self) -> String {
        format!("{} {:?} {:?}", self.limit, self.id, self.filter)
    }
}

#[derive(JsonSchema)]
struct Issue {
    #[schema(minimum = 1)]
    number: u32,
}

fn router() -> Router {
    let optional = async |id: Option<Path<u8>>| format!("{:?}", id.map(|id| *id));
    Router::new()
        .route("/query", get(async |search: Query<Search>| search.summary()))
        .route("/form", any(async |search: Form<Search>| search.summary()))
        .route("/one/{id}", get(async |Path(id): Path<u8>| id.to_string()))
        .route("/pair/{project}/{number}", get(async |Path(pair): Path<(String, u8)>| format!("{pair:?}")))
        .route("/named/{project}/{number}", get(async |issue: Path<Issue>| issue.number.to_string()))
        .route("/misnamed/{id}", get(async |_: Path<Issue>| ()))
        .route("/miscounted/{a}/{b}", get(async |_: Path<u8>| ()))
        .route("/optional", get(optional))
        .route("/optional/{id}", get(optional))
}

/// The status, and the body as text or as problem details.
async fn send(mut router: Router, request: Request) -> (u16, Value) {
    let response = router.call(request).await.unwrap();
    let status = response.status();
    let is_problem = response.headers().get("content-type").is_some_and(|media| media == "application/problem+json");
    assert_eq!(is_problem, !status.is_success());
    let body = to_bytes(response.into_body(), usize::MAX).await.unwrap();
    let body = if is_problem { serde_json::from_slice(&body).unwrap() } else { str::from_utf8(&body).unwrap().into() };
    (status.as_u16(), body)
}

fn visit(uri: &str) -> Request {
    Request::get(uri).body(Body::empty()).unwrap()
}

fn submit(content_type: &str, body: &[u8]) -> Request {
    Request::post("/form").header("content-type", content_type).body(body.to_vec().into()).unwrap()
}

/// The status, and the parameter and the code of each error.
async fn refusal(request: Request) -> String {
    let (status, problem) = send(router(), request).await;
    let errors = problem["errors"].as_array().into_iter().flatten();
    errors.fold(status.to_string(), |text, error| {
        format!("{text} {}:{}", error["parameter"], error["code"]).replace('"', "")
    })
}

#[tokio::test]
async fn a_query_is_decoded_or_its_parameters_are_named() {
    assert_eq!(send(router(), visit("/query?limit=5&id=1&id=2")).await, (200, json!("5 [1, 2] None")));
    assert_eq!(refusal(visit("/query")).await, "400 limit:missing_field");
    assert_eq!(
        refusal(visit("/query?limit=%&id=1&id=x&filter%5Ba/b%5D=-1")).await,
        "400 limit:syntax id:type_mismatch filter[a/b]:minimum"
    );
    let detail = "at limit: expected at most 100, got 200";
    assert_eq!(
        send(router(), visit("/query?limit=200")).await.1["errors"][0],
        json!({"detail": detail, "pointer": "#/limit", "parameter": "limit", "code": "maximum", "limit": 100, "line": 1, "column": 7})
    );
}

#[tokio::test]
async fn a_path_is_decoded_or_its_parameters_are_named() {
    for (uri, expected) in [
        ("/one/7", "7"),
        ("/pair/007+%25%2F/7", "(\"007+%/\", 7)"),
        ("/named/a/7", "7"),
        ("/optional", "None"),
        ("/optional/7", "Some(7)"),
    ] {
        assert_eq!(send(router(), visit(uri)).await, (200, json!(expected)));
    }
    assert_eq!(refusal(visit("/one/x")).await, "400 id:type_mismatch");
    assert_eq!(refusal(visit("/optional/x")).await, "400 id:type_mismatch");
    assert_eq!(refusal(visit("/pair/a/256")).await, "400 number:maximum");
    assert_eq!(refusal(visit("/named/a/0")).await, "400 number:minimum");
    assert_eq!(refusal(visit("/one/%FF")).await, "400");
    assert_eq!(refusal(visit("/misnamed/1")).await, "500");
    assert_eq!(refusal(visit("/miscounted/1/2")).await, "500");
}

#[tokio::test]
async fn a_form_is_decoded_or_its_parameters_are_named() {
    let accepted = (200, json!("5 [1] None"));
    assert_eq!(send(router(), submit(&format!("{FORM}; charset=UTF-8"), b"limit=5&id=1&filter=")).await, accepted);
    assert_eq!(send(router(), visit("/form?limit=5&id=1")).await, accepted);
    assert_eq!(refusal(submit("application/json", b"{}")).await, "415");
    assert_eq!(refusal(submit(FORM, b"limit=101")).await, "422 limit:maximum");
    assert_eq!(refusal(submit(FORM, b"limit=\xe9")).await, "400 limit:encoding");
    assert_eq!(refusal(visit("/form?limit=101")).await, "400 limit:maximum");
    assert_eq!(send(router().layer(DefaultBodyLimit::max(6)), submit(FORM, b"limit=5")).await.0, 413);
}

#[tokio::test]
async fn options_come_from_the_extensions() {
    let strict = || router().layer(Extension(Options::new().deny_unknown_fields(true)));
    assert_eq!(send(strict(), visit("/query?limit=5&x=1")).await.0, 400);
    assert_eq!(send(strict(), submit(FORM, b"limit=5&x=1")).await.0, 422);
    assert_eq!(send(strict(), visit("/named/a/7")).await.0, 200);
}
