//! The reader against serde_json, and its ways in against each other.

#![no_main]

use libfuzzer_sys::fuzz_target;
use schema_core::{DecodeError, ErrorKind, JsonSchema, Options};
use schema_core_fuzz::check_error;
use serde_json::Value;

/// serde_json refuses the 128th level.
const STRICT: Options = Options::new().max_depth(127);

#[derive(Debug, JsonSchema)]
struct Skips {}

fuzz_target!(|bytes: &[u8]| {
    let ours = STRICT.decode_slice::<Value>(bytes);
    let lenient = STRICT.jsonc(true).decode_slice::<Value>(bytes);
    let lines = STRICT.max_bytes(64).decode_lines::<Value>(bytes).filter_map(Result::err);
    for error in ours.clone().err().into_iter().chain(lenient.clone().err()).chain(lines.take(8)) {
        check_error(&error, bytes);
    }
    if ours.is_ok() {
        assert_eq!(lenient, ours, "jsonc changed plain JSON");
    }

    // serde_json takes neither a byte-order mark nor UTF-16.
    if matches!(bytes, [0 | 0xef | 0xfe | 0xff, ..] | [_, 0, ..]) {
        return;
    }
    assert_eq!(ours.as_ref().ok(), serde_json::from_slice::<Value>(bytes).as_ref().ok());
    skipping_agrees(bytes);
    if let Ok(Value::Array(items)) = &ours {
        numbers_agree(bytes, items);
    }
    if let Ok(text) = str::from_utf8(bytes) {
        let utf16: Vec<u8> = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect();
        let shown = |result: Result<Value, DecodeError>| result.map_err(|error| error.render("-"));
        assert_eq!(shown(STRICT.decode_slice(&utf16)), shown(ours));
    }
});

/// A `Value` takes none of the fast paths that typed numbers do.
fn numbers_agree(bytes: &[u8], items: &[Value]) {
    let floats = items.iter().map(Value::as_f64).collect();
    assert_eq!(Vec::<f64>::decode_slice(bytes).ok(), floats);
    if let Some(integers) = items.iter().map(Value::as_i64).collect() {
        assert_eq!(Vec::<i64>::decode_slice(bytes), Ok(integers));
    }
}

fn skipping_agrees(bytes: &[u8]) {
    let wrapped = [br#"{"unknown":"#, bytes, b"}"].concat();
    match Value::decode_slice(&wrapped) {
        // A skipped value need not be one that Rust can hold.
        Err(error) if error.kind() == ErrorKind::Unrepresentable => {}
        read => assert_eq!(Skips::decode_slice(&wrapped).err(), read.err()),
    }
}
