//! Integers and floats. Short, plain spellings take a fast path; all others go by the grammar.

use super::decimal::Decimal;
use super::digits::{self, Window};
use super::scan::{chunk_at, padded_at};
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

impl<'r> Reader<'r, '_> {
    /// Reads a number with `plain`, which gives its value and its length, or else with `general`.
    #[inline(always)]
    fn number<T>(
        &mut self,
        plain: impl Fn(&Window) -> Option<(T, usize)>,
        general: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        if let Some(window) = chunk_at(self.bytes(), self.pos)
            && let Some((value, len)) = plain(window)
        {
            self.pos += len;
            return Ok(value);
        }
        self.rare_number(plain, general)
    }

    /// The number is not plain, or too near the end of the text for a window.
    #[inline(never)]
    fn rare_number<T>(
        &mut self,
        plain: impl Fn(&Window) -> Option<(T, usize)>,
        general: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        if self.text.len() - self.pos < size_of::<Window>()
            && let Some((value, len)) = plain(&padded_at(self.bytes(), self.pos))
        {
            self.pos += len;
            return Ok(value);
        }
        general(self)
    }

    #[inline(never)]
    pub(crate) fn unsigned(&mut self, max: u64) -> Result<u64, Failed> {
        self.number(
            #[inline(always)]
            move |window| digits::integer(window, 0).filter(|&(value, _)| value <= max),
            move |reader| reader.whole(IntegerRange { min: 0, max: max.into() }).map(|bits| bits as u64),
        )
    }

    /// Reads an integer from `-max - 1` to `max`.
    #[inline(never)]
    pub(crate) fn signed(&mut self, max: i64) -> Result<i64, Failed> {
        self.number(
            #[inline(always)]
            move |window| {
                let negative = window[0] == b'-';
                let (value, end) = digits::integer(window, usize::from(negative))?;
                (value <= max as u64).then(|| (if negative { -(value as i64) } else { value as i64 }, end))
            },
            move |reader| {
                reader.whole(IntegerRange { min: (-max - 1).into(), max: max as u128 }).map(|bits| bits as i64)
            },
        )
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

    #[inline(never)]
    #[expect(clippy::redundant_closure, reason = "only a closure can be told to be inlined")]
    pub(crate) fn f64(&mut self) -> Result<f64, Failed> {
        self.number(
            #[inline(always)]
            |window| digits::float(window),
            |reader| reader.float(f64::is_finite),
        )
    }

    #[inline(never)]
    pub(crate) fn f32(&mut self) -> Result<f32, Failed> {
        self.number(
            #[inline(always)]
            |window| digits::float(window).and_then(|(double, end)| Some((digits::narrow(double)?, end))),
            |reader| reader.float(f32::is_finite),
        )
    }

    /// Rounds straight to `F`: going through `f64` would round an `f32` twice.
    #[inline(never)]
    fn float<F: fast_float2::FastFloat>(&mut self, is_finite: fn(F) -> bool) -> Result<F, Failed> {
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
