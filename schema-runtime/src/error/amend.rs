//! Changes to a finished error, by a front end that knows more about the input than the reader did.

use std::sync::Arc;

use super::{DecodeError, Part, Problem, SourceName};

impl DecodeError {
    #[inline]
    pub(crate) fn alternatives_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        self.0.alternatives.iter_mut().map(|alternative| &mut alternative.error)
    }

    #[inline]
    pub(crate) fn source_name(&self) -> Option<&SourceName> {
        self.0.source_name.as_deref()
    }

    #[inline]
    pub(crate) fn set_source_name(&mut self, name: Option<Arc<SourceName>>) {
        self.0.source_name = name;
    }

    /// An empty text takes the help away.
    #[inline]
    pub(crate) fn set_help(&mut self, help: &str) {
        self.set_part(Part::Help, help);
        self.0.sender_help = None;
    }

    /// Says something else about the same place.
    #[inline]
    pub(crate) fn set_problem(&mut self, problem: &Problem) {
        let mut other = Self::at_path("", problem);
        for part in [Part::Reason, Part::Expected, Part::Actual, Part::Help] {
            self.set_part(part, other.part(part));
        }
        (self.0.kind, self.0.limit) = (other.0.kind, other.0.limit.take());
        (self.0.code, self.0.sender_help) = (other.0.code, other.0.sender_help);
    }

    /// Says the same about another path, which is written as [`path`](Self::path) gives it.
    #[inline]
    pub(crate) fn set_path(&mut self, path: &str) {
        let mut other = Self::at_path(path, &Problem::new(self.kind(), "", ""));
        for part in [Part::Path, Part::Pointer, Part::Place] {
            self.set_part(part, other.part(part));
        }
        self.0.long_path = other.0.long_path.take();
    }

    #[inline]
    pub(super) fn set_part(&mut self, part: Part, text: &str) {
        self.0.long_path.iter_mut().for_each(|long| long.forget_message());
        let (old_len, end) = (self.part(part).len(), self.0.ends[part as usize]);
        self.0.parts.replace_range(end - old_len..end, text);
        for end in &mut self.0.ends[part as usize..] {
            *end = *end - old_len + text.len();
        }
    }
}
