//! The fields that a type's JSON does not hold. A merge patch carries them from the old value to the new.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Type, TypeParamBound, WherePredicate};

use super::encode::is_read_by_own_type;
use super::local;
use crate::model::{Body, Container, Data, Field, Header, Role, Style, Tagging};

struct Carried<'a> {
    field: &'a Field<'a>,
    /// Matches a value that has the field, and binds the field to [`binding`].
    pattern: TokenStream,
    name: String,
    /// Whether the runtime can keep it, as far as that does not depend on `Clone`.
    can_be_kept: bool,
}

fn binding() -> Ident {
    local("__carried")
}

fn carried<'a>(header: &Header, container: &'a Container<'a>) -> Vec<Carried<'a>> {
    let mut list = Vec::new();
    // With `is_inline`, the body's keys are in the type's outermost object.
    let mut add = |path: TokenStream, name: String, body: &'a Body<'a>, is_inline: bool| {
        for field in &body.fields {
            let is_skipped = matches!(field.role, Role::Skipped(_));
            if is_skipped || field.serde_output.skip_serializing.is_some() {
                let (member, binding) = (&field.member, binding());
                // A patch may set a field that is only left out of the output. The runtime has to see when it does.
                let is_seen = is_skipped || is_inline && body.style == Style::Named && !field.is_flattened();
                list.push(Carried {
                    field,
                    pattern: quote!(#path { #member: #binding, .. }),
                    name: format!("{name}::{}", member.to_token_stream()),
                    can_be_kept: is_seen && is_static(header, field.ty),
                });
            }
        }
    };
    match (&container.conversion, &container.data) {
        (Some(_), _) => {}
        (None, Data::Struct(data)) => add(quote!(Self), header.ident.to_string(), &data.body, true),
        (None, Data::Enum(data)) => {
            for variant in data.variants.iter().filter(|variant| variant.skip.is_none()) {
                let (ident, is_inline) =
                    (variant.ident, variant.untagged || matches!(data.tagging, Tagging::Internal { .. }));
                add(quote!(Self::#ident), format!("{}::{ident}", header.ident), &variant.body, is_inline);
            }
        }
    }
    list
}

/// Whether `ty` is known to be `'static`, as `Any` requires. The compiler cannot be asked, because it
/// chooses among methods without regard to lifetimes.
fn is_static(header: &Header, ty: &Type) -> bool {
    let generics = header.generics;
    let says_static =
        |bound: &TypeParamBound| matches!(bound, TypeParamBound::Lifetime(lifetime) if lifetime.ident == "static");
    let is_bounded = |param: &syn::TypeParam| {
        let mut predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        param.bounds.iter().any(says_static)
            || predicates.any(|predicate| {
                matches!(predicate, WherePredicate::Type(it)
                    if param.ident == it.bounded_ty.to_token_stream().to_string() && it.bounds.iter().any(says_static))
            })
    };
    let types = generics.type_params().filter(|param| !is_bounded(param)).map(|param| &param.ident);
    let unbounded: Vec<_> = types.chain(generics.lifetimes().map(|param| &param.lifetime.ident)).collect();
    unbounded.is_empty() || !may_name(ty.to_token_stream(), &unbounded)
}

/// `Self` and a macro call may stand for any of the `parameters`.
fn may_name(ty: TokenStream, parameters: &[&Ident]) -> bool {
    ty.into_iter().any(|token| match token {
        TokenTree::Group(group) => may_name(group.stream(), parameters),
        TokenTree::Ident(ident) => ident == "Self" || parameters.contains(&&ident),
        TokenTree::Punct(punct) => punct.as_char() == '!',
        TokenTree::Literal(_) => false,
    })
}

/// The items of the runtime's `Carries`, if the type has such fields.
pub(super) fn items(header: &Header, container: &Container) -> Option<TokenStream> {
    let (list, fields, binding) = (carried(header, container), local("__fields"), binding());
    let statements = list.iter().enumerate().map(|(number, Carried { field, pattern, name, can_be_kept })| {
        let (ty, key) = (field.ty, &field.name.wire);
        let is_decoded = !matches!(field.role, Role::Skipped(_));
        let key = if is_decoded { quote!(__rt::Some(#key)) } else { quote!(__rt::None) };
        let restore = if *can_be_kept { quote!(<__rt::IfClone<#ty>>::restorer(#binding)) } else { quote!(__rt::None) };
        // A decoded field goes through the JSON if it can.
        let guard = (is_decoded && is_read_by_own_type(field)).then(|| quote!(if !<__rt::IfEncode<#ty>>::IS_ENCODE));
        quote!(match self { #pattern #guard => #fields.add::<#ty>(#number, #name, #key, #restore), _ => {} })
    });
    (!list.is_empty())
        .then(|| quote!(#[inline] fn carried_fields(&self, #fields: &mut __rt::CarriedFields) { #(#statements)* }))
}

/// Statements that put the carried fields back into `value`, which was read from `start`. It must be mutable.
pub(super) fn restore(header: &Header, container: &Container, [reader, start, value]: [&Ident; 3]) -> TokenStream {
    let binding = binding();
    let kept = carried(header, container).into_iter().enumerate().filter(|(_, carried)| carried.can_be_kept);
    kept.map(|(number, Carried { pattern, .. })| {
        quote!(#[allow(irrefutable_let_patterns)] if let #pattern = &mut #value {
            __rt::restore::<Self>(#reader, #start, #number, #binding);
        })
    })
    .collect()
}
