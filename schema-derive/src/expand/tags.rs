//! Tags as expressions, for enums that have a default variant or tags that are no strings.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::describe::option;
use crate::model::{Enum, ScalarValue, Variant};

/// The tag as a value of its own Rust type.
fn value(variant: &Variant, scalar: &ScalarValue) -> TokenStream {
    let ident = variant.ident;
    match scalar {
        ScalarValue::Boolean(value) => value.to_token_stream(),
        ScalarValue::Discriminant(integer_type) => quote!((Self::#ident as ::core::primitive::#integer_type)),
        ScalarValue::Integer(value) => {
            let literal = i64::try_from(*value).map_or(Literal::u64_suffixed(*value as u64), Literal::i64_suffixed);
            literal.into_token_stream()
        }
    }
}

/// An integer tag as a constant `i128`.
fn widened(variant: &Variant, scalar: &ScalarValue) -> TokenStream {
    let value = value(variant, scalar);
    match scalar {
        ScalarValue::Integer(value) => Literal::i128_unsuffixed(*value).into_token_stream(),
        ScalarValue::Discriminant(integer_type) if integer_type == "u128" => quote!({
            ::core::assert!(#value >> 127 == 0, "a discriminant must fit an `i128`");
            #value as ::core::primitive::i128
        }),
        _ => quote!(#value as ::core::primitive::i128),
    }
}

/// A reference to the value that `Encode` writes as the variant's tag.
pub(super) fn written(variant: &Variant) -> TokenStream {
    match variant.name.scalars.first().filter(|_| variant.name.is_scalar) {
        Some(scalar) => {
            let value = value(variant, &scalar.value);
            quote!(&#value)
        }
        None => variant.name.wire.to_token_stream(),
    }
}

/// The members `integers` and `booleans` of the decoder's `Tags`.
pub(super) fn scalar_tables(variants: &[&Variant]) -> TokenStream {
    let (mut integers, mut booleans) = (Vec::new(), Vec::new());
    for (index, variant) in variants.iter().enumerate() {
        for scalar in &variant.name.scalars {
            if let ScalarValue::Boolean(value) = scalar.value {
                booleans.push(quote!((#value, #index)));
            } else {
                let value = widened(variant, &scalar.value);
                integers.push(quote!((#value, #index)));
            }
        }
    }
    quote!(integers: &[#(#integers),*], booleans: &[#(#booleans),*])
}

/// The schema's `Tags`.
pub(super) fn schema_table(data: &Enum) -> TokenStream {
    let of_variants = data.tagged_variants().map(|variant| {
        let scalars = variant.name.scalars.iter().map(|scalar| match &scalar.value {
            ScalarValue::Boolean(value) => quote!(Boolean(#value)),
            integer => {
                let value = widened(variant, integer);
                quote!(Integer(#value))
            }
        });
        let tags = scalars.chain(variant.name.all().map(|name| quote!(Text(#name))));
        quote!(&[#(__rt::schema::Tag::#tags),*])
    });
    let default = option(data.tagged_variants().position(|variant| variant.is_default));
    let other_takes_text = data.other_takes_text();
    quote!(__rt::schema::Tags::new(&[#(#of_variants),*], #default, #other_takes_text))
}
