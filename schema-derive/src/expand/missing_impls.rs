//! Makes a field whose type lacks our traits give one error.
//!
//! The compiler reports a missing trait once for each place in each function or constant, and drops the reports that
//! are exactly alike. Once it has reported a missing `Decode`, it says no more about that place in that item, not even
//! that `JsonSchema` is missing. So each item starts by asking for `Decode`, with a statement that does nothing.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;

use super::{blame, bounds, schema_type, serde};
use crate::model::{Body, Container, Conversion, Field, Header};

/// Types made only of these names have the traits, and are left out to keep the code short.
#[rustfmt::skip]
const KNOWN: &[&str] = &[
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize",
    "String", "Option", "Nullable", "Box", "Vec", "BTreeMap", "BTreeSet", "HashMap", "HashSet",
];

/// The statement, or nothing if no field needs it.
pub(super) fn ask_for_decode(header: &Header, container: &Container) -> Option<TokenStream> {
    match &container.conversion {
        None => of_fields(header, container.decoded_bodies().into_iter().flat_map(Body::decoded_fields)),
        Some(_) if serde::Routed::of_conversion(header, container).is_some() => None,
        Some(Conversion::From(ty) | Conversion::TryFrom(ty)) => statement(needs_it(header, ty).then(|| quote!(#ty))),
        Some(_) => None,
    }
}

/// The `value` of a constant, after that statement.
pub(super) fn in_constant(header: &Header, container: &Container, value: TokenStream) -> TokenStream {
    match ask_for_decode(header, container) {
        Some(statement) => quote!({ #statement #value }),
        None => value,
    }
}

/// As [`ask_for_decode`], for some of the fields.
pub(super) fn of_fields<'a>(header: &Header, fields: impl IntoIterator<Item = &'a Field<'a>>) -> Option<TokenStream> {
    let mut asked: Vec<&Field> = Vec::new();
    for field in fields {
        let is_new = asked.iter().all(|earlier| !std::ptr::eq(earlier.first_ty, field.first_ty));
        let is_sure = !field.is_parsed() && !serde::is_routed(field) && !is_generic(header, field.ty);
        if is_new && is_sure && needs_it(header, field.read_type()) {
            asked.push(field);
        }
    }
    statement(asked.into_iter().map(|field| schema_type(header, field)))
}

/// Whether `ty` depends on a type parameter, which only some of the impls give the bounds that it needs.
pub(super) fn is_generic(header: &Header, ty: &Type) -> bool {
    header.generics.type_params().next().is_some()
        && (!bounds::parameters_in(header, ty).is_empty() || has_name(ty.to_token_stream(), &|name| name == "Self"))
}

fn needs_it(header: &Header, ty: &Type) -> bool {
    has_name(ty.to_token_stream(), &|name| !KNOWN.contains(&name)) && !is_generic(header, ty)
}

fn statement(types: impl IntoIterator<Item = TokenStream>) -> Option<TokenStream> {
    let methods =
        Vec::from_iter(types.into_iter().map(|ty| quote_spanned!(blame(&ty)=> <#ty as __rt::Decode<'_>>::absent)));
    (!methods.is_empty()).then(|| quote!(let _ = (#(#methods,)*);))
}

fn has_name(ty: TokenStream, is_wanted: &dyn Fn(&str) -> bool) -> bool {
    ty.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_name(group.stream(), is_wanted),
        TokenTree::Ident(ident) => is_wanted(&ident.to_string()),
        _ => false,
    })
}
