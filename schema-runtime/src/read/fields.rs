//! Objects with known keys. All key matching is here, shared by every struct.

use super::members::Member;
use super::merge::Window;
use super::{Failed, Key, Mark, Reader, Variants, scan};
use crate::Decode;
use crate::error::{Problem, suggest};

/// A cursor that yields the index of each field that an object has.
///
/// It keeps one byte of [`marks`] for each field.
#[derive(Debug)]
pub struct Fields<'k, 'm> {
    keys: &'k [Key],
    marks: &'m mut [u8],
    /// The field that most likely comes next: the one declared after the last.
    expected: usize,
    start: Mark,
    unknown: Unknown,
    outcome: Result<(), Failed>,
}

const OPTIONAL: u8 = 1;
const SEEN: u8 = 2;
/// The index that ends the caller's loop.
const END: usize = usize::MAX;

/// The marks that a [`Fields`] starts with, from whether each field may be absent.
pub const fn marks<const N: usize>(optional: [bool; N]) -> [u8; N] {
    let mut marks = [0; N];
    let mut i = 0;
    while i < N {
        marks[i] = if optional[i] { OPTIONAL } else { 0 };
        i += 1;
    }
    marks
}

/// The longest key that is compared at once, and two bytes after it.
type KeyWindow = [u8; 33];

/// What stands where a key was expected.
enum Found {
    /// That key, whose value is at `pos`.
    Value {
        pos: usize,
        index: usize,
    },
    Other {
        pos: usize,
    },
}

#[derive(Clone, Copy)]
enum After {
    Brace,
    Comma,
    Value,
}

#[derive(Debug)]
enum Unknown {
    Skip,
    Deny,
    /// Under `flatten`: note where they stand, for the other parts.
    Leave(Window),
}

impl Fields<'static, '_> {
    /// Enters the object, which may be shared with other parts, and gives the first field.
    #[inline(never)]
    pub fn open(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        if reader.is_merging() { self.open_shared(reader) } else { self.enter(reader) }
    }

    #[inline(never)]
    fn open_shared(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        let window = reader.claim(self.keys, matches!(self.unknown, Unknown::Deny));
        self.unknown = Unknown::Leave(Window::Empty);
        match window {
            Window::Whole => self.enter(reader),
            Window::Members { first, .. } => {
                reader.rewind(first);
                let found = self.compare(first.pos, reader.window(first.pos), "");
                self.go_to(reader, found, After::Comma)
            }
            Window::Empty => self.leave_early(reader),
        }
    }
}

impl<'k, 'm> Fields<'k, 'm> {
    #[inline]
    pub fn new(reader: &Reader<'_, '_>, keys: &'k [Key], marks: &'m mut [u8], deny_unknown: bool) -> Self {
        let deny = deny_unknown || reader.options.deny_unknown_fields;
        Self {
            keys,
            marks,
            // Only the slow path knows how to read `null` as absent.
            expected: if reader.options.null_is_absent() { END } else { 0 },
            start: reader.mark(),
            unknown: if deny { Unknown::Deny } else { Unknown::Skip },
            outcome: Ok(()),
        }
    }

    /// Decodes the current field into `slot` and gives the next field.
    #[inline(never)]
    pub fn read<'de, T: Decode<'de>>(&mut self, reader: &mut Reader<'_, 'de>, slot: &mut Option<T>) -> usize {
        let (at, value) = (reader.pos, T::read_present(reader));
        self.store(reader, slot, at, value)
    }

    /// As [`Fields::read`], for an `Option` that may be `null`.
    #[inline(never)]
    pub fn read_nullable<'de, T: Decode<'de>>(&mut self, reader: &mut Reader<'_, 'de>, slot: &mut Option<T>) -> usize {
        let (at, value) = (reader.pos, T::read(reader));
        self.store(reader, slot, at, value)
    }

