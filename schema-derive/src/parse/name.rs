//! Works out wire names from `rename`, `rename_all` and `alias`.

use proc_macro2::Span;
use syn::LitStr;

use super::case::Case;
use super::entry::{Entry, Value, entries};
use super::slot::Slot;
use super::tags;
use crate::errors::Errors;
use crate::model::{Name, Scalar};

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
            self.set_both(entry, |errors| value_of(entry, errors), errors);
        }
    }

    fn set_both(&mut self, entry: &Entry, value: impl FnOnce(&mut Errors) -> Option<T>, errors: &mut Errors) {
        let before = errors.count();
        let value = value(errors);
        self.deserialize.set(entry, value.clone(), errors);
        // One report of a repeated key is enough.
        if errors.count() == before {
            self.serialize.set(entry, value, errors);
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
    rename: Directions<Slot<Rename>>,
    pub(super) aliases: Vec<LitStr>,
    scalar_aliases: Vec<Scalar>,
}

#[derive(Clone)]
enum Rename {
    Text(LitStr),
    Scalar(Scalar),
}

impl Rename {
    fn text(&self) -> Option<&LitStr> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

impl NameAttrs {
    pub(super) fn read_rename(&mut self, entry: &Entry, errors: &mut Errors) {
        self.rename.read(entry, |name, _| Some(Rename::Text(name)), errors);
    }

    /// Reads a variant's `rename` or `alias` that is an integer or a boolean.
    pub(super) fn read_scalar(&mut self, entry: &Entry, errors: &mut Errors) {
        if entry.key == "alias" {
            self.scalar_aliases.extend(tags::scalar(entry, errors));
        } else {
            self.rename.set_both(entry, |errors| tags::scalar(entry, errors).map(Rename::Scalar), errors);
        }
    }

    /// `rust_name` is the identifier without any `r#`, and `apply` converts its case.
    pub(super) fn resolve(self, rust_name: &str, span: Span, cases: Cases, apply: fn(Case, &str) -> String) -> Name {
        let rename = self.rename.values();
        // The name for one direction, and the attribute that decided it.
        let decide = |rename: Option<&Rename>, case: Option<Case>| match (rename.and_then(Rename::text), case) {
            (Some(literal), _) => (literal.value(), Some(literal.span())),
            (None, Some(case)) => (apply(case, rust_name), Some(case.span)),
            (None, None) => (rust_name.to_owned(), None),
        };
        let (read, read_cause) = decide(rename.deserialize.as_ref(), cases.deserialize);
        let (written, written_cause) = decide(rename.serialize.as_ref(), cases.serialize);
        let mut name = Name {
            wire: LitStr::new(&read, rename.deserialize.as_ref().and_then(Rename::text).map_or(span, LitStr::span)),
            aliases: Vec::new(),
            scalars: self.scalar_aliases,
            is_scalar: false,
            serialized: written_cause.or(read_cause).filter(|_| read != written).map(|at| LitStr::new(&written, at)),
        };
        if let Some(Rename::Scalar(scalar)) = rename.deserialize {
            name.scalars.insert(0, scalar);
            (name.is_scalar, name.serialized) = (true, None);
        }
        for alias in self.aliases {
            if name.all().all(|known| known.value() != alias.value()) {
                name.aliases.push(alias);
            }
        }
        name
    }
}
