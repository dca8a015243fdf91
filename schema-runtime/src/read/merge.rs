//! `flatten`: several parts that read one object.
//!
//! Each part makes its own pass, with the code that it uses anywhere else, and claims its keys.
//! A map goes last and takes what is unclaimed. Unknown keys are judged at the end, on all claims.

use smallvec::SmallVec;

use super::members::Visit;
use super::passes::Passes;
use super::{Failed, Key, Mark, Reader, scan};
use crate::Shape;
use crate::error::Problem;

/// What the parts of one object share.
pub(super) struct Merge {
    /// The offset of the object.
    start: usize,
    /// Just past the object, once a pass has got there.
    end: Option<Mark>,
    shape: &'static Shape,
    claims: SmallVec<[Claim; 4]>,
    window: Window,
    /// Some part has paused, so a repeat of its keys may be unseen.
    paused: bool,
    /// Some part denies unknown keys.
    closed: bool,
    /// No key is unknown: a map took the rest, or a bad tag leaves open which keys belong.
    rest: Rest,
    /// The variants that untagged parts are to read, as digits of a mixed-radix number.
    pub(super) way: usize,
}

#[derive(Clone, Copy)]
struct Claim {
    keys: &'static [Key],
    /// Where the part stopped because it had all its fields. One of its keys from there on is a repeat.
    paused_at: usize,
}

impl Claim {
    fn new(keys: &'static [Key]) -> Self {
        Self { keys, paused_at: usize::MAX }
    }
}

#[derive(PartialEq)]
enum Rest {
    Unclaimed,
    Taken,
    Undecided,
}

/// The stretch of the object that may hold unclaimed members. Each pass narrows it for the next.
#[derive(Clone, Copy, Debug)]
pub(super) enum Window {
    Whole,
    Members { first: Mark, last: usize },
    Empty,
}

impl Window {
    /// The offset past which no key is in it.
    #[inline]
    fn last(self) -> usize {
        match self {
            Self::Members { last, .. } => last,
            _ => usize::MAX,
        }
    }

    #[inline]
    pub(super) fn include(&mut self, key: Mark) {
        match self {
            Self::Members { last, .. } => *last = key.pos,
            _ => *self = Self::Members { first: key, last: key.pos },
        }
    }
}

impl Merge {
    #[inline]
    pub(super) fn inactive() -> Self {
        Self::new(usize::MAX, &Shape::ANY, 0)
    }

    #[inline]
    fn new(start: usize, shape: &'static Shape, way: usize) -> Self {
        let (claims, window, rest) = (SmallVec::new(), Window::Whole, Rest::Unclaimed);
        Self { start, end: None, shape, claims, window, paused: false, closed: false, rest, way }
    }

    pub(super) fn is_at(&self, object: Mark) -> bool {
        self.start == object.pos
    }

    #[inline]
    pub(super) fn is_past_window(&self, key: Mark) -> bool {
        key.pos > self.window.last()
    }

    /// In the order of the shape. That of the passes depends on the document, and on how many faults are wanted.
    #[cold]
    fn claimed_names(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        let mut unlisted = Vec::from_iter(self.claims.iter().map(|claim| claim.keys));
        self.shape.each_table(&mut |keys| {
            if unlisted.iter().any(|claimed| std::ptr::eq(*claimed, keys)) {
                names.extend(Key::main_names(keys));
                unlisted.retain(|claimed| !std::ptr::eq(*claimed, keys));
            }
        });
        names
    }

    /// The claim that has `key`, and the index of its field.
    fn claim_of(&self, key: &str) -> Option<(Claim, usize)> {
        self.claims.iter().find_map(|claim| Some((*claim, Key::find(claim.keys, key)?)))
    }
}

impl<'r, 'de> Reader<'r, 'de> {
    /// Whether the next value is an object that the caller shares with other parts.
    #[inline]
    pub(crate) fn is_merging(&self) -> bool {
        self.merge.start == self.pos
    }

