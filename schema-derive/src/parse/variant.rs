//! Resolves a variant.

use syn::ext::IdentExt;

use super::attrs::Attrs;
use super::case::Case;
use super::field::{self, Parent};
use super::keys::Place;
use super::name::Cases;
use crate::errors::Errors;
use crate::model::{Style, Variant};

/// `cases` renames the variant, and `parent` is what the enum hands down to its fields.
pub(super) fn variant<'a>(
    variant: &'a syn::Variant,
    cases: Cases,
    enum_is_untagged: bool,
    parent: Parent,
    errors: &mut Errors,
) -> Variant<'a> {
    let attrs = Attrs::parse(&variant.attrs, Place::Variant, errors);
    let skip = attrs.skip();
    let parent = Parent {
        cases: attrs.rename_all.values().or(parent.cases),
        nullable: attrs.nullable.value().unwrap_or(parent.nullable),
        deny_unknown_fields: attrs.deny_unknown_fields.is_set() || parent.deny_unknown_fields,
        ..parent
    };
    let mut body = field::body(&variant.fields, parent, errors);
    if body.style == Style::Newtype && body.decoded_fields().next().is_none() {
        body.style = Style::Unit;
    }
    if let ([only], Some(borrow)) = (&mut body.fields[..], &attrs.serde.borrow) {
        only.serde.borrowed = borrow.lifetimes(only.ty);
    }
    let ident = &variant.ident;
    Variant {
        serde: attrs.serde.of_variant(parent.like_serde),
        ident,
        name: attrs.name.resolve(&ident.unraw().to_string(), ident.span(), cases, Case::of_variant),
        body,
        untagged: enum_is_untagged || attrs.untagged.is_set(),
        other: attrs.other.is_set(),
        is_default: attrs.default.is_set(),
        has_discriminant: variant.discriminant.is_some(),
        skip,
        serde_output: attrs.output.finish(),
        notes: attrs.notes.finish(),
        written: attrs.written,
    }
}
