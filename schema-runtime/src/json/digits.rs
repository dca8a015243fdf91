//! Short, plain numbers, checked and converted in one scan, eight or sixteen digits at a time.
//! Whatever these functions decline goes by the grammar.

use std::num::NonZero;

use super::scan;

/// The bytes at the start of a number. Longer than any that is taken, with a block to spare.
pub(crate) type NumberBytes = [u8; 40];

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

/// How to take the first few of sixteen digits.
#[repr(align(32))]
struct Prefix {
    /// A mask that makes them digit values, and the rest zeros.
    keep: [u8; 16],
    /// The padding zeros make the value too large by a power of ten. A shift removes its factors of two,
    /// and multiplying by this removes its factors of five.
    inverse_of_fives: u64,
}

/// For one to sixteen digits.
const PREFIXES: &[Prefix; 16] = &{
    /// Five times this is one, modulo 2^64.
    const INVERSE_OF_FIVE: u64 = 0xcccc_cccc_cccc_cccd;
    let mut prefixes = [const { Prefix { keep: [0; 16], inverse_of_fives: 1 } }; 16];
    let mut zeros = 0;
    while zeros < 16 {
        let keep = (u128::from_le_bytes([0x0f; 16]) >> (8 * zeros)).to_le_bytes();
        prefixes[15 - zeros] = Prefix { keep, inverse_of_fives: INVERSE_OF_FIVE.wrapping_pow(zeros as u32) };
        zeros += 1;
    }
    prefixes
};

/// The value of the `len` digits at `start`, if there are one to sixteen.
#[inline(always)]
fn short_value(window: &NumberBytes, start: usize, len: usize) -> Option<u64> {
    let prefix = PREFIXES.get(len.wrapping_sub(1))?;
    let padded = scan::sixteen_digits(window.get(start..)?.first_chunk()?, &prefix.keep);
    Some((padded >> (16 - len)).wrapping_mul(prefix.inverse_of_fives))
}

/// The same for up to [`SAFE_DIGITS`].
#[inline(always)]
fn value_of(window: &NumberBytes, start: usize, len: usize) -> Option<u64> {
    if let Some(value) = short_value(window, start, len) {
        return Some(value);
    }
    let rest = len.checked_sub(16).filter(|rest| *rest <= SAFE_DIGITS - 16)?;
    Some(short_value(window, start, 16)? * POWERS_OF_TEN[rest] + short_value(window, start + 16, rest)?)
}

/// Whether the `len` digits at `start` may stand before a point or an exponent.
#[inline(always)]
fn has_no_leading_zero(window: &NumberBytes, start: usize, len: usize) -> bool {
    window[start] != b'0' || len == 1
}

/// The value of the `len` digits at `start`, of which there are likely few.
#[inline(always)]
fn whole_part(window: &NumberBytes, start: usize, len: usize) -> Option<u64> {
    if !(1..=4).contains(&len) {
        return value_of(window, start, len);
    }
    let digits = u32::from_le_bytes(*window.get(start..)?.first_chunk()?) << (32 - 8 * len) & 0x0f0f_0f0f;
    let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff;
    Some((pairs.wrapping_mul(100 << 16 | 1) >> 16).into())
}

/// The value of the digits at `start`, and their number, if it is from one to [`SAFE_DIGITS`].
#[inline(always)]
fn run_of_digits(window: &NumberBytes, start: usize) -> Option<(u64, usize)> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let word = u64::from_le_bytes(*window.get(start..)?.first_chunk()?) ^ (ONES * u64::from(b'0'));
    // The lowest of these bits is in the first byte that is no digit.
    if let Some(others) = NonZero::new((word.wrapping_add(ONES * (0x80 - 10)) | word) & (ONES * 0x80)) {
        let len = others.trailing_zeros() / 8;
        return Some((scan::eight_digits(word.checked_shl(64 - 8 * len)?), len as usize));
    }
    // Long numbers, such as ids and times, mostly keep one length. The processor predicts where this loop ends, and
    // goes on with the next value meanwhile.
    let (mut value, mut len) = (scan::eight_digits(word), 8);
    while let digit @ ..10 = window.get(start + len)?.wrapping_sub(b'0') {
        if len == SAFE_DIGITS {
            return None;
        }
        (value, len) = (value * 10 + u64::from(digit), len + 1);
    }
    Some((value, len))
}

/// The integer after a sign of `start` bytes, and its end.
#[inline(always)]
pub(crate) fn integer(window: &NumberBytes, start: usize) -> Option<(u64, usize)> {
    let (value, len) = run_of_digits(window, start)?;
    let next = *window.get(start + len)?;
    let is_plain = next != b'.' && next | 0x20 != b'e' && has_no_leading_zero(window, start, len);
    is_plain.then_some((value, start + len))
}