    /// Out of line, so that a struct's own code stays a short loop.
    #[inline(never)]
    pub fn read_with<'r, 'de, T>(
        &mut self,
        reader: &mut Reader<'r, 'de>,
        slot: &mut Option<T>,
        read: impl FnOnce(&mut Reader<'r, 'de>) -> Result<T, Failed>,
    ) -> usize {
        let (at, value) = (reader.pos, read(reader));
        self.store(reader, slot, at, value)
    }

    /// Keeps the `value` that was read from the offset `at`, and gives the next field.
    #[inline(always)]
    fn store<T>(
        &mut self,
        reader: &mut Reader<'_, '_>,
        slot: &mut Option<T>,
        at: usize,
        value: Result<T, Failed>,
    ) -> usize {
        match value {
            Ok(value) => {
                *slot = Some(value);
                self.next(reader)
            }
            Err(failed) => self.field_failed(reader, at, failed),
        }
    }

    /// Passes over the current field, a tag that was read by looking ahead, and gives the next.
    pub fn skip(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        // The value that starts within the tag is its own.
        if (reader.last_tag.start..reader.last_tag.end).contains(&reader.pos) {
            reader.pos = reader.last_tag.end;
            return self.next(reader);
        }
        self.read_with(reader, &mut None, Reader::skip)
    }

    /// Passes over a field that must be the one name in `names`.
    pub fn constant(&mut self, reader: &mut Reader<'_, '_>, names: &[Key]) -> usize {
        self.read_with(reader, &mut None, |reader| {
            Variants { names, has_data: &[false], other: None }.read_name(reader)
        })
    }

    /// Passes over a field that must be a string.
    pub fn any_string(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        self.read_with(reader, &mut None, |reader| reader.str().map(drop))
    }

    /// As [`Fields::is_ok`], and no field is missing.
    pub fn lacks_nothing(&self) -> bool {
        self.is_ok() && !self.marks.contains(&0)
    }

    /// Whether the object was read to its end without an error. Fields may still be missing.
    #[inline]
    pub fn is_ok(&self) -> bool {
        self.outcome.is_ok()
    }

    /// Enters an object that is shared with no other part, and gives the first field.
    #[inline(always)]
    pub(crate) fn enter(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        let window = reader.window::<34>(reader.pos);
        let [mark, rest @ ..] = window;
        let found = match reader.depth_left {
            1.. if window.starts_with(b"{\"") => self.compare(reader.pos + 1, rest, ""),
            depth_left @ 1.. if *mark == b'{' => self.compare_indented(reader, reader.pos + 1, rest, depth_left - 1),
            _ => return self.refuse_entry(reader),
        };
        reader.depth_left -= 1;
        self.go_to(reader, found, After::Brace)
    }

    /// The steps from here to [`Fields::take`] end in a call or in nothing, so they save no registers.
    #[inline(never)]
    fn next(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        let pos = reader.pos;
        let window = reader.window::<34>(pos);
        let [mark, rest @ ..] = window;
        let found = if window.starts_with(b",\"") {
            self.compare(pos + 1, rest, "")
        } else if *mark == b',' {
            self.compare_indented(reader, pos + 1, rest, reader.depth_left)
        } else {
            let [line @ .., _] = window;
            let mut brace = pos;
            if *mark != b'}' {
                brace += reader.indents.len(line, reader.depth_left.wrapping_add(1));
                if scan::byte_at(reader.bytes(), brace) != b'}' {
                    return self.look_up(reader, After::Value);
                }
            }
            reader.pos = brace + 1;
            reader.depth_left += 1;
            return self.end(reader);
        };
        self.go_to(reader, found, After::Comma)
    }

    #[inline(always)]
    fn compare_indented(&mut self, reader: &Reader<'_, '_>, pos: usize, window: &KeyWindow, depth: usize) -> Found {
        let pos = pos + reader.indents.len(window, depth);
        self.compare(pos, reader.window(pos), " ")
    }

