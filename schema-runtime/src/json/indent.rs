//! Passing over the indentation of a line.
//!
//! Counting whitespace takes some twenty cycles, and everything that follows waits for the count. But
//! lines at one depth are indented alike. So the cursor compares the input with the last indentation
//! at that depth, and the processor goes on meanwhile.

use super::{Cursor, scan};

/// The latest indentation at each depth, modulo their number.
pub(crate) struct Indents<'r>([Indent<'r>; 8]);

#[derive(Clone, Copy)]
struct Indent<'r> {
    /// The text from there on.
    text: &'r [u8; 32],
    /// A bit for each byte after the whitespace.
    padding: u32,
    len: u8,
}

impl Indents<'_> {
    /// The first guess is a bare line break, which is right for the end of the root.
    pub(super) const UNKNOWN: Self = Self([Indent { text: &[b'\n'; 32], padding: u32::MAX << 1, len: 1 }; 8]);

    /// The length of the whitespace that `window` starts with, if it is the usual at `depth`.
    #[inline(always)]
    pub(crate) fn len(&self, window: &[u8; 33], depth: usize) -> Option<usize> {
        let usual = &self.0[depth % self.0.len()];
        let len = usize::from(usual.len) % 32;
        let [start @ .., _] = window;
        if scan::starts_with(start, usual.text, usual.padding) && window[len] > b' ' { Some(len) } else { None }
    }
}

impl Cursor<'_> {
    /// Passes any whitespace before an entry of the container that the cursor is in.
    #[inline(always)]
    pub(crate) fn indent(&mut self) {
        if self.byte() <= b' ' {
            self.pass_indentation(self.depth_left);
        }
    }

    /// Passes any whitespace after an entry. That is likely the line of the container's end.
    #[inline(always)]
    pub(crate) fn outdent(&mut self) {
        if self.byte() <= b' ' {
            self.pass_indentation(self.depth_left.wrapping_add(1));
        }
    }

    #[inline(never)]
    fn pass_indentation(&mut self, depth: usize) {
        match self.indents.len(self.window(self.pos), depth) {
            Some(len) => self.pos += len,
            None => self.learn_indentation(depth),
        }
    }

    /// Passes any whitespace, and expects the same at `depth` from now on.
    #[inline(never)]
    pub(crate) fn learn_indentation(&mut self, depth: usize) {
        let len = scan::short_whitespace_len(self.window(self.pos));
        if len == 32 {
            return self.skip_whitespace();
        }
        if let Some(text) = scan::chunk_at(self.bytes(), self.pos) {
            self.indents.0[depth % self.indents.0.len()] = Indent { text, padding: u32::MAX << len, len: len as u8 };
        }
        self.pos += len;
    }
}
