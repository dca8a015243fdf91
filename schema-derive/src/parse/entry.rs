//! Cuts the inside of an attribute into entries before any is interpreted, so that a bad one
//! cannot hide those after it.

use std::collections::VecDeque;

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use super::keys;
use crate::errors::Errors;
use crate::model::{Keyed, Source};

/// `key`, `key = value` or `key(...)`.
pub(super) struct Entry {
    pub(super) key: Ident,
    pub(super) source: Source,
    pub(super) value: Value,
}

pub(super) enum Value {
    None,
    /// Never empty.
    Assigned(TokenStream),
    List(Group),
    /// The tokens after the key, which are none of the above.
    Malformed(TokenStream),
}

impl Entry {
    pub(super) fn keyed<T>(&self, value: T) -> Keyed<T> {
        Keyed { key: self.key.span(), source: self.source, value }
    }
}

pub(super) fn entries(tokens: TokenStream, source: Source, errors: &mut Errors) -> Vec<Entry> {
    let mut entries = Vec::new();
    for item in split(tokens, errors) {
        match item.as_slice() {
            [TokenTree::Ident(key), rest @ ..] => entries.push(Entry { key: key.clone(), source, value: value(rest) }),
            _ => errors.on(TokenStream::from_iter(item), "expected `key`, `key = value` or `key(...)`"),
        }
    }
    entries
}

/// Interprets the tokens that follow a key.
pub(super) fn value(tokens: &[TokenTree]) -> Value {
    match tokens {
        [] => Value::None,
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => Value::List(group.clone()),
        [equals, value @ ..] if is_punct(equals, "=") && is_complete(value) => {
            Value::Assigned(value.iter().cloned().collect())
        }
        _ => Value::Malformed(tokens.iter().cloned().collect()),
    }
}

/// Whether `value` neither starts nor ends with a stray operator, which would make the whole expansion unparsable.
fn is_complete(value: &[TokenTree]) -> bool {
    value.first().is_some_and(|first| !is_punct(first, "=+/%^>;"))
        && value.last().is_some_and(|last| !is_punct(last, "=+-*/%^&|!<:;"))
}

/// Splits at the commas between entries. No item is empty.
pub(super) fn split(tokens: TokenStream, errors: &mut Errors) -> Vec<Vec<TokenTree>> {
    let mut rest: VecDeque<TokenTree> = tokens.into_iter().collect();
    let mut items = Vec::new();
    while let Some(first) = rest.pop_front() {
        match first {
            // `macro_rules!` wraps a `$meta` or `$literal` in an invisible group.
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                rest = group.stream().into_iter().chain(rest).collect();
            }
            comma if is_punct(&comma, ",") => errors.on(comma, "expected a key before this comma; remove it"),
            first => items.push(item(first, &mut rest, errors)),
        }
    }
    items
}

/// Takes the rest of one entry, and the comma that ends it.
fn item(first: TokenTree, rest: &mut VecDeque<TokenTree>, errors: &mut Errors) -> Vec<TokenTree> {
    let is_type = matches!(&first, TokenTree::Ident(key) if key == "via_serde" || key == "from" || key == "try_from" || key == "into");
    let mut item = vec![first];
    let mut angles = 0_usize;
    let mut in_closure_head = false;
    while let Some(token) = rest.pop_front() {
        let previous = &item[item.len() - 1];
        let nested = angles > 0 || in_closure_head;
        match &token {
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' if !nested => break,
                '<' if is_type || angles > 0 || expects_operand(previous, '<') => angles += 1,
                '>' if !is_punct(previous, "-") => angles = angles.saturating_sub(1),
                '|' => in_closure_head = !in_closure_head && expects_operand(previous, '|'),
                _ => {}
            },
            TokenTree::Ident(next)
                if !nested && !matches!(previous, TokenTree::Punct(_)) && keys::find(&next.to_string()).is_some() =>
            {
                errors.on(next, format!("expected a comma before `{next}`"));
                rest.push_front(token);
                break;
            }
            _ => {}
        }
        item.push(token);
    }
    item
}

/// Whether `symbol` opens generics or a closure here, rather than being part of a binary operator.
fn expects_operand(previous: &TokenTree, symbol: char) -> bool {
    match previous {
        TokenTree::Punct(punct) => punct.as_char() != symbol || punct.spacing() == Spacing::Alone,
        TokenTree::Ident(word) => word == "move",
        _ => false,
    }
}

fn is_punct(token: &TokenTree, any_of: &str) -> bool {
    matches!(token, TokenTree::Punct(punct) if any_of.contains(punct.as_char()))
}