    /// Compares the `window` at `pos` with the expected `"key":`, and the `space` that likely follows.
    #[inline(always)]
    fn compare(&mut self, pos: usize, window: &KeyWindow, space: &str) -> Found {
        let index = self.expected;
        let len = self.keys.get(index).and_then(|key| key.len_if_at(window.first_chunk()?));
        let len = len.filter(|&len| window[len..].starts_with(space.as_bytes()));
        match len.and_then(|len| self.take(window, index, len + space.len())) {
            Some(len) => Found::Value { pos: pos + len, index },
            None => Found::Other { pos },
        }
    }

    #[inline(always)]
    fn go_to(&mut self, reader: &mut Reader<'_, '_>, found: Found, after: After) -> usize {
        match found {
            Found::Value { pos, index } => {
                reader.pos = pos;
                index
            }
            Found::Other { pos } => {
                reader.pos = pos;
                self.unexpected(reader, after)
            }
        }
    }

    /// Tries the other known keys, in their plain spelling. A part of a shared object that has all
    /// its fields stops here.
    #[inline(never)]
    fn unexpected(&mut self, reader: &mut Reader<'_, '_>, after: After) -> usize {
        if let Unknown::Leave(passed) = self.unknown
            && self.expected == self.marks.len()
            && self.is_ok()
            && reader.byte() == b'"'
            && self.marks.iter().all(|mark| mark & SEEN != 0)
        {
            reader.pause(passed);
            return END;
        }
        if reader.pos == reader.foreign_tag.place.start {
            reader.pos = reader.foreign_tag.place.end;
            return self.next(reader);
        }
        let window = reader.window(reader.pos);
        if self.expected != END
            && let Some((index, len)) = Key::find_at(self.keys, window)
            && let Some(len) = self.take(window, index, len)
        {
            reader.pos += len;
            return index;
        }
        self.look_up(reader, after)
    }

    /// Takes a key of `len` bytes if its field is new and the spacing is usual, and gives the
    /// distance to the value.
    #[inline(always)]
    fn take(&mut self, window: &KeyWindow, index: usize, len: usize) -> Option<usize> {
        let mark = self.marks.get_mut(index).filter(|mark| **mark & SEEN == 0)?;
        let len = match *window.get(len)? {
            b'!'.. => len,
            b' ' if *window.get(len + 1)? > b' ' => len + 1,
            _ => return None,
        };
        *mark |= SEEN;
        self.expected = index + 1;
        Some(len)
    }

    /// The general way to the next field, which takes all spellings and reports all errors.
    #[inline(never)]
    fn look_up(&mut self, reader: &mut Reader<'_, '_>, after: After) -> usize {
        reader.skip_whitespace();
        let more = match after {
            After::Brace => Ok(!reader.close(b'}')),
            After::Comma => Ok(true),
            After::Value => reader.has_next(b'}'),
        };
        let found = more.and_then(|more| if more { self.find_field(reader) } else { Ok(self.end(reader)) });
        found.unwrap_or_else(|failed| self.stop(failed))
    }

    #[cold]
    #[inline(never)]
    fn refuse_entry(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        self.stop(reader.refuse_entry(b'{', "object"))
    }

    #[inline(always)]
    fn find_field(&mut self, reader: &mut Reader<'_, '_>) -> Result<usize, Failed> {
        let tag = reader.foreign_tag.keys_in(self.start);
        loop {
            let member = reader.member()?;
            let passed = match (Key::find(self.keys, &member.key), &mut self.unknown) {
                (Some(index), _) if self.marks[index] & SEEN != 0 => Err(self.repeated(reader, &member, index)),
                (Some(index), _) => {
                    self.marks[index] |= SEEN;
                    if !reader.options.null_is_absent() {
                        self.expected = index + 1;
                        return Ok(index);
                    }
                    if self.marks[index] & OPTIONAL == 0 || !reader.take_null() {
                        return Ok(index);
                    }
                    Ok(())
                }
                (None, _) if tag.first().is_some_and(|tag| tag.name() == member.key) => pass_tag(reader, &member),
                (None, Unknown::Skip) => reader.skip_in_line(),
                (None, Unknown::Deny) => Err(self.refuse_unknown(reader, &member)),
                (None, Unknown::Leave(_)) if reader.merge.is_past_window(member.at) => {
                    return Ok(self.leave_early(reader));
                }
                (None, Unknown::Leave(window)) => {
                    window.include(member.at);
                    reader.skip()
                }
            };
            if let Err(failed) = passed {
                self.outcome = Err(reader.go_on(failed)?);
            }
            if !reader.has_next(b'}')? {
                return Ok(self.end(reader));
            }
        }
    }

