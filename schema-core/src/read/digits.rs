//! Short, plain numbers, checked and converted in one scan, eight digits at a time. Whatever these
//! functions decline goes by the grammar.

use super::scan;

/// The bytes at the start of a number. Longer than any that is taken, with a word to spare.
pub(super) type Window = [u8; 32];

/// The most digits that always fit a `u64`.
const SAFE_DIGITS: usize = 19;

const POWERS_OF_TEN: [u64; SAFE_DIGITS + 1] = {
    let mut powers = [1; SAFE_DIGITS + 1];
    let mut exponent = 1;
    while exponent <= SAFE_DIGITS {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// For each power of ten, `(r, e)` such that its reciprocal is `r × 2^e`, with `r` rounded down to 64 bits.
const RECIPROCALS: [(u64, i32); SAFE_DIGITS + 1] = {
    let mut reciprocals = [(0, 0); SAFE_DIGITS + 1];
    let mut exponent = 1;
    while exponent <= SAFE_DIGITS {
        let shift = 64 + POWERS_OF_TEN[exponent].ilog2();
        reciprocals[exponent] = (((1 << shift) / POWERS_OF_TEN[exponent] as u128) as u64, -(shift as i32));
        exponent += 1;
    }
    reciprocals
};

/// The number that eight digits spell, joining neighbours into pairs, fours and then all.
#[inline(always)]
fn eight_digits(word: u64) -> u64 {
    let pairs = ((word & 0x0f0f_0f0f_0f0f_0f0f).wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(1 + (10_000 << 32)) >> 32
}

/// The value of the `len` digits at `start`, if there are one to [`SAFE_DIGITS`].
#[inline(always)]
fn value_of(window: &Window, start: usize, len: usize) -> Option<u64> {
    let word = |at: usize| Some(u64::from_le_bytes(*window.get(at..)?.first_chunk()?));
    let first = |count: usize| Some(word(start)? << (64 - 8 * count));
    // The last word starts early, and the digits that were counted already are cleared from it.
    let then_last = |value: u64, count: usize| {
        let last = word(start + len - 8)? & u64::MAX << (64 - 8 * count);
        Some(value * POWERS_OF_TEN[count] + eight_digits(last))
    };
    match len {
        1..=8 => first(len).map(eight_digits),
        9..=16 => then_last(eight_digits(word(start)?), len - 8),
        17..=SAFE_DIGITS => {
            then_last(eight_digits(word(start)?) * POWERS_OF_TEN[8] + eight_digits(word(start + 8)?), len - 16)
        }
        _ => None,
    }
}

/// The `len` digits at `start`, as the part before any point or exponent.
#[inline(always)]
fn whole_part(window: &Window, start: usize, len: usize) -> Option<u64> {
    if window[start] == b'0' && len > 1 { None } else { value_of(window, start, len) }
}

/// The integer after a sign of `start` bytes, and its end.
#[inline(always)]
pub(super) fn integer(window: &Window, start: usize) -> Option<(u64, usize)> {
    let len = (u64::from(scan::digit_bytes(window)) | start as u64).trailing_ones() as usize - start;
    let next = *window.get(start + len)?;
    if next == b'.' || next | 0x20 == b'e' {
        return None;
    }
    Some((whole_part(window, start, len)?, start + len))
}

/// A number without an exponent, correctly rounded, and its end.
#[inline(always)]
pub(super) fn float(window: &Window) -> Option<(f64, usize)> {
    let sign = usize::from(window[0] == b'-');
    // The sign counts as a digit here, and then so does the point.
    let run = u64::from(scan::digit_bytes(window)) | sign as u64;
    let mut end = run.trailing_ones() as usize;
    let (len, mut decimals) = (end - sign, 0);
    let mut digits = whole_part(window, sign, len)?;
    if *window.get(end)? == b'.' {
        decimals = (run | (run + 1)).trailing_ones() as usize - end - 1;
        let fraction = value_of(window, end + 1, decimals)?;
        // A whole part of zero takes no room.
        if len + decimals > SAFE_DIGITS && digits != 0 {
            return None;
        }
        digits = digits * POWERS_OF_TEN[decimals] + fraction;
        end += 1 + decimals;
    }
    if *window.get(end)? | 0x20 == b'e' {
        return None;
    }
    Some((f64::from_bits(divide(digits, decimals)?.to_bits() | (sign as u64) << 63), end))
}

/// `digits / 10^decimals`, if 64 bits are enough to be sure how it rounds.
#[inline(always)]
fn divide(digits: u64, decimals: usize) -> Option<f64> {
    if digits <= 1 << 53 && decimals < SAFE_DIGITS {
        // Both operands are exact, so the division rounds correctly.
        return Some(digits as i64 as f64 / POWERS_OF_TEN[decimals] as i64 as f64);
    }
    let (reciprocal @ 1.., exponent) = *RECIPROCALS.get(decimals)? else { return None };
    let zeros = std::num::NonZero::new(digits)?.leading_zeros();
    // The true product lies strictly between `high` and `high + 2`. An `f64` drops at least ten of
    // its bits, so the point halfway between two floats is a multiple of 512.
    let high = ((u128::from(digits << zeros) * u128::from(reciprocal)) >> 64) as u64;
    if high % 512 == 511 {
        return None;
    }
    let scale = f64::from_bits(((1023 + 65 + exponent - zeros as i32) as u64) << 52);
    Some((high >> 1 | 1) as i64 as f64 * scale)
}

/// The nearest `f32` to what rounded to `double`, unless that first rounding may have tipped the second.
#[inline]
pub(super) fn narrow(double: f64) -> Option<f32> {
    const DROPPED: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
    (double.to_bits() % (1 << DROPPED) != 1 << (DROPPED - 1)).then_some(double as f32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_taken_is_correctly_rounded() {
        let mut state = 0x2545_f491_4f6c_dd1d_u64;
        let mut taken = 0;
        for round in 0..60_000 {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            // Every other one is at or beside the point halfway between two floats.
            let digits = match round % 4 {
                0 | 1 => (state >> (state % 23)).to_string(),
                2 => (((state >> 11 | 1 << 52) * 2 + 1) * 125 + state % 3 - 1).to_string(),
                _ => (((state >> 40 | 1 << 23) * 2 + 1) * 5_u64.pow(15) + state % 3 - 1).to_string(),
            };
            let decimals = [(state >> 32) as usize % digits.len() + 1, digits.len(), 3, 15][round % 4];
            let (whole, fraction) = digits.split_at(digits.len() - decimals);
            let text = format!("{}{whole:0>1}.{fraction}", if round % 3 == 0 { "-" } else { "" });
            if let Some((value, end)) = float(format!("{text:32}").as_bytes().try_into().unwrap()) {
                assert_eq!((value.to_bits(), end), (text.parse::<f64>().unwrap().to_bits(), text.len()), "{text}");
                assert!(narrow(value).is_none_or(|single| single == text.parse::<f32>().unwrap()), "{text}");
                taken += 1;
            }
        }
        assert!(taken > 30_000, "{taken}");
    }
}
