//! Works out wire names from `rename`, `rename_all` and `alias`.

use proc_macro2::Span;
use syn::LitStr;

use super::case::Case;
use super::entry::{Entry, Value, entries};
use super::slot::Slot;
use crate::errors::Errors;
use crate::model::Name;

/// serde lets a naming key differ between reading and writing.
#[derive(Clone, Copy, Default)]
pub(super) struct Directions<T> {
    deserialize: T,
    serialize: T,
}

pub(super) type Cases = Directions<Option<Case>>;

impl<T: Clone> Directions<Slot<T>> {
    /// Reads `key = "..."` or `key(serialize = "...", deserialize = "...")`.
    pub(super) fn read(&mut self, entry: &Entry, convert: fn(LitStr, &mut Errors) -> Option<T>, errors: &mut Errors) {
        let value_of = |entry: &Entry, errors: &mut Errors| convert(entry.string(errors)?, errors);
        if let Value::List(list) = &entry.value {
            for side in entries(list.stream(), entry.source, errors) {
                match side.key.to_string().as_str() {
                    "deserialize" => self.deserialize.set(&side, value_of(&side, errors), errors),
                    "serialize" => self.serialize.set(&side, value_of(&side, errors), errors),
                    _ => errors.on(&side.key, "expected `serialize = \"...\"` or `deserialize = \"...\"`"),
                }
            }
        } else {
            let before = errors.count();
            let value = value_of(entry, errors);
            self.deserialize.set(entry, value.clone(), errors);
            // One report of a repeated key is enough.
            if errors.count() == before {
                self.serialize.set(entry, value, errors);
            }
        }
    }

    pub(super) fn values(self) -> Directions<Option<T>> {
        Directions { deserialize: self.deserialize.value(), serialize: self.serialize.value() }
    }
}

impl Cases {
    pub(super) fn or(self, fallback: Self) -> Self {
        Self {
            deserialize: self.deserialize.or(fallback.deserialize),
            serialize: self.serialize.or(fallback.serialize),
        }
    }
}

#[derive(Default)]
pub(super) struct NameAttrs {
    pub(super) rename: Directions<Slot<LitStr>>,
    pub(super) aliases: Vec<LitStr>,
}

impl NameAttrs {
    /// `rust_name` is the identifier without any `r#`, and `apply` converts its case.
    pub(super) fn resolve(self, rust_name: &str, span: Span, cases: Cases, apply: fn(Case, &str) -> String) -> Name {
        let rename = self.rename.values();
        // The name for one direction, and the attribute that decided it.
        let decide = |rename: Option<&LitStr>, case: Option<Case>| match (rename, case) {
            (Some(literal), _) => (literal.value(), Some(literal.span())),
            (None, Some(case)) => (apply(case, rust_name), Some(case.span)),
            (None, None) => (rust_name.to_owned(), None),
        };
        let (read, read_cause) = decide(rename.deserialize.as_ref(), cases.deserialize);
        let (written, written_cause) = decide(rename.serialize.as_ref(), cases.serialize);
        let mut name = Name {
            wire: LitStr::new(&read, rename.deserialize.map_or(span, |literal| literal.span())),
            aliases: Vec::new(),
            serialize_differs: written_cause.or(read_cause).filter(|_| read != written),
        };
        for alias in self.aliases {
            if name.all().all(|known| known.value() != alias.value()) {
                name.aliases.push(alias);
            }
        }
        name
    }
}
