//! What `decode_value` costs beside the value that it builds.

use schema_core::JsonSchema;
use serde_json::json;

use crate::peak;

#[test]
fn only_the_parts_that_have_rules_are_written_as_text() {
    #[derive(JsonSchema)]
    struct Port(#[schema(minimum = 1)] u16);

    #[derive(JsonSchema)]
    struct Server {
        port: Port,
        weights: (f64, Option<bool>),
    }

    let value = json!({"port": 80, "weights": [0.5, null], "unknown": "x".repeat(1 << 20)});
    let (bytes, outcome) = peak(|| Server::decode_value(&value));
    assert_eq!(outcome.unwrap().port.0, 80);
    assert!(bytes < 100, "{bytes}");
}
