//! Constraints that cannot be meant: they fit no value of the type, or contradict each other.

use super::{Constraint, Limit};
use crate::Shape;
use crate::shape::kinds;

/// Stops the compilation if one of `constraints` is a mistake on a type with this `SHAPE` and
/// `ITEM_TYPES`. `place` is its index, after that of each `Each` around it. The derive calls this for
/// every place, so that the error points at the guilty key.
#[track_caller]
#[inline]
pub const fn assert_sound(mut constraints: &[Constraint], mut place: &[usize], shape: &Shape, item_types: u64) {
    let mut kinds = item_types << 8 | shape.kinds() as u64;
    while let [outer, inner @ ..] = place
        && let (Constraint::Each(each), [_, ..]) = (&constraints[*outer], inner)
    {
        (constraints, place, kinds) = (each, inner, of_items(kinds));
    }
    if let Some(mistake) = unsound(constraints.split_at(place[0] + 1).0, kinds) {
        panic!("{}", mistake);
    }
}

/// Past the levels that are recorded, anything may fit.
const fn of_items(kinds: u64) -> u64 {
    kinds >> 8 | 0xff << 56
}

/// Why the last of `constraints` is a mistake, on values whose kinds are the lowest byte of `kinds`.
#[inline]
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
                if let Some(mistake) = unsound(inner.split_at(count).0, of_items(kinds)) {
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
    #[inline]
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
    #[inline]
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
