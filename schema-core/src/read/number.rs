//! Integers and floats. Short, plain spellings take a fast path; all others go by the grammar.

use super::decimal::Decimal;
use super::scan::{byte_at, padded_at};
use super::{Failed, Reader, skip};
use crate::error::Problem;

/// The values of an integer type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct IntegerRange {
    pub(crate) min: i128,
    pub(crate) max: u128,
}

/// From here on, an `f64` stands for more than one integer.
pub(crate) const FIRST_AMBIGUOUS_FLOAT: u64 = 1 << f64::MANTISSA_DIGITS;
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

impl<'r> Reader<'r, '_> {
    #[inline]
    pub(crate) fn unsigned(&mut self, max: u64) -> Result<u64, Failed> {
        match plain_integer(self.bytes(), self.pos) {
            Some((value, end)) if value <= max => {
                self.pos = end;
                Ok(value)
            }
            _ => self.whole(IntegerRange { min: 0, max: max.into() }).map(|bits| bits as u64),
        }
    }

    /// Reads an integer from `-max - 1` to `max`.
    #[inline]
    pub(crate) fn signed(&mut self, max: i64) -> Result<i64, Failed> {
        let negative = self.byte() == b'-';
        match plain_integer(self.bytes(), self.pos + usize::from(negative)) {
            Some((value, end)) if value <= max as u64 => {
                self.pos = end;
                Ok(if negative { -(value as i64) } else { value as i64 })
            }
            _ => self.whole(IntegerRange { min: (-max - 1).into(), max: max as u128 }).map(|bits| bits as i64),
        }
    }

    /// Reads a whole number in any spelling, and gives it in two's complement.
    #[inline(never)]
    pub(crate) fn whole(&mut self, range: IntegerRange) -> Result<u128, Failed> {
        let start = self.mark();
        let text = self.number_text("integer")?;
        let number = Decimal::new(text);
        if !number.is_whole() {
            self.rewind(start);
            return Err(self.mismatch("integer"));
        }
        let is_rounded = self.options.floats_are_rounded && text.contains(['.', 'e']);
        match (number.negative, number.magnitude()) {
            (_, Some(value)) if is_rounded && (FIRST_AMBIGUOUS_FLOAT.into()..=range.max).contains(&value) => {
                Err(self.refuse(start, Problem::rounded_integer))
            }
            (false, Some(value)) if value <= range.max => Ok(value),
            (true, Some(value)) if value <= range.min.min(0).unsigned_abs() => Ok(value.wrapping_neg()),
            (false, _) => Err(self.refuse(start, || Problem::above_type(range.max, text))),
            (true, _) => Err(self.refuse(start, || Problem::below_type(range.min, text))),
        }
    }

    #[inline]
    pub(crate) fn f64(&mut self) -> Result<f64, Failed> {
        match plain_float(self.bytes(), self.pos) {
            Some((value, end)) => {
                self.pos = end;
                Ok(value)
            }
            None => self.float(f64::is_finite),
        }
    }

    /// Rounds straight to `F`: going through `f64` would round an `f32` twice.
    #[inline(never)]
    pub(crate) fn float<F: fast_float2::FastFloat>(&mut self, is_finite: fn(F) -> bool) -> Result<F, Failed> {
        let start = self.mark();
        let text = self.number_text("number")?;
        match fast_float2::parse(text) {
            Ok(value) if is_finite(value) => Ok(value),
            _ => Err(self.refuse(start, || Problem::infinite(size_of::<F>() * 8, text))),
        }
    }

    #[inline]
    pub(crate) fn number_text(&mut self, expected: &'static str) -> Result<&'r str, Failed> {
        if !matches!(self.byte(), b'-' | b'0'..=b'9') {
            return Err(self.mismatch(expected));
        }
        let start = self.mark();
        self.advance(skip::number_end(self.bytes(), self.pos))?;
        Ok(self.text_since(start))
    }
}

/// The eight bytes at `pos` as digit values, and how many at the front really are digits.
#[inline(always)]
fn digit_word(bytes: &[u8], pos: usize) -> (u64, usize) {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let word = u64::from_le_bytes(padded_at(bytes, pos)) ^ (ONES * u64::from(b'0'));
    // A carry can only spoil bytes after one that is no digit.
    let over_nine = (word.wrapping_add(ONES * 0x76) | word) & (ONES * 0x80);
    (word, over_nine.trailing_zeros() as usize / 8)
}

#[inline(always)]
pub(super) fn digits_end(bytes: &[u8], mut pos: usize) -> usize {
    loop {
        let (_, count) = digit_word(bytes, pos);
        if count < 8 {
            return pos + count;
        }
        pos += 8;
    }
}

/// The number that eight digit values spell, joining neighbours into pairs, fours and then all.
#[inline(always)]
fn eight_digits(word: u64) -> u64 {
    let pairs = (word.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(1 + (10_000 << 32)) >> 32
}

/// Appends the digits at `pos` to `value`, which wraps past [`SAFE_DIGITS`], and gives their end.
#[inline(always)]
fn append_digits(bytes: &[u8], mut pos: usize, mut value: u64) -> (u64, usize) {
    loop {
        let (word, count) = digit_word(bytes, pos);
        if count < 8 {
            let digits = eight_digits(word << 8 << (56 - 8 * count));
            return (value.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(digits), pos + count);
        }
        value = value.wrapping_mul(POWERS_OF_TEN[8]).wrapping_add(eight_digits(word));
        pos += 8;
    }
}

/// The part before any point or exponent, if it is well formed and short.
#[inline(always)]
fn integer_part(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    let (value, end) = append_digits(bytes, start, 0);
    let len = end - start;
    (len == 1 || (2..=SAFE_DIGITS).contains(&len) && byte_at(bytes, start) != b'0').then_some((value, end))
}

#[inline(always)]
fn plain_integer(bytes: &[u8], start: usize) -> Option<(u64, usize)> {
    integer_part(bytes, start).filter(|&(_, end)| !matches!(byte_at(bytes, end), b'.' | b'e' | b'E'))
}

/// A short number without an exponent, checked and converted in one scan.
#[inline(always)]
fn plain_float(bytes: &[u8], start: usize) -> Option<(f64, usize)> {
    let negative = byte_at(bytes, start) == b'-';
    let first = start + usize::from(negative);
    let (mut digits, mut end) = integer_part(bytes, first)?;
    let mut decimals = 0;
    if byte_at(bytes, end) == b'.' {
        let fraction = end + 1;
        (digits, end) = append_digits(bytes, fraction, digits);
        decimals = end - fraction;
        if decimals == 0 || end - first > SAFE_DIGITS + 1 {
            return None;
        }
    }
    if matches!(byte_at(bytes, end), b'e' | b'E') || digits > 1 << 53 {
        return None;
    }
    // Both operands are exact, so the division rounds correctly.
    let value = digits as i64 as f64 / *POWERS_OF_TEN.get(decimals)? as i64 as f64;
    Some((if negative { -value } else { value }, end))
}
