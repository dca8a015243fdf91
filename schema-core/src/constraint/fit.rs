//! Constraints that cannot be meant: they fit no value of the type, or contradict each other.

use super::{Constraint, Limit};
use crate::JsonSchema;
use crate::shape::kinds;
use crate::types::item_types;

/// Stops the compilation if the last of `constraints` is a mistake on a `T`. The derive calls this
/// for each prefix of a list, so that the error points at the guilty attribute.
pub const fn assert_sound<T: JsonSchema + ?Sized>(constraints: &[Constraint], count: usize) {
    if let Some(mistake) = unsound(constraints.split_at(count).0, item_types::<T>()) {
        panic!("{}", mistake);
    }
}

/// Why the last of `constraints` is a mistake, on values whose kinds are the lowest byte of `kinds`.
pub(crate) const fn unsound(constraints: &[Constraint], kinds: u64) -> Option<&'static str> {
    let [earlier @ .., last] = constraints else { return None };
    let (needs, mistake) = last.needs();
    if kinds as u8 & needs == 0 {
        return Some(mistake);
    }
    match last {
        Constraint::Minimum(limit)
        | Constraint::Maximum(limit)
        | Constraint::ExclusiveMinimum(limit)
        | Constraint::ExclusiveMaximum(limit)
        | Constraint::MultipleOf(limit)
            if !limit.is_finite() =>
        {
            return Some("a limit must be a finite number");
        }
        Constraint::MultipleOf(step)
            if step.compare(Limit::integer(0)).is_le()
                || step.is_whole() && step.compare(Limit::integer(i128::MAX)).is_gt() =>
        {
            return Some("`multiple_of` must be greater than zero, and an integer step must fit an `i128`");
        }
        Constraint::Each(inner) => {
            let mut count = 1;
            while count <= inner.len() {
                // Past the levels that are recorded, anything may fit.
                if let Some(mistake) = unsound(inner.split_at(count).0, kinds >> 8 | 0xff << 56) {
                    return Some(mistake);
                }
                count += 1;
            }
        }
        _ => {}
    }
    let mut i = 0;
    while i < earlier.len() {
        if earlier[i].excludes(last) || last.excludes(&earlier[i]) {
            return Some("no value is within both the lower and the upper limit; swap or widen them");
        }
        i += 1;
    }
    None
}

impl Constraint {
    const fn needs(&self) -> (u8, &'static str) {
        match self {
            Self::Minimum(_)
            | Self::Maximum(_)
            | Self::ExclusiveMinimum(_)
            | Self::ExclusiveMaximum(_)
            | Self::MultipleOf(_) => (
                kinds::NUMBER,
                "this constraint is for numbers; limit a string with `min_length` or `max_length`, and a list with `min_items`, `max_items` or `each(...)`",
            ),
            Self::MinLength(_) | Self::MaxLength(_) | Self::Pattern(_) | Self::Format(_) => (
                kinds::STRING,
                "this constraint is for strings; limit a number with `minimum` or `maximum`, and a list with `min_items`, `max_items` or `each(...)`",
            ),
            Self::MinItems(_) | Self::MaxItems(_) | Self::UniqueItems => (
                kinds::ARRAY,
                "this constraint is for arrays; limit a string with `min_length` or `max_length`, and a map with `min_properties` or `max_properties`",
            ),
            Self::MinProperties(_) | Self::MaxProperties(_) => {
                (kinds::MAP, "this constraint is for maps; limit a list with `min_items` or `max_items`")
            }
            Self::Each(_) => (
                kinds::ARRAY | kinds::MAP,
                "`each` is for the items of an array or the values of a map; write the constraint without it",
            ),
        }
    }

    /// Whether this is a lower limit above the `upper` one.
    const fn excludes(&self, upper: &Self) -> bool {
        match (self, upper) {
            (Self::Minimum(low), Self::Maximum(high)) => low.compare(*high).is_gt(),
            (Self::Minimum(low) | Self::ExclusiveMinimum(low), Self::Maximum(high) | Self::ExclusiveMaximum(high)) => {
                low.compare(*high).is_ge()
            }
            (Self::MinLength(low), Self::MaxLength(high))
            | (Self::MinItems(low), Self::MaxItems(high))
            | (Self::MinProperties(low), Self::MaxProperties(high)) => *low > *high,
            _ => false,
        }
    }
}
