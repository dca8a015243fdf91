//! Constraints and checks as they judge a Rust value: for `Validate`, and for the result of `clean`.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::ExprPath;

use super::encode::{bound_fields, own_wire, pattern};
use super::{blame, constraints, local};
use crate::model::{Body, Constraint, Container, Data, Field, Header, Role, Struct, Style, Validation};

/// The last two arguments of the runtime's functions that run `check`. The closure lets the compiler
/// pick the method for the check's error type, which may be `Invalid`, a list of them, or any message.
pub(super) fn check_arguments(check: &ExprPath) -> TokenStream {
    let refusal = local("__refusal");
    quote_spanned!(blame(check)=> #check, |#refusal| #refusal.findings())
}

/// A closure that runs `check` on the value that `binding` refers to.
fn check_closure(binding: &Ident, check: &ExprPath) -> TokenStream {
    let arguments = check_arguments(check);
    quote_spanned!(blame(check)=> || __rt::run_check(#binding, #arguments))
}

/// The constraints and the message, as arguments, if there is either.
fn constraint_arguments(header: &Header, list: &[Constraint], message: Option<&TokenStream>) -> Option<TokenStream> {
    (!list.is_empty() || message.is_some()).then(|| {
        let message = message.map_or(quote!(__rt::None), |message| quote!(__rt::Some(#message)));
        let list = constraints::list(header, list);
        quote!(#list, #message)
    })
}

/// Wraps `wire`, which is a reference to an `Encode`, in the constraints of `validation`.
fn constrained(header: &Header, wire: TokenStream, validation: &Validation, is_flattened: bool) -> TokenStream {
    match constraint_arguments(header, &validation.constraints, validation.message.as_ref()) {
        Some(arguments) if is_flattened => {
            quote_spanned!(blame(&wire)=> &__rt::WithPartConstraints(#wire, #arguments))
        }
        Some(arguments) => quote_spanned!(blame(&wire)=> &__rt::WithConstraints(#wire, #arguments)),
        None => wire,
    }
}

/// Wraps `wire`, which writes the field that `binding` refers to, in all of the field's rules.
pub(super) fn of_field(header: &Header, field: &Field, binding: &Ident, wire: TokenStream) -> TokenStream {
    let wire = constrained(header, wire, &field.validation, field.is_flattened());
    let ruled = field.validation.checks.iter().fold(wire, |wire, check| {
        let check = check_closure(binding, check);
        quote_spanned!(blame(field.ty)=> &__rt::WithCheck(#wire, &#check))
    });
    if field.secret { quote_spanned!(blame(field.ty)=> &__rt::Secret(#ruled)) } else { ruled }
}

/// Follows `write`, which is the body of `write_to` for `value`, with the rules on the type itself.
pub(super) fn of_type(header: &Header, validation: &Validation, value: &Ident, write: TokenStream) -> TokenStream {
    let write = match constraint_arguments(header, &validation.constraints, validation.message.as_ref()) {
        Some(arguments) => quote!(__rt::judge_constraints({ #write }, #value, #arguments)),
        None => write,
    };
    validation.checks.iter().fold(write, |write, check| {
        let check = check_closure(value, check);
        quote!(__rt::judge_check({ #write }, #check))
    })
}

/// A `Rechecked` for the cleaned field that `value` refers to. `outer` are the constraints of its newtype.
/// The decoder runs the field's checks again by itself.
pub(super) fn cleaned_field(header: &Header, field: &Field, outer: &[Constraint], value: &Ident) -> TokenStream {
    let mut wire = constrained(header, own_wire(field, value), &field.validation, field.is_flattened());
    if let Some(arguments) = constraint_arguments(header, outer, field.validation.message.as_ref()) {
        wire = quote_spanned!(blame(field.ty)=> &__rt::WithConstraints(#wire, #arguments));
    }
    quote_spanned!(blame(field.ty)=> __rt::Rechecked::new().whole(#wire))
}

/// As [`cleaned_field`], for the type itself. A struct is judged field by field, so that it needs no `Encode`.
pub(super) fn cleaned_type(header: &Header, container: &Container, value: &Ident) -> TokenStream {
    let (None, Data::Struct(data @ Struct { body: Body { stand_in: None, .. }, .. })) =
        (&container.conversion, &container.data)
    else {
        let value = Ident::new(&value.to_string(), blame(&container.validation.clean));
        return quote_spanned!(value.span()=> __rt::Rechecked::new().whole(#value));
    };
    let decoded = bound_fields(&data.body).filter(|(field, _)| !matches!(field.role, Role::Skipped(_)));
    let calls = decoded.enumerate().map(|(index, (field, binding))| {
        let (key, span) = (&field.name.wire, blame(field.ty));
        let wire = of_field(header, field, &binding, own_wire(field, &binding));
        match data.body.style {
            Style::Named if !field.is_flattened() => quote_spanned!(span=> field(#key, #wire)),
            Style::Tuple => quote_spanned!(span=> item(#index, #wire)),
            Style::Named | Style::Newtype | Style::Unit => {
                let wire = constrained(header, wire, &container.validation, false);
                quote_spanned!(span=> whole(#wire))
            }
        }
    });
    let pattern = pattern(&quote!(Self), &data.body);
    quote!(match #value { #[allow(unused_variables)] #pattern => __rt::Rechecked::new() #(.#calls)* })
}
