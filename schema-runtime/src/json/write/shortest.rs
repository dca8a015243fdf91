//! The shortest decimal that reads back as a float, for the floats that are written without an exponent.
//!
//! In that range the arithmetic is exact in 128 bits, so one multiplication does what general algorithms need large
//! tables for. A decimal reads back as the float if it is within half the gap to the next float, and none that is
//! tried here is at just that distance. A power of two has a narrower gap below it, but it is such a decimal itself.

use std::hint::select_unpredictable;

const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
/// The most bits that a float may have after its point. So the smallest is 2^-11, or about 0.0005.
const MOST_PLACES: usize = 63;

/// A float's magnitude, split at its point.
#[derive(Clone, Copy)]
pub(super) struct Plain {
    pub(super) whole: u64,
    /// In units of 2^-64.
    fraction: u64,
    /// How many bits the float has after its point.
    places: usize,
}

/// The digits after the point.
pub(super) struct Decimals {
    pub(super) value: u64,
    /// How many digits `value` stands for. Zeros at the end pad them to sixteen, if there are fewer.
    pub(super) padded_len: usize,
    /// How many come before the zeros at the end, if that is quick to tell.
    pub(super) len: Option<usize>,
}

/// How many decimals tell apart all floats with some number of places.
struct Scale {
    len: usize,
    /// Ten to the power of `len - 1`.
    power: u64,
    /// The power of ten that pads the decimals to sixteen.
    padding: u64,
}

/// For each number of places, from one.
const SCALES: &[Scale; MOST_PLACES] = &{
    let mut scales = [const { Scale { len: 0, power: 0, padding: 0 } }; MOST_PLACES];
    let mut places = 1;
    while places <= MOST_PLACES {
        let len = (1_u64 << places).ilog10() + 1;
        let (power, padding) = (10_u64.pow(len - 1), 10_u64.pow(16_u32.saturating_sub(len)));
        scales[places - 1] = Scale { len: len as usize, power, padding };
        places += 1;
    }
    scales
};

impl Plain {
    /// It declines zero, and magnitudes below 2^-11 or from 2^52.
    #[inline(always)]
    pub(super) fn of(value: f64) -> Option<Self> {
        let bits = value.abs().to_bits();
        let places = (1023 + FRACTION_BITS as usize).wrapping_sub((bits >> FRACTION_BITS) as usize);
        let mantissa = (bits % (1 << FRACTION_BITS)) | 1 << FRACTION_BITS;
        let split = || Self { whole: mantissa >> places, fraction: mantissa << (64 - places), places };
        (1..=MOST_PLACES).contains(&places).then(split)
    }

    /// Seven decimals, if those are enough, as they are for prices and measurements.
    #[inline(always)]
    pub(super) fn few_decimals(self) -> Option<u64> {
        const POWER: u64 = 10_000_000;
        let (value, _, reads_back) = self.round(POWER);
        (self.places > POWER.ilog2() as usize && reads_back).then_some(value)
    }

    #[inline(always)]
    pub(super) fn decimals(self) -> Decimals {
        let scale = &SCALES[self.places - 1];
        let (leading, rest, is_enough) = self.round(scale.power);
        let (below, past) = multiply(rest, 10);
        // A tie goes to the even digit.
        let nearest = below + u64::from(past | below & 1 > 1 << 63);
        // For the result of a calculation, `is_enough` is as good as random, so a branch would be slow.
        let last = select_unpredictable(is_enough, 0, nearest);
        let has_more_zeros = select_unpredictable(is_enough, leading, 1).is_multiple_of(10);
        Decimals {
            value: (leading * 10 + last) * scale.padding,
            padded_len: scale.len.max(16),
            len: (!has_more_zeros).then_some(scale.len - usize::from(is_enough)),
        }
    }

    /// The fraction times `power`, what is left of it, and whether those decimals read back as the float. They are
    /// rounded up only if that makes them do so. `power` must be below 2^`places`, so that at most one rounding does.
    #[inline(always)]
    fn round(self, power: u64) -> (u64, u64, bool) {
        let (below, rest) = multiply(self.fraction, power);
        let half_gap = power << (MOST_PLACES - self.places);
        let rounds_up = !rest < half_gap;
        (below + u64::from(rounds_up), rest, rounds_up | (rest < half_gap))
    }
}

/// The high and the low half of the product.
#[inline(always)]
fn multiply(a: u64, b: u64) -> (u64, u64) {
    let product = u128::from(a) * u128::from(b);
    ((product >> 64) as u64, product as u64)
}
