//! A position in a pattern.

use crate::error::{PatternError, Problem};

/// A copy serves as a mark, to go back to or to report an error at.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pattern: &'a str,
    rest: &'a str,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(pattern: &'a str) -> Self {
        Self { pattern, rest: pattern }
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(crate) fn next(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.rest = &self.rest[c.len_utf8()..];
        Some(c)
    }

    pub(crate) fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub(crate) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    pub(crate) fn error(&self, problem: Problem) -> PatternError {
        problem.after(&self.pattern[..self.pattern.len() - self.rest.len()])
    }
}
