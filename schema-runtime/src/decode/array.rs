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
        // This is compiled for each type of item, so all but the loop is left to `List`.
        let mut list = List::open(self, most);
        while list.has_item {
            let outcome = item(self);
            list.advance(self, outcome);
        }
        list.outcome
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

/// Goes through the items of an array of any length.
pub(super) struct List {
    start: Mark,
    most: usize,
    count: usize,
    pub(super) has_item: bool,
    pub(super) outcome: Result<(), Failed>,
}

impl List {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open(reader: &mut Reader<'_, '_>, most: usize) -> Self {
        let mut list = Self { start: reader.mark(), most, count: 0, has_item: false, outcome: Ok(()) };
        list.outcome = reader.check_stack().and_then(|()| reader.open(b'[', "array"));
        if list.outcome.is_ok() {
            let more = !reader.cursor.close(b']');
            list.expect_more(reader, more);
        }
        list
    }

    /// Moves on after an item that has had this `outcome`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance(&mut self, reader: &mut Reader<'_, '_>, outcome: Result<(), Failed>) {
        self.has_item = false;
        if outcome.is_err() {
            self.outcome = outcome;
            if !reader.can_go_on() {
                return;
            }
        }
        self.count += 1;
        match reader.has_next(b']') {
            Ok(more) => self.expect_more(reader, more),
            Err(failed) => self.outcome = Err(failed),
        }
    }

    #[inline(always)]
    fn expect_more(&mut self, reader: &mut Reader<'_, '_>, more: bool) {
        if !more {
            (reader.last_count.start, reader.last_count.count) = (self.start.pos, self.count);
        } else if self.count == self.most {
            self.outcome = Err(reader.refuse_excess(self.start, JsonType::Array));
        } else {
            self.has_item = true;
        }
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
