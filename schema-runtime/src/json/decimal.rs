//! Exact arithmetic on the digits of a number, in time linear in their count.

use std::cmp::Ordering;

/// A number as `digits × 10^exponent`, where the digits have no zero at either end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Decimal<'a> {
    /// Never set for zero.
    pub(crate) negative: bool,
    /// The digits, which may have the decimal point among them.
    digits: &'a str,
    pub(crate) exponent: i64,
}

impl<'a> Decimal<'a> {
    /// `text` must be a JSON number.
    pub(crate) fn new(text: &'a str) -> Self {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let overflow = if exponent.starts_with('-') { i64::MIN } else { i64::MAX };
        let exponent = exponent.parse().unwrap_or(overflow);

        let point = mantissa.find('.').unwrap_or(mantissa.len());
        let significant = mantissa.trim_end_matches(['0', '.']);
        let shift = point as i64 - significant.len() as i64 + i64::from(significant.len() > point);
        let digits = significant.trim_start_matches(['-', '0', '.']);
        if digits.is_empty() {
            return Self { negative: false, digits, exponent: 0 };
        }
        Self { negative: text.starts_with('-'), digits, exponent: exponent.saturating_add(shift) }
    }

    pub(crate) fn digits(self) -> impl Iterator<Item = u8> {
        self.digits.bytes().filter(|&byte| byte != b'.').map(|byte| byte - b'0')
    }

    pub(crate) fn is_whole(self) -> bool {
        self.exponent >= 0
    }

    pub(crate) fn compare(self, other: Decimal<'_>) -> Ordering {
        let sign = |number: Decimal<'_>| if number.negative { -1 } else { i8::from(!number.digits.is_empty()) };
        let leading_place = |number: Decimal<'_>| number.exponent.saturating_add(number.digits().count() as i64);
        let by_size = leading_place(self).cmp(&leading_place(other)).then_with(|| self.digits().cmp(other.digits()));
        sign(self).cmp(&sign(other)).then(if self.negative { by_size.reverse() } else { by_size })
    }

    /// The absolute value, if it is whole and fits.
    pub(crate) fn magnitude(self) -> Option<u128> {
        let scale = 10u128.checked_pow(u32::try_from(self.exponent).ok()?)?;
        self.significand()?.checked_mul(scale)
    }

    fn significand(self) -> Option<u128> {
        self.digits().try_fold(0u128, |sum, digit| sum.checked_mul(10)?.checked_add(digit.into()))
    }

    /// `step` must be positive, with digits that fit an `i128`.
    pub(crate) fn is_multiple_of(self, step: Decimal<'_>) -> bool {
        if self.digits.is_empty() {
            return true;
        }
        // The digits end in no zero, so they cannot make up for a smaller exponent.
        let (Some(modulus @ 1..), zeros @ 0..) = (step.significand(), self.exponent.saturating_sub(step.exponent))
        else {
            return false;
        };
        // The modulus has fewer than 128 factors of 2 or 5, so further zeros change nothing.
        let digits = self.digits().chain(std::iter::repeat_n(0, zeros.min(128) as usize));
        let remainder = digits.fold(0u128, |remainder, digit| {
            let tenfold = match remainder.checked_mul(10) {
                Some(tenfold) if tenfold < u128::MAX - 9 => tenfold,
                _ => (0..10).fold(0, |sum, _| (sum + remainder) % modulus),
            };
            (tenfold + u128::from(digit)) % modulus
        });
        remainder == 0
    }
}

#[cfg(test)]
mod tests {
    use super::Decimal;

    #[test]
    fn whole_numbers_are_told_from_their_digits() {
        let cases = [
            ("3.0", Some(3)),
            ("3e2", Some(300)),
            ("-0", Some(0)),
            ("0e99999999999999999999", Some(0)),
            ("100", Some(100)),
            ("10.0", Some(10)),
            ("0.0120e+3", Some(12)),
            ("1200e-2", Some(12)),
            ("3.5", None),
            ("1.0000000000000000000000001", None),
            ("1e-99999999999999999999", None),
            ("1e39", None),
        ];
        for (text, magnitude) in cases {
            assert_eq!(Decimal::new(text).magnitude(), magnitude, "{text}");
        }
    }

    #[test]
    fn numbers_compare_by_their_digits() {
        let ascending =
            ["-1e30", "-1.00000000000000000001", "-1", "-1e-400", "0", "1e-400", "0.099", "0.1", "12", "1e400"];
        for (i, a) in ascending.iter().enumerate() {
            for (j, b) in ascending.iter().enumerate() {
                assert_eq!(Decimal::new(a).compare(Decimal::new(b)), i.cmp(&j), "{a} and {b}");
            }
        }
        for (a, b) in [("-0.0", "0e9"), ("1e2", "100.00"), ("0.012", "1.20E-2")] {
            assert!(Decimal::new(a).compare(Decimal::new(b)).is_eq(), "{a} and {b}");
        }
    }

    #[test]
    fn multiples_are_decimal() {
        let huge = i128::MAX.to_string();
        let twice = (i128::MAX as u128 * 2).to_string();
        let cases = [
            ("19.99", "1e-2", true),
            ("19.999", "1e-2", false),
            ("-0.75", "0.25", true),
            ("0", "7", true),
            ("1e308", "0.125", true),
            ("1e999999999999", "3", false),
            ("30", "20", false),
            (&twice, &huge, true),
            ("9e60", &huge, false),
        ];
        for (text, step, expected) in cases {
            assert_eq!(Decimal::new(text).is_multiple_of(Decimal::new(step)), expected, "{text} / {step}");
        }
    }
}
