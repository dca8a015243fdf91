//! A `Value` keeps the last of two members with one key, and its constraints judge what it keeps.

use schema_core::JsonSchema;
use serde_json::{Map, Value, json};

use crate::support::{decoded, messages, places};

#[derive(JsonSchema)]
struct Two<T>(#[schema(min_properties = 2, max_properties = 2)] T);

#[test]
fn a_repeated_key_counts_once() {
    assert_eq!(messages::<Two<Value>>(r#"{"a":1,"a":2}"#), ["expected at least 2 keys, got 1"]);
    assert_eq!(places::<Two<Map<String, Value>>>(r#"{"a":1,"\u0061":2}"#), ["min_properties"]);
    assert_eq!(decoded::<Two<Value>>(r#"{"a":1,"b":1,"a":2,"a":3}"#).0, json!({"a": 3, "b": 1}));
    assert_eq!(places::<Two<Value>>(r#"{"a":1,"b":1,"a":2,"c":3}"#), ["max_properties"]);
}

#[test]
fn a_repeated_key_counts_once_below_each_and_under_flatten() {
    #[derive(JsonSchema)]
    struct Rows(#[schema(each(min_properties = 2, max_properties = 2))] Vec<Value>);
    #[derive(JsonSchema)]
    struct Row {
        id: u8,
        #[schema(flatten)]
        rest: Two<Value>,
    }
    assert_eq!(places::<Rows>(r#"[{"a":1,"b":2},{"a":1,"a":2}]"#), ["[1] min_properties"]);
    assert_eq!(decoded::<Rows>(r#"[{"a":1,"b":2,"b":3},{"a":1,"b":2}]"#).0[0], json!({"a": 1, "b": 3}));
    let row = decoded::<Row>(r#"{"a":1,"id":7,"a":2}"#);
    assert_eq!((row.id, row.rest.0), (7, json!({"a": 2})));
}

#[test]
fn each_judges_only_the_value_that_is_kept() {
    #[derive(JsonSchema)]
    struct Small(#[schema(each(maximum = 5))] Value);
    assert_eq!(decoded::<Small>(r#"{"a":9,"b":1,"a":8,"a":2}"#).0, json!({"a": 2, "b": 1}));
    assert_eq!(messages::<Small>(r#"{"a":9,"a":1,"a":8}"#), ["at a: expected at most 5, got 8"]);
}
