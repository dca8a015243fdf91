//! Integers and floats.
//!
//! What follows a number has to wait for its length. So where it can be, that is worked out before the digits.

use super::shortest::{Decimals, Plain};
use crate::json::scan::{decimal_text, eight_digits_of, push_all, push_ascii, push_ascii_block};

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const EIGHT_DIGITS: u64 = 100_000_000;
const SIXTEEN_DIGITS: u64 = EIGHT_DIGITS * EIGHT_DIGITS;

/// The text of each number below 1000, with its length in the last byte.
static SMALL: [[u8; 4]; 1000] = {
    let mut texts = [[0; 4]; 1000];
    let mut value = 0;
    while value < texts.len() {
        let [a, b, c] = [b'0' + (value / 100) as u8, b'0' + (value / 10 % 10) as u8, b'0' + (value % 10) as u8];
        texts[value] = match value {
            ..10 => [c, 0, 0, 1],
            10..100 => [b, c, 0, 2],
            _ => [a, b, c, 3],
        };
        value += 1;
    }
    texts
};

/// `value` must be below 1000.
#[inline(always)]
fn small(json: &mut String, value: u64) {
    let text = SMALL[value as usize];
    push_ascii(json, u32::from_le_bytes(text).into(), text[3].into());
}

/// `value` must be below 10^8.
#[inline(always)]
fn short_unsigned(json: &mut String, value: u64) {
    if value < 1000 {
        return small(json, value);
    }
    let len = 4 + [10_000, 100_000, 1_000_000, 10_000_000].iter().filter(|&&power| value >= power).count();
    push_ascii(json, (eight_digits_of(value) | ZEROS) >> (64 - 8 * len), len);
}

#[inline]
pub(crate) fn unsigned(json: &mut String, value: u64) {
    if value < EIGHT_DIGITS {
        return short_unsigned(json, value);
    }
    if value < SIXTEEN_DIGITS {
        match value / EIGHT_DIGITS {
            digit @ ..10 => push_ascii(json, digit | ZEROS, 1),
            high => short_unsigned(json, high),
        }
        return push_ascii(json, eight_digits_of(value % EIGHT_DIGITS) | ZEROS, 8);
    }
    short_unsigned(json, value / SIXTEEN_DIGITS);
    push_ascii_block(json, sixteen_digits_of(value % SIXTEEN_DIGITS).0, 16);
}

#[inline]
pub(crate) fn signed(json: &mut String, value: i64) {
    if value < 0 {
        json.push('-');
    }
    unsigned(json, value.unsigned_abs());
}

#[inline(always)]
fn sixteen_digits_of(value: u64) -> ([u8; 16], u32) {
    decimal_text((value / EIGHT_DIGITS) as u32, (value % EIGHT_DIGITS) as u32)
}

/// `value` must be finite.
#[inline]
pub(crate) fn single(json: &mut String, value: f32) {
    json.push_str(zmij::Buffer::new().format_finite(value));
}

/// `value` must be finite.
#[inline]
pub(crate) fn double(json: &mut String, value: f64) {
    let Some(plain) = Plain::of(value) else { return any_double(json, value) };
    push_ascii(json, b'-'.into(), value.is_sign_negative().into());
    match plain.whole {
        ..1000 => small(json, plain.whole),
        _ => unsigned(json, plain.whole),
    }
    if let Some(decimals) = plain.few_decimals() {
        let digits = eight_digits_of(decimals);
        return push_ascii(json, with_point(digits), (digits | 1 << 8).ilog2() as usize / 8 + 1);
    }
    let Decimals { mut value, padded_len, len } = plain.decimals();
    let first_len = padded_len - 16;
    if first_len == 0 {
        json.push('.');
    } else {
        push_ascii(json, with_point(eight_digits_of(value / SIXTEEN_DIGITS) >> (56 - 8 * first_len)), first_len + 1);
        value %= SIXTEEN_DIGITS;
    }
    let (text, nonzero) = sixteen_digits_of(value);
    match len {
        Some(len) => push_ascii_block(json, text, len - first_len),
        None => push_ascii_block(json, text, (nonzero | 1).ilog2() as usize + 1),
    }
}

/// The text of `digits`, with a point for the zero that they start with.
#[inline(always)]
fn with_point(digits: u64) -> u64 {
    (digits | ZEROS) - u64::from(b'0' - b'.')
}

#[inline(never)]
fn any_double(json: &mut String, value: f64) {
    let mut buffer = zmij::Buffer::new();
    push_all(json, ["", if value.to_bits() == 0 { "0.0" } else { buffer.format_finite(value) }, ""]);
}
