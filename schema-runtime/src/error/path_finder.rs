//! Finds the path to an offset by going over the text again. This is why decoding keeps no path.

use std::borrow::Cow;

use smallvec::SmallVec;

use super::path::{Step, push_path};
use crate::json::scan::{byte_at, plain_text_end};
use crate::json::{skip, string};

/// The path from the root of `json` to the value or key at `offset`.
pub(crate) fn path_within(json: &str, offset: usize) -> Vec<Step<'static>> {
    let mut finder = PathFinder::new(json);
    finder.advance(offset);
    let mut steps = Vec::new();
    for step in finder.path() {
        steps.push(match step {
            Step::Index(index) => Step::Index(*index),
            Step::Key(key) => Step::Key(key.to_string().into()),
        });
    }
    steps
}

/// For compact JSON that is still being written: the path of the value that comes next, or of the
/// open container if no value is due.
pub(crate) fn path_at_end(json: &str) -> String {
    let (mut path_finder, mut path) = (PathFinder::new(json), String::new());
    path_finder.advance(json.len());
    push_path(
        &mut path,
        if json.ends_with([':', '[', ',']) { path_finder.path() } else { path_finder.path_of_container() },
    );
    path
}

/// A walk over text that the reader has found to be JSON. It only moves forward.
pub(super) struct PathFinder<'t> {
    json: &'t str,
    pos: usize,
    /// One step for each open container.
    steps: SmallVec<[Step<'t>; 8]>,
    /// The walk is in an object, before a key, so the last step is out of date.
    awaits_key: bool,
    /// Where the latest string starts.
    last_string: Option<usize>,
}

impl<'t> PathFinder<'t> {
    pub(super) fn new(json: &'t str) -> Self {
        Self { json, pos: 0, steps: SmallVec::new(), awaits_key: false, last_string: None }
    }

    /// A walk that starts on the value at `pos`, whose path is known.
    pub(super) fn from_value(json: &'t str, pos: usize, path: Vec<Step<'t>>) -> Self {
        Self { pos, steps: path.into(), ..Self::new(json) }
    }

    /// Moves to `offset`. A key that starts there becomes the last step.
    pub(super) fn advance(&mut self, offset: usize) {
        let bytes = self.json.as_bytes();
        while self.pos < offset.min(bytes.len()) {
            match bytes[self.pos] {
                b'"' => {
                    self.string();
                    continue;
                }
                b'[' => self.steps.push(Step::Index(0)),
                b'{' => {
                    self.steps.push(Step::Key(Cow::Borrowed("")));
                    self.awaits_key = true;
                }
                b']' | b'}' => {
                    self.steps.pop();
                    self.awaits_key = false;
                }
                b',' => match self.steps.last_mut() {
                    Some(Step::Index(index)) => *index += 1,
                    innermost => self.awaits_key = innermost.is_some(),
                },
                _ => {}
            }
            self.pos += 1;
        }
        if self.awaits_key && self.pos == offset && byte_at(bytes, offset) == b'"' {
            self.string();
        }
    }

    /// Moves past a string, or up to the syntax error in it.
    fn string(&mut self) {
        let (bytes, start) = (self.json.as_bytes(), self.pos);
        self.last_string = Some(start);
        let plain_end = plain_text_end(bytes, start + 1);
        let is_plain = byte_at(bytes, plain_end) == b'"';
        let scanned = if is_plain { Ok(plain_end + 1) } else { skip::string_end(bytes, start) };
        self.pos = scanned.unwrap_or_else(|(broken, _)| broken);
        if self.awaits_key
            && scanned.is_ok()
            && let Some(step) = self.steps.last_mut()
        {
            self.awaits_key = false;
            *step = Step::Key(if is_plain {
                Cow::Borrowed(&self.json[start + 1..plain_end])
            } else {
                let mut key = String::new();
                let _ = string::unescape(self.json, start, &mut key, &mut false);
                Cow::Owned(key)
            });
        }
    }

    /// The path of the value or key that was moved to. Between members, that of their object.
    pub(super) fn path(&self) -> &[Step<'t>] {
        if self.awaits_key { self.path_of_container() } else { &self.steps }
    }

    pub(super) fn path_of_container(&self) -> &[Step<'t>] {
        self.steps.split_last().map_or(&[], |(_, outer)| outer)
    }

    /// Calls `f` with the [`path`](Self::path), followed by the steps `below`.
    pub(super) fn with_steps<R>(&self, below: &[Step<'t>], f: impl FnOnce(&[Step<'t>]) -> R) -> R {
        if below.is_empty() { f(self.path()) } else { f(&[self.path(), below].concat()) }
    }

    /// How many objects and how many arrays are open.
    pub(super) fn open_containers(&self) -> (usize, usize) {
        let objects = self.steps.iter().filter(|step| matches!(step, Step::Key(_))).count();
        (objects, self.steps.len() - objects)
    }

    /// The latest string as it is written, from its opening quote up to `offset`.
    pub(super) fn last_string_up_to(&self, offset: usize) -> &'t str {
        self.last_string.and_then(|start| self.json.get(start..offset)).unwrap_or("")
    }
}
