//! What each constraint means for a number, a string or a count, wherever that was taken from.
//!
//! No match here has a wildcard arm, so a new constraint cannot go unenforced.

use std::cmp::Ordering;

use super::Constraint;
use crate::model::{Limit, Subject};

impl Constraint {
    /// `against` compares the number with a limit, and `is_multiple` says whether it is a multiple of a step.
    #[inline(always)]
    pub(crate) fn admits_number(
        &self,
        against: impl Fn(&Limit) -> Ordering,
        is_multiple: impl Fn(Limit) -> bool,
    ) -> bool {
        match self {
            Self::Minimum(limit) => against(limit).is_ge(),
            Self::Maximum(limit) => against(limit).is_le(),
            Self::ExclusiveMinimum(limit) => against(limit).is_gt(),
            Self::ExclusiveMaximum(limit) => against(limit).is_lt(),
            Self::MultipleOf(step) => is_multiple(*step),
            Self::MinLength(_) | Self::MaxLength(_) | Self::Pattern(_) | Self::Format(_) => true,
            Self::MinItems(_) | Self::MaxItems(_) | Self::MinProperties(_) | Self::MaxProperties(_) => true,
            Self::UniqueItems | Self::Each(_) => true,
        }
    }

    #[inline(always)]
    pub(crate) fn admits_str(&self, text: &str) -> bool {
        // A code point has one to four bytes, so the length in bytes usually decides without counting.
        match self {
            Self::MinLength(min) => text.len().div_ceil(4) >= *min || text.chars().count() >= *min,
            Self::MaxLength(max) => text.len() <= *max || text.chars().count() <= *max,
            Self::Pattern(pattern) => pattern.admits(text),
            Self::Format(format) => format.matches(text),
            Self::Minimum(_) | Self::Maximum(_) | Self::MultipleOf(_) => true,
            Self::ExclusiveMinimum(_) | Self::ExclusiveMaximum(_) => true,
            Self::MinItems(_) | Self::MaxItems(_) | Self::MinProperties(_) | Self::MaxProperties(_) => true,
            Self::UniqueItems | Self::Each(_) => true,
        }
    }

    #[inline(always)]
    pub(crate) fn admits_count(&self, count: usize) -> bool {
        match self {
            Self::MinItems(min) | Self::MinProperties(min) => count >= *min,
            Self::MaxItems(max) | Self::MaxProperties(max) => count <= *max,
            Self::Minimum(_) | Self::Maximum(_) | Self::MultipleOf(_) => true,
            Self::ExclusiveMinimum(_) | Self::ExclusiveMaximum(_) => true,
            Self::MinLength(_) | Self::MaxLength(_) | Self::Pattern(_) | Self::Format(_) => true,
            Self::UniqueItems | Self::Each(_) => true,
        }
    }
}

// The functions below serve `Decode::surely_keeps`. A derived type's constraints are constants, so
// once inlined, each function becomes a few comparisons.

/// As `Iterator::all`, which the compiler does not always inline.
#[inline(always)]
fn all(constraints: &[Constraint], holds: impl Fn(&Constraint) -> bool) -> bool {
    for constraint in constraints {
        if !holds(constraint) {
            return false;
        }
    }
    true
}

#[inline(always)]
pub(crate) fn number_keeps(value: Limit, constraints: &[Constraint]) -> bool {
    all(
        constraints,
        #[inline(always)]
        |constraint| constraint.admits_number(|limit| value.against(limit), |_| false),
    )
}

#[inline(always)]
pub(crate) fn float_keeps(value: f64, constraints: &[Constraint]) -> bool {
    // A float that equals a limit may have been rounded from either side of it, so both must be
    // allowed. Only 0.0 tells its side, since a negative number would have given -0.0.
    let if_from_below = if value.to_bits() == 0 { Ordering::Equal } else { Ordering::Less };
    all(
        constraints,
        #[inline(always)]
        |constraint| {
            float_admitted(value, if_from_below, constraint) && float_admitted(value, Ordering::Greater, constraint)
        },
    )
}

#[inline(always)]
fn float_admitted(value: f64, if_equal: Ordering, constraint: &Constraint) -> bool {
    constraint.admits_number(
        #[inline(always)]
        |limit| value.partial_cmp(&limit.nearest_float()).unwrap_or(Ordering::Equal).then(if_equal),
        |_| false,
    )
}

#[inline(always)]
pub(crate) fn str_keeps(text: &str, constraints: &[Constraint]) -> bool {
    all(
        constraints,
        #[inline(always)]
        |constraint| constraint.admits_str(text),
    )
}

/// `all_keep` says whether each of the `count` items keeps some constraints.
#[inline(always)]
pub(crate) fn items_keep(count: usize, constraints: &[Constraint], all_keep: impl Fn(&[Constraint]) -> bool) -> bool {
    all(
        constraints,
        #[inline(always)]
        |constraint| match constraint.keyword().subject() {
            Subject::Entries => all_keep(constraint.each()),
            Subject::Repeats => count < 2,
            Subject::ItemCount => constraint.admits_count(count),
            Subject::Number | Subject::Length | Subject::Text | Subject::PropertyCount => true,
        },
    )
}
