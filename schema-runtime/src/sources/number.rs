//! Numbers as people and other formats write them, in JSON's spelling.

use std::borrow::Cow;

use crate::json::skip;

/// The JSON for a decimal number, which may have a plus sign, leading zeros, or no digit on one side of its point.
#[inline]
pub(super) fn decimal(text: &str) -> Option<Cow<'_, str>> {
    if !matches!(text.as_bytes().first()?, b'0'..=b'9' | b'-' | b'+' | b'.') {
        return None;
    }
    if skip::number_end(text.as_bytes(), 0) == Ok(text.len()) {
        return Some(Cow::Borrowed(text));
    }
    respelled(text).map(Cow::Owned)
}

fn respelled(text: &str) -> Option<String> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, rest) = split_digits(unsigned);
    let (fraction, exponent) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    if whole.len() + fraction.len() == 0 || !(exponent.is_empty() || exponent.starts_with(['e', 'E'])) {
        return None;
    }
    let sign = if text.starts_with('-') { "-" } else { "" };
    let whole = Some(whole.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
    let json = [sign, whole, if fraction.is_empty() { "" } else { "." }, fraction, exponent].concat();
    (skip::number_end(json.as_bytes(), 0) == Ok(json.len())).then_some(json)
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The JSON for an integer without a sign in another base, if it has at most 128 bits.
#[cfg(any(feature = "toml", feature = "yaml"))]
pub(super) fn in_radix(digits: &str, radix: u32) -> Option<String> {
    u128::from_str_radix(digits, radix).ok().map(|value| value.to_string())
}
