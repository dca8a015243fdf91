//! Turns the checked model into impls that are thin calls into the runtime.

mod assertions;
mod bounds;
mod carried;
mod constraints;
mod conversions;
mod decode;
mod defaults;
mod describe;
mod encode;
mod rules;
mod tags;
mod warnings;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::DeriveInput;

use crate::analyze::{Analysis, analyze};
use crate::model::{Container, Conversion, Field, Header};

pub(crate) use encode::encode;

pub(crate) fn json_schema(input: &DeriveInput) -> TokenStream {
    let Analysis { header, container } = analyze(input);
    match container {
        Ok(container) => impls(&header, &container),
        Err(mistakes) => {
            let mut tokens = mistakes.into_compile_error();
            tokens.extend(stubs(&header));
            tokens
        }
    }
}

fn impls(header: &Header, container: &Container) -> TokenStream {
    let krate = &header.krate;
    let (schema_head, decode_head) = bounds::heads(header, Some(container));
    let assertions::Assertions { implementation: assertions, mention } = assertions::assertions(header, container);
    let decode::Decoder { tables, constants, methods, is_transparent } = decode::decoder(header, container, &mention);
    let generator = describe::generator();
    let signature = quote!((#generator: &mut #krate::Generator) -> #krate::Subschema);
    let describe = describe::body(header, container);
    let describe_present = is_transparent.then(|| {
        let body = describe::present_body(header, container);
        quote!(fn describe_present #signature { #mention #body })
    });
    let variant_names = describe::variant_names(header, container);
    let warnings = warnings::warnings(container);
    quote! {
        #warnings
        #[allow(deprecated)]
        const _: () = {
            use #krate::__private as __rt;
            #tables

            #[automatically_derived]
            #schema_head {
                #constants
                fn describe #signature { #mention #describe }
                #describe_present
            }

            #[automatically_derived]
            #decode_head { #methods }

            #assertions
            #variant_names
        };
    }
}

/// Placeholder impls for a type with mistakes, so that its uses do not give errors as well.
fn stubs(header: &Header) -> TokenStream {
    let krate = &header.krate;
    let (schema_head, decode_head) = bounds::heads(header, None);
    quote! {
        const _: () = {
            use #krate::__private as __rt;

            #schema_head {
                const SHAPE: #krate::Shape = #krate::Shape::FAULTY;
                fn describe(_: &mut #krate::Generator) -> #krate::Subschema { ::core::unreachable!() }
            }

            #decode_head {
                fn read(_: &mut __rt::Reader<'_, '__de>) -> __rt::Result<Self, __rt::Failed> { ::core::unreachable!() }
            }
        };
    }
}

/// A variable that no name of the user's can reach or hide.
fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// A span that makes errors in generated code point at `tokens`. Lints still see it as generated, and skip it.
fn blame(tokens: &impl syn::spanned::Spanned) -> Span {
    Span::mixed_site().located_at(tokens.span())
}

/// The `Direction` in which a field with a key is omitted, if there is one.
fn omitted_in(field: &Field) -> Option<TokenStream> {
    let direction = if field.notes.read_only { quote!(Request) } else { quote!(Response) };
    (field.notes.read_only || field.notes.write_only).then(|| quote!(__rt::Direction::#direction))
}

/// The type whose schema and decoder a field uses. It may hold `_`, so it suits expressions only.
fn wire_type(header: &Header, field: &Field) -> TokenStream {
    let (krate, ty) = (&header.krate, field.ty);
    match field.from_str {
        Some(_) => quote_spanned!(blame(ty)=> <#ty as #krate::__private::FromText<_>>::Wire),
        None => match conversions::reading(field) {
            Some(conversion) => quote_spanned!(blame(ty)=> #conversion::Wire),
            None => ty.to_token_stream(),
        },
    }
}

/// The type that a container is decoded through.
fn converted_type(header: &Header, conversion: &Conversion) -> TokenStream {
    let krate = &header.krate;
    match conversion {
        Conversion::From(ty) | Conversion::TryFrom(ty) => ty.to_token_stream(),
        Conversion::FromStr(key) => quote_spanned!(blame(key)=> #krate::__private::Parsed<Self>),
    }
}
