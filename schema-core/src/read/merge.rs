//! `flatten`: several parts that read one object.
//!
//! Each part makes its own pass, with the code that it uses anywhere else, and claims its keys.
//! A map goes last and takes what is unclaimed. Unknown keys are judged at the end, on all claims.

use smallvec::SmallVec;

use super::members::Visit;
use super::passes::Passes;
use super::untagged::first_match;
use super::{Failed, Key, Mark, Read, Reader};
use crate::error::Problem;
use crate::{Decode, Shape};

/// What the parts of one object share.
pub(super) struct Merge {
    /// The offset of the object.
    start: usize,
    /// Just past the object, once a pass has got there.
    end: Option<Mark>,
    shape: &'static Shape,
    claims: SmallVec<[&'static [Key]; 4]>,
    window: Window,
    /// Some part denies unknown keys.
    closed: bool,
    /// No key is unknown: a map took the rest, or a bad tag leaves open which keys belong.
    rest: Rest,
    /// The variants that untagged parts are to read, as digits of a mixed-radix number.
    pub(super) way: usize,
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
        Self { start, end: None, shape, claims, window, closed: false, rest, way }
    }

    pub(super) fn is_at(&self, object: Mark) -> bool {
        self.start == object.pos
    }

    #[inline]
    pub(super) fn is_past_window(&self, key: Mark) -> bool {
        matches!(self.window, Window::Members { last, .. } if key.pos > last)
    }

    fn is_claimed(&self, key: &str) -> bool {
        self.claims.iter().any(|keys| Key::find(keys, key).is_some())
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
        self.merge.claims.push(keys);
        self.merge.closed |= closes;
        self.merge.window
    }

    /// Ends a pass, just past the object.
    #[inline]
    pub(super) fn narrow_window(&mut self, window: Window) {
        self.merge.window = window;
        self.merge.end = Some(self.mark());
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
    fn has_member_of(&mut self, shape: &Shape) -> Result<bool, Failed> {
        let start = self.mark();
        let found = self.find_member(|reader, key| {
            let is_absent = reader.options.null_is_absent() && reader.byte() == b'n';
            !is_absent && (shape.has_key(key) || shape.takes_rest() && !reader.merge.is_claimed(key))
        })?;
        self.rewind(start);
        if found.is_none() && self.options.null_is_absent() {
            // The keys may be there as `null`, and are not unknown for that.
            shape.each_table(&mut |keys| self.merge.claims.push(keys));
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
        let last = match self.merge.window {
            Window::Members { last, .. } => last,
            _ => usize::MAX,
        };
        let outcome = self.visit_members(more, last, &mut |reader, member| {
            if reader.merge.is_claimed(&member.key) { reader.skip() } else { visit(reader, member) }
        })?;
        self.jump_to_merged_end();
        self.merge.end = Some(self.mark());
        outcome.map(drop)
    }

    /// The last pass: refuses unknown keys if some part asks for it, and moves past the object.
    fn finish_merge(&mut self) -> Result<(), Failed> {
        if self.merge.rest == Rest::Unclaimed && (self.merge.closed || self.options.deny_unknown_fields) {
            return self.unclaimed(&mut |reader, member| {
                let claims = reader.merge.claims.clone();
                let known = claims.iter().flat_map(|keys| Key::main_names(keys));
                Err(reader.refuse_member(&member, || Problem::unknown_field(&member.key, known)))
            });
        }
        if self.merge.end.is_none() {
            return self.skip();
        }
        self.jump_to_merged_end();
        Ok(())
    }

    fn read_merged(
        &mut self,
        shape: &'static Shape,
        way: usize,
        parts: &mut dyn FnMut(&mut Self) -> Result<(), Failed>,
    ) -> Result<(), Failed> {
        let outer = std::mem::replace(&mut self.merge, Merge::new(self.pos, shape, way));
        let mut passes = self.passes();
        passes.run(self, false, parts);
        passes.run(self, false, Self::finish_merge);
        let outcome = passes.finish(self);
        self.merge = outer;
        outcome
    }
}

/// Reads an object of `shape`, whose `parts` each make a pass.
///
/// Whether a flattened untagged variant fits can depend on every other part, so the whole object
/// is tried once for each way to choose the variants.
pub fn merged<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    shape: &'static Shape,
    parts: Read<'r, 'de, T>,
) -> Result<T, Failed> {
    if reader.is_merging() {
        return parts(reader);
    }
    if reader.byte() != b'{' {
        return Err(reader.mismatch("object"));
    }
    let mut value = None;
    let mut attempt = |reader: &mut Reader<'r, 'de>, way| {
        reader.read_merged(shape, way, &mut |reader| parts(reader).map(|read| value = Some(read)))
    };
    match shape.ways() {
        0 | 1 => attempt(reader, 0)?,
        ways => first_match(reader, parts as usize, ways, &mut attempt)?,
    }
    value.ok_or(Failed::recorded())
}

/// The passes of one struct with flattened fields.
#[derive(Debug)]
pub struct Parts(Passes);

impl Parts {
    #[inline]
    pub fn new(reader: &Reader<'_, '_>) -> Self {
        Self(reader.passes())
    }

    /// Reads the struct's own fields.
    #[inline]
    pub fn own<'r, 'de, T>(
        &mut self,
        reader: &mut Reader<'r, 'de>,
        read: impl FnOnce(&mut Reader<'r, 'de>) -> Result<T, Failed>,
    ) -> Option<T> {
        self.0.run(reader, false, read)
    }

    /// Reads a flattened field, unless it takes the rest and so must go [`last`](Self::last).
    #[inline]
    pub fn first<'r, 'de, T: Decode<'de>>(
        &mut self,
        reader: &mut Reader<'r, 'de>,
        read: Read<'r, 'de, T>,
    ) -> Part<'r, 'de, T> {
        let value = if const { T::SHAPE.takes_rest() } { None } else { self.read(reader, read) };
        Part { value, read }
    }

    #[inline]
    pub fn last<'r, 'de, T: Decode<'de>>(&mut self, reader: &mut Reader<'r, 'de>, part: &mut Part<'r, 'de, T>) {
        if const { T::SHAPE.takes_rest() } {
            part.value = self.read(reader, part.read);
        }
    }

    /// An optional part is read only if one of its keys is there.
    #[inline]
    fn read<'r, 'de, T: Decode<'de>>(&mut self, reader: &mut Reader<'r, 'de>, read: Read<'r, 'de, T>) -> Option<T> {
        self.0.run(reader, false, |reader| match T::absent() {
            Some(absent) if !reader.has_member_of(const { &T::SHAPE })? => Ok(absent),
            _ => read(reader),
        })
    }

    /// Gives the error to return if some pass made no value.
    #[inline]
    pub fn finish(self, reader: &mut Reader<'_, '_>) -> Failed {
        self.0.finish(reader).err().unwrap_or(Failed::recorded())
    }
}

/// A flattened field, between the two chances to read it.
#[derive(Debug)]
pub struct Part<'r, 'de, T> {
    pub value: Option<T>,
    read: Read<'r, 'de, T>,
}
