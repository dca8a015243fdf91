//! Reading a root array a piece at a time. A piece runs from the `[` or `,` before an item to the `,` or `]` after it.

use super::{Failed, Reader};
use crate::json::Syntax;

impl Reader<'_, '_> {
    /// Reads a piece. It has no item if the array is empty, or ends in a comma that is allowed.
    #[inline]
    pub(crate) fn streamed_item<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<Option<T>, Failed> {
        let may_end = self.cursor.byte() == b'[' || self.options.jsonc;
        if self.cursor.depth_left == 0 {
            return Err(self.syntax_error(self.cursor.pos, Syntax::TooDeep));
        }
        self.cursor.depth_left -= 1;
        self.cursor.pos += 1;
        self.cursor.skip_whitespace();
        if may_end && self.cursor.close(b']') {
            return Ok(None);
        }
        let item = read(self)?;
        self.has_next(b']').map(|_| Some(item))
    }

    /// Passes the `]` that the last piece starts with. Nothing may follow it.
    #[inline]
    pub(crate) fn streamed_end(&mut self) {
        self.cursor.pos += 1;
    }
}
