//! The pull reader: one pass over the text, straight into the target type.
//!
//! Two invariants hold for every read, generated or hand-written:
//!
//! - It starts on the first byte of a value and, if it succeeds, ends just past the last.
//! - If it fails it has recorded a fault, and if the reader [can go on](Reader::can_go_on) it has
//!   also consumed the value, so that the enclosing container can look for more errors.

mod array;
pub(crate) mod decimal;
mod digits;
mod fail;
mod fields;
mod glance;
mod indent;
mod keys;
mod list;
mod members;
mod merge;
mod number;
mod parts;
mod passes;
mod rescan;
pub(crate) mod scan;
pub(crate) mod skip;
pub(crate) mod string;
mod tag;
mod tail;
mod unlent;
mod untagged;
mod variants;

use std::fmt;

pub use array::Tuple;
pub use fail::Failed;
pub use fields::{Fields, marks};
pub use keys::Key;
pub(crate) use number::{FIRST_AMBIGUOUS_FLOAT, IntegerRange};
pub use parts::{flattened_part, merged, own_part, parts};
pub(crate) use passes::Passes;
pub use tag::{beside_tag, fits_beside_tag};
pub use untagged::untagged;
pub use variants::{Variants, adjacent, external, internal, tag_only};

use crate::error::{Fault, Syntax};
use crate::{Decode, JsonType, Options};

/// A position in a JSON text, from which [`Decode::read`] takes one value.
///
/// `'r` is the life of the text being read, and `'de` that of the caller's input, which decoded
/// values may borrow. They differ when the input had to be transcoded or copied first.
// The busiest fields come first. `pos` and `depth_left` stand apart, or a mark would be copied by
// one wide load, which stalls behind their two narrow stores.
#[repr(C)]
pub struct Reader<'r, 'de> {
    pos: usize,
    text: &'r str,
    /// How many more containers may be opened.
    depth_left: usize,
    /// The caller's input, if it has the same offsets as `text`.
    lendable: Option<&'de str>,
    options: &'r Options,
    /// Holds the latest string that had escapes.
    scratch: String,
    /// Where the latest array or map starts and how many entries it has, to spare constraints a recount.
    last_count: (usize, usize),
    /// The latest tag that was read by looking ahead.
    last_tag: tag::Tag,
    foreign_tag: tag::ForeignTag,
    faults: fail::Faults,
    merge: merge::Merge,
    attempts: untagged::Attempts,
    rescans: rescan::Rescans,
    indents: indent::Indents<'r>,
    tail: tail::Tail,
}

/// Reads one value: a variant, or a part of an object.
type Read<'r, 'de, T> = fn(&mut Reader<'r, 'de>) -> Result<T, Failed>;

/// The start of a value, from [`Reader::mark`], for reporting an error on it after it was read.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pos: usize,
    depth_left: usize,
}

impl Mark {
    pub(crate) fn offset(self) -> usize {
        self.pos
    }
}

impl<'r, 'de> Reader<'r, 'de> {
    /// A reader on the first value at or after `start`, which stops after `max_faults` faults.
    #[inline]
    pub(crate) fn new(
        text: &'r str,
        start: usize,
        lendable: Option<&'de str>,
        options: &'r Options,
        max_faults: usize,
    ) -> Self {
        // First, so that nothing has to be built aside in case these calls unwind.
        let (pos, tail) = (scan::whitespace_end(text.as_bytes(), start), tail::Tail::new(text.as_bytes()));
        Self {
            text,
            pos,
            depth_left: options.max_depth,
            lendable,
            options,
            scratch: String::new(),
            last_count: (usize::MAX, 0),
            last_tag: tag::Tag::NOWHERE,
            foreign_tag: tag::ForeignTag::NONE,
            faults: fail::Faults::new(max_faults),
            merge: merge::Merge::inactive(),
            attempts: untagged::Attempts::default(),
            rescans: rescan::Rescans::new(text),
            indents: indent::Indents::UNKNOWN,
            tail,
        }
    }

    /// Checks that nothing follows the root value, and says whether the document was sound.
    #[inline]
    pub(crate) fn end_document(&mut self, root_was_read: bool) -> bool {
        if self.pos < self.text.len() && (root_was_read || self.can_go_on()) {
            self.skip_whitespace();
            if self.pos < self.text.len() {
                self.syntax_error(self.pos, Syntax::End);
            }
        }
        root_was_read && self.faults.list.is_empty()
    }

    pub(crate) fn take_faults(&mut self) -> Vec<Fault> {
        std::mem::take(&mut self.faults.list)
    }

