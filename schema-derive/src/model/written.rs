//! Where each attribute was written, so that errors can point at it.

use proc_macro2::Span;

/// The attribute that a key stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Schema,
    Serde,
}

/// A value beside the key that set it.
pub(crate) struct Keyed<T> {
    pub(crate) key: Span,
    pub(crate) source: Source,
    pub(crate) value: T,
}

impl<T> Keyed<T> {
    /// Another value under the same key.
    pub(crate) fn with<U>(&self, value: U) -> Keyed<U> {
        Keyed { key: self.key, source: self.source, value }
    }
}

pub(crate) struct Key {
    pub(crate) name: &'static str,
    pub(crate) span: Span,
    pub(crate) source: Source,
}

/// The keys on one container, variant or field.
#[derive(Default)]
pub(crate) struct Written {
    /// In source order.
    pub(crate) accepted: Vec<Key>,
    /// Keys that were misspelt or had a bad value. A check that depends on one of them is
    /// skipped, so that one mistake gives one error.
    pub(crate) rejected: Vec<&'static str>,
}

impl Written {
    /// The accepted key of this name, from `#[schema]` if it is in both attributes.
    pub(crate) fn get(&self, name: &str) -> Option<&Key> {
        self.get_in(Source::Schema, name).or_else(|| self.get_in(Source::Serde, name))
    }

    pub(crate) fn get_in(&self, source: Source, name: &str) -> Option<&Key> {
        self.accepted.iter().find(|key| key.source == source && key.name == name)
    }

    pub(crate) fn any_rejected(&self, names: &[&str]) -> bool {
        self.rejected.iter().any(|name| names.contains(name))
    }
}
