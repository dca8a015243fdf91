//! What follows the reading of a value: its `message`, `check`, `clean` and `transform`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{Expander, blame, constraints, field_fact, local};
use crate::expand::{carried, rules};
use crate::model::{Constraint, Container, Field, Validation};

/// The value that the user's code works on.
struct Subject<'a> {
    ty: TokenStream,
    /// The `Shape` of its JSON.
    shape: TokenStream,
    validation: &'a Validation,
    /// Statements that put back what a merge patch carries over.
    restore: TokenStream,
    /// Gives the `Rechecked` for the cleaned value that the variable refers to.
    recheck: &'a dyn Fn(&Ident) -> TokenStream,
}

fn variables() -> [Ident; 2] {
    [local("__start"), local("__value")]
}

impl Expander<'_> {
    /// Follows `read`, which gives the field's value. `outer` are the constraints of its newtype.
    pub(super) fn field_user_code(&self, read: TokenStream, field: &Field, outer: &[Constraint]) -> TokenStream {
        self.user_code(
            read,
            &Subject {
                ty: field.ty.to_token_stream(),
                shape: field_fact(self.header, field, "SHAPE"),
                validation: &field.validation,
                restore: TokenStream::new(),
                recheck: &|value| rules::cleaned_field(self.header, field, outer, value),
            },
        )
    }

    /// Follows `read`, which gives a `Self`.
    pub(super) fn type_user_code(&self, read: TokenStream, container: &Container) -> TokenStream {
        let [start, value] = variables();
        self.user_code(
            read,
            &Subject {
                ty: quote!(Self),
                shape: quote!(<Self as __rt::JsonSchema>::SHAPE),
                validation: &container.validation,
                restore: carried::restore(self.header, container, [&self.reader, &start, &value]),
                recheck: &|value| rules::cleaned_type(self.header, container, value),
            },
        )
    }

    fn user_code(&self, mut read: TokenStream, subject: &Subject) -> TokenStream {
        let (reader, Subject { ty, shape, validation, restore, recheck }) = (&self.reader, subject);
        if let Some(message) = &validation.message {
            let constraints = constraints::list(self.header, &validation.constraints);
            read = quote!(__rt::with_message(#reader, #constraints, #message, |#reader| #read));
        }
        if !validation.has_functions() && restore.is_empty() {
            return read;
        }
        let ([start, value], cleaned) = (variables(), local("__cleaned"));
        let shape = quote!(&#shape);
        let checks = validation.checks.iter().map(|check| {
            let arguments = rules::check_arguments(check);
            quote_spanned!(blame(check)=> __rt::check(#reader, #start, #shape, &#value, #arguments)?;)
        });
        let checks: TokenStream = checks.collect();
        let change =
            |function| quote_spanned!(blame(function)=> let #value = __rt::Transform::transform(#value, #function););
        let mut changes = TokenStream::new();
        if let Some(clean) = &validation.clean {
            let (clean, rechecked) = (change(clean), recheck(&cleaned));
            changes.extend(quote! {
                #clean
                let #cleaned = &#value;
                __rt::Rechecked::report(#rechecked, #reader, #start, #shape)?;
                #checks
            });
        }
        changes.extend(validation.transform.as_ref().map(change));
        let result = if changes.is_empty() {
            quote!(#value)
        } else {
            quote!(if __rt::is_kept(#reader, #start, #shape) { #value } else { #changes #value })
        };
        let mutable = (!restore.is_empty()).then(|| quote!(mut));
        quote!({
            let #start = #reader.mark();
            let #value: __rt::Result<#ty, __rt::Failed> = #read;
            let #mutable #value = #value?;
            #restore
            #checks
            __rt::Ok(#result)
        })
    }
}
