//! Runs serde code on the reader: a `Deserializer` that answers as serde_json's does, with no tree between.
//!
//! serde code may catch an error and go on, which a [`Failed`] does not allow. So while it runs, faults
//! travel in its [`Error`], and only reach the reader if that error comes out at the top.

mod context;
mod deserializer;
mod entries;
mod error;
mod flatten;
mod given;
mod handover;
mod key;
mod map_key;
mod missing;
mod originals;
mod seen_secrets;
mod tape;
mod variant;

use std::collections::HashSet;

use serde_core::Deserialize;

pub(crate) use context::options_for_copy;
pub use deserializer::Deserializer;
pub use error::{Error, expecting};
pub use flatten::{content_in_order, flattened_in_order, parts_in_order};
pub use given::{given, given_object, given_variant};
pub(crate) use handover::{NAME as HANDOVER, ReadInto, is_reader, take_over};
pub(crate) use missing::missing;
pub(crate) use originals::{Original, Originals};
pub(crate) use seen_secrets::{FindSecrets, FoundSecrets};
pub(crate) use tape::{Tape, disguised_scalar, push_string, raw_value};

use super::lenient::AsSent;
use super::{Failed, Read, Reader};
use crate::json::Mark;

/// serde has no date-times, so toml passes one as a map with this one key.
pub(crate) const TOML_DATE_TIME: &str = "$__toml_private_datetime";
/// serde_json passes a number in the same way under its feature `arbitrary_precision`.
pub(crate) const EXACT_NUMBER: &str = "$serde_json::private::Number";
/// Asked for a newtype of this name, serde_json gives the value's text, if it has its feature `raw_value`.
pub(crate) const RAW_VALUE: &str = "$serde_json::private::RawValue";

/// What the reader remembers for `like_serde` and `via_serde`.
#[derive(Default)]
pub(super) struct SerdeState {
    /// Whether the result may depend on the reader's originals.
    needs_originals: bool,
    /// The values that are known to fit their wire type, by check and offset. `None` outside such a value.
    fitting: Option<HashSet<(usize, usize)>>,
    secrets: seen_secrets::SeenSecrets,
}

/// Which spellings an integer may have under `like_serde`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Integers {
    /// All of them, and no untagged enum is being read.
    #[default]
    Any,
    /// Only those that serde_json takes for an integer, so that `1.0` goes to the variant that it would choose.
    Plain,
    /// All of them, because serde_json would find no variant.
    Whole,
}

/// Reads the next value with its own `Deserialize`.
pub fn read<'de, T: Deserialize<'de>>(reader: &mut Reader<'_, 'de>) -> Result<T, Failed> {
    read_with(reader, |deserializer| T::deserialize(deserializer))
}

/// Reads the next value with a function such as that of `deserialize_with`.
#[inline]
pub fn read_with<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    read: impl FnOnce(Deserializer<'_, 'r, 'de>) -> Result<T, Error>,
) -> Result<T, Failed> {
    let start = reader.mark();
    let value = context::with_options(reader.options_at(reader.mark()), || {
        reader.without_deferring(|reader| reader.lend(read))
    });
    value.map_err(|error| reader.record(start, error))
}

/// Reads the next value twice: `wire` judges it, and then `read` makes the result.
///
/// Values inside it that were judged in the first pass are not judged again in the second. Otherwise a
/// type that holds itself would double the work with each level.
pub fn after_wire<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    wire: Read<'r, 'de, ()>,
    read: impl FnOnce(&mut Reader<'r, 'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let outer = reader.set_read_twice(true);
    let value =
        if reader.at_shared_object() { reader.read_part_twice(wire, read) } else { read_twice(reader, wire, read) };
    reader.set_read_twice(outer);
    value
}

fn read_twice<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    wire: Read<'r, 'de, ()>,
    read: impl FnOnce(&mut Reader<'r, 'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let (start, is_outermost) = (reader.mark(), reader.extras_mut().serde.fitting.is_none());
    let key = (wire as usize, start.pos);
    let mut value =
        if reader.extras_mut().serde.fitting.get_or_insert_default().contains(&key) { Ok(()) } else { wire(reader) };
    if let (Ok(()), false, Some(fitting)) = (&mut value, is_outermost, &mut reader.extras_mut().serde.fitting) {
        fitting.insert(key);
    }
    let value = value.and_then(|()| {
        reader.rewind(start);
        read(reader)
    });
    if is_outermost {
        reader.extras_mut().serde.fitting = None;
    }
    value
}

