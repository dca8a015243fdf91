//! Constraints, as constants that the schema and the decoder share.

use proc_macro2::{Ident, Literal as Token, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::blame;
use crate::model::{Header, Limit, Literal, Number, Rule, RuleKind};

/// A constant expression of type `&'static [Constraint]`.
pub(super) fn constraints(header: &Header, rules: &[Rule]) -> TokenStream {
    let constraints = rules.iter().map(|rule| constraint(header, &rule.kind));
    quote!(const { &[#(#constraints),*] })
}

fn constraint(header: &Header, kind: &RuleKind) -> TokenStream {
    let krate = &header.krate;
    let value = match kind {
        RuleKind::UniqueItems => None,
        RuleKind::Limit(limit, number) => Some(limit_value(header, *limit, number)),
        RuleKind::Each(rules) => Some(constraints(header, rules)),
        RuleKind::Format(name) => {
            let format = variant(&name.value());
            Some(quote!(#krate::Format::#format))
        }
        RuleKind::Pattern(source) => Some(quote!(#krate::Pattern::lazy(#source, || {
            static CELL: #krate::__private::PatternCell = #krate::__private::PatternCell::new();
            &CELL
        }))),
    };
    let (name, value) = (variant(kind.name()), value.map(|value| quote!((#value))));
    quote!(#krate::Constraint::#name #value)
}

/// The variant of `Constraint` or `Format` that has this name in an attribute.
fn variant(name: &str) -> Ident {
    let words = name.split(['_', '-']).map(|word| word[..1].to_uppercase() + &word[1..]);
    Ident::new(&words.collect::<String>(), Span::call_site())
}

fn limit_value(header: &Header, limit: Limit, number: &Number) -> TokenStream {
    let (krate, expr) = (&header.krate, &number.expr);
    let span = blame(expr);
    let value = match number.literal {
        Some(Literal::Integer { magnitude, .. }) if limit.is_count() => {
            let mut count = Token::u128_unsuffixed(magnitude);
            count.set_span(span);
            return quote!(#count);
        }
        Some(Literal::Integer { negative: false, magnitude }) => quote!(#krate::__private::Typed(#magnitude).limit()),
        Some(Literal::Integer { magnitude, .. }) => {
            let magnitude = Token::u128_unsuffixed(magnitude);
            quote_spanned!(span=> #krate::Limit::integer(-#magnitude))
        }
        Some(Literal::Float(value)) => quote!(#krate::Limit::float(#value)),
        None => match arithmetic(expr.clone()) {
            Arithmetic::Integers => quote_spanned!(span=> #krate::Limit::integer(#expr)),
            Arithmetic::Floats => quote_spanned!(span=> #krate::Limit::float(#expr)),
            Arithmetic::Typed => quote_spanned!(span=> #krate::__private::Typed(#expr).limit()),
        },
    };
    if limit.is_count() { quote_spanned!(span=> (#value).count()) } else { value }
}

/// What an expression is made of. Bare literals have no type of their own to pick a method by.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Arithmetic {
    Integers,
    Floats,
    Typed,
}

fn arithmetic(expr: TokenStream) -> Arithmetic {
    let kinds = expr.into_iter().map(|token| match token {
        TokenTree::Group(group) => arithmetic(group.stream()),
        TokenTree::Punct(_) => Arithmetic::Integers,
        TokenTree::Ident(_) => Arithmetic::Typed,
        TokenTree::Literal(literal) => match syn::Lit::new(literal) {
            syn::Lit::Int(int) if int.suffix().is_empty() => Arithmetic::Integers,
            syn::Lit::Float(float) if float.suffix().is_empty() => Arithmetic::Floats,
            _ => Arithmetic::Typed,
        },
    });
    kinds.max().unwrap_or(Arithmetic::Typed)
}
