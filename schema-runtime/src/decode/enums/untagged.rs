//! Untagged enums: try each variant, rewinding in between.
//!
//! Variants are tried quietly, recording no faults, and are only read again for their reasons
//! once all have failed. Outcomes of nested enums are remembered by offset, which keeps ambiguous
//! recursive types from taking exponential time. Where a look-ahead shows that the object lacks a key,
//! the variants that need it are not tried at all, and so allocate nothing.

use std::any::TypeId;
use std::collections::HashMap;

use super::KeyRule;
use crate::decode::lenient::{AsSent, Undo};
use crate::decode::{Failed, Read, Reader};
use crate::error::Fault;
use crate::json::{Mark, look_ahead};
use crate::model::Shape;

#[derive(Default)]
pub(super) struct Attempts {
    /// How many untagged enums are being read around the current value.
    open: usize,
    /// How many have been entered so far; a change shows that an attempt met a nested one.
    entered: usize,
    /// The variant being tried.
    name: &'static str,
    memo: Option<Box<Memo>>,
}

#[derive(Default)]
struct Memo(HashMap<MemoKey, Outcome>);

/// The enum's identity, its offset, whether it was read without leniencies, and under which rule on keys.
type MemoKey = (usize, usize, bool, KeyRule);

#[derive(Clone)]
enum Outcome {
    Matched(usize),
    Unmatched,
    Explained(Box<Explanation>),
}

#[derive(Clone)]
struct Explanation {
    /// The first fault of the variant that got furthest, with the others' attached.
    fault: Fault,
    /// That variant, and the later ones that fail in the same way.
    leaders: Vec<usize>,
}

type Attempt<'a, 'r, 'de> = &'a mut dyn FnMut(&mut Reader<'r, 'de>, usize) -> Result<(), Failed>;

/// Reads the first of the variants called `names` that fits.
pub fn untagged<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    shape: &'static Shape,
    names: &'static [&'static str],
    reads: &[Read<'r, 'de, T>],
) -> Result<T, Failed> {
    if reader.at_shared_object() {
        let index = reader.shared.take_variant(shape);
        reader.enums.attempts.name = names[index];
        return reads[index](reader);
    }
    let mut value = None;
    // The address identifies the enum: the linker merges only functions that return the same.
    let identity: fn() -> TypeId = typeid::of::<T>;
    let keys = possible_keys(reader, shape.parts());
    first_match(reader, identity as usize, names.len(), &mut |reader, index| {
        // A variant that lacks a key is skipped only in a quiet attempt. Otherwise its faults are wanted.
        if shape.parts()[index].required() & !keys != 0 && reader.faults.limit == 0 && !reader.ignores_case() {
            return Err(Failed::recorded());
        }
        reader.enums.attempts.name = names[index];
        reads[index](reader).map(|read| value = Some(read))
    })?;
    value.ok_or(Failed::recorded())
}

/// The fingerprints of the keys that the next value may have, as far as that can spare an attempt.
fn possible_keys(reader: &Reader<'_, '_>, variants: &[Shape]) -> u64 {
    let mut required = variants.iter().map(Shape::required).filter(|keys| *keys != 0);
    match (reader.cursor.byte(), required.next(), required.next()) {
        (b'{', Some(first), Some(_)) => look_ahead::fingerprints(&reader.cursor, first),
        _ => u64::MAX,
    }
}

/// Makes attempts `0..count` on the next value until one succeeds.
pub(crate) fn first_match<'r, 'de>(
    reader: &mut Reader<'r, 'de>,
    identity: usize,
    count: usize,
    attempt: Attempt<'_, 'r, 'de>,
) -> Result<(), Failed> {
    let outer_name = reader.enums.attempts.name;
    reader.enums.attempts.open += 1;
    reader.enums.attempts.entered += 1;
    let outcome = if reader.may_be_lenient() {
        as_sent_first(reader, identity, count, attempt)
    } else {
        try_variants(reader, identity, count, attempt)
    };
    reader.enums.attempts.open -= 1;
    reader.enums.attempts.name = outer_name;
    if reader.enums.attempts.open == 0 {
        reader.enums.attempts.memo = None;
    }
    outcome
}

