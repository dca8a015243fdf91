//! `repr`, tags that are no strings, and the default variant.

use super::Keys;
use crate::errors::Errors;
use crate::model::{Enum, ScalarValue, Style, Tagging, Variant};

/// The keys of an enum that has `repr`, and of its variants.
pub(super) fn repr(data: &Enum, keys: &mut Keys) {
    keys.refuse(
        &["tag", "content", "untagged"],
        "cannot be combined with `repr`, which makes the whole enum an integer; for integer tags, use `rename = 1`",
    );
    keys.no_effect(&["rename_all"], "with `repr`, where variants are their discriminants");
    for variant in &data.variants {
        if !variant.body.fields.is_empty() {
            keys.errors.on(variant.ident, "`repr` needs unit variants; for integer tags, use `tag` and `rename = 1`");
        }
        let mut keys = Keys::new(&variant.written, keys.errors);
        keys.refuse(&["untagged"], "cannot be combined with `repr`; use `other` for unknown integers");
        keys.no_effect(&["rename", "alias"], "with `repr`, where variants are their discriminants");
    }
}

/// `tagging` is `None` when a reported mistake leaves it unclear.
pub(super) fn tags(data: &Enum, tagging: Option<&Tagging>, errors: &mut Errors) {
    repeated_scalars(data, errors);
    if matches!(tagging, Some(Tagging::External)) && data.repr != Some(true) && data.has_scalar_tags() {
        for variant in data.tagged_variants().filter(|variant| variant.body.style != Style::Unit) {
            errors.on(
                variant.ident,
                "without a `tag`, only an enum of unit variants can have integers or booleans as names; add `tag = \"...\"` to the enum, or mark this variant `untagged`",
            );
        }
    }
    let mut seen_default = false;
    for variant in data.variants.iter().filter(|variant| variant.is_default && variant.skip.is_none()) {
        let problem = match tagging {
            Some(Tagging::External | Tagging::Untagged) => {
                "chooses a variant when the tag is absent, so it needs `tag = \"...\"` on the enum; for an absent value, move it to the field that holds the enum"
            }
            _ if variant.untagged => "chooses a variant when the tag is absent, so it cannot be untagged; remove it",
            _ if std::mem::replace(&mut seen_default, true) => "is already on an earlier variant; remove one",
            _ => continue,
        };
        Keys::new(&variant.written, errors).refuse(&["default"], problem);
    }
}

fn repeated_scalars(data: &Enum, errors: &mut Errors) {
    let mut owners: Vec<(&ScalarValue, &Variant)> = Vec::new();
    for variant in data.tagged_variants() {
        // The compiler itself refuses a repeated discriminant.
        for scalar in variant.name.scalars.iter().filter(|it| !matches!(it.value, ScalarValue::Discriminant(_))) {
            match owners.iter().find(|(value, _)| **value == scalar.value) {
                Some((_, owner)) => {
                    errors
                        .at(scalar.span, format!("this tag is already used by variant `{}`; change one", owner.ident));
                }
                None => owners.push((&scalar.value, variant)),
            }
        }
    }
}
