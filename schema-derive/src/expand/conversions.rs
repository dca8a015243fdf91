//! Fields that are read or written through another type, by `from_str`, `each(from_str)`, `from`, `try_from` or `into`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::blame;
use crate::model::{Field, FieldConversion};

/// `<T as Trait>`, for the trait of the runtime that makes the field from its `Wire`.
pub(super) fn reading(field: &Field) -> Option<TokenStream> {
    let (ty, span) = (field.ty, blame(field.ty));
    match (&field.conversion, depth(field)) {
        (Some(FieldConversion { wire, can_fail }), _) => {
            let how = if *can_fail { quote!(ByTryFrom) } else { quote!(ByFrom) };
            Some(quote_spanned!(span=> <#ty as __rt::FromWire<#wire, __rt::#how, _>>))
        }
        (None, Some(depth)) => Some(quote_spanned!(span=> <#ty as __rt::FromTexts<#depth, _>>)),
        (None, None) => field.from_str.map(|_| quote_spanned!(span=> <#ty as __rt::FromText<_>>)),
    }
}

/// The value that is written in the place of the field, which `value` refers to.
pub(super) fn writing(field: &Field, value: &impl ToTokens) -> Option<TokenStream> {
    let (ty, span) = (field.ty, blame(field.ty));
    match (&field.into, depth(field)) {
        (Some(wire), _) => Some(quote_spanned!(span=> <#ty as __rt::IntoWire<#wire, _>>::to_wire(#value))),
        (None, Some(depth)) => Some(quote_spanned!(span=> <#ty as __rt::AsTexts<#depth, _>>::as_texts(#value))),
        (None, None) => field.from_str.map(|_| quote_spanned!(span=> <#ty as __rt::AsText<_>>::as_text(#value))),
    }
}

/// The runtime's type for how deep `each(from_str)` reaches.
pub(super) fn depth(field: &Field) -> Option<TokenStream> {
    Some((0..field.parsed_depth?).fold(quote!(__rt::Here), |inner, _| quote!(__rt::Each<#inner>)))
}
