//! Finds the path to an offset by going over the text again. This is why decoding keeps no path.

use std::borrow::Cow;
use std::ops::Range;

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
        self.pass_tokens_before(offset);
        if self.awaits_key && self.pos == offset && byte_at(self.json.as_bytes(), offset) == b'"' {
            self.pass_tokens_before(offset + 1);
        }
    }

    fn pass_tokens_before(&mut self, offset: usize) {
        let bytes = self.json.as_bytes();
        let before = &bytes[..offset.min(bytes.len())];
        // Most keys are passed and never on the path, so the latest is made a step only when that is needed.
        let (mut pos, mut key) = (self.pos, None);
        while let Some(&byte) = before.get(pos) {
            match byte {
                b'"' => {
                    self.last_string = Some(pos);
                    // A broken string is passed up to its syntax error.
                    let scanned = skip::string_end(bytes, pos);
                    if self.awaits_key
                        && let Ok(end) = scanned
                    {
                        (self.awaits_key, key) = (false, Some(pos..end));
                    }
                    pos = scanned.unwrap_or_else(|(broken, _)| broken);
                    continue;
                }
                b'[' | b'{' => {
                    self.set_key(key.take());
                    self.awaits_key |= byte == b'{';
                    self.steps.push(if byte == b'[' { Step::Index(0) } else { Step::Key(Cow::Borrowed("")) });
                }
                b']' | b'}' => {
                    self.steps.pop();
                    (self.awaits_key, key) = (false, None);
                }
                b',' => match self.steps.last_mut() {
                    Some(Step::Index(index)) => *index += 1,
                    innermost => self.awaits_key = innermost.is_some(),
                },
                _ => {
                    // Digits and letters come in runs, and none of them matters here.
                    while matches!(before.get(pos + 1), Some(b'-'..=b':' | b'a'..=b'z')) {
                        pos += 1;
                    }
                }
            }
            pos += 1;
        }
        self.pos = pos;
        self.set_key(key);
    }

    /// Makes the string at `quoted` the last step.
    #[inline(never)]
    fn set_key(&mut self, quoted: Option<Range<usize>>) {
        let (Some(quoted), Some(step)) = (quoted, self.steps.last_mut()) else { return };
        let (start, end) = (quoted.start + 1, quoted.end - 1);
        *step = Step::Key(if plain_text_end(self.json.as_bytes(), start) == end {
            Cow::Borrowed(&self.json[start..end])
        } else {
            let mut key = String::new();
            let _ = string::unescape(self.json, quoted.start, &mut key, &mut false);
            Cow::Owned(key)
        });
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
