//! The fast path of `decode_value`, for a type whose attributes only name its keys or its variants.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::bodies::binding;
use super::fields::is_plain;
use super::{Expander, blame, index, local, table_name};
use crate::expand::omitted_in;
use crate::model::{Body, Container, Data, Enum, Field, Nullable, Role, Style, Tagging, Variant};

impl Expander<'_> {
    /// The constant `SHORTCUT`, if the type has one. Such a type has declared exactly one table of keys, its first.
    pub(super) fn shortcut(&self, container: &Container) -> Option<TokenStream> {
        if !container.validation.is_empty() || container.conversion.is_some() || self.like_serde || self.outlives_input
        {
            return None;
        }
        let shortcut = match &container.data {
            Data::Struct(data) if data.tag.is_none() && !data.allow_schema_key => self.of_struct(&data.body)?,
            Data::Struct(_) => return None,
            Data::Enum(data) => self.of_enum(data)?,
        };
        Some(quote!(const SHORTCUT: __rt::Shortcut<Self> = #shortcut;))
    }

    fn of_struct(&self, body: &Body) -> Option<TokenStream> {
        let is_simple = |field: &Field| {
            field.role == Role::Normal && field.default.is_none() && omitted_in(field).is_none() && is_plain(field)
        };
        if body.style != Style::Named
            || body.stand_in.is_some()
            || body.fields.is_empty()
            || !body.fields.iter().all(is_simple)
        {
            return None;
        }
        let (tree, record, keys) = (local("__tree"), local("__record"), table_name(0));
        let (len, deny) = (body.fields.len(), body.deny_unknown_fields);
        let takes = body.fields.iter().enumerate().map(|(at, field)| {
            let (ty, at, nullable) = (field.ty, index(at), !matches!(field.nullable, Nullable::No));
            quote_spanned!(blame(ty)=> #record.field::<#ty>(#at, #nullable))
        });
        let values = Vec::from_iter((0..len).map(binding));
        let built = self.build(&quote!(Self), body, values.iter().map(|value| quote!(#value)), None);
        Some(quote!(__rt::Shortcut::OfValue(|#tree| {
            let #record = #tree.record::<#len>(&#keys, #deny)?;
            match (#(#takes,)*) {
                (#(__rt::Some(#values),)*) => __rt::Some(#built),
                _ => __rt::None,
            }
        })))
    }

    fn of_enum(&self, data: &Enum) -> Option<TokenStream> {
        let is_simple = |it: &Variant| it.body.style == Style::Unit && !it.untagged && it.skip.is_none() && !it.other;
        let has_names = matches!(data.tagging, Tagging::External) && data.has_plain_tags();
        if !has_names || data.variants.is_empty() || !data.variants.iter().all(is_simple) {
            return None;
        }
        let (name, names) = (local("__name"), table_name(0));
        let variant = self.variant_at(&quote!(__rt::Key::find(&#names, #name)), &Vec::from_iter(&data.variants));
        Some(quote!(__rt::Shortcut::OfString(|#name| __rt::Some(#variant))))
    }
}
