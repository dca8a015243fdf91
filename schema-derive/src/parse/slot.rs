//! A value that each of `#[schema]` and `#[serde]` may set once.

use super::entry::Entry;
use crate::errors::Errors;
use crate::model::{Keyed, Source};

pub(super) struct Slot<T> {
    schema: Option<Keyed<T>>,
    serde: Option<Keyed<T>>,
}

impl<T> Default for Slot<T> {
    fn default() -> Self {
        Self { schema: None, serde: None }
    }
}

impl<T> Slot<T> {
    /// Stores `value`, unless it failed to parse or the slot is taken.
    pub(super) fn set(&mut self, entry: &Entry, value: Option<T>, errors: &mut Errors) {
        let place = match entry.source {
            Source::Schema => &mut self.schema,
            Source::Serde => &mut self.serde,
        };
        if place.is_some() {
            errors.on(&entry.key, format!("`{}` is given twice; remove one", entry.key));
        } else {
            *place = value.map(|value| entry.keyed(value));
        }
    }

    pub(super) fn get(&self) -> Option<&Keyed<T>> {
        self.schema.as_ref().or(self.serde.as_ref())
    }

    pub(super) fn is_set(&self) -> bool {
        self.get().is_some()
    }

    pub(super) fn keyed(self) -> Option<Keyed<T>> {
        self.schema.or(self.serde)
    }

    pub(super) fn value(self) -> Option<T> {
        self.keyed().map(|keyed| keyed.value)
    }

    pub(super) fn is_set_in_schema(&self) -> bool {
        self.schema.is_some()
    }

    /// Drops what `#[serde]` said, when `#[schema]` answers the same question with another key.
    pub(super) fn overrule_serde(&mut self) {
        self.serde = None;
    }
}
