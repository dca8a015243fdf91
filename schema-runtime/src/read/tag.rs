//! Looking ahead for the tag of an enum, and reading its variant around it.

use super::{Failed, Key, Mark, Reader, Variants, glance, scan};
use crate::JsonSchema;
use crate::error::{Problem, suggest};

/// Where the tag of an enum stands.
#[derive(Clone, Copy)]
pub(super) struct Tag {
    object: usize,
    /// The start of its key.
    pub(super) start: usize,
    /// The end of its value.
    pub(super) end: usize,
}

/// The tag in the object of a newtype variant, which the variant's own type knows nothing of.
#[derive(Clone, Copy)]
pub(super) struct ForeignTag {
    pub(super) place: Tag,
    pub(super) keys: &'static [Key],
}

impl Tag {
    pub(super) const NOWHERE: Self = Self { object: usize::MAX, start: usize::MAX, end: usize::MAX };
}

impl ForeignTag {
    pub(super) const NONE: Self = Self { place: Tag::NOWHERE, keys: &[] };

    /// The table of the tag, if it is in `object`, and else an empty one.
    #[inline]
    pub(super) fn keys_in(&self, object: Mark) -> &'static [Key] {
        if self.place.object == object.pos { self.keys } else { &[] }
    }
}

/// Whether [`beside_tag`] can read a `T`. If not, it shares the object as a flattened field does.
#[inline]
pub fn fits_beside_tag<T: JsonSchema>(reader: &Reader<'_, '_>) -> bool {
    (const { T::SHAPE.is_record() && !T::OPTIONAL }) && !reader.is_merging()
}

/// Reads the value of a newtype variant in one pass, which passes over the tag that was just read.
#[inline]
pub fn beside_tag<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    keys: &'static [Key],
    read: impl FnOnce(&mut Reader<'r, 'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let outer = std::mem::replace(&mut reader.foreign_tag, ForeignTag { place: reader.last_tag, keys });
    let value = read(reader);
    reader.foreign_tag = outer;
    value
}

/// Reads a variant. If that fails, it has still got as far as the tag, in the eyes of an untagged enum around it.
#[inline]
pub(super) fn after_tag<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    read: impl FnOnce(&mut Reader<'r, 'de>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let (faults, tag_end) = (reader.fault_count(), reader.last_tag.end);
    let value = read(reader);
    if let Some(first) = reader.faults.list.get_mut(faults) {
        first.reach = first.reach.max(tag_end);
    }
    value
}

/// Looks ahead for the tag, which is the first of `keys`, and rewinds to the start of its object.
pub(super) fn read_tag(reader: &mut Reader<'_, '_>, keys: &[Key], variants: &Variants<'_>) -> Result<usize, Failed> {
    glance_at_tag(reader, &keys[0], variants).map_or_else(|| search_tag(reader, keys, variants), Ok)
}

#[inline(never)]
fn search_tag(reader: &mut Reader<'_, '_>, keys: &[Key], variants: &Variants<'_>) -> Result<usize, Failed> {
    let (start, tag) = (reader.mark(), keys[0].name());
    let index = match reader.find_member(|_, key| key == tag)? {
        Some(member) => variants.read_name(reader).inspect(|_| {
            reader.last_tag = Tag { object: start.pos, start: member.at.pos, end: reader.pos };
        }),
        None => Err(missing_tag(reader, start, keys, variants)),
    };
    match index {
        Ok(_) => reader.rewind(start),
        Err(_) => {
            reader.leave_undecided(start);
            reader.consume(start);
        }
    }
    index
}

/// The variant, if the tag and its value are plainly spelled. The reader does not move.
#[inline]
fn glance_at_tag(reader: &mut Reader<'_, '_>, tag: &Key, variants: &Variants<'_>) -> Option<usize> {
    let object = reader.pos;
    if reader.byte() != b'{' {
        return None;
    }
    let first = scan::whitespace_end(reader.bytes(), object + 1);
    let (start, quote) = match glance::value_of(reader, tag, first) {
        Some(value) => (first, value),
        None if reader.rescans.has_budget() => {
            let found = glance::find_key(reader, tag);
            reader.rescans.spend(found.map_or_else(|reached| reached, |(start, _)| start) - object);
            found.ok()?
        }
        None => return None,
    };
    let (index, len) = Key::find_string_at(variants.names, reader.window(quote))?;
    reader.last_tag = Tag { object, start, end: quote + len };
    Some(index)
}

#[cold]
fn missing_tag(reader: &mut Reader<'_, '_>, start: Mark, keys: &[Key], variants: &Variants<'_>) -> Failed {
    if reader.can_go_on() {
        let tag = keys[0].name();
        let (reach, strangers) = reader.survey(start, keys);
        let misspelt = suggest::closest(tag, strangers.iter().map(|key| &**key));
        reader.report_missing(start, reach, tag, Problem::missing_tag(tag, misspelt, Key::main_names(variants.names)));
    }
    Failed::recorded()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_glance_that_finds_nothing_still_spends_the_budget() {
        let ([tag], text) = (Key::table([("type", 0)]), format!(r#"{{"other":"{}"}}"#, "x".repeat(1 << 14)));
        let variants = Variants { names: &[], has_data: &[], other: None };
        let mut reader = Reader::new(&text, 0, None, crate::Options::DEFAULT, 1);
        for _ in 0..10 {
            assert_eq!(glance_at_tag(&mut reader, &tag, &variants), None);
        }
        assert!(!reader.rescans.has_budget());
    }
}
