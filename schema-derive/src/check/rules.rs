//! Constraints that contradict each other. Named constants, and the fit to the Rust type, are left
//! to assertions in the generated code.

use crate::errors::Errors;
use crate::model::{JsonType, Limit, Rule, RuleKind};

/// Checks the rules of one value, which is known to be a string if it is read through `from_str`.
pub(super) fn rules<'a>(all: impl IntoIterator<Item = &'a Rule>, from_str: bool, errors: &mut Errors) {
    let mut fitting: Vec<&Rule> = Vec::new();
    for rule in all {
        let (name, types) = (rule.kind.name(), rule.kind.applies_to());
        let rival = fitting.iter().find(|earlier| !earlier.kind.applies_to().iter().any(|ty| types.contains(ty)));
        if from_str && !types.contains(&JsonType::String) {
            errors.at(
                rule.key,
                format!(
                    "`{name}` is for {}, but `from_str` reads a string; use `check` on the parsed value",
                    plural(types)
                ),
            );
        } else if let Some(rival) = rival {
            let (rival_name, rival_types) = (rival.kind.name(), plural(rival.kind.applies_to()));
            errors.at(rule.key, format!(
                "`{name}` is for {}, but `{rival_name}` is for {rival_types}; remove one, or put those for a collection's items in `each(...)`",
                plural(types),
            ));
        } else {
            fitting.push(rule);
        }
        if let RuleKind::Each(inner) = &rule.kind {
            rules(inner.as_slice(), false, errors);
        }
    }
    ranges(&fitting, errors);
}

fn ranges(rules: &[&Rule], errors: &mut Errors) {
    let literal = |wanted: Limit| {
        rules.iter().find_map(|rule| match &rule.kind {
            RuleKind::Limit(limit, number) if *limit == wanted => Some((number.literal?, &number.expr)),
            _ => None,
        })
    };
    for (lower, upper) in Limit::RANGES {
        let (Some((low, _)), Some((high, high_expr))) = (literal(lower), literal(upper)) else {
            continue;
        };
        let order = low.compare(high);
        if order.is_gt() || (order.is_eq() && (lower.is_exclusive() || upper.is_exclusive())) {
            let (lower, upper) = (lower.name(), upper.name());
            errors.on(
                high_expr,
                format!("no value meets both `{lower}` and `{upper}`; lower the first or raise the second"),
            );
        }
    }
}

fn plural(types: &[JsonType]) -> String {
    let names = types.iter().map(|ty| match ty {
        JsonType::Number => "numbers",
        JsonType::String => "strings",
        JsonType::Array => "arrays",
        JsonType::Map => "maps",
    });
    names.collect::<Vec<_>>().join(" and ")
}