/// Reads an untagged enum with `read`, choosing the variant that serde would.
#[inline]
pub fn choose<'r, 'de, T>(reader: &mut Reader<'r, 'de>, read: Read<'r, 'de, T>) -> Result<T, Failed> {
    let has_no_integer = reader.cursor.byte() == b'"' && !reader.has_other_readings();
    // In a shared object the variant is already chosen.
    if has_no_integer || reader.at_shared_object() { read(reader) } else { reader.with_plain_integers_first(read) }
}

impl<'r, 'de> Reader<'r, 'de> {
    /// Tries `read` with the integers that serde_json takes, and then with all that the schema does.
    #[inline]
    pub(super) fn with_plain_integers_first<T>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        if self.enums.strictness.integers != Integers::Any {
            return read(self);
        }
        let mut plain = None;
        self.enums.strictness.integers = Integers::Plain;
        // A leniency must not win over a variant that takes the value as it was sent.
        let as_sent = self.fits_as_sent(&mut |reader| read(reader).map(|value| plain = Some(value)));
        self.enums.strictness.integers = Integers::Whole;
        let value = match plain {
            Some(value) if as_sent == AsSent::Fits => Ok(value),
            _ if self.faults.fatal => Err(Failed::recorded()),
            _ => read(self),
        };
        self.enums.strictness.integers = Integers::Any;
        value
    }

    /// Runs `read` with integers only as serde_json takes them, unless an outer value is choosing that.
    #[inline]
    pub(super) fn with_plain_integers(
        &mut self,
        read: &mut dyn FnMut(&mut Self) -> Result<(), Failed>,
    ) -> Result<(), Failed> {
        if self.enums.strictness.integers != Integers::Any {
            return read(self);
        }
        self.enums.strictness.integers = Integers::Plain;
        let outcome = read(self);
        self.enums.strictness.integers = Integers::Any;
        outcome
    }

    /// Refuses the next value if it is a whole number that serde_json would take for a float, and that matters here.
    #[inline(always)]
    pub(crate) fn expect_plain_integer(&mut self) -> Result<(), Failed> {
        if self.enums.strictness.integers == Integers::Plain { self.refuse_float() } else { Ok(()) }
    }

    #[inline]
    fn refuse_float(&mut self) -> Result<(), Failed> {
        let rest = self.cursor.bytes().get(self.cursor.pos..).unwrap_or_default();
        let len = rest.iter().take_while(|byte| matches!(byte, b'-' | b'0'..=b'9')).count();
        if rest.starts_with(b"-0") || len > 0 && matches!(rest.get(len), Some(b'.' | b'e' | b'E')) {
            return Err(self.mismatch("integer"));
        }
        Ok(())
    }

    /// Lets serde code read the next value. If it succeeds, the reader is past that value.
    #[inline]
    fn lend<T>(&mut self, read: impl FnOnce(Deserializer<'_, 'r, 'de>) -> Result<T, Error>) -> Result<T, Error> {
        let (start, mut is_read) = (self.mark(), false);
        let value = read(Deserializer { reader: self, is_read: &mut is_read }).map_err(|it| self.place(start, it))?;
        if !is_read {
            // The code has ignored the value, or an error in it.
            self.pass_over(start)?;
        }
        Ok(value)
    }

    #[inline]
    fn pass_over(&mut self, value: Mark) -> Result<(), Error> {
        self.rewind(value);
        self.catch(Self::skip)
    }

    /// Takes the next value if it is a string that can be borrowed from the caller's input.
    #[inline(always)]
    pub(super) fn borrowed_str(&mut self) -> Option<&'de str> {
        let start = self.cursor.pos;
        if let Some(input) = self.borrowable.filter(|input| start < input.len()) {
            return self.cursor.plain_span().and_then(|span| input.get(span));
        }
        self.original_str()
    }
}
