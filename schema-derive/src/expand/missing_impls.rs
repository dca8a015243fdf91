//! Asks the compiler whether the types of fields have our traits, with a statement that does nothing.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

use super::{blame, bounds, serde};
use crate::model::{Field, Header};

/// Types made only of these names have the traits, and are left out to keep the code short.
#[rustfmt::skip]
const KNOWN: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize",
    "String", "Option", "Nullable", "Box", "Vec", "BTreeMap", "BTreeSet", "HashMap", "HashSet",
];

/// Nothing if no field needs it. A type that lacks both traits gives one error, for `Decode`.
pub(super) fn of_fields<'a>(header: &Header, fields: impl IntoIterator<Item = &'a Field<'a>>) -> Option<TokenStream> {
    statement(
        header,
        fields.into_iter().filter(|field| !field.is_parsed() && !serde::is_routed(field)).map(Field::read_type),
    )
}

/// Whether `ty` depends on a type parameter, which only some of the impls give the bounds that it needs.
pub(super) fn is_generic(header: &Header, ty: &Type) -> bool {
    header.generics.type_params().next().is_some()
        && (!bounds::parameters_in(header, ty).is_empty() || has_name(ty.to_token_stream(), &|name| name == "Self"))
}

fn statement<'a>(header: &Header, types: impl IntoIterator<Item = &'a Type>) -> Option<TokenStream> {
    let types = types.into_iter().filter(|ty| has_name(ty.to_token_stream(), &|name| !KNOWN.contains(&name)));
    let methods: Vec<_> = types
        .filter(|ty| !is_generic(header, ty))
        .map(|ty| quote_spanned!(blame(ty)=> <#ty as __rt::Decode<'_>>::absent))
        .collect();
    (!methods.is_empty()).then(|| quote!(let _ = (#(#methods,)*);))
}

fn has_name(ty: TokenStream, is_wanted: &dyn Fn(&str) -> bool) -> bool {
    ty.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_name(group.stream(), is_wanted),
        TokenTree::Ident(ident) => is_wanted(&ident.to_string()),
        _ => false,
    })
}
