//! A batch of shop orders, as an API would send it.

use fastrand::Rng;
use jsony::Jsony;
use schema_core::JsonSchema;
use serde::Deserialize;
use serde_json::Value;

use super::Serialize;
use crate::models::{fake, to_json};

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
#[schema(nullable)]
pub struct Order {
    id: String,
    number: u64,
    status: Status,
    created_at: String,
    customer: Customer,
    shipping_address: Address,
    items: Vec<Item>,
    currency: String,
    total: f64,
    paid: bool,
    tags: Vec<String>,
    note: Option<String>,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[serde(rename_all = "snake_case")]
#[jsony(Json, rename_all = "snake_case")]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
enum Status {
    #[default]
    Pending,
    Confirmed,
    InTransit,
    Delivered,
    Cancelled,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
#[schema(nullable)]
struct Customer {
    id: u64,
    name: String,
    email: String,
    phone: Option<String>,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Address {
    street: String,
    city: String,
    postal_code: String,
    country: String,
}

#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
struct Item {
    sku: String,
    title: String,
    quantity: u32,
    unit_price: f64,
    gift_wrap: bool,
}

/// Reads three of an order's twelve keys, and none of its nested values.
#[derive(Clone, Default, Serialize, Deserialize, JsonSchema, Jsony)]
#[jsony(Json)]
#[cfg_attr(feature = "structio", derive(structio::Structio), structio(json, rename_all = "snake_case"))]
pub struct Summary {
    number: u64,
    status: Status,
    total: f64,
}

pub fn batch() -> String {
    to_json(&fake::list(1000, order))
}

/// The same batch, with the keys of each object in an order of their own.
pub fn shuffled() -> String {
    let orders = serde_json::json!(fake::list(1000, order));
    write_shuffled(&orders, &mut Rng::with_seed(2))
}

fn write_shuffled(value: &Value, rng: &mut Rng) -> String {
    match value {
        Value::Array(items) => {
            let items: Vec<_> = items.iter().map(|item| write_shuffled(item, rng)).collect();
            format!("[{}]", items.join(","))
        }
        Value::Object(members) => {
            let mut members: Vec<_> =
                members.iter().map(|(key, value)| format!("{}:{}", to_json(key), write_shuffled(value, rng))).collect();
            rng.shuffle(&mut members);
            format!("{{{}}}", members.join(","))
        }
        scalar => scalar.to_string(),
    }
}

fn order(rng: &mut Rng) -> Order {
    use Status::{Cancelled, Confirmed, Delivered, InTransit, Pending};

    let items = fake::some(rng, 1..=5, item);
    let total: f64 = items.iter().map(|item| item.unit_price * f64::from(item.quantity)).sum();
    Order {
        id: fake::id(rng, "ord"),
        number: rng.u64(100_000..10_000_000),
        status: fake::pick(rng, &[Pending, Confirmed, InTransit, Delivered, Cancelled]),
        created_at: fake::timestamp(rng),
        customer: Customer {
            id: rng.u64(1..5_000_000_000),
            name: fake::words(rng, 2..=3),
            email: fake::email(rng),
            phone: rng.bool().then(|| format!("+1-202-555-01{:02}", rng.u8(..100))),
        },
        shipping_address: Address {
            street: format!("{} {} Street", rng.u16(1..2000), fake::word(rng)),
            city: fake::pick(rng, &["Lyon", "München", "Osaka", "São Paulo", "Toronto"]).to_owned(),
            postal_code: format!("{:05}", rng.u32(..100_000)),
            country: fake::pick(rng, &["BR", "CA", "DE", "FR", "JP"]).to_owned(),
        },
        items,
        currency: fake::pick(rng, &["EUR", "JPY", "USD"]).to_owned(),
        total: (total * 100.0).round() / 100.0,
        paid: rng.bool(),
        tags: fake::some(rng, 0..=3, fake::word),
        note: (rng.u8(..4) == 0).then(|| fake::words(rng, 4..=20)),
    }
}

fn item(rng: &mut Rng) -> Item {
    Item {
        sku: fake::sku(rng),
        title: fake::words(rng, 2..=6),
        quantity: rng.u32(1..=12),
        unit_price: fake::price(rng),
        gift_wrap: rng.u8(..10) == 0,
    }
}
