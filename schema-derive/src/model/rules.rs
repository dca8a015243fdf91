//! Constraints: they appear in the schema and are enforced while decoding.

use std::cmp::Ordering;

use proc_macro2::{Span, TokenStream};
use syn::LitStr;

pub(crate) const FORMATS: [&str; 10] =
    ["date-time", "date", "time", "duration", "email", "hostname", "ipv4", "ipv6", "uri", "uuid"];

pub(crate) struct Rule {
    pub(crate) key: Span,
    pub(crate) kind: RuleKind,
}

pub(crate) enum RuleKind {
    Limit(Limit, Number),
    Pattern(LitStr),
    /// One of [`FORMATS`].
    Format(LitStr),
    UniqueItems,
    /// For the items of an array or the values of a map.
    Each(Vec<Rule>),
}

impl RuleKind {
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Limit(limit, _) => limit.name(),
            Self::Pattern(_) => "pattern",
            Self::Format(_) => "format",
            Self::UniqueItems => "unique_items",
            Self::Each(_) => "each",
        }
    }

    pub(crate) fn applies_to(&self) -> &'static [JsonType] {
        match self {
            Self::Limit(Limit::MinLength | Limit::MaxLength, _) | Self::Pattern(_) | Self::Format(_) => {
                &[JsonType::String]
            }
            Self::Limit(Limit::MinItems | Limit::MaxItems, _) | Self::UniqueItems => &[JsonType::Array],
            Self::Limit(Limit::MinProperties | Limit::MaxProperties, _) => &[JsonType::Map],
            Self::Limit(..) => &[JsonType::Number],
            Self::Each(_) => &[JsonType::Array, JsonType::Map],
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum JsonType {
    Number,
    String,
    Array,
    Map,
}

/// A rule that takes a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Minimum,
    Maximum,
    ExclusiveMinimum,
    ExclusiveMaximum,
    MultipleOf,
    MinLength,
    MaxLength,
    MinItems,
    MaxItems,
    MinProperties,
    MaxProperties,
}

impl Limit {
    pub(crate) const ALL: [Self; 11] = [
        Self::Minimum,
        Self::Maximum,
        Self::ExclusiveMinimum,
        Self::ExclusiveMaximum,
        Self::MultipleOf,
        Self::MinLength,
        Self::MaxLength,
        Self::MinItems,
        Self::MaxItems,
        Self::MinProperties,
        Self::MaxProperties,
    ];

    /// Lower and upper limits on the same quantity.
    pub(crate) const RANGES: [(Self, Self); 7] = [
        (Self::Minimum, Self::Maximum),
        (Self::Minimum, Self::ExclusiveMaximum),
        (Self::ExclusiveMinimum, Self::Maximum),
        (Self::ExclusiveMinimum, Self::ExclusiveMaximum),
        (Self::MinLength, Self::MaxLength),
        (Self::MinItems, Self::MaxItems),
        (Self::MinProperties, Self::MaxProperties),
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Minimum => "minimum",
            Self::Maximum => "maximum",
            Self::ExclusiveMinimum => "exclusive_minimum",
            Self::ExclusiveMaximum => "exclusive_maximum",
            Self::MultipleOf => "multiple_of",
            Self::MinLength => "min_length",
            Self::MaxLength => "max_length",
            Self::MinItems => "min_items",
            Self::MaxItems => "max_items",
            Self::MinProperties => "min_properties",
            Self::MaxProperties => "max_properties",
        }
    }

    pub(crate) fn is_exclusive(self) -> bool {
        matches!(self, Self::ExclusiveMinimum | Self::ExclusiveMaximum)
    }

    /// Whether it limits a size, and so takes a whole number from zero.
    pub(crate) fn is_count(self) -> bool {
        !self.is_exclusive() && !matches!(self, Self::Minimum | Self::Maximum | Self::MultipleOf)
    }
}

/// A constant expression of any numeric type.
pub(crate) struct Number {
    pub(crate) expr: TokenStream,
    /// Its value, if it is a literal with or without a sign.
    pub(crate) literal: Option<Literal>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Literal {
    /// Zero is never negative.
    Integer { negative: bool, magnitude: u128 },
    /// Always finite.
    Float(f64),
}

impl Literal {
    pub(crate) const ZERO: Self = Self::Integer { negative: false, magnitude: 0 };

    /// Exact between integers, which a detour through `f64` would not be.
    pub(crate) fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Integer { negative, magnitude: a }, Self::Integer { negative: other_negative, magnitude: b }) => {
                other_negative.cmp(&negative).then(if negative { b.cmp(&a) } else { a.cmp(&b) })
            }
            _ => self.to_f64().partial_cmp(&other.to_f64()).unwrap_or(Ordering::Equal),
        }
    }

    fn to_f64(self) -> f64 {
        match self {
            Self::Integer { negative: true, magnitude } => -(magnitude as f64),
            Self::Integer { magnitude, .. } => magnitude as f64,
            Self::Float(value) => value,
        }
    }
}
