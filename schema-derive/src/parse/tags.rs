//! Reads tags that are no strings: `rename = 2`, `rename = true`, and the discriminants under `repr`.

use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, Lit, Meta, Token};

use super::constraints::signed_literal;
use super::entry::Entry;
use crate::errors::Errors;
use crate::model::{Scalar, ScalarValue, Variant};

/// Whether the entry's value is a literal that is no string.
pub(super) fn is_scalar(entry: &Entry) -> bool {
    entry.parsed().and_then(signed_literal).is_some_and(|(_, literal)| !matches!(literal, Lit::Str(_)))
}

pub(super) fn scalar(entry: &Entry, errors: &mut Errors) -> Option<Scalar> {
    let (negative, literal) = entry.parsed().and_then(signed_literal)?;
    let value = match &literal {
        Lit::Bool(literal) if !negative => Some(ScalarValue::Boolean(literal.value)),
        Lit::Int(literal) => {
            let value = literal.base10_parse::<i128>().ok().map(|value| if negative { -value } else { value });
            value.filter(|value| (i64::MIN.into()..=u64::MAX.into()).contains(value)).map(ScalarValue::Integer)
        }
        _ => None,
    };
    let scalar = value.map(|value| Scalar { span: literal.span(), value });
    scalar.or_else(|| entry.reject("a tag is a string, a boolean or an integer of at most 64 bits", errors))
}

/// The integer type in Rust's own `#[repr(...)]`.
pub(super) fn integer_type(attributes: &[Attribute]) -> Option<Ident> {
    let is_integer = |ident: &Ident| {
        matches!(ident.to_string().strip_prefix(['i', 'u']), Some("8" | "16" | "32" | "64" | "128" | "size"))
    };
    attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("repr"))
        .filter_map(|attribute| attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).ok())
        .flatten()
        .find_map(|meta| meta.path().get_ident().cloned().filter(is_integer))
}

/// Makes each variant's discriminant its only tag.
pub(super) fn use_discriminants(variants: &mut [Variant], integer_type: Option<&Ident>) {
    for Variant { ident, name, .. } in variants {
        let integer_type = integer_type.cloned().unwrap_or_else(|| Ident::new("isize", ident.span()));
        name.scalars = vec![Scalar { span: ident.span(), value: ScalarValue::Discriminant(integer_type) }];
        (name.is_scalar, name.serialized) = (true, None);
        name.aliases.clear();
    }
}
