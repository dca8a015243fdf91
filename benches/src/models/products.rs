//! A product feed with the same constraints stated for us and for garde.

use fastrand::Rng;
use garde::Validate;
use schema_core::{Encode, JsonSchema};
use serde::Deserialize;
use serde_json::json;

use super::{fake, to_json};

#[derive(Clone, Deserialize, JsonSchema, Encode, Validate)]
pub struct Product {
    #[schema(pattern = "^[A-Z]{3}-[0-9]{5}$")]
    #[garde(pattern("^[A-Z]{3}-[0-9]{5}$"))]
    sku: String,
    #[schema(min_length = 1, max_length = 80)]
    #[garde(length(chars, min = 1, max = 80))]
    title: String,
    #[schema(max_length = 500)]
    #[garde(length(chars, max = 500))]
    description: String,
    #[schema(minimum = 0.01, maximum = 10000.0)]
    #[garde(range(min = 0.01, max = 10000.0))]
    price: f64,
    #[schema(max_items = 8, each(min_length = 1, max_length = 20))]
    #[garde(length(max = 8), inner(length(chars, min = 1, max = 20)))]
    tags: Vec<String>,
    #[schema(min_items = 1)]
    #[garde(length(min = 1), dive)]
    stock: Vec<Stock>,
}

#[derive(Clone, Deserialize, JsonSchema, Encode, Validate)]
struct Stock {
    #[schema(minimum = 1, maximum = 99)]
    #[garde(range(min = 1, max = 99))]
    warehouse: u32,
    #[schema(maximum = 100000)]
    #[garde(range(max = 100000))]
    units: u32,
}

pub fn batch() -> String {
    to_json(&fake::list(2000, product))
}

/// The batch, with one constraint broken in every hundredth product.
pub fn flawed_batch() -> String {
    let mut products = fake::list(2000, product);
    products.iter_mut().step_by(100).for_each(|product| product.stock[0].warehouse = 100);
    to_json(&products)
}

/// Documents of the right types that each break one constraint.
pub fn invalid() -> Vec<String> {
    let faults = [
        ("/0/sku", json!("abc-12345")),
        ("/0/title", json!("")),
        ("/0/description", json!("x".repeat(501))),
        ("/0/price", json!(0.0)),
        ("/0/tags", json!(vec!["tag"; 9])),
        ("/0/tags", json!([""])),
        ("/0/stock", json!([])),
        ("/0/stock/0/warehouse", json!(100)),
        ("/0/stock/0/units", json!(100_001)),
    ];
    let plant = |(pointer, fault)| {
        let mut document = json!(fake::list(1, product));
        *document.pointer_mut(pointer).expect("a product has this field") = fault;
        document.to_string()
    };
    faults.map(plant).into()
}

fn product(rng: &mut Rng) -> Product {
    Product {
        sku: fake::sku(rng),
        title: fake::words(rng, 2..=6),
        description: fake::words(rng, 5..=30),
        price: fake::price(rng),
        tags: fake::some(rng, 0..=5, fake::word),
        stock: fake::some(rng, 1..=4, |rng| Stock { warehouse: rng.u32(1..=99), units: rng.u32(..5000) }),
    }
}
