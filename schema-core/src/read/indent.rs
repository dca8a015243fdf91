//! Indentation, which in a pretty-printed document is the same for every line of one depth.

use std::cell::Cell;

use super::{Reader, scan};

/// The length of the latest indentation at each depth.
#[derive(Default)]
pub(super) struct Indents([Cell<u8>; 16]);

impl Reader<'_, '_> {
    /// Passes a line break and the indentation of a token that stands where `depth_left` containers
    /// may be opened. It may stop short of the end of the whitespace.
    #[inline(always)]
    pub(super) fn indentation_end(&self, pos: usize, depth_left: usize) -> usize {
        let window: &[u8; 32] = self.window(pos);
        let len = scan::indentation_len(window);
        let latest = &self.indents.0[depth_left % 16];
        let guess = usize::from(latest.get()) % window.len();
        // Both give the same offset. With the guess, the processor reads on before the scan is done.
        if len >= guess && window[guess] > b' ' {
            return pos + guess;
        }
        latest.set(len as u8);
        pos + len
    }

    /// Passes all whitespace from `pos`.
    #[inline(always)]
    pub(super) fn indent_from(&mut self, pos: usize, depth_left: usize) {
        self.pos = scan::whitespace_end(self.bytes(), self.indentation_end(pos, depth_left));
    }

    #[inline(never)]
    pub(super) fn indent(&mut self) {
        self.indent_from(self.pos, self.depth_left);
    }
}
