//! Constraints: they appear in the schema and are enforced while decoding.

use std::cmp::Ordering;

use proc_macro2::{Span, TokenStream};
use schema_core_keywords::Keyword;
use syn::LitStr;

pub(crate) const FORMATS: [&str; 10] =
    ["date-time", "date", "time", "duration", "email", "hostname", "ipv4", "ipv6", "uri", "uuid"];

pub(crate) struct Constraint {
    pub(crate) key: Span,
    pub(crate) keyword: Keyword,
    pub(crate) argument: ArgumentValue,
}

/// What was written after a constraint's key.
pub(crate) enum ArgumentValue {
    /// A number, a step or a count.
    Number(Number),
    Pattern(LitStr),
    /// A pattern as a constant expression of type `&str`, which the macro cannot check.
    PatternConstant(TokenStream),
    /// One of [`FORMATS`].
    Format(LitStr),
    Flag,
    /// For the items of an array or the values of a map.
    Constraints(Vec<Constraint>),
}

impl Constraint {
    /// The constraints inside an `each`. Any other has none.
    pub(crate) fn each(&self) -> &[Self] {
        if let ArgumentValue::Constraints(inner) = &self.argument { inner } else { &[] }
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

    /// Compares two integers exactly, as large ones would lose digits as `f64`.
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
