//! Reading strings.

use std::borrow::Cow;

use super::{Failed, Reader};
use crate::error::Problem;
use crate::json::string::unescape;

impl<'r, 'de> Reader<'r, 'de> {
    /// Reads a string without allocating for it. The result is valid until the next read.
    #[inline(always)]
    pub fn str(&mut self) -> Result<&str, Failed> {
        match self.cursor.plain_str() {
            Some(text) => Ok(text),
            None => self.escaped_str(),
        }
    }

    /// Reads a string, borrowing it from the caller's input if it stands there as it is.
    pub(crate) fn cow_str(&mut self) -> Result<Cow<'de, str>, Failed> {
        let start = self.cursor.pos;
        Ok(match (self.cursor.plain_str(), self.borrowable) {
            (Some(_), Some(input)) => Cow::Borrowed(&input[start + 1..self.cursor.pos - 1]),
            (Some(text), None) => Cow::Owned(text.to_owned()),
            (None, _) => Cow::Owned(self.escaped_str()?.to_owned()),
        })
    }

    /// Reads a string that is only to be looked at, so an unpaired surrogate is no error.
    /// The next byte must be a quote.
    #[inline(always)]
    pub(super) fn lossy_str(&mut self) -> Result<Cow<'r, str>, Failed> {
        if let Some(text) = self.cursor.plain_str() {
            return Ok(Cow::Borrowed(text));
        }
        self.lossy_string().map(Cow::Owned)
    }

    #[inline(never)]
    fn lossy_string(&mut self) -> Result<String, Failed> {
        let mut owned = String::new();
        let end = unescape(self.cursor.text, self.cursor.pos, &mut owned, &mut false);
        self.advance(end)?;
        Ok(owned)
    }

    #[inline(never)]
    fn escaped_str(&mut self) -> Result<&str, Failed> {
        if self.cursor.byte() != b'"' {
            return Err(self.mismatch("string"));
        }
        let start = self.mark();
        let mut unpaired = false;
        self.scratch.clear();
        let end = unescape(self.cursor.text, self.cursor.pos, &mut self.scratch, &mut unpaired);
        self.advance(end)?;
        if unpaired {
            return Err(self.refuse(start, Problem::unpaired_surrogate));
        }
        Ok(&self.scratch)
    }
}