    #[inline]
    fn end(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        if let Unknown::Leave(window) = self.unknown {
            reader.narrow_window(window);
        }
        END
    }

    /// Ends a pass over a shared object whose remaining members other parts have read.
    fn leave_early(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        reader.jump_to_merged_end();
        self.end(reader)
    }

    #[cold]
    fn stop(&mut self, failed: Failed) -> usize {
        self.outcome = Err(failed);
        // An object that was not read to its end is not known to lack anything.
        self.marks.fill(SEEN);
        END
    }

    #[cold]
    fn repeated<'r>(&self, reader: &mut Reader<'r, '_>, member: &Member<'r>, index: usize) -> Failed {
        reader.refuse_member(member, || Problem::duplicate_field(Key::names_of(self.keys, index)))
    }

    #[cold]
    fn refuse_unknown<'r>(&self, reader: &mut Reader<'r, '_>, member: &Member<'r>) -> Failed {
        let known = Key::main_names(reader.foreign_tag.keys_in(self.start)).chain(Key::main_names(self.keys));
        reader.refuse_member(member, || Problem::unknown_field(&member.key, known))
    }

    #[cold]
    fn field_failed(&mut self, reader: &mut Reader<'_, '_>, at: usize, failed: Failed) -> usize {
        self.outcome = Err(failed);
        if self.marks.get(self.expected.wrapping_sub(1)).is_some_and(|mark| mark & OPTIONAL != 0) {
            reader.explain_null_for_optional(at);
        }
        if reader.can_go_on() { self.next(reader) } else { END }
    }

    /// Reports the missing fields, once the object is known not to have made a value.
    #[cold]
    pub fn fail(&self, reader: &mut Reader<'_, '_>) -> Failed {
        let mut missing = self.keys.iter().zip(&*self.marks).filter(|(_, mark)| **mark == 0).peekable();
        if reader.can_go_on() && missing.peek().is_some() {
            let (reach, strangers) = reader.survey(self.start, self.keys);
            for (key, _) in missing {
                let misspelt = suggest::closest(key.name(), strangers.iter().map(|key| &**key));
                reader.report_missing(self.start, reach, key.name(), Problem::missing(key.name(), misspelt));
            }
        }
        Failed::recorded()
    }
}

/// Passes over a member with the name of the foreign tag, unless it is a repeat.
#[cold]
fn pass_tag<'r>(reader: &mut Reader<'r, '_>, member: &Member<'r>) -> Result<(), Failed> {
    if member.at.pos == reader.foreign_tag.place.start {
        return reader.skip();
    }
    Err(reader.refuse_member(member, || Problem::duplicate_field([])))
}

impl<'r> Reader<'r, '_> {
    /// Goes over the object at `start` again, for the end of the last member that `keys` knows and
    /// for the keys that nothing knows.
    pub(super) fn survey(&mut self, start: Mark, keys: &[Key]) -> (usize, Vec<std::borrow::Cow<'r, str>>) {
        self.rewind(start);
        let (shared, tag) = (self.merged_shape(), self.foreign_tag.keys_in(start));
        let (mut reach, mut strangers) = (start.pos + 1, Vec::new());
        // The object was read to its end before, so this cannot fail.
        let _ = self.members(&mut |reader, member| {
            reader.skip()?;
            if Key::find(keys, &member.key).or(Key::find(tag, &member.key)).is_some() {
                reach = reader.pos;
            } else if strangers.len() < suggest::MOST_STRANGERS
                && !shared.is_some_and(|shape| shape.has_key(&member.key))
            {
                strangers.push(member.key);
            }
            Ok(())
        });
        (reach, strangers)
    }
}
