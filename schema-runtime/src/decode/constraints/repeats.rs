//! Objects that repeat a key. Only a type such as `serde_json::Value` accepts one, and it keeps the
//! last value, as a validator's parser does. So constraints must not see the earlier ones.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::decode::object::Member;
use crate::decode::{Failed, Reader};
use crate::json::Mark;
use crate::model::Constraint;

/// For each key of an object, the offset of the last member that has it.
#[derive(Default)]
pub(super) struct LastMembers<'r>(HashMap<Cow<'r, str>, usize>);

impl<'r> LastMembers<'r> {
    /// Goes over the object at `start`. Once `is_enough` holds for the number of keys, it adds no others.
    fn of(reader: &mut Reader<'r, '_>, start: Mark, is_enough: &dyn Fn(usize) -> bool) -> Result<Self, Failed> {
        let mut last = Self::default();
        reader.rewind(start);
        reader.members(&mut |reader, member| {
            if !reader.was_absent() && (!is_enough(last.0.len()) || last.0.contains_key(&member.key)) {
                last.0.insert(member.key, member.at.pos);
            }
            reader.skip()
        })?;
        Ok(last)
    }
}

/// How many keys `constraint` is to see in the object at `start`, which has `members`. Leaves the reader anywhere.
pub(super) fn count_keys(
    reader: &mut Reader<'_, '_>,
    start: Mark,
    members: usize,
    constraint: &Constraint,
) -> Result<usize, Failed> {
    let has_same_verdict = |keys| constraint.admits_count(keys) == constraint.admits_count(members);
    // Under `flatten`, a part that has failed may have a repeated key that the map knows nothing of.
    let has_no_repeats = reader.last_count.without_repeats == start.pos && constraint.admits_count(members);
    if has_no_repeats || has_same_verdict(members.min(1)) {
        return Ok(members);
    }
    let keys = LastMembers::of(reader, start, &|keys| keys > 0 && has_same_verdict(keys))?.0.len();
    Ok(if has_same_verdict(keys) { members } else { keys })
}

/// Whether a later member of the object at `start` has the key of `member`. `known` keeps the answers
/// for one object. It does not move.
#[cold]
pub(super) fn is_replaced<'r>(
    reader: &mut Reader<'r, '_>,
    start: Mark,
    member: &Member<'r>,
    known: &mut Option<LastMembers<'r>>,
) -> bool {
    if reader.faults.fatal || reader.last_count.without_repeats == start.pos {
        return false;
    }
    let last = known.get_or_insert_with(|| {
        let here = reader.mark();
        reader.rewind(start);
        let most = reader.most_keys();
        let last = LastMembers::of(reader, start, &|keys| keys > most).unwrap_or_default();
        reader.rewind(here);
        last
    });
    last.0.get(&member.key).is_some_and(|last| *last > member.at.pos)
}
