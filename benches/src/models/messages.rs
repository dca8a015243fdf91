//! Chat messages from a writer that escapes everything outside ASCII, as Python's does by default.

use fastrand::Rng;
use schema_core::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{fake, to_json};

#[derive(Clone, Serialize, Deserialize, JsonSchema)]
pub struct Message {
    id: u64,
    author: String,
    text: String,
}

pub fn escaped() -> String {
    let mut text = String::new();
    for unit in to_json(&fake::list(1000, message)).encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => text.push(char::from(byte)),
            _ => text.push_str(&format!("\\u{unit:04x}")),
        }
    }
    text
}

fn message(rng: &mut Rng) -> Message {
    let (first, last) = fake::pick(rng, &[('а', 'я'), ('α', 'ω'), ('ぁ', 'ん'), ('一', '龥')]);
    let word = |rng: &mut Rng| match rng.u8(..10) {
        0 => rng.char('😀'..='🙏').to_string(),
        1 => fake::word(rng),
        _ => fake::some(rng, 2..=9, |rng| rng.char(first..=last)).into_iter().collect(),
    };
    Message { id: rng.u64(..1_000_000_000), author: word(rng), text: fake::some(rng, 3..=30, word).join(" ") }
}
