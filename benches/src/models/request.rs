//! One request body of 200 bytes, where the fixed cost of a call shows.

use jsony::Jsony;
use schema_core::JsonSchema;
use serde::Deserialize;

use super::Serialize;

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
#[schema(nullable)]
pub struct Request {
    customer_id: u64,
    email: String,
    currency: String,
    express: bool,
    items: Vec<Item>,
    coupon: Option<String>,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Item {
    sku: String,
    quantity: u32,
    price: f64,
}

const BODY: &str = concat!(
    r#"{"customer_id":4815162,"email":"buyer@example.com","currency":"EUR","express":true,"items":["#,
    r#"{"sku":"KTL-20417","quantity":2,"price":34.95},"#,
    r#"{"sku":"LMP-0093","quantity":1,"price":9.5}],"coupon":"FALL"}"#,
);
const _: () = assert!(BODY.len() == 200);

pub fn valid() -> String {
    BODY.to_owned()
}

/// Has a string for a number, late in the body and two levels down.
pub fn invalid() -> String {
    BODY.replace(r#""quantity":1"#, r#""quantity":"1""#)
}
