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
        if let Some(original) = self.original_str() {
            return Ok(Cow::Borrowed(original));
        }
        let start = self.cursor.pos;
        let Some(text) = self.cursor.plain_str() else { return Ok(Cow::Owned(self.escaped_str()?.to_owned())) };
        // A string inside a reading is past the end of the input.
        let borrowed = self.borrowable.and_then(|input| input.get(start + 1..self.cursor.pos - 1));
        Ok(borrowed.map_or_else(|| Cow::Owned(text.to_owned()), Cow::Borrowed))
    }

    /// As [`Reader::lossy_str`], for a value of any type.
    pub(crate) fn any_lossy_str(&mut self) -> Result<Cow<'r, str>, Failed> {
        if self.cursor.byte() == b'"' {
            self.lossy_str()
        } else {
            self.string_reading().ok_or_else(|| self.mismatch("string"))
        }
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
            let text = self.string_reading().ok_or_else(|| self.mismatch("string"))?;
            self.scratch.clear();
            self.scratch.push_str(&text);
            return Ok(&self.scratch);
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
