//! The fast path to the next field, if its key is known, plainly spelled and spaced as usual. It reports no errors.

use super::{After, END, Fields, SEARCHED, SEEN, Unknown};
use crate::decode::Reader;
use crate::decode::enums::KeyRule;
use crate::decode::object::key_order::Start;
use crate::json::Mark;
use crate::json::scan::byte_at;
use crate::model::Key;

/// The longest key that is compared at once, with its colon, and two bytes after it.
type KeyWindow = [u8; 33];

/// Where a look for the expected key has ended: at its value, or at something else.
enum Found {
    Value { pos: usize, index: usize },
    Other { pos: usize },
}

/// Why the fast path has not taken a key.
enum Declined {
    /// No field's key is spelled like this.
    Unknown,
    /// The key is repeated, or unusually spaced.
    Other,
}

#[inline(always)]
fn start_of(&[_, a, b, c, d, ..]: &KeyWindow) -> Start {
    [a, b, c, d]
}

impl Fields<'_, '_> {
    /// Enters an object that is shared with no other part, and gives the first field.
    #[inline(always)]
    pub(crate) fn enter(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        let window = reader.cursor.window::<34>(reader.cursor.pos);
        let [separator, rest @ ..] = window;
        let found = match reader.cursor.depth_left {
            1.. if matches!(window, [b'{', b'"', ..]) => self.compare(reader, reader.cursor.pos + 1, rest, false),
            depth_left @ 1.. if *separator == b'{' => {
                self.compare_indented(reader, reader.cursor.pos + 1, rest, depth_left - 1)
            }
            _ => return self.enter_elsewhere(reader),
        };
        reader.cursor.depth_left -= 1;
        self.go_to(reader, found, After::Brace)
    }

    /// Moves past the comma or the closing brace after a value, and gives the next field.
    ///
    /// Every call from here is a tail call, so that the function need not save registers.
    #[inline(never)]
    pub(crate) fn next(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        let pos = reader.cursor.pos;
        let window = reader.cursor.window::<34>(pos);
        let [separator, rest @ ..] = window;
        let found = if matches!(window, [b',', b'"', ..]) {
            self.compare(reader, pos + 1, rest, false)
        } else if *separator == b',' {
            self.compare_indented(reader, pos + 1, rest, reader.cursor.depth_left)
        } else {
            let [line @ .., _] = window;
            let mut brace = pos;
            if *separator != b'}' {
                match reader.cursor.indents.len(line, reader.cursor.depth_left.wrapping_add(1)) {
                    Some(len) if line[len] == b'}' => brace += len,
                    _ => return self.look_up(reader, After::Value),
                }
            }
            reader.cursor.pos = brace + 1;
            reader.cursor.depth_left += 1;
            return self.end(reader);
        };
        self.go_to(reader, found, After::Comma)
    }

    /// Goes on at the key at `pos`.
    #[inline(always)]
    pub(super) fn resume(&mut self, reader: &mut Reader<'_, '_>, pos: usize, after: After) -> usize {
        let found = self.compare(reader, pos, reader.cursor.window(pos), false);
        self.go_to(reader, found, after)
    }

    #[inline(always)]
    fn compare_indented(&mut self, reader: &Reader<'_, '_>, pos: usize, window: &KeyWindow, depth: usize) -> Found {
        let Some(len) = reader.cursor.indents.len(window, depth) else { return Found::Other { pos } };
        self.compare(reader, pos + len, reader.cursor.window(pos + len), true)
    }

    /// Compares the `window` at `pos` with the expected `"key":`, and a space after it if `is_spaced`.
    #[inline(always)]
    fn compare(&mut self, reader: &Reader<'_, '_>, pos: usize, window: &KeyWindow, is_spaced: bool) -> Found {
        let index = reader.key_order.guess(self.keys, self.expected, || start_of(window));
        let [start @ .., _] = window;
        let taken = match if index < self.keys.len() { self.keys[index].len_if_at(start) } else { None } {
            Some(len) if !is_spaced => self.take(window, index, len),
            Some(len) if window[len] == b' ' => self.take(window, index, len + 1),
            _ => None,
        };
        match taken {
            Some(len) => Found::Value { pos: pos + len, index },
            None => Found::Other { pos },
        }
    }

    #[inline(always)]
    fn go_to(&mut self, reader: &mut Reader<'_, '_>, found: Found, after: After) -> usize {
        match found {
            Found::Value { pos, index } => {
                reader.cursor.pos = pos;
                index
            }
            Found::Other { pos } => {
                reader.cursor.pos = pos;
                self.unexpected(reader, after)
            }
        }
    }

