//! The variants of an enum.

use super::{Keys, SKIPS, field, names};
use crate::errors::Errors;
use crate::model::{Enum, Skip, Style, Tagging, Variant};

/// `tagging` is `None` when a reported mistake leaves it unclear.
pub(super) fn variants(data: &Enum, tagging: Option<&Tagging>, errors: &mut Errors) {
    let mut seen_other = false;
    for (index, variant) in data.variants.iter().enumerate() {
        let mut keys = Keys::new(&variant.written, errors);
        keys.check_access();
        if variant.skip == Some(Skip::Always) {
            keys.no_effect_if(|name| !SKIPS.contains(&name), "on a skipped variant");
        }
        if variant.skip.is_some() {
            keys.no_effect(&["alias", "other", "default", "deny_unknown_fields"], "on a variant that is not decoded");
        }
        if variant.skip.is_some() || variant.written.any_rejected(SKIPS) {
            continue;
        }
        if variant.serde.function.is_some() {
            continue;
        }
        keys.refuse(
            &["with", "deserialize_with"],
            "is not supported without `#[schema(like_serde)]` on the enum; add that, or give the variant a field whose type has `try_from`",
        );
        if variant.body.style != Style::Named {
            keys.no_effect(&["rename_all", "deny_unknown_fields"], "on a variant without named fields");
        }
        if variant.untagged && tagging.is_some() {
            untagged(&data.variants[index + 1..], &mut keys);
        }
        if variant.other {
            if variant.body.style != Style::Unit {
                keys.refuse(&["other"], "needs a unit variant; remove the fields, or keep the data with `untagged`");
            } else if seen_other {
                keys.refuse(&["other"], "is already on an earlier variant; remove one");
            }
            seen_other = true;
        }
        body(variant, tagging, errors);
    }
}

fn untagged(later: &[Variant], keys: &mut Keys) {
    keys.no_effect(&["rename", "alias"], "on an untagged variant, which has no name on the wire");
    keys.refuse(&["other"], "stands for unknown tags, so it cannot be untagged; remove it");
    let is_tagged = |variant: &&Variant| {
        !variant.untagged && variant.skip.is_none() && !variant.written.any_rejected(&["untagged"])
    };
    if let Some(last) = later.iter().rfind(is_tagged) {
        keys.refuse(&["untagged"], &format!("variants are tried last; move this one below `{}`", last.ident));
    }
}

fn body(variant: &Variant, tagging: Option<&Tagging>, errors: &mut Errors) {
    let is_tagged = !variant.untagged && !variant.written.any_rejected(&["untagged"]);
    let internal_tag = match tagging {
        Some(Tagging::Internal { tag }) if is_tagged => Some(tag),
        _ => None,
    };
    match variant.body.style {
        Style::Tuple if internal_tag.is_some() => errors.on(
            variant.ident,
            "a tuple variant is an array, which cannot hold the tag; name its fields, or add `content = \"...\"` to the enum",
        ),
        Style::Newtype if internal_tag.is_some() => {
            for field in variant.body.decoded_fields() {
                Keys::new(&field.written, errors).refuse_if(
                    |key| matches!(key.name, "from" | "try_from" | "into") || key.name == "each" && field.parsed_depth.is_some(),
                    "cannot convert a value that shares its object with the tag; move it to the type, or add `content = \"...\"` to the enum",
                );
            }
        }
        Style::Named if !variant.written.any_rejected(&["rename_all"]) => {
            names::fields(&variant.body, internal_tag.map(|tag| (tag.value(), "the tag")), errors);
        }
        _ => {}
    }
    field::fields(&variant.body, errors);
}