    pub(super) fn merged_shape(&self) -> Option<&'static Shape> {
        self.is_merging().then_some(self.merge.shape)
    }

    /// Claims `keys` for a part, and gives the stretch where they can be.
    #[inline]
    pub(super) fn claim(&mut self, keys: &'static [Key], closes: bool) -> Window {
        self.merge.claims.push(Claim::new(keys));
        self.merge.closed |= closes;
        self.merge.window
    }

    /// Ends a pass, just past the object.
    #[inline]
    pub(super) fn narrow_window(&mut self, window: Window) {
        self.merge.window = window;
        self.merge.end = Some(self.mark());
    }

    /// Ends a pass at the key that is next, and leaves it and what follows to the other parts.
    pub(super) fn pause(&mut self, passed: Window) {
        let first = match passed {
            Window::Members { first, .. } => first,
            _ => self.mark(),
        };
        self.merge.window = Window::Members { first, last: self.merge.window.last() };
        self.merge.paused = true;
        if let Some(claim) = self.merge.claims.last_mut() {
            claim.paused_at = self.pos;
        }
    }

    /// Whether `key` is the first that no part has read yet.
    pub(super) fn window_starts_with(&self, key: &Key) -> bool {
        let first = match self.merge.window {
            Window::Whole => scan::whitespace_end(self.bytes(), self.merge.start + 1),
            Window::Members { first, .. } => first.pos,
            Window::Empty => return false,
        };
        key.len_if_at(self.window(first)).is_some()
    }

    /// Only for use once the window is not whole, as a pass has then reached the end.
    #[inline]
    pub(super) fn jump_to_merged_end(&mut self) {
        if let Some(end) = self.merge.end {
            self.rewind(end);
        }
    }

    /// Notes that the variant of the enum at `start` is unknown, and with it the keys that belong.
    pub(super) fn leave_undecided(&mut self, start: Mark) {
        if self.merge.is_at(start) {
            self.merge.rest = Rest::Undecided;
        }
    }

    /// Whether the shared object has a member for a part of this shape.
    pub(super) fn has_member_of(&mut self, shape: &Shape) -> Result<bool, Failed> {
        let start = self.mark();
        let found = self.find_member(|reader, key| {
            let is_absent = reader.options.null_is_absent() && reader.byte() == b'n';
            !is_absent && (shape.has_key(key) || shape.takes_rest() && reader.merge.claim_of(key).is_none())
        })?;
        self.rewind(start);
        if found.is_none() && self.options.null_is_absent() {
            // The keys may be there as `null`, and are not unknown for that.
            shape.each_table(&mut |keys| self.merge.claims.push(Claim::new(keys)));
        }
        Ok(found.is_some())
    }

    pub(super) fn take_rest(&mut self, visit: Visit<'_, 'r, 'de>) -> Result<(), Failed> {
        if self.merge.rest == Rest::Undecided {
            return self.skip();
        }
        self.merge.rest = Rest::Taken;
        self.unclaimed(visit)
    }

    fn unclaimed(&mut self, visit: Visit<'_, 'r, 'de>) -> Result<(), Failed> {
        let more = match self.merge.window {
            Window::Whole => {
                self.open(b'{', "object")?;
                !self.close(b'}')
            }
            Window::Members { first, .. } => {
                self.rewind(first);
                true
            }
            Window::Empty => false,
        };
        let outcome = self.visit_members(more, self.merge.window.last(), &mut |reader, member| match reader
            .merge
            .claim_of(&member.key)
        {
            Some((claim, index)) if member.at.pos >= claim.paused_at => {
                Err(reader.refuse_member(&member, || Problem::duplicate_field(Key::names_of(claim.keys, index))))
            }
            Some(_) => reader.skip(),
            None => visit(reader, member),
        })?;
        self.jump_to_merged_end();
        self.merge.end = Some(self.mark());
        outcome.map(drop)
    }

    /// The last pass: refuses unknown keys if some part asks for it, and moves past the object.
    fn finish_merge(&mut self) -> Result<(), Failed> {
        if self.merge.rest == Rest::Unclaimed && (self.merge.closed || self.options.deny_unknown_fields) {
            return self.unclaimed(&mut |reader, member| {
                let known = if reader.can_go_on() { reader.merge.claimed_names() } else { Vec::new() };
                Err(reader.refuse_member(&member, || Problem::unknown_field(&member.key, known)))
            });
        }
        if self.merge.rest == Rest::Unclaimed && self.merge.paused {
            return self.unclaimed(&mut |reader, _| reader.skip());
        }
        if self.merge.end.is_none() {
            return self.skip();
        }
        self.jump_to_merged_end();
        Ok(())
    }

    pub(super) fn read_merged(
        &mut self,
        shape: &'static Shape,
        way: usize,
        parts: &mut dyn FnMut(&mut Self) -> Result<(), Failed>,
    ) -> Result<(), Failed> {
        let outer = std::mem::replace(&mut self.merge, Merge::new(self.pos, shape, way));
        let mut passes = Passes::new(self);
        passes.run(self, false, parts);
        passes.run(self, false, Self::finish_merge);
        let outcome = passes.finish(self);
        self.merge = outer;
        outcome
    }
}
