//! Finds where the items of a root array end. It follows only strings, brackets and comments, and leaves the grammar
//! to the reader.

use crate::json::scan::{is_whitespace, plain_text_end};

/// The part of the stream that a piece is in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Part {
    /// Up to the `[`.
    Start,
    /// The root is something else, which has no end to look for.
    NoArray,
    /// Up to the next `,` or `]` of the root.
    Item,
    /// From the root's `]` on.
    End,
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Nothing,
    String,
    Escape,
    Slash,
    LineComment,
    BlockComment,
    /// After a `*` in a block comment.
    Star,
}

pub(super) struct Scanner {
    pub(super) part: Part,
    /// How many containers are open inside the item.
    depth: usize,
    within: Within,
    jsonc: bool,
}

impl Scanner {
    #[inline]
    pub(super) fn new(jsonc: bool) -> Self {
        Self { part: Part::Start, depth: 0, within: Within::Nothing, jsonc }
    }

    /// Whether the text so far would seem broken only because a comment is not finished.
    #[inline]
    pub(super) fn is_in_comment(&self) -> bool {
        matches!(self.within, Within::Slash | Within::BlockComment | Within::Star)
    }

    /// The offset of the byte that ends the piece.
    #[inline]
    pub(super) fn find_end_in_utf8(&mut self, bytes: &[u8]) -> Option<usize> {
        let mut pos = 0;
        loop {
            if self.within == Within::String {
                pos = plain_text_end(bytes, pos);
            }
            if self.ends_piece(*bytes.get(pos)?) {
                return Some(pos);
            }
            pos += 1;
        }
    }

    /// Takes one code unit. Any byte from 0x80 on can stand for a unit that is not ASCII.
    #[inline(always)]
    pub(super) fn ends_piece(&mut self, unit: u8) -> bool {
        self.within = match (self.within, unit) {
            (Within::Nothing, _) => return self.ends_piece_between_tokens(unit),
            (Within::String, b'"') | (Within::LineComment, b'\n' | b'\r') | (Within::Star, b'/') => Within::Nothing,
            (Within::String, b'\\') => Within::Escape,
            (Within::String | Within::Escape, _) => Within::String,
            (Within::Slash, b'/') | (Within::LineComment, _) => Within::LineComment,
            (Within::BlockComment | Within::Star, b'*') => Within::Star,
            (Within::Slash, b'*') | (Within::BlockComment | Within::Star, _) => Within::BlockComment,
            (Within::Slash, _) => {
                self.within = Within::Nothing;
                self.leave_start();
                return self.ends_piece_between_tokens(unit);
            }
        };
        false
    }

    #[inline(always)]
    fn ends_piece_between_tokens(&mut self, unit: u8) -> bool {
        match unit {
            b'/' if self.jsonc => self.within = Within::Slash,
            b'[' if self.part == Part::Start => return true,
            b',' | b']' if self.depth == 0 && self.part == Part::Item => return true,
            b'"' => self.within = Within::String,
            b'[' | b'{' => self.depth += 1,
            b']' | b'}' => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        if self.part == Part::Start && self.within != Within::Slash && !is_whitespace(unit) {
            self.leave_start();
        }
        false
    }

    #[inline]
    fn leave_start(&mut self) {
        if self.part == Part::Start {
            self.part = Part::NoArray;
        }
    }
}
