//! Sets of characters, and the bracketed classes that list them.

use crate::cursor::Cursor;
use crate::error::{PatternError, Problem};
use crate::escape::{self, Item};

/// A set of characters, held as the inside of a `regex` class.
#[derive(Default)]
pub(crate) struct Set(String);

impl Set {
    pub(crate) fn new(members: impl Into<String>) -> Self {
        Self(members.into())
    }

    pub(crate) fn negated_if(self, negated: bool) -> Self {
        if !negated {
            return self;
        }
        // A difference, because `[^...]` in `regex` lets U+D7FF and U+E000 through when it lists both.
        Self(format!(r"[\x00-\x{{10FFFF}}--{}]", self.into_regex()))
    }

    pub(crate) fn into_regex(self) -> String {
        if self.0.is_empty() { "[a&&b]".to_owned() } else { format!("[{}]", self.0) }
    }

    pub(crate) fn add(&mut self, item: Item) {
        match item {
            Item::CodePoint(point) => self.add_range(point, point),
            Item::Set(set) => self.0.push_str(&set.0),
        }
    }

    /// Leaves out surrogates, which no `str` holds.
    fn add_range(&mut self, first: u32, last: u32) {
        for (first, last) in [(first, last.min(0xD7FF)), (first.max(0xE000), last)] {
            if first <= last {
                self.0.push_str(&format!(r"\x{{{first:X}}}-\x{{{last:X}}}"));
            }
        }
    }
}

/// Reads the rest of the class whose `[` is at `open`.
pub(crate) fn parse(cursor: &mut Cursor, open: Cursor) -> Result<Set, PatternError> {
    let negated = cursor.eat("^");
    let mut set = Set::default();
    while !cursor.eat("]") {
        let start = *cursor;
        let first = member(cursor, open)?;
        let mut ahead = *cursor;
        if !ahead.eat("-") || ahead.peek() == Some(']') {
            set.add(first);
            continue;
        }
        *cursor = ahead;
        match (first, member(cursor, open)?) {
            (Item::CodePoint(first), Item::CodePoint(last)) if first <= last => set.add_range(first, last),
            (Item::CodePoint(_), Item::CodePoint(_)) => {
                return Err(start.error(Problem::RangeOrder));
            }
            _ => return Err(start.error(Problem::SetInRange)),
        }
    }
    Ok(set.negated_if(negated))
}

fn member(cursor: &mut Cursor, open: Cursor) -> Result<Item, PatternError> {
    let start = *cursor;
    match cursor.next() {
        None => Err(open.error(Problem::UnclosedClass)),
        Some('\\') if cursor.eat("b") => Ok(Item::CodePoint(0x08)),
        Some('\\') if cursor.eat("-") => Ok(Item::CodePoint('-'.into())),
        Some('\\') => escape::parse(cursor).map_err(|problem| start.error(problem)),
        Some(c) => Ok(Item::CodePoint(c.into())),
    }
}
