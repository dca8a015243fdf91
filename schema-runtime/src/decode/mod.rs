//! Decoding: one pass over the text, straight into the target type.
//!
//! Two invariants hold for every read, generated or hand-written:
//!
//! - It starts on the first byte of a value and, if it succeeds, ends just past the last.
//! - If it fails it has recorded a fault, and if the reader [can go on](Reader::can_go_on) it has
//!   also consumed the value, so that the enclosing container can look for more errors.

mod array;
mod constraints;
mod direction;
mod enums;
mod extras;
mod faults;
mod findings;
mod flatten;
#[cfg(feature = "config")]
pub(crate) mod layered;
mod lenient;
mod list;
mod number;
mod object;
mod options;
mod passes;
mod patched;
mod records;
#[cfg(feature = "llm")]
pub(crate) mod reply;
pub(crate) mod serde_bridge;
pub(crate) mod shortcut;
mod stack;
mod streamed;
mod string;
mod traits;
mod warnings;
mod with_local;

use std::{fmt, mem};

pub use array::Tuple;
pub use direction::{IfDefault, NoDefault, bar, is_barred, omits};
pub use enums::{
    Tags, Variants, adjacent, adjacent_or_missing, beside_tag, external, fits_beside_tag, internal, tag_only, untagged,
};
pub use faults::Failed;
pub(crate) use findings::first_unnamed_match;
pub use findings::with_message;
pub use flatten::{defaulted_part, flattened_part, own_part, parts, shared_object};
#[cfg(any(feature = "query", feature = "toml", feature = "yaml"))]
pub(crate) use lenient::Rank;
pub(crate) use lenient::Readings;
#[cfg(feature = "llm")]
pub(crate) use lenient::eq_ignoring_case;
pub(crate) use list::most_on_trust;
pub(crate) use object::Member;
pub use object::{Fields, field_states};
pub use options::Options;
pub(crate) use patched::Cloned;
pub(crate) use patched::{Choice, Note, Origin, Patched, Stretch, with_clones};
pub use patched::{FieldId, IfClone, IfEq, NoClone, clone_of, is_kept, restore};
pub use shortcut::Shortcut;
pub use traits::{Decode, DecodeOwned};
pub(crate) use with_local::with_local;

use crate::error::Fault;
use crate::json::{Cursor, Mark, Syntax, skip};
use crate::model::JsonType;

/// A position in a JSON text, from which [`Decode::read`] takes one value.
///
/// `'r` is the life of the text being read, and `'de` that of the caller's input, which decoded
/// values may borrow. They differ when the input had to be transcoded or copied first.
// `repr(C)` keeps the cursor first, where the instructions that reach it are shortest.
#[repr(C)]
pub struct Reader<'r, 'de> {
    cursor: Cursor<'r>,
    key_order: object::KeyOrder,
    /// The caller's input, if it has the same offsets as the cursor's text.
    borrowable: Option<&'de str>,
    /// What can be borrowed if the text was written from another serde format.
    originals: Option<Box<serde_bridge::Originals<'de>>>,
    options: &'r Options,
    /// Holds the latest string that had escapes.
    scratch: String,
    faults: faults::Faults,
    last_count: constraints::EntryCount,
    caps: constraints::Caps,
    stack: stack::Stack,
    enums: enums::EnumState,
    /// It is no extra, so that `flatten` allocates nothing.
    shared: flatten::SharedObject,
    extras: Option<Box<extras::Extras>>,
}

/// Reads one value: a variant, or a part of an object.
type Read<'r, 'de, T> = fn(&mut Reader<'r, 'de>) -> Result<T, Failed>;

