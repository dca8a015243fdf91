//! Constraints judge the JSON text, as a validator does, in a pass after the type's own. So they
//! mean the same for every Rust type, and none of this code is generic.

mod unique;

use unique::Seen;

use super::passes::Passes;
use super::{Decode, Failed, Reader};
use crate::error::Problem;
use crate::json::Mark;
use crate::json::decimal::Decimal;
use crate::model::{Constraint, JsonType, Limit, Subject};

/// The size of the latest array or map that was read, so that a constraint need not count it again.
pub(super) struct EntryCount {
    pub(super) start: usize,
    pub(super) count: usize,
}

impl EntryCount {
    pub(super) const NONE: Self = Self { start: usize::MAX, count: 0 };
}

impl<'r, 'de> Reader<'r, 'de> {
    /// Reads a value with `read`, and holds it to `constraints`.
    ///
    /// # Errors
    ///
    /// If `read` fails or a constraint is broken.
    #[inline]
    pub fn constrained<T>(
        &mut self,
        constraints: &[Constraint],
        read: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        self.constrained_unless(constraints, read, |_| false)
    }

    /// As [`Reader::constrained`], but skips the pass over the text if the value shows that it keeps them.
    #[doc(hidden)]
    #[inline]
    pub fn constrained_value<T: Decode<'de>>(
        &mut self,
        constraints: &[Constraint],
        read: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        self.constrained_unless(
            constraints,
            read,
            #[inline(always)]
            |value| value.surely_keeps(constraints),
        )
    }

    #[inline(always)]
    fn constrained_unless<T>(
        &mut self,
        constraints: &[Constraint],
        read: impl FnOnce(&mut Self) -> Result<T, Failed>,
        vouches: impl FnOnce(&T) -> bool,
    ) -> Result<T, Failed> {
        let (start, faults) = (self.mark(), self.fault_count());
        let value = read(self);
        if !value.as_ref().is_ok_and(vouches) {
            enforce(self, start, faults, constraints, value.is_ok())?;
        }
        value
    }

    /// As [`Reader::constrained`], but `read` sees no string that breaks a constraint.
    #[doc(hidden)]
    pub fn constrained_first<T>(
        &mut self,
        constraints: &[Constraint],
        read: impl FnOnce(&mut Self) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        let start = self.mark();
        if self.peek()? == JsonType::String || self.has_reading(JsonType::String) {
            judge_string(self, constraints)?;
            self.rewind(start);
        }
        read(self)
    }
}

/// The number of entries in the array or object at `start`. Leaves the reader anywhere.
fn count_entries(reader: &mut Reader<'_, '_>, start: Mark, container: JsonType) -> Result<usize, Failed> {
    let mut absent = 0;
    if reader.last_count.start != start.pos || container == JsonType::Object && reader.has_choices() {
        reader.rewind(start);
        match container {
            JsonType::Array => reader.array(Reader::skip)?,
            _ => reader.members(&mut |reader, _| {
                absent += usize::from(reader.was_absent());
                reader.skip()
            })?,
        }
    }
    Ok(reader.last_count.count - absent)
}

/// The second pass over the value at `start`. `faults` is how many the reader had before the first.
#[inline(never)]
fn enforce(
    reader: &mut Reader<'_, '_>,
    start: Mark,
    faults: usize,
    constraints: &[Constraint],
    was_read: bool,
) -> Result<(), Failed> {
    let mut passes = Passes::after_one(reader, start, faults, was_read);
    let end = was_read.then(|| reader.mark());
    passes.run(reader, true, |reader| judge(reader, constraints, end));
    passes.finish(reader)
}

/// Judges the next value and passes over it. Its `end`, if known, spares a scan.
fn judge(reader: &mut Reader<'_, '_>, constraints: &[Constraint], end: Option<Mark>) -> Result<(), Failed> {
    let start = reader.mark();
    match reader.peek_as_read()? {
        JsonType::Number => judge_number(reader, constraints),
        JsonType::String => judge_string(reader, constraints),
        container @ (JsonType::Array | JsonType::Object) => {
            let outcome = judge_size(reader, container, constraints);
            if outcome.is_err() && !reader.can_go_on() {
                return outcome;
            }
            reader.rewind(start);
            let looks_inside = constraints
                .iter()
                .any(|constraint| matches!(constraint.keyword().subject(), Subject::Repeats | Subject::Entries));
            outcome.and(match container {
                _ if !looks_inside => pass_over(reader, end),
                JsonType::Array => judge_items(reader, constraints),
                _ => reader.entries(&mut |reader, _| judge_entry(reader, constraints, None)),
            })
        }
        JsonType::Null | JsonType::Boolean => pass_over(reader, end),
    }
}

