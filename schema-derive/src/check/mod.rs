//! Finds attributes that are each well formed but do not fit together, or do not fit the type.
//!
//! A key without effect is a mistake in `#[schema]`. In `#[serde]` it is allowed wherever serde
//! allows it, as it may be there for serde's own derives.

mod constraints;
mod container;
mod field;
mod names;
mod output;
mod tags;
mod variant;
mod warnings;

pub(crate) use container::{container, sound_fields};
pub(crate) use output::output;
pub(crate) use warnings::{Warning, warnings};

use crate::errors::Errors;
use crate::model::{Key, Source, Written};

/// Keys that decide whether a field or a variant is decoded.
const SKIPS: &[&str] = &["skip", "skip_deserializing"];

/// Reports the keys of one item, each at most once.
struct Keys<'a> {
    written: &'a Written,
    refused: Vec<(&'static str, Source)>,
    errors: &'a mut Errors,
}

impl<'a> Keys<'a> {
    fn new(written: &'a Written, errors: &'a mut Errors) -> Self {
        Self { written, refused: Vec::new(), errors }
    }

    /// Reports each key that `is_wrong`, as its name followed by `problem`.
    fn refuse_if(&mut self, is_wrong: impl Fn(&Key) -> bool, problem: &str) {
        for key in &self.written.accepted {
            if is_wrong(key) && !self.refused.contains(&(key.name, key.source)) {
                self.refused.push((key.name, key.source));
                self.errors.at(key.span, format!("`{}` {problem}", key.name));
            }
        }
    }

    fn refuse(&mut self, names: &[&str], problem: &str) {
        self.refuse_if(|key| names.contains(&key.name), problem);
    }

    fn no_effect_if(&mut self, is_unused: impl Fn(&str) -> bool, place: &str) {
        self.refuse_if(
            |key| key.source == Source::Schema && is_unused(key.name),
            &format!("has no effect {place}; remove it"),
        );
    }

    fn no_effect(&mut self, names: &[&str], place: &str) {
        self.no_effect_if(|name| names.contains(&name), place);
    }

    /// Refuses `others` in the same attribute as `name`. Across attributes, `#[schema]` wins.
    fn exclusive(&mut self, name: &str, others: &[&str]) {
        let written = self.written;
        self.refuse_if(
            |key| others.contains(&key.name) && written.get_in(key.source, name).is_some(),
            &format!("cannot be combined with `{name}`; keep one of them"),
        );
    }

    fn check_access(&mut self) {
        self.exclusive("read_only", &["write_only"]);
    }

    /// Whether a key of this name is already reported.
    fn is_refused(&self, name: &str) -> bool {
        self.refused.iter().any(|(refused, _)| *refused == name)
    }
}
