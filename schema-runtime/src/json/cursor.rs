//! A position in a text, and the steps between values: brackets, commas and whitespace.

use super::container_ends::ContainerEnds;
use super::indent::Indents;
use super::skip::{self, Scanned};
use super::tail::Tail;
use super::{Syntax, scan};

/// The length of the byte-order mark that `text` starts with, or 0.
#[inline]
pub(crate) fn bom_len(text: &str) -> usize {
    if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 }
}

/// The start of a value, from [`Reader::mark`](crate::Reader::mark), for reporting an error on it after it was read.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub(crate) pos: usize,
    pub(crate) depth_left: usize,
}

// `text` stands between `pos` and `depth_left` on purpose. Side by side, the two would be copied
// into a mark by one wide load, which has to wait for their two separate stores.
#[repr(C)]
pub(crate) struct Cursor<'r> {
    pub(crate) pos: usize,
    pub(crate) text: &'r str,
    /// How many more containers may be opened.
    pub(crate) depth_left: usize,
    pub(crate) ends: ContainerEnds,
    pub(crate) indents: Indents<'r>,
    pub(super) tail: Tail,
}

impl<'r> Cursor<'r> {
    /// A cursor on the first value at or after `start`.
    #[inline]
    pub(crate) fn new(text: &'r str, start: usize, max_depth: usize) -> Self {
        // The calls that could unwind come first, so that the struct can be built in its final place.
        let (pos, tail) = (scan::whitespace_end(text.as_bytes(), start), Tail::new(text.as_bytes()));
        Self { pos, text, depth_left: max_depth, ends: ContainerEnds::new(text), indents: Indents::UNKNOWN, tail }
    }

    #[inline]
    pub(crate) fn mark(&self) -> Mark {
        Mark { pos: self.pos, depth_left: self.depth_left }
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

    #[inline]
    pub(crate) fn bytes(&self) -> &'r [u8] {
        self.text.as_bytes()
    }

    /// The next byte, or NUL at the end.
    #[inline]
    pub(crate) fn byte(&self) -> u8 {
        scan::byte_at(self.bytes(), self.pos)
    }

    #[inline]
    pub(crate) fn skip_whitespace(&mut self) {
        self.pos = scan::whitespace_end(self.bytes(), self.pos);
    }

    /// Moves past `word` if it is next.
    #[inline]
    pub(crate) fn take_word<const N: usize>(&mut self, word: &[u8; N]) -> bool {
        let found = self.window(self.pos) == word;
        if found {
            self.pos += N;
        }
        found
    }

    /// Checks the syntax of the value that starts at `value`, and finds its end.
    #[inline(always)]
    pub(crate) fn end_of(&mut self, value: Mark) -> Scanned {
        match scan::byte_at(self.bytes(), value.pos) {
            b'{' | b'[' => self.ends.container_end(self.bytes(), value.pos, value.depth_left),
            _ => skip::scalar_end(self.bytes(), value.pos),
        }
    }

    /// Leaves the container if `bracket`, which closes it, is next.
    #[inline]
    pub(crate) fn close(&mut self, bracket: u8) -> bool {
        let closed = self.byte() == bracket;
        if closed {
            self.pos += 1;
            self.depth_left += 1;
        }
        closed
    }

    /// Takes a comma that no whitespace follows.
    #[inline(always)]
    pub(crate) fn take_comma(&mut self) -> bool {
        let found = self.byte() == b',' && scan::byte_at(self.bytes(), self.pos + 1) > b' ';
        if found {
            self.pos += 1;
        }
        found
    }

    /// After an entry of the container that `bracket` closes, with any whitespace: moves to the next
    /// entry and gives `true`, or leaves the container.
    #[inline(always)]
    pub(crate) fn next_entry(&mut self, bracket: u8) -> Result<bool, Syntax> {
        self.outdent();
        if self.close(bracket) {
            return Ok(false);
        }
        if self.byte() != b',' {
            return Err(Syntax::after_entry(bracket));
        }
        self.pos += 1;
        self.indent();
        Ok(true)
    }
}
