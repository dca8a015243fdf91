// What could be decoded and not written back. A mistake that both derives see is reported once.

use schema_core::{Encode, JsonSchema};

#[derive(JsonSchema, Encode)]
struct Misspelt {
    #[schema(renme = "id")]
    key: u64,
}

#[derive(JsonSchema, Encode)]
#[schema(from = u8)]
struct OneWay(u8);

impl From<u8> for OneWay {
    fn from(value: u8) -> Self {
        Self(value)
    }
}

#[derive(JsonSchema, Encode)]
struct Required {
    #[serde(skip_serializing_if = "Vec::is_empty")]
    tags: Vec<String>,
}

#[derive(JsonSchema)]
struct OnlyDecoded;

#[derive(JsonSchema, Encode)]
struct Holder {
    value: OnlyDecoded,
}

fn main() {}