/// A variant that fits as sent beats an earlier one that needs a leniency.
#[inline(never)]
fn as_sent_first<'r, 'de>(
    reader: &mut Reader<'r, 'de>,
    identity: usize,
    count: usize,
    attempt: Attempt<'_, 'r, 'de>,
) -> Result<(), Failed> {
    let mut latest = 0;
    let mut noting = |reader: &mut Reader<'r, 'de>, index| {
        latest = index;
        attempt(reader, index)
    };
    match reader.fits_as_sent(&mut |reader| try_variants(reader, identity, count, &mut noting)) {
        AsSent::Fits => Ok(()),
        AsSent::SkipsKeys => attempt(reader, latest),
        AsSent::Fails if reader.faults.fatal => Err(Failed::recorded()),
        AsSent::Fails => try_variants(reader, identity, count, attempt),
    }
}

#[inline]
fn try_variants<'r, 'de>(
    reader: &mut Reader<'r, 'de>,
    identity: usize,
    count: usize,
    attempt: Attempt<'_, 'r, 'de>,
) -> Result<(), Failed> {
    if reader.options.prefers_exact_keys {
        return reader.exact_keys_first(&mut |reader| Trial::new(reader, identity, count, attempt).run(reader));
    }
    Trial::new(reader, identity, count, attempt).run(reader)
}

struct Trial<'a, 'r, 'de> {
    key: MemoKey,
    start: Mark,
    undo: Undo,
    count: usize,
    attempt: Attempt<'a, 'r, 'de>,
}

impl<'a, 'r, 'de> Trial<'a, 'r, 'de> {
    #[inline]
    fn new(reader: &Reader<'r, 'de>, identity: usize, count: usize, attempt: Attempt<'a, 'r, 'de>) -> Self {
        let key = (identity, reader.cursor.pos, reader.leniency.is_as_sent(), reader.key_rule());
        Self { key, start: reader.mark(), undo: reader.undo_point(), count, attempt }
    }

    #[inline]
    fn run(&mut self, reader: &mut Reader<'r, 'de>) -> Result<(), Failed> {
        match reader.enums.attempts.memo.as_ref().and_then(|memo| memo.0.get(&self.key)) {
            Some(&Outcome::Matched(index)) => (self.attempt)(reader, index),
            Some(_) => self.explain(reader),
            None => {
                if self.search(reader) {
                    Ok(())
                } else {
                    self.explain(reader)
                }
            }
        }
    }

    /// One attempt that may record up to `room` faults.
    #[inline]
    fn try_one(&mut self, reader: &mut Reader<'r, 'de>, index: usize, room: usize) -> bool {
        let limit = if room == 0 { 0 } else { reader.faults.list.len() + room };
        let limit = std::mem::replace(&mut reader.faults.limit, limit);
        reader.rewind(self.start);
        reader.undo(self.undo);
        let matched = (self.attempt)(reader, index).is_ok();
        reader.faults.limit = limit;
        matched
    }

    #[inline]
    fn search(&mut self, reader: &mut Reader<'r, 'de>) -> bool {
        let entered = reader.enums.attempts.entered;
        let mut wasted_nested_work = false;
        let mut outcome = Outcome::Unmatched;
        for index in 0..self.count {
            if self.try_one(reader, index, 0) {
                outcome = Outcome::Matched(index);
                break;
            }
            if reader.faults.fatal {
                return false;
            }
            wasted_nested_work = reader.enums.attempts.entered != entered;
        }
        let matched = matches!(outcome, Outcome::Matched(_));
        if wasted_nested_work {
            self.remember(reader, outcome);
        }
        matched
    }

    fn remember(&self, reader: &mut Reader<'r, 'de>, outcome: Outcome) {
        // The outermost enum is read only once, so its outcome would never be looked up.
        if reader.enums.attempts.open > 1 {
            reader.enums.attempts.memo.get_or_insert_default().0.insert(self.key, outcome);
        }
    }

