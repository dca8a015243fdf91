//! Constraints: one value is both written to the schema and enforced while decoding.

mod admits;
mod fit;

pub(crate) use admits::{float_keeps, items_keep, number_keeps, str_keeps};
pub(crate) use fit::unsound;
pub use fit::{Assertions, assert_sound};

use std::cmp::Ordering;

use super::{Format, Keyword, Limit, Pattern};

/// A validation keyword of JSON Schema. As there, it says nothing about values of another type.
///
/// The derive makes these from attributes. A hand-written type gives the same list to
/// [`Subschema::constrain`](crate::Subschema::constrain) and to
/// [`Reader::constrained`](crate::Reader::constrained).
#[non_exhaustive]
#[derive(Clone, Debug, PartialEq)]
pub enum Constraint {
    /// A number is at least this.
    Minimum(Limit),
    /// A number is at most this.
    Maximum(Limit),
    /// A number is greater than this.
    ExclusiveMinimum(Limit),
    /// A number is less than this.
    ExclusiveMaximum(Limit),
    /// A number is a whole multiple of this, in decimal arithmetic.
    MultipleOf(Limit),
    /// A string has at least this many code points.
    MinLength(usize),
    /// A string has at most this many code points.
    MaxLength(usize),
    /// Some part of a string matches.
    Pattern(Pattern),
    /// A string has this format.
    Format(Format),
    /// An array has at least this many items.
    MinItems(usize),
    /// An array has at most this many items.
    MaxItems(usize),
    /// No two items of an array are equal as JSON.
    UniqueItems,
    /// An object has at least this many members.
    MinProperties(usize),
    /// An object has at most this many members.
    MaxProperties(usize),
    /// These hold for each item of an array, or each value of a map.
    Each(&'static [Constraint]),
}

/// The value that a constraint holds.
#[derive(Clone, Copy)]
pub(crate) enum Argument<'c> {
    Number(Limit),
    Count(usize),
    Pattern(&'c Pattern),
    Format(Format),
    Flag,
    Constraints(&'static [Constraint]),
}

impl Constraint {
    /// The constraint taken apart, for code that treats all constraints alike.
    #[inline]
    pub(crate) const fn parts(&self) -> (Keyword, Argument<'_>) {
        match self {
            Self::Minimum(limit) => (Keyword::Minimum, Argument::Number(*limit)),
            Self::Maximum(limit) => (Keyword::Maximum, Argument::Number(*limit)),
            Self::ExclusiveMinimum(limit) => (Keyword::ExclusiveMinimum, Argument::Number(*limit)),
            Self::ExclusiveMaximum(limit) => (Keyword::ExclusiveMaximum, Argument::Number(*limit)),
            Self::MultipleOf(limit) => (Keyword::MultipleOf, Argument::Number(*limit)),
            Self::MinLength(count) => (Keyword::MinLength, Argument::Count(*count)),
            Self::MaxLength(count) => (Keyword::MaxLength, Argument::Count(*count)),
            Self::MinItems(count) => (Keyword::MinItems, Argument::Count(*count)),
            Self::MaxItems(count) => (Keyword::MaxItems, Argument::Count(*count)),
            Self::MinProperties(count) => (Keyword::MinProperties, Argument::Count(*count)),
            Self::MaxProperties(count) => (Keyword::MaxProperties, Argument::Count(*count)),
            Self::Pattern(pattern) => (Keyword::Pattern, Argument::Pattern(pattern)),
            Self::Format(format) => (Keyword::Format, Argument::Format(*format)),
            Self::UniqueItems => (Keyword::UniqueItems, Argument::Flag),
            Self::Each(each) => (Keyword::Each, Argument::Constraints(each)),
        }
    }

    #[inline]
    pub(crate) const fn keyword(&self) -> Keyword {
        self.parts().0
    }

    /// The constraints inside an `Each`. Any other has none.
    #[inline]
    pub(crate) const fn each(&self) -> &'static [Self] {
        if let Argument::Constraints(each) = self.parts().1 { each } else { &[] }
    }

    /// Its number or count.
    pub(crate) const fn limit(&self) -> Option<Limit> {
        match self.parts().1 {
            Argument::Number(limit) => Some(limit),
            Argument::Count(count) => Some(Limit::whole(false, count as u128)),
            Argument::Pattern(_) | Argument::Format(_) | Argument::Flag | Argument::Constraints(_) => None,
        }
    }

    /// `Greater` if this is the tighter limit, and `None` unless both set the same end of one range.
    pub(crate) fn tightness(&self, other: &Self) -> Option<Ordering> {
        let (own, others) = self.keyword().bounds_with(other.keyword())?;
        let order = self.limit()?.partial_cmp(&other.limit()?).filter(|_| own.is_upper == others.is_upper)?;
        Some(if own.is_upper { order.reverse() } else { order }.then(own.is_exclusive.cmp(&others.is_exclusive)))
    }
}
