//! Integers and floats. Short, plain spellings take a fast path; all others go by the grammar.

use super::{Failed, Reader};
use crate::error::Problem;
use crate::json::decimal::Decimal;
use crate::json::digits::{self, NumberBytes};
use crate::json::skip;
use crate::model::{FIRST_AMBIGUOUS_FLOAT, IntegerRange};

impl<'r> Reader<'r, '_> {
    #[inline(always)]
    pub(crate) fn unsigned(&mut self, max: u64) -> Result<u64, Failed> {
        match digits::integer(self.cursor.window(self.cursor.pos), 0) {
            Some((value, len)) if value <= max => self.past(len, value),
            _ => self.any_unsigned(max),
        }
    }

    #[inline(never)]
    fn any_unsigned(&mut self, max: u64) -> Result<u64, Failed> {
        self.whole(IntegerRange { min: 0, max: max.into() }).map(|bits| bits as u64)
    }

    /// Reads an integer from `-max - 1` to `max`.
    #[inline(always)]
    pub(crate) fn signed(&mut self, max: i64) -> Result<i64, Failed> {
        let window: &NumberBytes = self.cursor.window(self.cursor.pos);
        let negative = window[0] == b'-';
        match digits::integer(window, usize::from(negative)) {
            Some((value, len)) if value <= max as u64 => {
                self.past(len, if negative { -(value as i64) } else { value as i64 })
            }
            _ => self.any_signed(max),
        }
    }

    #[inline(never)]
    fn any_signed(&mut self, max: i64) -> Result<i64, Failed> {
        self.whole(IntegerRange { min: (-max - 1).into(), max: max as u128 }).map(|bits| bits as i64)
    }

    #[inline(always)]
    fn past<T>(&mut self, len: usize, value: T) -> Result<T, Failed> {
        self.cursor.pos += len;
        Ok(value)
    }

    /// Reads a whole number in any spelling, and gives it in two's complement.
    #[inline(never)]
    pub(crate) fn whole(&mut self, range: IntegerRange) -> Result<u128, Failed> {
        #[cfg(feature = "query")]
        if let Some(value) = self.untyped_digits(range.max) {
            return Ok(value);
        }
        let start = self.mark();
        let text = self.number_text("integer")?;
        let number = Decimal::new(text);
        if !number.is_whole() {
            self.rewind(start);
            return Err(self.refuse_fraction());
        }

        match (number.negative, number.magnitude()) {
            (_, Some(value)) if value <= range.max && self.may_be_rounded(text, value) => {
                Err(self.refuse(start, Problem::rounded_integer))
            }
            (false, Some(value)) if value <= range.max => Ok(value),
            (true, Some(value)) if value <= range.min.min(0).unsigned_abs() => Ok(value.wrapping_neg()),
            (false, _) => Err(self.refuse(start, || Problem::above_type(range.max, text))),
            (true, _) => Err(self.refuse(start, || Problem::below_type(range.min, text))),
        }
    }

    /// Whether the whole number `text`, of this `magnitude`, came through a float that may have changed it.
    fn may_be_rounded(&self, text: &str, magnitude: u128) -> bool {
        // A `Value` keeps the integers of up to 64 bits, so a short float below that was written as one.
        let is_suspect = || magnitude > u64::MAX.into() || Decimal::new(text).digits().count() > f64::DIGITS as usize;
        magnitude >= FIRST_AMBIGUOUS_FLOAT.into()
            && (self.options.floats_are_rounded || self.options.is_from_value && is_suspect())
            && text.contains(['.', 'e'])
    }

    #[cold]
    fn refuse_fraction(&mut self) -> Failed {
        match self.cursor.byte() {
            // It was read as a number, so that its quotes are not what is wrong.
            b'"' => self.refuse(self.mark(), || Problem::mismatch("integer", "number")),
            _ => self.mismatch("integer"),
        }
    }

    #[inline(always)]
    pub(crate) fn f64(&mut self) -> Result<f64, Failed> {
        match digits::float(self.cursor.window(self.cursor.pos)) {
            Some((value, len)) => self.past(len, value),
            None => self.any_f64(),
        }
    }

    #[inline(never)]
    fn any_f64(&mut self) -> Result<f64, Failed> {
        self.float(f64::is_finite)
    }

    #[inline]
    pub(crate) fn f32(&mut self) -> Result<f32, Failed> {
        match digits::float(self.cursor.window(self.cursor.pos))
            .and_then(|(double, len)| Some((digits::narrow(double)?, len)))
        {
            Some((value, len)) => self.past(len, value),
            None => self.float(f32::is_finite),
        }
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
        if !matches!(self.cursor.byte(), b'-' | b'0'..=b'9') {
            return self.number_reading().ok_or_else(|| self.mismatch(expected));
        }
        let start = self.mark();
        self.advance(skip::number_end(self.cursor.bytes(), self.cursor.pos))?;
        Ok(self.cursor.text_since(start))
    }
}
