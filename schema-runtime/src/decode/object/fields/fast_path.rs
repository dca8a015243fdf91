//! The fast path to the next field, if its key is known, plainly spelled and spaced as usual. It reports no errors.

use super::{After, END, Fields, SEARCHED, SEEN, Unknown};
use crate::decode::Reader;
use crate::model::Key;

/// The longest key that is compared at once, with its colon, and two bytes after it.
type KeyWindow = [u8; 33];

/// Where a look for the expected key has ended: at its value, or at something else.
enum Found {
    Value { pos: usize, index: usize },
    Other { pos: usize },
}

impl Fields<'_, '_> {
    /// Enters an object that is shared with no other part, and gives the first field.
    #[inline(always)]
    pub(crate) fn enter(&mut self, reader: &mut Reader<'_, '_>) -> usize {
        let window = reader.cursor.window::<34>(reader.cursor.pos);
        let [separator, rest @ ..] = window;
        let found = match reader.cursor.depth_left {
            1.. if window.starts_with(b"{\"") => self.compare(reader.cursor.pos + 1, rest, ""),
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
        let found = if window.starts_with(b",\"") {
            self.compare(pos + 1, rest, "")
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
    pub(super) fn resume(&mut self, reader: &mut Reader<'_, '_>, pos: usize) -> usize {
        let found = self.compare(pos, reader.cursor.window(pos), "");
        self.go_to(reader, found, After::Comma)
    }

    #[inline(always)]
    fn compare_indented(&mut self, reader: &Reader<'_, '_>, pos: usize, window: &KeyWindow, depth: usize) -> Found {
        let Some(len) = reader.cursor.indents.len(window, depth) else { return Found::Other { pos } };
        self.compare(pos + len, reader.cursor.window(pos + len), " ")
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
        reader.cursor.indent();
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
        let window = reader.cursor.window(reader.cursor.pos);
        if self.expected != END
            && let Some((index, len)) = Key::find_at(self.keys, window)
            && let Some(len) = self.take(window, index, len)
        {
            reader.cursor.pos += len;
            return index;
        }
        self.look_up(reader, after)
    }

    /// Takes a key of `len` bytes if its field is new and the spacing is usual, and gives the
    /// distance to the value.
    #[inline(always)]
    fn take(&mut self, window: &KeyWindow, index: usize, len: usize) -> Option<usize> {
        let state = self.states.get_mut(index).filter(|state| **state & SEEN == 0)?;
        let len = match *window.get(len)? {
            b'!'.. => len,
            b' ' if *window.get(len + 1)? > b' ' => len + 1,
            _ => return None,
        };
        *state |= SEEN;
        self.expected = index + 1;
        Some(len)
    }
}