    /// Reads the next value as a `T`.
    #[inline]
    pub fn read<T: Decode<'de>>(&mut self) -> Result<T, Failed> {
        T::read(self)
    }

    /// The type of the next value, which stays unread. Every number is a [`JsonType::Number`].
    #[inline]
    pub fn peek(&mut self) -> Result<JsonType, Failed> {
        JsonType::starting_with(self.byte()).ok_or_else(|| self.syntax_error(self.pos, Syntax::Value))
    }

    /// Remembers where the next value starts.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { pos: self.pos, depth_left: self.depth_left }
    }

    /// Passes over the next value, checking only its syntax.
    #[inline(never)]
    pub fn skip(&mut self) -> Result<(), Failed> {
        self.skip_in_line()
    }

    /// For the loops that do little else.
    #[inline(always)]
    fn skip_in_line(&mut self) -> Result<(), Failed> {
        let end = self.end_of(self.mark());
        self.advance(end)
    }

    #[inline(always)]
    fn end_of(&mut self, value: Mark) -> skip::Scanned {
        match scan::byte_at(self.bytes(), value.pos) {
            b'{' | b'[' => self.rescans.container_end(self.bytes(), value.pos, value.depth_left),
            _ => skip::scalar_end(self.bytes(), value.pos),
        }
    }

    /// Passes over the next value and gives its JSON text, such as the exact digits of a number.
    pub fn raw(&mut self) -> Result<&'r str, Failed> {
        let start = self.mark();
        self.skip()?;
        Ok(self.text_since(start))
    }

    /// Takes the next value if it is `null`.
    #[inline]
    pub(crate) fn take_null(&mut self) -> bool {
        self.take_word(b"null")
    }

    #[inline]
    pub(crate) fn boolean(&mut self) -> Result<bool, Failed> {
        if self.take_word(b"true") {
            Ok(true)
        } else if self.take_word(b"false") {
            Ok(false)
        } else {
            Err(self.mismatch("boolean"))
        }
    }

    #[inline]
    pub(crate) fn rewind(&mut self, mark: Mark) {
        self.pos = mark.pos;
        self.depth_left = mark.depth_left;
    }

    #[inline]
    pub(crate) fn text_since(&self, start: Mark) -> &'r str {
        &self.text[start.pos..self.pos]
    }

    /// The number of entries in the array or object at `start`. Leaves the reader anywhere.
    pub(crate) fn count(&mut self, start: Mark) -> Result<usize, Failed> {
        if self.last_count.0 != start.pos {
            self.rewind(start);
            match self.byte() {
                b'[' => self.array(Self::skip)?,
                _ => self.members(&mut |reader, _| reader.skip())?,
            }
        }
        Ok(self.last_count.1)
    }

    #[inline]
    fn bytes(&self) -> &'r [u8] {
        self.text.as_bytes()
    }

    #[inline]
    fn byte(&self) -> u8 {
        scan::byte_at(self.bytes(), self.pos)
    }

    #[inline]
    fn skip_whitespace(&mut self) {
        self.pos = scan::whitespace_end(self.bytes(), self.pos);
    }

    #[inline]
    fn take_word<const N: usize>(&mut self, word: &[u8; N]) -> bool {
        let found = self.window(self.pos) == word;
        if found {
            self.pos += N;
        }
        found
    }

    /// Moves to where a scan ended, or reports why it did not.
    #[inline]
    fn advance(&mut self, scanned: skip::Scanned) -> Result<(), Failed> {
        self.pos = scanned.map_err(|(at, syntax)| self.syntax_error(at, syntax))?;
        Ok(())
    }

    /// Enters the container that `bracket` opens.
    #[inline]
    fn open(&mut self, bracket: u8, expected: &'static str) -> Result<(), Failed> {
        if self.byte() != bracket || self.depth_left == 0 {
            return Err(self.refuse_entry(bracket, expected));
        }
        self.depth_left -= 1;
        self.pos += 1;
        self.indent();
        Ok(())
    }

    #[cold]
    fn refuse_entry(&mut self, bracket: u8, expected: &'static str) -> Failed {
        if self.byte() == bracket { self.syntax_error(self.pos, Syntax::TooDeep) } else { self.mismatch(expected) }
    }

    /// Leaves the container if `bracket`, which closes it, is next.
    #[inline]
    fn close(&mut self, bracket: u8) -> bool {
        let closed = self.byte() == bracket;
        if closed {
            self.pos += 1;
            self.depth_left += 1;
        }
        closed
    }

    /// After an entry of a container: moves to the next one, or leaves the container.
    #[inline(always)]
    fn has_next(&mut self, bracket: u8) -> Result<bool, Failed> {
        if self.take_comma() {
            Ok(true)
        } else if self.close(bracket) {
            Ok(false)
        } else {
            self.has_next_after_whitespace(bracket)
        }
    }

    /// Takes a comma that no whitespace follows.
    #[inline(always)]
    fn take_comma(&mut self) -> bool {
        let found = self.byte() == b',' && scan::byte_at(self.bytes(), self.pos + 1) > b' ';
        if found {
            self.pos += 1;
        }
        found
    }

    #[inline(never)]
    fn has_next_after_whitespace(&mut self, bracket: u8) -> Result<bool, Failed> {
        if let [b',', window @ ..] = self.window::<34>(self.pos)
            && let Some(len) = self.indents.len(window, self.depth_left)
        {
            self.pos += 1 + len;
            return Ok(true);
        }
        self.has_next_in_any_layout(bracket)
    }

    #[inline(never)]
    fn has_next_in_any_layout(&mut self, bracket: u8) -> Result<bool, Failed> {
        self.outdent();
        if self.close(bracket) {
            return Ok(false);
        }
        if self.byte() != b',' {
            return Err(self.syntax_error(self.pos, Syntax::after_entry(bracket)));
        }
        self.pos += 1;
        self.indent();
        Ok(true)
    }
}

impl fmt::Debug for Reader<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("offset", &self.pos).finish_non_exhaustive()
    }
}
