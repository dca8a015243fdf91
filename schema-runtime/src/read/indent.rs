//! Passing over the indentation of a line.
//!
//! Counting the spaces takes some twenty cycles, and everything that follows waits for the count. But
//! lines at one depth are indented alike. So the reader goes on with the last count at that depth,
//! and the processor checks it meanwhile.

use std::cell::Cell;

use super::scan;

/// The latest indentation at each depth, modulo their number.
pub(super) struct Indents([Cell<Indent>; 16]);

/// Two numbers that say the same, or the compiler would put the count back in place of the guess.
#[derive(Clone, Copy)]
struct Indent {
    spaces: u8,
    /// With the byte before the spaces.
    len: u8,
}

impl Indents {
    #[inline]
    pub(super) fn new() -> Self {
        Self([const { Cell::new(Indent { spaces: 0, len: 1 }) }; 16])
    }

    /// The length of the line break or space that `window` starts with, if any, and of the spaces after it.
    #[inline(always)]
    pub(super) fn len(&self, window: &[u8; 33], depth: usize) -> usize {
        let [b'\n' | b' ', rest @ ..] = window else { return 0 };
        let spaces = u64::from(scan::equal_bytes(rest, &[b' '; 32])).trailing_ones() as u8;
        let latest = &self.0[depth % 16];
        if latest.get().spaces != spaces {
            super::tail::rarely();
            latest.set(Indent { spaces, len: spaces + 1 });
        }
        latest.get().len.into()
    }
}
