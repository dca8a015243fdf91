//! Writes a number with exactly the given digits, for which serde's data model has no call.
//!
//! The digits reach this library's own serializers as bytes. A flag tells them from the bytes that the user's code may write.

use std::cell::Cell;
use std::io::{self, Write};

use serde_json::ser::{CompactFormatter, Formatter};

thread_local! {
    static BYTES_ARE_DIGITS: Cell<bool> = const { Cell::new(false) };
}

/// Writes `digits`, which must be a JSON number. A serializer that is not ours is handed back.
#[cfg(feature = "rust_decimal")]
pub(crate) fn write_digits<S: serde_core::Serializer>(
    digits: &str,
    serializer: S,
) -> Result<Result<S::Ok, S::Error>, S> {
    if typeid::of::<S>() != typeid::of::<&mut super::Writer>() && !super::inspect::inspects::<S::Ok>() {
        return Err(serializer);
    }
    BYTES_ARE_DIGITS.set(true);
    let outcome = serializer.serialize_bytes(digits.as_bytes());
    BYTES_ARE_DIGITS.set(false);
    Ok(outcome)
}

/// The number, if `bytes` are the digits of one that is being written.
#[inline]
pub(super) fn as_digits(bytes: &[u8]) -> Option<&str> {
    BYTES_ARE_DIGITS.get().then(|| str::from_utf8(bytes).ok())?
}

/// Formats as serde_json does by default, except that it writes digits as their number.
pub(crate) struct Compact;

impl Formatter for Compact {
    fn write_byte_array<W: Write + ?Sized>(&mut self, out: &mut W, bytes: &[u8]) -> io::Result<()> {
        if as_digits(bytes).is_some() { out.write_all(bytes) } else { CompactFormatter.write_byte_array(out, bytes) }
    }
}