impl<'r, 'de> Reader<'r, 'de> {
    /// A reader on the first value at or after `start`, which stops after `max_faults` faults.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(
        text: &'r str,
        start: usize,
        borrowable: Option<&'de str>,
        options: &'r Options,
        max_faults: usize,
    ) -> Self {
        Self {
            cursor: Cursor::new(text, start, options.max_depth),
            key_order: object::KeyOrder::declared(),
            borrowable,
            originals: None,
            options,
            scratch: String::new(),
            faults: faults::Faults::new(max_faults),
            last_count: constraints::EntryCount::NONE,
            caps: constraints::Caps::NONE,
            stack: stack::Stack::new(options),
            enums: enums::EnumState::new(),
            shared: flatten::SharedObject::inactive(),
            extras: None,
        }
    }

    /// Checks that nothing follows the root value, and says whether the document was sound.
    #[inline]
    pub(crate) fn end_document(&mut self, root_was_read: bool) -> bool {
        if self.cursor.pos < self.cursor.text.len() && (root_was_read || self.can_go_on()) {
            self.check_end();
        }
        root_was_read && self.faults.list.is_empty()
    }

    fn check_end(&mut self) {
        self.leave_reading();
        self.cursor.skip_whitespace();
        if self.cursor.pos < self.cursor.text.len() && self.is_in_document(self.cursor.pos) {
            self.syntax_error(self.cursor.pos, Syntax::End);
        }
    }

    pub(crate) fn take_faults(&mut self) -> Vec<Fault> {
        self.conceal_seen_secrets(0, 0);
        let mut faults = mem::take(&mut self.faults.list);
        self.move_into_document(&mut faults);
        faults
    }

    #[inline]
    pub(crate) fn options(&self) -> &'r Options {
        self.options
    }

    /// A second reader on the value at the offset `at`, which records no faults and leaves this one where it is.
    #[inline]
    pub(crate) fn look_at(&self, at: usize) -> Self {
        Self::new(self.cursor.text, at, None, self.options, 0)
    }

    /// Reads the next value as a `T`.
    #[inline]
    pub fn read<T: Decode<'de>>(&mut self) -> Result<T, Failed> {
        T::read(self)
    }

    /// The type of the next value, which stays unread. Every number is a [`JsonType::Number`].
    #[inline]
    pub fn peek(&mut self) -> Result<JsonType, Failed> {
        JsonType::starting_with(self.cursor.byte()).ok_or_else(|| self.syntax_error(self.cursor.pos, Syntax::Value))
    }

    /// Remembers where the next value starts.
    #[inline]
    pub fn mark(&self) -> Mark {
        self.cursor.mark()
    }

    /// Passes over the next value, checking only its syntax.
    #[inline(never)]
    pub fn skip(&mut self) -> Result<(), Failed> {
        self.skip_inline()
    }

    /// [`Reader::skip`] without the cost of a call, for the loops that do little else.
    #[inline(always)]
    fn skip_inline(&mut self) -> Result<(), Failed> {
        let end = self.cursor.end_of(self.mark());
        self.advance(end)
    }

    /// Passes over the next value and gives its JSON text, such as the exact digits of a number.
    pub fn raw(&mut self) -> Result<&'r str, Failed> {
        let start = self.mark();
        self.skip()?;
        Ok(self.cursor.text_since(start))
    }

    #[inline]
    pub(crate) fn is_at_null(&self) -> bool {
        self.cursor.window(self.cursor.pos) == b"null"
    }

    /// Takes the next value if it is `null`.
    #[inline]
    pub(crate) fn take_null(&mut self) -> bool {
        self.cursor.take_word(b"null")
    }

    #[inline]
    pub(crate) fn boolean(&mut self) -> Result<bool, Failed> {
        if self.cursor.take_word(b"true") {
            Ok(true)
        } else if self.cursor.take_word(b"false") {
            Ok(false)
        } else {
            self.other_boolean()
        }
    }

    #[inline(never)]
    fn other_boolean(&mut self) -> Result<bool, Failed> {
        self.boolean_reading().ok_or_else(|| self.mismatch("boolean"))
    }

    #[inline]
    pub(crate) fn rewind(&mut self, mark: Mark) {
        self.cursor.rewind(mark);
    }

    /// Moves to where a scan ended, or reports why it did not.
    #[inline]
    fn advance(&mut self, scanned: skip::Scanned) -> Result<(), Failed> {
        self.cursor.pos = scanned.map_err(|(at, syntax)| self.syntax_error(at, syntax))?;
        Ok(())
    }

    /// Enters the container that `bracket` opens.
    #[inline]
    fn open(&mut self, bracket: u8, expected: &'static str) -> Result<(), Failed> {
        if self.cursor.byte() != bracket || self.cursor.depth_left == 0 {
            self.find_bracket(bracket, expected)?;
        }
        self.cursor.depth_left -= 1;
        self.cursor.pos += 1;
        self.cursor.indent();
        Ok(())
    }

    /// For a container that cannot be entered where the reader stands: moves to that of a reading, or fails.
    #[cold]
    fn find_bracket(&mut self, bracket: u8, expected: &'static str) -> Result<(), Failed> {
        let container = if bracket == b'[' { JsonType::Array } else { JsonType::Object };
        if self.cursor.byte() != bracket && !self.enter_reading(container) {
            return Err(self.mismatch(expected));
        }
        if self.cursor.depth_left == 0 {
            return Err(self.syntax_error(self.cursor.pos, Syntax::TooDeep));
        }
        Ok(())
    }

    /// After an entry of a container: moves to the next one, or leaves the container.
    #[inline(always)]
    fn has_next(&mut self, bracket: u8) -> Result<bool, Failed> {
        if self.cursor.take_comma() {
            Ok(true)
        } else if self.cursor.close(bracket) {
            Ok(false)
        } else {
            self.has_next_after_whitespace(bracket)
        }
    }

    #[inline(never)]
    fn has_next_after_whitespace(&mut self, bracket: u8) -> Result<bool, Failed> {
        if let [b',', window @ ..] = self.cursor.window::<34>(self.cursor.pos)
            && let Some(len) = self.cursor.indents.len(window, self.cursor.depth_left)
        {
            self.cursor.pos += 1 + len;
            return Ok(true);
        }
        self.has_next_in_any_layout(bracket)
    }

    #[inline(never)]
    fn has_next_in_any_layout(&mut self, bracket: u8) -> Result<bool, Failed> {
        self.cursor.next_entry(bracket).or_else(|syntax| self.has_next_after_reading(bracket, syntax))
    }

    #[cold]
    fn has_next_after_reading(&mut self, bracket: u8, syntax: Syntax) -> Result<bool, Failed> {
        if self.leave_reading() {
            self.has_next_in_any_layout(bracket)
        } else {
            Err(self.syntax_error(self.cursor.pos, syntax))
        }
    }
}

impl fmt::Debug for Reader<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("offset", &self.cursor.pos).finish_non_exhaustive()
    }
}
