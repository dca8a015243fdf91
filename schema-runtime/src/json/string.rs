//! Strings and their escapes.

use std::ops::Range;

use super::scan::{byte_at, chunk_at, plain_text_end, short_plain_text_len};
use super::skip::Scanned;
use super::{Cursor, Syntax};

impl<'r> Cursor<'r> {
    /// Takes the next value if it is a string without escapes.
    #[inline(always)]
    pub(crate) fn plain_str(&mut self) -> Option<&'r str> {
        self.text.get(self.plain_span()?)
    }

    /// As [`Cursor::plain_str`], but gives the offsets of what is inside the quotes.
    #[inline(always)]
    pub(crate) fn plain_span(&mut self) -> Option<Range<usize>> {
        let (bytes, start) = (self.bytes(), self.pos + 1);
        let [b'"', window @ ..] = self.window::<33>(self.pos) else { return None };
        let end = match short_plain_text_len(window) {
            32 => long_plain_text_end(bytes, start + 32),
            len => start + len,
        };
        if byte_at(bytes, end) != b'"' {
            return None;
        }
        self.pos = end + 1;
        Some(start..end)
    }
}

#[inline(never)]
fn long_plain_text_end(bytes: &[u8], pos: usize) -> usize {
    plain_text_end(bytes, pos)
}

/// Appends the string whose opening quote is at `start` to `out`. An unpaired surrogate becomes
/// U+FFFD and sets `unpaired`.
pub(crate) fn unescape(text: &str, start: usize, out: &mut String, unpaired: &mut bool) -> Scanned {
    let bytes = text.as_bytes();
    let mut pos = start + 1;
    loop {
        pos = bytes.len() - unescape_letters(bytes.get(pos..).unwrap_or_default(), out).len();
        if byte_at(bytes, pos) != b'\\' {
            let end = plain_text_end(bytes, pos);
            out.push_str(&text[pos..end]);
            pos = end;
            if byte_at(bytes, pos) == b'"' {
                return Ok(pos + 1);
            }
        }
        let (mut code, mut end) = escape(bytes, pos)?;
        if (0xd800..0xdc00).contains(&code)
            && let Ok((low @ 0xdc00..0xe000, pair_end)) = escape(bytes, end)
        {
            code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
            end = pair_end;
        }
        out.push(char::from_u32(code).unwrap_or_else(|| {
            *unpaired = true;
            char::REPLACEMENT_CHARACTER
        }));
        pos = end;
    }
}

/// Appends the `\u` escapes that `rest` starts with, and single spaces between them, and gives what is
/// left. A writer that escapes all but ASCII makes whole sentences of these.
#[inline(always)]
fn unescape_letters<'b>(mut rest: &'b [u8], out: &mut String) -> &'b [u8] {
    loop {
        while let Some(([b'\\', b'u', digits @ ..], after)) = rest.split_first_chunk::<6>() {
            // One arm for each length in UTF-8, so that the compiler can drop the tests inside `push`.
            match hex_unit(*digits).and_then(char::from_u32) {
                Some(short @ '\u{80}'..='\u{7ff}') => out.push(short),
                Some(long @ '\u{800}'..='\u{ffff}') => out.push(long),
                _ => return rest,
            }
            rest = after;
        }
        let [b' ', after @ ..] = rest else { return rest };
        out.push(' ');
        rest = after;
    }
}

/// The UTF-16 unit that the escape at `pos` stands for, and the offset past it. Whatever else
/// interrupts the plain text of a string is an error.
#[inline(always)]
pub(crate) fn escape(bytes: &[u8], pos: usize) -> Result<(u32, usize), (usize, Syntax)> {
    match bytes.get(pos) {
        Some(b'\\') => {}
        Some(_) => return Err((pos, Syntax::ControlCharacter)),
        None => return Err((pos, Syntax::ClosingQuote)),
    }
    let unit = match byte_at(bytes, pos + 1) {
        b'u' => {
            let unit = chunk_at(bytes, pos + 2).copied().and_then(hex_unit);
            return unit.map(|unit| (unit, pos + 6)).ok_or((pos, Syntax::Escape));
        }
        same @ (b'"' | b'\\' | b'/') => same,
        b'b' => 0x08,
        b'f' => 0x0c,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        _ => return Err((pos, Syntax::Escape)),
    };
    Ok((unit.into(), pos + 2))
}

#[inline(always)]
fn hex_unit(digits: [u8; 4]) -> Option<u32> {
    /// Each byte's value as a hex digit, or -1, which makes the combined value negative.
    static HEX: [i8; 256] = {
        let mut table = [-1; 256];
        let mut byte = 0;
        while byte < 128 {
            if let Some(digit) = (byte as u8 as char).to_digit(16) {
                table[byte] = digit as i8;
            }
            byte += 1;
        }
        table
    };
    let unit = digits.iter().fold(0, |unit, &digit| unit << 4 | i32::from(HEX[usize::from(digit)]));
    u32::try_from(unit).ok()
}
