//! Parts and variants that are read as serde reads them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Expander, Routed, local};
use crate::model::{Field, Role, Style, Variant};

impl Expander<'_> {
    /// A call that reads a part of a shared object into `slot`, if serde may have to read it.
    pub(super) fn part_in_order(&self, field: &Field, slot: &Ident) -> Option<TokenStream> {
        let (routed, reader) = (Routed::of(self.header, field)?, &self.reader);
        let (shape, read) = (routed.fact("SHAPE"), self.value_fn(field, &quote!(read)));
        if field.role != Role::Flatten {
            return Some(quote!(__rt::serde::content_in_order(#reader, const { &#shape }, &mut #slot, #read)));
        }
        let missing = routed.missing();
        Some(quote!(__rt::serde::flattened_in_order(#reader, const { &#shape }, &mut #slot, #read, || #missing)))
    }

    /// For each of an adjacently tagged enum's `variants`, a function that gives its value if the content is
    /// absent. `None` if, as far as their spelling shows, only unit variants have one.
    pub(super) fn without_content(&self, variants: &[&Variant]) -> Option<TokenStream> {
        let (value, mut is_needed) = (local("__value"), false);
        let values: Vec<_> = variants
            .iter()
            .map(|variant| {
                let (ident, body) = (variant.ident, &variant.body);
                let built = self.build(&quote!(Self::#ident), body, [quote!(#value)], None);
                let routed = body.decoded_fields().next().and_then(|field| Routed::of(self.header, field));
                match routed.filter(|routed| body.style == Style::Newtype && routed.may_be_missing()) {
                    Some(routed) => {
                        is_needed = true;
                        let missing = routed.missing();
                        quote!(__rt::Option::map(#missing, |#value| #built))
                    }
                    None if body.style == Style::Unit => quote!(__rt::Some(#built)),
                    None => quote!(__rt::None),
                }
            })
            .collect();
        (self.like_serde && is_needed).then(|| quote!(&[#(|_| __rt::Ok(#values)),*]))
    }
}
