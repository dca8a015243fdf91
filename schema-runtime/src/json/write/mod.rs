//! Writing JSON tokens, spelled as serde_json spells them.

use std::fmt::{self, Display, Write};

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
    between(json, [if is_first { "\"" } else { ",\"" }, "\":"], name);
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

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const EIGHT_DIGITS: u64 = 100_000_000;

/// The eight digits of `value`, which is below 10^8, each as a byte from 0 to 9 with the first in the lowest.
#[inline(always)]
fn digits(value: u64) -> u64 {
    // Splits the number into halves, those into pairs and those into digits, each step for all parts at once.
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let high_pairs = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = high_pairs | (fours - high_pairs * 100) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (pairs - tens * 10) << 8
}

/// `value` must be below 10^8.
#[inline(always)]
fn short_unsigned(json: &mut String, value: u64) {
    let digits = digits(value);
    let leading_zeros = (digits | 1 << 56).trailing_zeros() / 8;
    scan::push_ascii(json, (digits | ZEROS) >> (8 * leading_zeros), 8 - leading_zeros as usize);
}

#[inline]
pub(crate) fn unsigned(json: &mut String, value: u64) {
    if value < EIGHT_DIGITS {
        return short_unsigned(json, value);
    }
    let high = value / EIGHT_DIGITS;
    if high < 10 {
        scan::push_ascii(json, high | ZEROS, 1);
    } else {
        unsigned(json, high);
    }
    scan::push_ascii(json, digits(value % EIGHT_DIGITS) | ZEROS, 8);
}

#[inline]
pub(crate) fn signed(json: &mut String, value: i64) {
    if value < 0 {
        json.push('-');
    }
    unsigned(json, value.unsigned_abs());
}

/// `value` must be finite.
#[inline]
pub(crate) fn single(json: &mut String, value: f32) {
    json.push_str(zmij::Buffer::new().format_finite(value));
}

/// `value` must be finite.
#[inline]
pub(crate) fn double(json: &mut String, value: f64) {
    /// Prices and measurements have few decimals. With at most 15 digits in all, a decimal that reads back as
    /// the float is the only one that does, and so the shortest.
    const SCALE: u64 = 1_000_000;
    /// Adding this to a smaller float rounds it to a whole number, which is then in the low bits of the sum.
    const ROUNDER: f64 = (1_u64 << 52) as f64;
    let magnitude = value.abs();
    let sum = magnitude * SCALE as f64 + ROUNDER;
    if (sum - ROUNDER) / SCALE as f64 != magnitude || !(1e-4..EIGHT_DIGITS as f64).contains(&magnitude) {
        return scan::push_all(json, ["", zmij::Buffer::new().format_finite(value), ""]);
    }
    let scaled = sum.to_bits() - ROUNDER.to_bits();
    if value < 0.0 {
        json.push('-');
    }
    short_unsigned(json, scaled / SCALE);
    // Six decimals, after a zero that becomes the point.
    let decimals = digits(scaled % SCALE) >> 8;
    let trailing_zeros = (decimals | 1 << 8).leading_zeros() as usize / 8;
    scan::push_ascii(json, (decimals | ZEROS) - u64::from(b'0' - b'.'), 8 - trailing_zeros);
}
