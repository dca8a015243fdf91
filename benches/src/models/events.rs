//! One stream of analytics events, in each of the shapes for which serde buffers its input.

use fastrand::Rng;
use schema_core::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{fake, to_json};

const COUNT: usize = 3000;

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum StructVariants {
    PageView { session: String, at: u64, url: String, duration_ms: u32 },
    Search { session: String, at: u64, query: String, results: Vec<u32> },
    Purchase { session: String, at: u64, sku: String, quantity: u32, price: f64, gift: bool },
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum NewtypeVariants {
    PageView(PageView),
    Search(Search),
    Purchase(Purchase),
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum Untagged {
    PageView(PageView),
    Search(Search),
    Purchase(Purchase),
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct PageView {
    session: String,
    at: u64,
    url: String,
    duration_ms: u32,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct Search {
    session: String,
    at: u64,
    query: String,
    results: Vec<u32>,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct Purchase {
    session: String,
    at: u64,
    sku: String,
    quantity: u32,
    price: f64,
    gift: bool,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct Flattened {
    id: String,
    #[serde(flatten)]
    purchase: Purchase,
    #[serde(flatten)]
    client: Client,
}

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
struct Client {
    locale: String,
    screen_width: u32,
    mobile: bool,
}

pub fn tag_first() -> String {
    to_json(&fake::list(COUNT, tagged))
}

pub fn tag_last() -> String {
    let events = fake::list(COUNT, |rng| {
        let event = to_json(&tagged(rng));
        let members = &event[1..event.len() - 1];
        let (tag, fields) = members.split_once(',').expect("fields follow the tag");
        format!("{{{fields},{tag}}}")
    });
    format!("[{}]", events.join(","))
}

pub fn untagged() -> String {
    to_json(&fake::list(COUNT, event))
}

pub fn flattened() -> String {
    to_json(&fake::list(COUNT, |rng| Flattened {
        id: fake::id(rng, "evt"),
        purchase: purchase(rng),
        client: Client {
            locale: fake::pick(rng, &["de-DE", "en-US", "ja-JP"]).to_owned(),
            screen_width: rng.u32(320..3840),
            mobile: rng.bool(),
        },
    }))
}

fn tagged(rng: &mut Rng) -> NewtypeVariants {
    match event(rng) {
        Untagged::PageView(event) => NewtypeVariants::PageView(event),
        Untagged::Search(event) => NewtypeVariants::Search(event),
        Untagged::Purchase(event) => NewtypeVariants::Purchase(event),
    }
}

fn event(rng: &mut Rng) -> Untagged {
    match rng.u8(..3) {
        0 => Untagged::PageView(PageView {
            session: fake::id(rng, "ses"),
            at: epoch_millis(rng),
            url: format!("https://example.com/products/{}", fake::sku(rng)),
            duration_ms: rng.u32(50..600_000),
        }),
        1 => Untagged::Search(Search {
            session: fake::id(rng, "ses"),
            at: epoch_millis(rng),
            query: fake::words(rng, 1..=4),
            results: fake::some(rng, 0..=8, |rng| rng.u32(..100_000)),
        }),
        _ => Untagged::Purchase(purchase(rng)),
    }
}

fn purchase(rng: &mut Rng) -> Purchase {
    Purchase {
        session: fake::id(rng, "ses"),
        at: epoch_millis(rng),
        sku: fake::sku(rng),
        quantity: rng.u32(1..=12),
        price: fake::price(rng),
        gift: rng.bool(),
    }
}

fn epoch_millis(rng: &mut Rng) -> u64 {
    rng.u64(1_735_000_000_000..1_766_000_000_000)
}
