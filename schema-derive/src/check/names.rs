//! Names that are claimed twice. Clashes through `flatten` depend on other types, so they cannot be
//! seen here.

use std::collections::HashMap;

use syn::Member;

use super::SKIPS;
use crate::errors::Errors;
use crate::model::{Body, Enum, Name, Role, Source, Written};

/// `reserved` holds the keys that are taken already, each with what takes it.
pub(super) fn fields(body: &Body, reserved: impl IntoIterator<Item = (String, &'static str)>, errors: &mut Errors) {
    let mut owners = reserved.into_iter().map(|(name, owner)| (name, owner.to_owned())).collect();
    for field in body.fields.iter().filter(|field| field.role == Role::Normal && is_certain(&field.written)) {
        if let Member::Named(ident) = &field.member
            && !goes_to_first(body, &field.written)
        {
            claim(&mut owners, &field.name, &format!("field `{ident}`"), errors);
        }
    }
}

pub(super) fn variants(data: &Enum, errors: &mut Errors) {
    let mut owners = HashMap::new();
    for variant in &data.variants {
        if variant.skip.is_none()
            && !variant.untagged
            && is_certain(&variant.written)
            && !goes_to_first(&variant.body, &variant.written)
        {
            claim(&mut owners, &variant.name, &format!("variant `{}`", variant.ident), errors);
        }
    }
}

/// serde gives a name that is used twice to the first that has it, and so does `like_serde`.
fn goes_to_first(body: &Body, written: &Written) -> bool {
    body.like_serde && ["rename", "alias"].iter().all(|key| written.get_in(Source::Schema, key).is_none())
}

fn is_certain(written: &Written) -> bool {
    !written.any_rejected(&["rename", "flatten", "untagged"]) && !written.any_rejected(SKIPS)
}

fn claim(owners: &mut HashMap<String, String>, name: &Name, claimant: &str, errors: &mut Errors) {
    for literal in name.all() {
        let text = literal.value();
        if let Some(owner) = owners.get(&text) {
            errors.on(literal, format!("the name {text:?} is already used by {owner}; rename one of them"));
        } else {
            owners.insert(text, claimant.to_owned());
        }
    }
}
