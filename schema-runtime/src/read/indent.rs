//! Passing over the indentation of a line.
//!
//! Counting the spaces takes some twenty cycles, and everything that follows waits for the count. But
//! lines at one depth are indented alike. So the reader goes on with the last count at that depth,
//! and the processor checks it meanwhile.

use std::cell::Cell;

use super::scan;

/// The latest indentation at each depth, modulo their number.
#[derive(Default)]
pub(super) struct Indents([Cell<Indent>; 16]);

/// One length twice, or the compiler would put the count back in place of the guess.
#[derive(Clone, Copy, Default)]
struct Indent {
    counted: u8,
    guess: u8,
}

impl Indents {
    /// As [`scan::indentation_len`].
    #[inline(always)]
    pub(super) fn len(&self, window: &[u8; 33], depth: usize) -> usize {
        let (counted, latest) = (scan::indentation_len(window) as u8, &self.0[depth % self.0.len()]);
        if latest.get().counted != counted {
            super::rarely();
            latest.set(Indent { counted, guess: counted });
        }
        latest.get().guess.into()
    }
}
