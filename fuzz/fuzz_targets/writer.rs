//! Holds our writer to serde_json's text, for strings, numbers and documents made from the input.

#![no_main]

use schema_core::Encode;
use serde_json::Value;

fn agrees(value: &impl Encode) {
    assert_eq!(value.encode().ok(), serde_json::to_string(&value.as_serde()).ok());
    assert_eq!(value.encode_pretty().ok(), serde_json::to_string_pretty(&value.as_serde()).ok());
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    agrees(&String::from_utf8_lossy(input));
    for word in input.as_chunks().0.iter().copied().map(u64::from_le_bytes) {
        // The lowest bits choose the size of a number and where its point stands.
        let integer = word.cast_signed() >> (word % 64);
        agrees(&(word, integer, integer as f64 / 10_f64.powi((word >> 6) as i32 & 15)));
        agrees(&f64::from_bits(word));
    }
    if let Ok(document) = serde_json::from_slice::<Value>(input) {
        agrees(&document);
    }
});
