//! Reads constraints.

use syn::{Expr, Lit, LitStr, UnOp};

use super::entry::{Entry, entries};
use super::keys::{self, Place};
use super::slot::Slot;
use super::suggest;
use crate::errors::Errors;
use crate::model::{FORMATS, Limit, Literal, Number, Rule, RuleKind};

/// In source order. The value of a slot is `None` for `unique_items = false`.
#[derive(Default)]
pub(super) struct RuleAttrs(Vec<(&'static str, Slot<Option<RuleKind>>)>);

impl RuleAttrs {
    pub(super) fn read(&mut self, name: &'static str, entry: &Entry, errors: &mut Errors) {
        let kind = match name {
            "unique_items" => entry.switch(errors).map(|on| on.then_some(RuleKind::UniqueItems)),
            "pattern" => pattern(entry, errors).map(RuleKind::Pattern).map(Some),
            "format" => format(entry, errors).map(RuleKind::Format).map(Some),
            "each" => each(entry, errors).map(RuleKind::Each).map(Some),
            _ => Limit::ALL
                .into_iter()
                .find(|limit| limit.name() == name)
                .and_then(|limit| Some(Some(RuleKind::Limit(limit, number(limit, entry, errors)?)))),
        };
        let index = self.0.iter().position(|(known, _)| *known == name).unwrap_or_else(|| {
            self.0.push((name, Slot::default()));
            self.0.len() - 1
        });
        self.0[index].1.set(entry, kind, errors);
    }

    pub(super) fn finish(self) -> Vec<Rule> {
        let set = self.0.into_iter().filter_map(|(_, slot)| slot.keyed());
        set.filter_map(|rule| Some(Rule { key: rule.key, kind: rule.value? })).collect()
    }
}

fn each(entry: &Entry, errors: &mut Errors) -> Option<Vec<Rule>> {
    let mut rules = RuleAttrs::default();
    for inner in entries(entry.list("(constraint, ...)", errors)?, entry.source, errors) {
        match keys::recognize(&inner, Place::Each) {
            Ok(name) => rules.read(name, &inner, errors),
            Err(bad) => errors.on(&inner.key, bad.message),
        }
    }
    Some(rules.finish())
}

fn format(entry: &Entry, errors: &mut Errors) -> Option<LitStr> {
    let literal = entry.string(errors)?;
    let name = literal.value();
    if FORMATS.contains(&name.as_str()) {
        return Some(literal);
    }
    entry.reject(&format!("unknown format {name:?}; {}", suggest::choose_from(&name, &FORMATS)), errors)
}

#[cfg(feature = "pattern")]
fn pattern(entry: &Entry, errors: &mut Errors) -> Option<LitStr> {
    let literal = entry.string(errors)?;
    match schema_core_pattern::compile(&literal.value()) {
        Ok(_) => Some(literal),
        Err(error) => entry.reject(&format!("invalid pattern: {error}"), errors),
    }
}

#[cfg(not(feature = "pattern"))]
fn pattern(entry: &Entry, errors: &mut Errors) -> Option<LitStr> {
    errors.on(
        &entry.key,
        "`pattern` needs a cargo feature; add `features = [\"pattern\"]` to your schema-core dependency",
    );
    entry.string(errors)
}

fn number(limit: Limit, entry: &Entry, errors: &mut Errors) -> Option<Number> {
    let expr = entry.tokens(" = number", errors)?;
    let name = limit.name();
    let Some((negative, literal)) = entry.parsed().and_then(signed_literal) else {
        return Some(Number { expr, literal: None });
    };
    let literal = match literal {
        Lit::Int(int) => {
            // A literal that came through `macro_rules!` can hold its own sign.
            let digits = int.base10_digits();
            let negative = negative != digits.starts_with('-');
            digits
                .trim_start_matches('-')
                .parse()
                .ok()
                .map(|magnitude| Literal::Integer { negative: negative && magnitude > 0, magnitude })
        }
        Lit::Float(float) => float
            .base10_parse::<f64>()
            .ok()
            .filter(|value| value.is_finite())
            .map(|value| Literal::Float(if negative { -value } else { value })),
        _ => {
            return entry.reject(&format!("`{name}` takes a number or a constant, without quotes"), errors);
        }
    };
    let problem = match literal {
        None => "is too large for any number type; use a smaller value",
        Some(Literal::Float(_) | Literal::Integer { negative: true, .. }) if limit.is_count() => {
            "is a count; use a whole number from 0"
        }
        Some(value) if limit == Limit::MultipleOf && value.compare(Literal::ZERO).is_le() => "must be greater than 0",
        Some(_) => return Some(Number { expr, literal }),
    };
    entry.reject(&format!("`{name}` {problem}"), errors)
}

/// A literal without its sign, and whether that was a minus.
fn signed_literal(expr: Expr) -> Option<(bool, Lit)> {
    match expr {
        Expr::Lit(literal) => Some((false, literal.lit)),
        Expr::Group(group) => signed_literal(*group.expr),
        Expr::Paren(paren) => signed_literal(*paren.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            signed_literal(*unary.expr).map(|(negative, literal)| (!negative, literal))
        }
        _ => None,
    }
}
