//! Follows a path through a schema, to see whether it leads to a secret. In doubt, it does.

use crate::error::{Step, suggest};
use crate::schema::tree::{Kind, Name};
use crate::{Generator, Subschema};

/// Every schema that may read the value at some path: each variant of an enum, and each flattened part.
///
/// The schemas are not lowered, because lowering drops the notes of a flattened part.
pub(super) struct Expected<'s> {
    generator: &'s Generator,
    /// None is a union or a reference.
    choices: Vec<&'s Subschema>,
    /// The value is a secret, or is inside one.
    pub(super) is_secret: bool,
}

impl<'s> Expected<'s> {
    #[inline]
    pub(super) fn new(generator: &'s Generator, mut pending: Vec<&'s Subschema>, mut is_secret: bool) -> Self {
        let (mut choices, mut followed) = (Vec::new(), Vec::new());
        while let Some(schema) = pending.pop() {
            is_secret |= schema.notes.secret;
            match &schema.kind {
                Kind::Union { branches, .. } => pending.extend(branches),
                Kind::Reference(id) if followed.contains(id) => {}
                Kind::Reference(id) => {
                    followed.push(*id);
                    pending.push(&generator.definition(*id).schema);
                }
                Kind::Object(object) => {
                    object.parts.iter().for_each(|part| pending.push(&part.schema));
                    choices.push(schema);
                }
                _ => choices.push(schema),
            }
        }
        Self { generator, choices, is_secret }
    }

    #[inline]
    fn sibling(&self, schema: &'s Subschema) -> Self {
        Self::new(self.generator, vec![schema], false)
    }

    /// Whether the value is a secret or has one inside.
    #[inline]
    pub(super) fn holds_secret(&self) -> bool {
        self.is_secret || self.choices.iter().any(|schema| self.generator.holds_secret(schema))
    }

    /// Whether the type reads this value at all. If not, it may be a secret in the wrong place.
    #[inline]
    pub(super) fn is_known(&self) -> bool {
        !self.choices.is_empty()
    }

    /// What reads the value one `step` further in.
    #[inline]
    pub(super) fn inside(&self, step: &Step<'_>) -> Self {
        let mut inner = Vec::new();
        for &schema in &self.choices {
            match (&schema.kind, step) {
                (Kind::Any, _) => inner.push(schema),
                (Kind::Array(item), _) => inner.push(item),
                (Kind::Tuple { items, .. }, Step::Index(index)) => inner.extend(items.get(*index)),
                (Kind::Tuple { items, .. }, Step::Key(_)) => inner.extend(items),
                (kind, Step::Key(key)) => {
                    let named = named_values(kind);
                    let is_exact = named.iter().any(|(name, _)| name.all().any(|name| name == key));
                    for (name, value) in named {
                        if name.all().any(|name| name == key || !is_exact && resembles(key, name)) {
                            inner.push(value);
                        }
                    }
                    if let (Kind::Object(object), false) = (kind, is_exact) {
                        inner.extend(object.rest.as_ref().map(|rest| &rest.value));
                    }
                }
                (_, Step::Index(_)) => {}
            }
        }
        Self::new(self.generator, inner, self.is_secret)
    }

    /// Whether `key` is itself a secret, or a part of one. The name of a field never is.
    #[inline]
    pub(super) fn is_secret_key(&self, key: &str) -> bool {
        let mut is_secret = self.is_secret;
        for schema in &self.choices {
            if let Kind::Object(object) = &schema.kind {
                if object.properties.iter().any(|field| field.name.all().any(|name| name == key)) {
                    return false;
                }
                is_secret |= object.rest.as_ref().is_some_and(|rest| self.sibling(&rest.key).is_secret);
            }
        }
        is_secret
    }

    /// The name of the secret that `key` starts with, if the value seems to have slipped into the key. YAML reads
    /// `{password:hunter2}` like that.
    #[inline]
    pub(super) fn secret_run_into(&self, key: &str) -> Option<&'s str> {
        for schema in &self.choices {
            for (name, value) in named_values(&schema.kind) {
                let runs_on = key.strip_prefix(&name.main).is_some_and(|rest| rest.starts_with([':', '=', ' ']));
                if runs_on && self.sibling(value).is_secret {
                    return Some(&name.main);
                }
            }
        }
        None
    }
}

/// The fields of an object, or the variants that hold data.
#[inline]
fn named_values(kind: &Kind) -> Vec<(&Name, &Subschema)> {
    let mut named = Vec::new();
    match kind {
        Kind::Object(object) => object.properties.iter().for_each(|field| named.push((&field.name, &field.schema))),
        Kind::External(variants) => {
            variants.iter().for_each(|variant| named.extend(variant.data.as_ref().map(|data| (&variant.name, data))));
        }
        _ => {}
    }
    named
}

/// Whether `key` may be a misspelling of `name`, or is that name in another letter case.
#[inline]
fn resembles(key: &str, name: &str) -> bool {
    suggest::closest(key, [name]).is_some() || key.len() <= 4 * name.len() && key.to_lowercase() == name.to_lowercase()
}
