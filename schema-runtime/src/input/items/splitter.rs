//! Cuts a stream into pieces, and keeps count of where each starts.

use std::io::{self, Read};

use super::scanner::{Part, Scanner};
use crate::error::Origin;
use crate::input::encoding::Encoding;

/// How much is asked of the source at once.
const BLOCK: usize = 1 << 16;

/// Where the current piece stops.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    /// At its last unit, which the next piece starts with.
    Separator,
    /// At the end of the stream.
    End,
    /// Nowhere yet: it has grown past the length that was allowed.
    Unfinished,
}

pub(super) struct Splitter {
    pub(super) scanner: Scanner,
    pub(super) encoding: Encoding,
    /// Where the current piece starts in the stream.
    pub(super) origin: Origin,
    buffer: Vec<u8>,
    /// The current piece is `start..scanned` of the buffer, and `scanned..filled` is still to be looked at.
    start: usize,
    scanned: usize,
    filled: usize,
}

impl Splitter {
    #[inline]
    pub(super) fn new(jsonc: bool) -> Self {
        let (scanner, encoding, origin) = (Scanner::new(jsonc), Encoding::Utf8, Origin::WHOLE);
        Self { scanner, encoding, origin, buffer: Vec::new(), start: 0, scanned: 0, filled: 0 }
    }

    /// Works out the encoding, and passes a byte-order mark.
    #[inline]
    pub(super) fn open(&mut self, source: &mut dyn Read) -> io::Result<()> {
        while self.filled < 4 && self.fill(source)? {}
        let head = &self.buffer[..self.filled];
        self.encoding = Encoding::of(head);
        self.scanned = match (self.encoding, head) {
            (Encoding::Utf8, [0xef, 0xbb, 0xbf, ..]) => 3,
            (Encoding::Utf16(order), [a, b, ..]) if order.unit([*a, *b]) == 0xfeff => 2,
            _ => 0,
        };
        (self.start, self.origin.offset) = (self.scanned, self.scanned);
        if matches!(self.encoding, Encoding::Utf32) {
            self.scanner.part = Part::NoArray;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn piece(&self) -> &[u8] {
        &self.buffer[self.start..self.scanned]
    }

    /// How many bytes a code unit has.
    #[inline]
    pub(super) fn unit_len(&self) -> usize {
        if matches!(self.encoding, Encoding::Utf16(_)) { 2 } else { 1 }
    }

    /// The piece without a last character of which only a part may have come.
    #[inline]
    pub(super) fn whole_characters(&self) -> &[u8] {
        let piece = self.piece();
        let cut = match (self.encoding, piece) {
            (Encoding::Utf16(order), [.., a, b]) if (0xd800..0xdc00).contains(&order.unit([*a, *b])) => 2,
            (Encoding::Utf16(_), _) => 0,
            _ => piece.iter().rev().take(3).position(|byte| *byte >= 0xc0).map_or(0, |after| after + 1),
        };
        &piece[..piece.len() - cut]
    }

    /// Lets the piece grow until it ends or is longer than `most` bytes.
    #[inline]
    pub(super) fn scan(&mut self, source: &mut dyn Read, most: usize) -> io::Result<Stop> {
        loop {
            let unscanned = &self.buffer[self.scanned..self.filled];
            let (end, whole) = match self.encoding {
                Encoding::Utf16(order) => {
                    let (units, _) = unscanned.as_chunks::<2>();
                    let ends_piece = |&pair| self.scanner.ends_piece(order.unit(pair).min(0x80) as u8);
                    (units.iter().position(ends_piece).map(|last| 2 * last + 2), 2 * units.len())
                }
                _ => (self.scanner.find_end_in_utf8(unscanned).map(|last| last + 1), unscanned.len()),
            };
            self.scanned += end.unwrap_or(whole);
            if end.is_some() {
                return Ok(Stop::Separator);
            }
            if self.scanned - self.start > most {
                return Ok(Stop::Unfinished);
            }
            if !self.fill(source)? {
                self.scanned = self.filled;
                return Ok(Stop::End);
            }
        }
    }

    /// Drops the piece but for its last `kept` bytes, with which the next one starts.
    #[inline]
    pub(super) fn advance(&mut self, kept: usize) {
        let passed = &self.buffer[self.start..self.scanned - kept];
        let Origin { line, column, offset, .. } = &mut self.origin;
        match self.encoding {
            Encoding::Utf16(order) => {
                for unit in passed.as_chunks::<2>().0.iter().map(|&pair| order.unit(pair)) {
                    *column += usize::from(!(0xdc00..0xe000).contains(&unit));
                    if unit == u16::from(b'\n') {
                        (*line, *column) = (*line + 1, 1);
                    }
                }
            }
            _ => {
                let mut in_line = passed;
                if passed.contains(&b'\n') {
                    in_line = passed.rsplit(|&byte| byte == b'\n').next().unwrap_or(passed);
                    (*line, *column) = (*line + passed.iter().filter(|&&byte| byte == b'\n').count(), 1);
                }
                *column += in_line.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
            }
        }
        *offset = offset.saturating_add(passed.len());
        self.start += passed.len();
    }

    /// Reads more of the stream, and says whether there was any.
    #[inline]
    fn fill(&mut self, source: &mut dyn Read) -> io::Result<bool> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.filled, 0);
            (self.start, self.scanned, self.filled) = (0, self.scanned - self.start, self.filled - self.start);
        }
        let end = self.filled + BLOCK;
        self.buffer.resize(end.max(self.buffer.len()), 0);
        loop {
            match source.read(&mut self.buffer[self.filled..end]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                read => return read.inspect(|len| self.filled += len).map(|len| len > 0),
            }
        }
    }
}