fn judge_items(reader: &mut Reader<'_, '_>, constraints: &[Constraint]) -> Result<(), Failed> {
    let mut seen = Seen::default();
    reader.array(|reader| judge_entry(reader, constraints, Some(&mut seen)))
}

/// Judges one item of an array, which has those `seen` before it, or one value of a map.
fn judge_entry<'r>(
    reader: &mut Reader<'r, '_>,
    constraints: &[Constraint],
    mut seen: Option<&mut Seen<'r>>,
) -> Result<(), Failed> {
    let start = reader.mark();
    let (mut outcome, mut end) = (Ok(()), None);
    for constraint in constraints {
        reader.rewind(start);
        let judged = match constraint.keyword().subject() {
            Subject::Entries => judge(reader, constraint.each(), end),
            Subject::Repeats => match seen.take() {
                Some(seen) => seen.add(reader),
                None => continue,
            },
            Subject::Number | Subject::Length | Subject::Text | Subject::ItemCount | Subject::PropertyCount => continue,
        };
        if let Err(failed) = judged {
            outcome = Err(reader.go_on(failed)?);
        }
        end = Some(reader.mark());
    }
    pass_over(reader, end).and(outcome)
}

/// Moves to the `end` of the next value, which takes a scan if that is not known.
#[inline]
fn pass_over(reader: &mut Reader<'_, '_>, end: Option<Mark>) -> Result<(), Failed> {
    let Some(end) = end else { return reader.skip() };
    reader.rewind(end);
    Ok(())
}

fn judge_number(reader: &mut Reader<'_, '_>, constraints: &[Constraint]) -> Result<(), Failed> {
    let start = reader.mark();
    let text = reader.number_text("number")?;
    let value = number_value(text);
    let mut outcome = Ok(());
    for constraint in constraints {
        if !constraint.admits_number(|limit| value.against(limit), |step| is_multiple(text, step)) {
            outcome = Err(reader.report(start, || Problem::broken(constraint, text)));
        }
    }
    outcome
}

/// A whole number counts exactly, and any other as the nearest `f64`, which is what is decoded.
#[inline]
fn number_value(text: &str) -> Limit {
    if let Ok(short) = text.parse::<i64>() {
        return Limit::integer(short.into());
    }
    let float = fast_float2::parse(text).unwrap_or(f64::NAN);
    // A float with a fraction cannot have come from a whole number.
    if float as i64 as f64 == float || float.abs() >= i64::MAX as f64 {
        let decimal = Decimal::new(text);
        if let Some(magnitude) = decimal.magnitude() {
            return Limit::whole(decimal.negative, magnitude);
        }
    }
    Limit::float(float)
}

fn is_multiple(text: &str, step: Limit) -> bool {
    step.is_finite() && step.with_text(|step| Decimal::new(text).is_multiple_of(Decimal::new(step))) == Some(true)
}

fn judge_string(reader: &mut Reader<'_, '_>, constraints: &[Constraint]) -> Result<(), Failed> {
    let start = reader.mark();
    let text = reader.any_lossy_str()?;
    let mut outcome = Ok(());
    for constraint in constraints {
        if !constraint.admits_str(&text) {
            // An error repeats the length of a string, but never its text.
            outcome = Err(reader.report(start, || Problem::broken(constraint, text.chars().count())));
        }
    }
    outcome
}

/// Leaves the reader anywhere.
fn judge_size(reader: &mut Reader<'_, '_>, container: JsonType, constraints: &[Constraint]) -> Result<(), Failed> {
    let start = reader.mark();
    let mut outcome = Ok(());
    let counted = if container == JsonType::Array { Subject::ItemCount } else { Subject::PropertyCount };
    for constraint in constraints.iter().filter(|constraint| constraint.keyword().subject() == counted) {
        let count = count_entries(reader, start, container)?;
        if !constraint.admits_count(count) {
            outcome = Err(reader.report(start, || Problem::broken(constraint, count)));
        }
    }
    outcome
}
