//! Constraints: one value is both written to the schema and enforced while decoding.

mod admits;
mod enforce;
mod fit;
mod limit;
mod pattern;
mod unique;

pub(crate) use admits::{float_keeps, items_keep, number_keeps, str_keeps};
pub use fit::assert_sound;
pub(crate) use fit::unsound;
pub use limit::{Limit, Typed};
pub use pattern::Pattern;
#[cfg(feature = "pattern")]
pub use pattern::PatternCell;

use crate::Format;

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

impl Constraint {
    /// The keyword in a schema. `Each` has none of its own.
    pub(crate) const fn keyword(&self) -> &'static str {
        match self {
            Self::Minimum(_) => "minimum",
            Self::Maximum(_) => "maximum",
            Self::ExclusiveMinimum(_) => "exclusiveMinimum",
            Self::ExclusiveMaximum(_) => "exclusiveMaximum",
            Self::MultipleOf(_) => "multipleOf",
            Self::MinLength(_) => "minLength",
            Self::MaxLength(_) => "maxLength",
            Self::Pattern(_) => "pattern",
            Self::Format(_) => "format",
            Self::MinItems(_) => "minItems",
            Self::MaxItems(_) => "maxItems",
            Self::UniqueItems => "uniqueItems",
            Self::MinProperties(_) => "minProperties",
            Self::MaxProperties(_) => "maxProperties",
            Self::Each(_) => "items",
        }
    }
}
