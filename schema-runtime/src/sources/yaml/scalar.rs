//! What a YAML scalar is, by the core schema of YAML 1.2.

use std::borrow::Cow;

use crate::error::Problem;
use crate::sources::number;
use crate::sources::tree::Content;

/// A scalar without quotes or a tag.
pub(super) fn plain<'t>(text: &Cow<'t, str>) -> Content<'t> {
    if is_null(text) {
        return Content::Literal(Cow::Borrowed("null"));
    }
    match boolean(text).or_else(|| finite_number(text)) {
        None if not_finite(text).is_none() => Content::String(text.clone()),
        json => Content::Plain { json, text: text.clone() },
    }
}

/// A scalar with the tag `!!name`, which leaves no choice of type.
pub(super) fn with_standard_tag<'t>(name: &str, text: &Cow<'t, str>) -> Content<'t> {
    let json = match name {
        "" | "str" | "timestamp" => return Content::String(text.clone()),
        "null" => is_null(text).then_some(Cow::Borrowed("null")),
        "bool" => boolean(text),
        "int" => finite_number(text).filter(|json| !json.contains(['.', 'e', 'E'])),
        "float" => finite_number(text),
        _ => return Content::refused(unsupported_tag()),
    };
    let mismatch = || Problem::mismatch(format!("what the tag `!!{name}` says"), "another value");
    json.map_or_else(|| Content::refused(not_finite(text).map_or_else(mismatch, Problem::not_finite)), Content::Literal)
}

pub(super) fn unsupported_tag() -> Problem {
    Problem::unrepresentable("this tag is not supported here").with_help("remove the tag")
}

fn is_null(text: &str) -> bool {
    matches!(text, "" | "~" | "null" | "Null" | "NULL")
}

fn boolean(text: &str) -> Option<Cow<'static, str>> {
    match text {
        "true" | "True" | "TRUE" => Some(Cow::Borrowed("true")),
        "false" | "False" | "FALSE" => Some(Cow::Borrowed("false")),
        _ => None,
    }
}

fn finite_number<'t>(text: &Cow<'t, str>) -> Option<Cow<'t, str>> {
    let in_radix =
        |prefix, radix| number::in_radix(text.strip_prefix(prefix).filter(|rest| !rest.starts_with('+'))?, radix);
    match number::decimal(text) {
        Some(Cow::Borrowed(_)) => Some(text.clone()),
        Some(Cow::Owned(json)) => Some(Cow::Owned(json)),
        None => in_radix("0x", 16).or_else(|| in_radix("0o", 8)).map(Cow::Owned),
    }
}

pub(in crate::sources) fn not_finite(text: &str) -> Option<f64> {
    match text.strip_prefix(['+', '-']).unwrap_or(text) {
        ".inf" | ".Inf" | ".INF" => Some(if text.starts_with('-') { f64::NEG_INFINITY } else { f64::INFINITY }),
        _ => matches!(text, ".nan" | ".NaN" | ".NAN").then_some(f64::NAN),
    }
}
