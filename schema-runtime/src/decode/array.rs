//! Arrays, of any length or of a fixed one.

use super::{Failed, Reader};
use crate::error::Problem;
use crate::json::Mark;
use crate::model::JsonType;

impl Reader<'_, '_> {
    /// Reads an array. `item` is called for each item and must read or skip exactly one value.
    #[inline]
    pub fn array(&mut self, item: impl FnMut(&mut Self) -> Result<(), Failed>) -> Result<(), Failed> {
        self.array_up_to(self.most_items(), item)
    }

    /// As [`Reader::array`], where `most` is the array's cap.
    #[inline]
    pub(super) fn array_up_to(
        &mut self,
        most: usize,
        mut item: impl FnMut(&mut Self) -> Result<(), Failed>,
    ) -> Result<(), Failed> {
        let start = self.mark();
        self.check_stack()?;
        self.open(b'[', "array")?;
        let mut outcome = Ok(());
        let mut count = 0;
        let mut more = !self.cursor.close(b']');
        while more {
            if count == most {
                return Err(self.refuse_excess(start, JsonType::Array));
            }
            if let Err(failed) = item(self) {
                outcome = Err(self.go_on(failed)?);
            }
            count += 1;
            more = self.has_next(b']')?;
        }
        (self.last_count.start, self.last_count.count) = (start.pos, count);
        outcome
    }

    /// Starts on an array that must have exactly `len` items.
    #[doc(hidden)]
    #[inline]
    pub fn tuple(&mut self, len: usize) -> Result<Tuple, Failed> {
        let start = self.mark();
        self.open(b'[', "array")?;
        Ok(Tuple { start, len, count: 0, more: !self.cursor.close(b']'), outcome: Ok(()) })
    }
}

/// Goes through the items of an array of fixed length.
#[derive(Debug)]
pub struct Tuple {
    start: Mark,
    len: usize,
    count: usize,
    more: bool,
    outcome: Result<(), Failed>,
}

impl Tuple {
    /// The next item, or `None` if it is missing or bad.
    #[inline(always)]
    pub fn item<'r, 'de, T>(
        &mut self,
        reader: &mut Reader<'r, 'de>,
        read: impl FnOnce(&mut Reader<'r, 'de>) -> Result<T, Failed>,
    ) -> Option<T> {
        if !self.more {
            return None;
        }
        let item = read(reader).ok();
        self.count += 1;
        // The two usual cases return early, so that the compiler can keep `self` in registers.
        if item.is_some() && self.count < self.len && reader.cursor.take_comma() {
            return item;
        }
        if item.is_some() && reader.cursor.close(b']') {
            self.more = false;
            return item;
        }
        let more =
            if item.is_some() || reader.can_go_on() { reader.has_next_after_whitespace(b']') } else { Ok(false) };
        self.more = matches!(more, Ok(true));
        if item.is_none() || more.is_err() {
            self.outcome = Err(Failed::recorded());
        }
        item
    }

    /// Whether the array has ended, with no bad item.
    #[inline]
    pub fn is_complete(&self) -> bool {
        !self.more && self.outcome.is_ok()
    }

    /// Reports a wrong length, where `min` items would have been enough.
    #[cold]
    pub fn fail(mut self, reader: &mut Reader<'_, '_>, min: usize) -> Failed {
        while self.more {
            self.item(reader, Reader::skip);
        }
        match self.outcome {
            Err(failed) if !reader.can_go_on() || (min..=self.len).contains(&self.count) => failed,
            _ => reader.report_after(self.start, || Problem::tuple_length(min, self.len, self.count)),
        }
    }
}
