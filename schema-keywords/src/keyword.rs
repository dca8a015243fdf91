//! The one table of constraints: their names, their arguments, and the values that each fits.

use std::cmp::Ordering;

use crate::kinds;

macro_rules! keywords {
    ($($keyword:ident: $attribute:literal, $name:literal, $subject:ident, $argument:ident, $bound:expr;)+) => {
        /// A constraint without its argument. Each has the name of its variant of `Constraint`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword {
            $(#[doc = concat!("`", $attribute, "`")] $keyword,)+
        }

        impl Keyword {
            /// Every keyword.
            pub const ALL: &[Self] = &[$(Self::$keyword),+];

            /// Its key in `#[schema(...)]`.
            pub const fn attribute(self) -> &'static str {
                match self { $(Self::$keyword => $attribute,)+ }
            }

            /// Its name in a schema.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$keyword => $name,)+ }
            }

            /// What it looks at.
            #[inline]
            pub const fn subject(self) -> Subject {
                match self { $(Self::$keyword => Subject::$subject,)+ }
            }

            /// What it takes.
            pub const fn argument(self) -> Argument {
                match self { $(Self::$keyword => Argument::$argument,)+ }
            }

            /// The end of a range that it sets for its subject, if it is such a limit.
            pub const fn bound(self) -> Option<Bound> {
                match self { $(Self::$keyword => $bound,)+ }
            }
        }
    };
}

const AT_LEAST: Option<Bound> = Some(Bound { is_upper: false, is_exclusive: false });
const AT_MOST: Option<Bound> = Some(Bound { is_upper: true, is_exclusive: false });
const MORE_THAN: Option<Bound> = Some(Bound { is_upper: false, is_exclusive: true });
const LESS_THAN: Option<Bound> = Some(Bound { is_upper: true, is_exclusive: true });

keywords! {
    Minimum:          "minimum",           "minimum",          Number,        Number,      AT_LEAST;
    Maximum:          "maximum",           "maximum",          Number,        Number,      AT_MOST;
    ExclusiveMinimum: "exclusive_minimum", "exclusiveMinimum", Number,        Number,      MORE_THAN;
    ExclusiveMaximum: "exclusive_maximum", "exclusiveMaximum", Number,        Number,      LESS_THAN;
    MultipleOf:       "multiple_of",       "multipleOf",       Number,        Step,        None;
    MinLength:        "min_length",        "minLength",        Length,        Count,       AT_LEAST;
    MaxLength:        "max_length",        "maxLength",        Length,        Count,       AT_MOST;
    Pattern:          "pattern",           "pattern",          Text,          Pattern,     None;
    Format:           "format",            "format",           Text,          Format,      None;
    MinItems:         "min_items",         "minItems",         ItemCount,     Count,       AT_LEAST;
    MaxItems:         "max_items",         "maxItems",         ItemCount,     Count,       AT_MOST;
    UniqueItems:      "unique_items",      "uniqueItems",      Repeats,       Flag,        None;
    MinProperties:    "min_properties",    "minProperties",    PropertyCount, Count,       AT_LEAST;
    MaxProperties:    "max_properties",    "maxProperties",    PropertyCount, Count,       AT_MOST;
    Each:             "each",              "items",            Entries,       Constraints, None;
}

impl Keyword {
    /// The [`kinds`] of value that it says something about.
    #[inline]
    pub const fn fits(self) -> u8 {
        match self.subject() {
            Subject::Number => kinds::NUMBER,
            Subject::Length | Subject::Text => kinds::STRING,
            Subject::ItemCount | Subject::Repeats => kinds::ARRAY,
            Subject::PropertyCount => kinds::MAP,
            Subject::Entries => kinds::ARRAY | kinds::MAP,
        }
    }

    /// The ends that this and `other` set, if both limit the same subject.
    pub const fn bounds_with(self, other: Self) -> Option<(Bound, Bound)> {
        match (self.bound(), other.bound()) {
            (Some(own), Some(others)) if self.subject() as u8 == other.subject() as u8 => Some((own, others)),
            _ => None,
        }
    }

    /// Whether this is a lower limit that leaves no value below `upper`. `order` compares their arguments.
    pub const fn excludes(self, upper: Self, order: Ordering) -> bool {
        let Some((low, high)) = self.bounds_with(upper) else { return false };
        let is_empty = order.is_gt() || order.is_eq() && (low.is_exclusive || high.is_exclusive);
        !low.is_upper && high.is_upper && is_empty
    }
}

/// The part of a value that a constraint looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// A number's value.
    Number,
    /// How many code points a string has.
    Length,
    /// The characters of a string.
    Text,
    /// How many items an array has.
    ItemCount,
    /// Whether an item of an array equals an earlier one.
    Repeats,
    /// How many members an object has.
    PropertyCount,
    /// Each item of an array or value of a map.
    Entries,
}

/// What follows a constraint's key in an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// Any finite number.
    Number,
    /// A number above zero.
    Step,
    /// A whole number from zero.
    Count,
    /// A regular expression.
    Pattern,
    /// The name of a string format.
    Format,
    /// Nothing.
    Flag,
    /// More constraints.
    Constraints,
}

/// One end of a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    /// Values must be below it.
    pub is_upper: bool,
    /// The limit itself is refused.
    pub is_exclusive: bool,
}
