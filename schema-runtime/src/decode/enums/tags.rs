//! Enums that have a default variant, or tags that are integers or booleans.

use std::fmt::Display;

use super::tag::{TagSet, after_tag, peek_at_tag, search_tag};
use super::tagged::{Variants, read_content};
use crate::decode::{Failed, Read, Reader};
use crate::error::Problem;
use crate::json::{Mark, digits};
use crate::model::{IntegerRange, JsonType, Key};

/// The tags of an enum's variants.
#[derive(Debug)]
pub struct Tags {
    /// The tags that are strings. The variants that have one come first.
    pub names: &'static Variants<'static>,
    /// The tags that are integers, each with the index of its variant.
    pub integers: &'static [(i128, usize)],
    /// The same for booleans.
    pub booleans: &'static [(bool, usize)],
    /// The variant that takes unknown integers and booleans.
    pub other: Option<usize>,
    /// The variant of an object that has no tag.
    pub default: Option<usize>,
}

impl Tags {
    /// Reads a tag, and gives its variant.
    #[inline]
    pub fn read(&self, reader: &mut Reader<'_, '_>) -> Result<usize, Failed> {
        let (has_integers, has_booleans) = (!self.integers.is_empty(), !self.booleans.is_empty());
        match reader.cursor.byte() {
            b'-' | b'0'..=b'9' if has_integers => self.read_integer(reader),
            b't' | b'f' if has_booleans => self.read_boolean(reader),
            b'"' if self.names.other.is_some() || self.is_at_name(reader)? => self.names.read_name(reader),
            _ if has_integers && reader.has_reading(JsonType::Number) => self.read_integer(reader),
            _ if has_booleans && reader.has_reading(JsonType::Boolean) => self.read_boolean(reader),
            byte if self.expects_names() && (byte == b'"' || reader.has_reading(JsonType::String)) => {
                self.names.read_name(reader)
            }
            _ => Err(reader.mismatch(match (self.expects_names(), has_integers, has_booleans) {
                (_, false, false) => "string",
                (false, true, false) => "integer",
                (false, false, true) => "boolean",
                (true, true, false) => "string or integer",
                (true, false, true) => "string or boolean",
                (false, true, true) => "integer or boolean",
                (true, true, true) => "string, integer or boolean",
            })),
        }
    }

    /// Reads an internally tagged enum, as [`internal`](super::internal) does.
    #[inline]
    pub fn internal<'r, 'de, T>(
        &self,
        reader: &mut Reader<'r, 'de>,
        keys: &[Key],
        reads: &[Read<'r, 'de, T>],
    ) -> Result<T, Failed> {
        let index = self.look_ahead(reader, keys)?;
        after_tag(reader, reads[index])
    }

    /// Reads an adjacently tagged enum, as [`adjacent`](super::adjacent) does.
    #[inline]
    pub fn adjacent<'r, 'de, T>(
        &self,
        reader: &mut Reader<'r, 'de>,
        keys: &'static [Key],
        deny_unknown: bool,
        reads: &[Read<'r, 'de, T>],
    ) -> Result<T, Failed> {
        let (index, variants) = (self.look_ahead(reader, keys)?, Variants { other: self.other, ..*self.names });
        let mut value = None;
        after_tag(reader, |reader| {
            read_content(reader, keys, &variants, index, deny_unknown, &mut |reader, index| {
                reads[index](reader).map(|read| value = Some(read))
            })
        })?;
        value.ok_or(Failed::recorded())
    }

    #[inline]
    fn look_ahead(&self, reader: &mut Reader<'_, '_>, keys: &[Key]) -> Result<usize, Failed> {
        let named = if self.expects_names() { peek_at_tag(reader, &keys[0], self.names) } else { None };
        named.map_or_else(|| search_tag(reader, keys, self), Ok)
    }

    /// Whether strings are among the tags. The name of an `other` variant alone does not count.
    #[inline]
    fn expects_names(&self) -> bool {
        match Key::main_names(self.names.names).len() {
            0 => false,
            1 => self.other != Some(0) || self.names.other.is_some(),
            _ => true,
        }
    }

    /// Whether the next string is a tag. The reader does not move.
    #[inline]
    fn is_at_name(&self, reader: &mut Reader<'_, '_>) -> Result<bool, Failed> {
        let start = reader.mark();
        let name = reader.lossy_str()?;
        reader.rewind(start);
        Ok(Key::find(self.names.names, &name).is_some())
    }

    #[inline]
    fn read_integer(&self, reader: &mut Reader<'_, '_>) -> Result<usize, Failed> {
        let start = reader.mark();
        let value = match digits::integer(reader.cursor.window(start.pos), 0) {
            Some((value, len)) => {
                reader.cursor.pos += len;
                value.into()
            }
            None => reader.whole(IntegerRange { min: i128::MIN, max: i128::MAX as u128 })? as i128,
        };
        // Most enums count up from their first tag, so its distance from that one is tried first.
        let guess = value.checked_sub(self.integers[0].0).and_then(|at| self.integers.get(usize::try_from(at).ok()?));
        let found = guess.into_iter().chain(self.integers).find(|(tag, _)| *tag == value);
        found.map(|(_, index)| *index).or(self.other).ok_or_else(|| self.refuse(reader, start, &value))
    }

    #[inline]
    fn read_boolean(&self, reader: &mut Reader<'_, '_>) -> Result<usize, Failed> {
        let (start, value) = (reader.mark(), reader.boolean()?);
        let found = self.booleans.iter().find(|(tag, _)| *tag == value);
        found.map(|(_, index)| *index).or(self.other).ok_or_else(|| self.refuse(reader, start, &value))
    }

    #[cold]
    fn refuse(&self, reader: &mut Reader<'_, '_>, start: Mark, tag: &impl Display) -> Failed {
        reader.report(start, || Problem::unknown_tag(tag, self.choices()))
    }
}

impl TagSet for Tags {
    #[inline]
    fn read_tag(&self, reader: &mut Reader<'_, '_>) -> Result<usize, Failed> {
        self.read(reader)
    }

    #[inline]
    fn default(&self) -> Option<usize> {
        self.default
    }

    #[inline]
    fn choices(&self) -> Vec<String> {
        let mut choices = Vec::from_iter(self.integers.iter().map(|(tag, _)| tag.to_string()));
        choices.extend(self.booleans.iter().map(|(tag, _)| tag.to_string()));
        if self.expects_names() {
            choices.append(&mut self.names.choices());
        }
        choices
    }
}