/// A number without an exponent, correctly rounded, and its end.
#[inline(always)]
pub(crate) fn float(window: &NumberBytes) -> Option<(f64, usize)> {
    let sign = usize::from(window[0] == b'-');
    // One bit for each digit. The sign's bit is set too, so that the whole part is one run of ones.
    let run = u64::from(scan::digit_bytes(window.first_chunk()?)) | sign as u64;
    let mut end = run.trailing_ones() as usize;
    let len = end - sign;
    let whole = whole_part(window, sign, len).filter(|_| has_no_leading_zero(window, sign, len))?;
    let magnitude = if *window.get(end)? == b'.' {
        let first = end + 1;
        end = (run | (run + 1)).trailing_ones() as usize;
        match PREFIXES.get((end - first).wrapping_sub(1)) {
            // With zeros up to sixteen decimals, the divisor is a constant.
            Some(prefix) if whole < u64::MAX / POWERS_OF_TEN[16] => {
                let fraction = scan::sixteen_digits(window.get(first..)?.first_chunk()?, &prefix.keep);
                divide(whole * POWERS_OF_TEN[16] + fraction, 16)?
            }
            _ => with_fraction(whole, window, first, end - first)?,
        }
    } else {
        i64::try_from(whole).ok()? as f64
    };
    if *window.get(end)? | 0x20 == b'e' {
        return None;
    }
    Some((f64::from_bits(magnitude.to_bits() | (sign as u64) << 63), end))
}

/// `whole` and the `decimals` digits at `start`, as one number.
#[inline(always)]
fn with_fraction(whole: u64, window: &NumberBytes, start: usize, decimals: usize) -> Option<f64> {
    let fraction = value_of(window, start, decimals)?;
    divide(whole.checked_mul(*POWERS_OF_TEN.get(decimals)?)?.checked_add(fraction)?, decimals)
}

/// `digits / 10^decimals` for at least one decimal, if 64 bits are enough to be sure how it rounds.
#[inline(always)]
fn divide(digits: u64, decimals: usize) -> Option<f64> {
    let Some(zeros) = NonZero::new(digits).map(|digits| digits.leading_zeros()) else { return Some(0.0) };
    let (reciprocal, exponent) = *RECIPROCALS.get(decimals)?;
    // The true product lies strictly between `high` and `high + 2`.
    let high = ((u128::from(digits << zeros) * u128::from(reciprocal)) >> 64) as u64;
    // Of these 63 bits an `f64` drops ten. Just below the halfway point, they do not tell which way it rounds.
    let carry = high >> 63;
    let bits = high >> carry;
    if bits % 1024 == 511 {
        return None;
    }
    // The mantissa's leading bit adds one to the exponent, and rounding up may add another.
    let exponent = (1022 + 62 + 64 + exponent - zeros as i32) as u64 + carry;
    Some(f64::from_bits((exponent << 52) + ((bits + 512) >> 10)))
}

/// `double` as an `f32`. It declines a value exactly between two, where rounding twice could go the wrong way.
#[inline]
pub(crate) fn narrow(double: f64) -> Option<f32> {
    const DROPPED: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
    (double.to_bits() % (1 << DROPPED) != 1 << (DROPPED - 1)).then_some(double as f32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_integer_is_taken_if_it_is_plain_and_short_enough() {
        let read = |text: &str| integer(format!("{text:40}").as_bytes().try_into().unwrap(), 0);
        for digits in
            (1..=24).flat_map(|len| ["987654321012345678901234", "100000000000000000000000"].map(|all| &all[..len]))
        {
            let expected = (digits.len() <= SAFE_DIGITS).then(|| (digits.parse().unwrap(), digits.len()));
            for after in [",1", "]", "/", ":"] {
                assert_eq!(read(&format!("{digits}{after}")), expected, "{digits}");
            }
            for other in [format!("0{digits}"), format!("{digits}.0"), format!("{digits}E1"), format!("+{digits}")] {
                assert_eq!(read(&other), None, "{other}");
            }
        }
    }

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
            if let Some((value, end)) = float(format!("{text:40}").as_bytes().try_into().unwrap()) {
                assert_eq!((value.to_bits(), end), (text.parse::<f64>().unwrap().to_bits(), text.len()), "{text}");
                assert!(narrow(value).is_none_or(|single| single == text.parse::<f32>().unwrap()), "{text}");
                taken += 1;
            }
        }
        assert!(taken > 30_000, "{taken}");
    }
}
