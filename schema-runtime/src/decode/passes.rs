//! Reading one value several times, with the faults of all passes in document order.
//!
//! `flatten` makes a pass for each part, and constraints make one after the type's own. Even when
//! only the first error is wanted, a failed pass does not end the others, since a later pass may
//! find an earlier fault. That keeps the first error the same however many are collected.

use std::collections::HashMap;

use super::{Failed, Reader};
use crate::error::{ErrorKind, Fault};
use crate::json::Mark;

#[derive(Debug)]
pub(super) struct Passes {
    start: Mark,
    /// How many faults the reader had before this value.
    base: usize,
    state: State,
    passes: usize,
}

#[derive(Debug)]
enum State {
    Sound,
    Failed(Box<Held>),
    /// No fault is wanted, or the text is not JSON. The faults stay in the reader.
    Stopped,
}

/// The faults of earlier passes, kept out of the reader so that each pass has room for its own.
#[derive(Debug)]
struct Held {
    faults: Vec<Fault>,
    end: usize,
    /// For each failed pass, the bytes between its progress and the end of the value, added up.
    shortfall: usize,
}

impl Passes {
    #[inline]
    pub(super) fn new(reader: &Reader<'_, '_>) -> Self {
        Self { start: reader.mark(), base: reader.fault_count(), state: State::Sound, passes: 0 }
    }

    /// For the value at `start`, which has had one pass since the reader held `base` faults.
    pub(super) fn after_one(reader: &mut Reader<'_, '_>, start: Mark, base: usize, succeeded: bool) -> Self {
        let mut passes = Self { start, base, state: State::Sound, passes: 1 };
        if !succeeded {
            passes.hold(reader, false);
        }
        passes
    }

    /// Makes one pass from the start of the value. With `overlaps`, it judges the same values as
    /// the passes before it, and each value keeps the faults of one pass only.
    #[inline]
    pub(crate) fn run<'r, 'de, T>(
        &mut self,
        reader: &mut Reader<'r, 'de>,
        overlaps: bool,
        read: impl FnOnce(&mut Reader<'r, 'de>) -> Result<T, Failed>,
    ) -> Option<T> {
        if matches!(self.state, State::Stopped) {
            return None;
        }
        self.passes += 1;
        reader.rewind(self.start);
        read(reader).map_err(|_| self.hold(reader, overlaps)).ok()
    }

    #[cold]
    fn hold(&mut self, reader: &mut Reader<'_, '_>, overlaps: bool) {
        let room = reader.faults.limit.saturating_sub(self.base);
        if matches!(self.state, State::Sound) {
            let end = (room > 0 && !reader.faults.fatal).then(|| reader.cursor.end_of(self.start));
            self.state = match end {
                Some(Ok(end)) => State::Failed(Box::new(Held { faults: Vec::new(), end, shortfall: 0 })),
                _ => State::Stopped,
            };
        }
        if let State::Failed(held) = &mut self.state {
            let found = reader.faults.list.split_off(self.base);
            held.shortfall += found.first().map_or(0, |fault| held.end.saturating_sub(fault.progress));
            held.faults = interleave(std::mem::take(&mut held.faults), found, overlaps);
            held.faults.truncate(room);
        }
    }

    /// Hands the faults back to the reader. After a failure it is left past the value.
    #[inline]
    pub(crate) fn finish(self, reader: &mut Reader<'_, '_>) -> Result<(), Failed> {
        match self.state {
            State::Sound => Ok(()),
            State::Failed(held) => Err(held.release(reader, self.start, self.passes)),
            State::Stopped => Err(Failed::recorded()),
        }
    }
}

impl Held {
    #[cold]
    fn release(mut self, reader: &mut Reader<'_, '_>, start: Mark, passes: usize) -> Failed {
        if let Some(first) = self.faults.first_mut()
            && reader.shared.is_at(start)
        {
            // An untagged enum ranks its variants by progress. That of a shared object is the average of its parts'.
            first.progress = self.end - self.shortfall / passes;
        }
        reader.faults.list.append(&mut self.faults);
        reader.rewind(Mark { pos: self.end, ..start });
        Failed::recorded()
    }
}

/// Merges two lists by where their faults were found, keeping the order within each.
fn interleave(earlier: Vec<Fault>, later: Vec<Fault>, overlaps: bool) -> Vec<Fault> {
    if earlier.is_empty() {
        return later;
    }
    let mut merged = Vec::with_capacity(earlier.len() + later.len());
    let mut judged_by_later = HashMap::new();
    let (mut earlier, mut later) = (earlier.into_iter().peekable(), later.into_iter().peekable());
    loop {
        let from_later = match (earlier.peek(), later.peek()) {
            // If a number breaks both its type's range and a declared bound, the bound is the better message.
            (Some(a), Some(b)) if a.found == b.found => {
                overlaps && matches!(a.kind(), ErrorKind::Minimum | ErrorKind::Maximum)
            }
            (Some(a), Some(b)) => b.found < a.found,
            (a, _) => a.is_none(),
        };
        let Some(fault) = (if from_later { later.next() } else { earlier.next() }) else {
            return merged;
        };
        if !overlaps || !fault.below.is_empty() || *judged_by_later.entry(fault.at).or_insert(from_later) == from_later
        {
            merged.push(fault);
        }
    }
}
