//! Tags that are no strings.

use proc_macro2::Span;
use syn::Ident;

use super::{Enum, Variant};

/// An integer or a boolean that names a variant.
#[derive(Clone)]
pub(crate) struct Scalar {
    pub(crate) span: Span,
    pub(crate) value: ScalarValue,
}

#[derive(Clone, PartialEq)]
pub(crate) enum ScalarValue {
    /// It fits an `i64` or a `u64`.
    Integer(i128),
    Boolean(bool),
    /// The variant's own discriminant, which only the compiler knows. It has this integer type.
    Discriminant(Ident),
}

impl<'a> Enum<'a> {
    /// The variants that are decoded and have a tag.
    pub(crate) fn tagged_variants(&self) -> impl Iterator<Item = &Variant<'a>> {
        self.variants.iter().filter(|variant| variant.skip.is_none() && !variant.untagged)
    }

    pub(crate) fn has_scalar_tags(&self) -> bool {
        self.tagged_variants().any(|variant| !variant.name.scalars.is_empty())
    }

    /// Whether every tag is a string that must be there.
    pub(crate) fn has_plain_tags(&self) -> bool {
        !self.has_scalar_tags() && !self.tagged_variants().any(|variant| variant.is_default)
    }

    /// Whether an `other` variant takes unknown strings. Among integers or booleans, its own name is not enough for that.
    pub(crate) fn other_takes_text(&self) -> bool {
        !self.has_scalar_tags()
            || self.tagged_variants().any(|variant| !variant.other && variant.name.all().next().is_some())
    }
}
