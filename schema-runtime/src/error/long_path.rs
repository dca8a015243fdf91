//! Long paths, which the errors of one document share, and spell only when asked.
//!
//! A path can be nearly as long as the document. With a copy in each of a hundred errors and their
//! alternatives, a small input would take a thousand times its size.

use std::borrow::Cow;
use std::iter::successors;
use std::sync::{Arc, OnceLock};

use super::path::{self, LONGEST_KEY, Step};

/// A path of up to about this many bytes is spelled at once.
const SHORT: usize = 256;

/// One step, and those before it.
struct Link {
    before: Option<Arc<Link>>,
    step: Step<'static>,
}

/// A loop, because dropping each link from the next would overflow the stack on a very deep path.
impl Drop for Link {
    fn drop(&mut self) {
        let mut before = self.before.take();
        while let Some(mut link) = before.and_then(Arc::into_inner) {
            before = link.before.take();
        }
    }
}

/// The links of the latest long path. The next one most likely starts with the same.
#[derive(Default)]
pub(super) struct SharedSteps(Vec<Arc<Link>>);

impl SharedSteps {
    /// `None` if the path is short.
    pub(super) fn long_path(&mut self, steps: &[Step<'_>]) -> Option<Box<LongPath>> {
        let bytes: usize = steps.iter().map(|step| if let Step::Key(key) = step { key.len() + 1 } else { 2 }).sum();
        if bytes <= SHORT {
            return None;
        }
        let same = self.0.iter().zip(steps).take_while(|(link, step)| link.step == kept_of(step)).count();
        self.0.truncate(same);
        for step in &steps[same..] {
            let step = match kept_of(step) {
                Step::Index(index) => Step::Index(index),
                Step::Key(key) => Step::Key(Cow::Owned(key.into_owned())),
            };
            self.0.push(Arc::new(Link { before: self.0.last().cloned(), step }));
        }
        let last = Arc::clone(self.0.last()?);
        Some(Box::new(LongPath { last, path: OnceLock::new(), pointer: OnceLock::new(), message: OnceLock::new() }))
    }
}

/// `step`, with only as much of a huge key as shows that it is too long for a pointer.
fn kept_of<'s>(step: &'s Step<'_>) -> Step<'s> {
    match step {
        Step::Index(index) => Step::Index(*index),
        Step::Key(key) => Step::Key((LONGEST_KEY + 1..key.len()).find_map(|end| key.get(..end)).unwrap_or(key).into()),
    }
}

#[derive(Clone)]
pub(super) struct LongPath {
    last: Arc<Link>,
    path: OnceLock<String>,
    pointer: OnceLock<String>,
    message: OnceLock<String>,
}

impl LongPath {
    pub(super) fn path(&self) -> &str {
        self.path.get_or_init(|| path::spell_path(&self.steps()))
    }

    pub(super) fn pointer(&self) -> &str {
        self.pointer.get_or_init(|| {
            let mut pointer = String::new();
            path::push_pointer(&mut pointer, &self.steps());
            pointer
        })
    }

    /// `reason` must be the same in each call, unless the message was forgotten in between.
    pub(super) fn message(&self, reason: &str) -> &str {
        self.message.get_or_init(|| ["at ", &path::spell_path(&self.steps()), ": ", reason].concat())
    }

    #[inline]
    pub(super) fn forget_message(&mut self) {
        self.message.take();
    }

    fn steps(&self) -> Vec<Step<'_>> {
        let mut steps = Vec::new();
        for link in successors(Some(&self.last), |link| link.before.as_ref()) {
            steps.push(kept_of(&link.step));
        }
        steps.reverse();
        steps
    }
}

impl PartialEq for LongPath {
    fn eq(&self, other: &Self) -> bool {
        self.steps() == other.steps()
    }
}

impl Eq for LongPath {}
