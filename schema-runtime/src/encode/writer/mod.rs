//! The JSON writer behind [`Encode::encode`](super::Encode::encode).
//!
//! It is a serde `Serializer`, so `write_to` stays the one description of what a type writes, and its text is
//! serde_json's byte for byte. It is faster because it appends to a `String` with no I/O errors to check, writes a
//! key that the compiler knows as one constant, and looks for escapes a block at a time.

mod containers;
mod indent;
mod key;
mod serializer;

pub(super) use indent::indented;

use crate::json::write;

/// Text so far. After an error it ends where the writing stopped, which gives the error its path.
pub(super) struct Writer {
    pub(super) json: String,
}

/// An error is only a message, and this one is as small as a pointer.
type Error = serde_json::Error;

impl Writer {
    #[inline(always)]
    fn push(&mut self, text: &str) -> Result<(), Error> {
        self.json.push_str(text);
        Ok(())
    }

    /// Opens the object around the data of an externally tagged variant.
    #[inline]
    fn open_variant(&mut self, name: &str) {
        self.json.push('{');
        write::string(&mut self.json, name);
        self.json.push(':');
    }
}
