//! The algorithm of RFC 7396, on texts. It notes where each part of the old text has gone.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use crate::decode::Patched;
use crate::encode::Captured;
use crate::{Options, Reader};

/// The text of the new value, and what its decoder needs to know.
#[inline]
pub(super) fn merge(old: &Captured, patch: &str) -> (String, Patched) {
    let json = String::with_capacity(old.json.len() + patch.len());
    let mut merger = Merger { old, json, patched: Patched::default() };
    merger.value(Some(0..old.json.len()), patch);
    (merger.json, merger.patched)
}

struct Merger<'a> {
    old: &'a Captured,
    json: String,
    patched: Patched,
}

/// A member of an object, with its offsets.
struct Member<'t> {
    key: Cow<'t, str>,
    start: usize,
    value: Range<usize>,
}

/// The members of the value at `start`, which is known to be JSON. `None` if it is no object.
#[inline]
fn members(json: &str, start: usize) -> Option<Vec<Member<'_>>> {
    const ANY_DEPTH: &Options = &Options::new().max_depth(usize::MAX / 2);
    let mut members = Vec::new();
    let listed = Reader::new(json, start, None, ANY_DEPTH, 0).members(&mut |reader, member| {
        let value = reader.mark().pos;
        reader.skip()?;
        members.push(Member { key: member.key, start: member.at.pos, value: value..reader.mark().pos });
        Ok(())
    });
    listed.ok().map(|()| members)
}

impl Merger<'_> {
    /// Writes the old value in `target` with `patch` applied, and says whether the patch set or removed anything.
    #[inline]
    fn value(&mut self, target: Option<Range<usize>>, patch: &str) -> bool {
        let changes = members(patch, 0);
        if let Some(target) = &target {
            // A field that the patch sets or removes by its key is not carried over.
            let is_named = |key: &str| changes.iter().flatten().any(|change| change.key == key);
            self.move_carried(target.start..target.start + 1, &is_named);
        }
        let Some(changes) = changes else {
            self.json.push_str(patch);
            return true;
        };
        self.object(target.and_then(|target| members(&self.old.json, target.start)), &changes, patch)
    }

    #[inline]
    fn object(&mut self, old_members: Option<Vec<Member<'_>>>, changes: &[Member<'_>], patch: &str) -> bool {
        let slot = self.patched.merged.len();
        if old_members.is_some() {
            self.patched.merged.push((self.json.len(), Vec::new()));
        }
        // Of two changes to one key, the later counts.
        let mut pending: HashMap<&str, &Member<'_>> = changes.iter().map(|change| (&*change.key, change)).collect();
        let mut changed = Vec::new();
        self.json.push('{');
        for member in old_members.iter().flatten() {
            match pending.remove(&*member.key).map(|change| &patch[change.value.clone()]) {
                None => self.keep(member.start..member.value.end),
                Some("null") => changed.push(member.key.to_string()),
                Some(change) => {
                    self.keep(member.start..member.value.start);
                    if self.value(Some(member.value.clone()), change) {
                        changed.push(member.key.to_string());
                    }
                }
            }
        }
        for change in changes.iter().filter_map(|change| pending.remove(&*change.key)) {
            changed.push(change.key.to_string());
            if &patch[change.value.clone()] != "null" {
                self.separate();
                self.json.push_str(&patch[change.start..change.value.start]);
                self.value(None, &patch[change.value.clone()]);
            }
        }
        self.json.push('}');
        let is_changed = old_members.is_none() || !changed.is_empty();
        if old_members.is_some() {
            self.patched.merged[slot].1 = changed;
        }
        is_changed
    }

    /// Copies a stretch of the old text that starts with a key.
    #[inline]
    fn keep(&mut self, stretch: Range<usize>) {
        self.separate();
        self.move_carried(stretch.clone(), &|_| false);
        self.patched.kept.push(self.json.len()..self.json.len() + stretch.len());
        self.json.push_str(&self.old.json[stretch]);
    }

    #[inline]
    fn separate(&mut self) {
        if !self.json.ends_with('{') {
            self.json.push(',');
        }
    }

    /// Takes over the carried fields of the values that start in `stretch`, which is written next.
    #[inline]
    fn move_carried(&mut self, stretch: Range<usize>, is_named: &dyn Fn(&str) -> bool) {
        let from_start = &self.old.carried[self.old.carried.partition_point(|(at, _)| *at < stretch.start)..];
        for (at, carried) in from_start.iter().take_while(|(at, _)| *at < stretch.end) {
            if !carried.key.is_some_and(is_named) {
                self.patched.carried.push((self.json.len() + at - stretch.start, Rc::clone(carried)));
            }
        }
    }
}