    /// Reports why no variant fits.
    #[cold]
    fn explain(&mut self, reader: &mut Reader<'r, 'de>) -> Result<(), Failed> {
        if !reader.can_go_on() {
            return Err(Failed::recorded());
        }
        let base = reader.faults.list.len();
        let mut explanation = match reader.enums.attempts.memo.as_ref().and_then(|memo| memo.0.get(&self.key)) {
            Some(Outcome::Explained(explanation)) => explanation.clone(),
            _ => match self.reasons(reader)? {
                Some(explanation) => explanation,
                // Only a user's check that answers differently each time can succeed now.
                None => return Ok(()),
            },
        };
        let room = reader.faults.limit - base;
        if room > 1 {
            let leader = self.with_fewest_faults(reader, &explanation.leaders);
            explanation.leaders = vec![leader];
            if !reader.faults.fatal {
                self.try_one(reader, leader, room);
            }
        }
        match reader.faults.list.get_mut(base) {
            Some(first) => *first = explanation.fault.clone(),
            None => reader.faults.list.push(explanation.fault.clone()),
        }
        self.remember(reader, Outcome::Explained(explanation));
        Err(Failed::recorded())
    }

    /// Reads each variant up to its first fault. `None` if one has none.
    fn reasons(&mut self, reader: &mut Reader<'r, 'de>) -> Result<Option<Box<Explanation>>, Failed> {
        let base = reader.faults.list.len();
        let mut reasons = Vec::with_capacity(self.count);
        for index in 0..self.count {
            if self.try_one(reader, index, 1) {
                return Ok(None);
            }
            if reader.faults.fatal {
                return Err(Failed::recorded());
            }
            reasons.extend(reader.faults.list.drain(base..).next().map(|fault| (reader.enums.attempts.name, fault)));
        }
        let firsts: Vec<_> = reasons.iter().map(|(_, fault)| (fault.at, fault.cause.clone())).collect();
        let (leader, fault) = Fault::furthest(self.start.pos, reasons).ok_or(Failed::recorded())?;
        let leaders = (leader..firsts.len()).filter(|&index| firsts[index] == firsts[leader]).collect();
        Ok(Some(Box::new(Explanation { fault, leaders })))
    }

    /// Of variants with the same first fault, the one with the fewest faults in all, as it was most likely
    /// meant. If a variant meets a syntax error, it is chosen, and its faults stay in the reader.
    fn with_fewest_faults(&mut self, reader: &mut Reader<'r, 'de>, leaders: &[usize]) -> usize {
        // A fixed number of faults, so that `max_errors` cannot change which variant is chosen.
        const ENOUGH: usize = 16;
        let base = reader.faults.list.len();
        let mut best = (usize::MAX, leaders[0]);
        for &index in leaders.iter().filter(|_| leaders.len() > 1) {
            self.try_one(reader, index, ENOUGH);
            if reader.faults.fatal {
                return index;
            }
            best = best.min((reader.faults.list.drain(base..).len(), index));
        }
        best.1
    }
}

#[cfg(test)]
mod tests {
    use crate::json::Cursor;
    use crate::json::look_ahead::{BLOCK, fingerprints};
    use crate::model::Key;

    #[test]
    fn a_key_is_ruled_out_only_if_the_whole_object_lacks_it() {
        let keys = Key::table([("id", 0), ("a-long-key", 1)]);
        let wanted = Key::required_fingerprints(&keys, &crate::decode::field_states([false; 2]));
        let may_fit = |text: &str| fingerprints(&Cursor::new(text, 0, 1), wanted) & wanted == wanted;
        for shift in 0..=2 * BLOCK {
            let before = format!(r#"{{{}"a-long-key" : [{{"id":1}}],"#, " ".repeat(shift));
            assert!(may_fit(&format!(r#"{before}"id":1}}"#)));
            assert!(may_fit(&format!(r#"{before}"\u0069d":1}}"#)));
            assert!(may_fit(&format!(r#"{before}{}"id":1}}"#, " ".repeat(2000))));
            assert!(!may_fit(&format!(r#"{before}"other":1}},{{"id":1}}"#)));
        }
    }
}