    /// Tries the other known keys, in their plain spelling. A part of a shared object that has all
    /// its fields stops here, unless a key in another letter case may still repeat one.
    #[inline(never)]
    fn unexpected(&mut self, reader: &mut Reader<'_, '_>, after: After) -> usize {
        if reader.cursor.byte() <= b' ' {
            return self.after_new_indentation(reader, after);
        }
        if let Unknown::Leave(passed) = self.unknown
            && self.expected == self.states.len()
            && self.is_ok()
            && reader.cursor.byte() == b'"'
            && self.states.iter().all(|state| state & (SEEN | SEARCHED) == SEEN)
        {
            reader.pause(passed);
            return END;
        }
        if reader.cursor.pos == reader.enums.outer_tag.place.start {
            reader.cursor.pos = reader.enums.outer_tag.place.end;
            return self.next(reader);
        }
        if self.expected == END {
            return self.look_up(reader, after);
        }
        match self.take_known(reader) {
            Ok(index) => index,
            Err(Declined::Unknown) => self.skip_unknown(reader, after),
            Err(Declined::Other) => self.look_up(reader, after),
        }
    }

    /// Looks for the expected key again, past whitespace that was not the usual.
    #[inline(never)]
    fn after_new_indentation(&mut self, reader: &mut Reader<'_, '_>, after: After) -> usize {
        reader.cursor.learn_indentation(reader.cursor.depth_left);
        if reader.cursor.byte() != b'"' {
            return self.look_up(reader, after);
        }
        self.resume(reader, reader.cursor.pos, after)
    }

    /// Takes the key that is next, by its hash.
    #[inline(always)]
    fn take_known(&mut self, reader: &mut Reader<'_, '_>) -> Result<usize, Declined> {
        let (window, declared) = (reader.cursor.window(reader.cursor.pos), self.expected);
        let (index, len) = Key::find_at(self.keys, window).ok_or(Declined::Unknown)?;
        let (len, start) = (self.take(window, index, len).ok_or(Declined::Other)?, start_of(window));
        reader.cursor.pos += len;
        reader.key_order.learn(self.keys, declared, start, index);
        Ok(index)
    }

    /// Passes over members with unknown keys, from the next one on, as long as nothing is to be done about them.
    #[inline(never)]
    fn skip_unknown(&mut self, reader: &mut Reader<'_, '_>, mut after: After) -> usize {
        if matches!(self.unknown, Unknown::Deny)
            || reader.wants_warnings()
            || reader.key_rule() != KeyRule::Usual
            || !reader.enums.outer_tag.keys_in(self.start).is_empty()
        {
            return self.look_up(reader, after);
        }
        loop {
            let cursor = &mut reader.cursor;
            let key = cursor.window(cursor.pos);
            let Some((name_len, len)) = Key::plain_len_at(key) else { break };
            if reader.options.ignore_case && Key::may_find_in_any_case(self.keys, &key[1..=name_len]) {
                break;
            }
            let value = Mark { pos: cursor.pos + len, depth_left: cursor.depth_left };
            if matches!(self.unknown, Unknown::Leave(_)) && reader.shared.is_past_unclaimed(cursor.mark()) {
                break;
            }
            let Ok(end) = cursor.end_of(value) else { break };
            if let Unknown::Leave(stretch) = &mut self.unknown {
                stretch.include(cursor.mark());
            }
            let window = cursor.window::<34>(end);
            let indent = match window {
                [b',', b'"', ..] => Some(0),
                [b',', line @ ..] => cursor.indents.len(line, cursor.depth_left),
                _ => None,
            };
            let Some(indent) = indent else {
                cursor.pos = end;
                return self.look_up(reader, After::Value);
            };
            (cursor.pos, after) = (end + 1 + indent, After::Comma);
            match self.take_known(reader) {
                Ok(index) => return index,
                Err(Declined::Unknown) => {}
                Err(Declined::Other) => break,
            }
        }
        self.look_up(reader, after)
    }

    /// Takes a key of `len` bytes if its field is new and the spacing is usual, and gives the
    /// distance to the value.
    #[inline(always)]
    fn take(&mut self, window: &KeyWindow, index: usize, len: usize) -> Option<usize> {
        if index >= self.states.len() || self.states[index] & SEEN != 0 {
            return None;
        }
        let len = match byte_at(window, len) {
            b'!'.. => len,
            b' ' if byte_at(window, len + 1) > b' ' => len + 1,
            _ => return None,
        };
        self.states[index] |= SEEN;
        self.expected = index + 1;
        Some(len)
    }
}
