//! Writing JSON tokens, spelled as serde_json spells them.

mod numbers;
mod shortest;
mod value;

use std::fmt::{self, Display, Write};

pub(crate) use numbers::{double, signed, single, unsigned};
pub(crate) use value::push_value as value;

use super::scan;

/// Appends `text` in quotes, with the escapes that it needs.
#[inline]
pub(crate) fn string(json: &mut String, text: &str) {
    between(json, ["\"", "\""], text);
}

/// Appends the key `name` and its colon, after a comma unless it `is_first`. Inlined where `name` is a constant,
/// this becomes a store or two.
#[cfg_attr(not(debug_assertions), inline(always))]
#[cfg_attr(debug_assertions, inline)]
pub(crate) fn key(json: &mut String, name: &str, is_first: bool) {
    if !is_first {
        json.push(',');
    }
    between(json, ["\"", "\":"], name);
}

#[inline(always)]
fn between(json: &mut String, [before, after]: [&str; 2], text: &str) {
    if scan::is_short_and_plain(text.as_bytes()) {
        return scan::push_all(json, [before, text, after]);
    }
    json.push_str(before);
    content(json, text);
    json.push_str(after);
}

/// As [`string`], for what `value` displays.
#[inline]
pub(crate) fn displayed(json: &mut String, value: &dyn Display) -> fmt::Result {
    struct Escaping<'j>(&'j mut String);

    impl Write for Escaping<'_> {
        #[inline]
        fn write_str(&mut self, text: &str) -> fmt::Result {
            content(self.0, text);
            Ok(())
        }
    }

    json.push('"');
    write!(Escaping(json), "{value}")?;
    json.push('"');
    Ok(())
}

#[inline(never)]
fn content(json: &mut String, mut text: &str) {
    loop {
        let len = scan::plain_len(text.as_bytes());
        let Some(&special) = text.as_bytes().get(len) else { return json.push_str(text) };
        json.push_str(&text[..len]);
        escape(json, special);
        text = &text[len + 1..];
    }
}

#[inline]
fn escape(json: &mut String, byte: u8) {
    let letter = match byte {
        b'"' | b'\\' => byte,
        0x08 => b'b',
        0x0c => b'f',
        b'\n' => b'n',
        b'\r' => b'r',
        b'\t' => b't',
        _ => {
            let digit = |value: u8| char::from(b"0123456789abcdef"[usize::from(value % 16)]);
            json.push_str("\\u00");
            return json.extend([digit(byte / 16), digit(byte)]);
        }
    };
    json.push('\\');
    json.push((letter & 0x7f).into());
}
