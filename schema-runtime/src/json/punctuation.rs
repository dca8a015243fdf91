//! Finds the brackets and commas of a text a block at a time, and leaves out those in strings.

use super::Cursor;
use super::look_ahead::parity_up_to;
use super::scan::{bracket_bytes, chunk_at, equal_bytes};

pub(crate) const BLOCK: usize = 32;

/// Follows the strings of a text from one block to the next. It starts outside any.
#[derive(Default)]
pub(crate) struct Punctuation {
    /// All ones while a string is open at the end of the last block.
    open_string: u32,
    /// The last block has ended with the backslash of an escape.
    is_escaping: bool,
}

/// A bit for each byte of a block that is of some kind.
pub(crate) struct Marks {
    /// Brackets and commas, and bytes that JSON allows only in strings.
    pub(crate) punctuation: u32,
    pub(crate) opening_quotes: u32,
    /// Each string but its closing quote.
    pub(crate) in_string: u32,
}

impl Punctuation {
    /// Passes the block at `pos`, which must follow the last.
    #[inline(always)]
    pub(crate) fn pass(&mut self, bytes: &[u8], pos: usize) -> Marks {
        let block = &chunk_at(bytes, pos).copied().unwrap_or_else(|| padded(bytes.get(pos..).unwrap_or_default()));
        let mut escaped = u64::from(self.is_escaping);
        let mut backslashes = u64::from(equal_bytes(block, &[b'\\'; BLOCK])) & !escaped;
        while backslashes != 0 {
            escaped |= 2 << backslashes.trailing_zeros();
            backslashes &= (backslashes - 1) & !escaped;
        }
        let quotes = equal_bytes(block, &[b'"'; BLOCK]) & !(escaped as u32);
        let in_string = parity_up_to(quotes.into()) as u32 ^ self.open_string;
        (self.open_string, self.is_escaping) = ((in_string.cast_signed() >> 31).cast_unsigned(), escaped >> BLOCK == 1);
        let punctuation = (bracket_bytes(block) | equal_bytes(block, &[b','; BLOCK])) & !in_string;
        Marks { punctuation, opening_quotes: quotes & in_string, in_string }
    }
}

#[cold]
fn padded(short: &[u8]) -> [u8; BLOCK] {
    let mut block = [0; BLOCK];
    block[..short.len()].copy_from_slice(short);
    block
}

impl Cursor<'_> {
    /// How many members the object has that was just opened, if it ends soon. It checks no grammar.
    #[inline]
    pub(crate) fn count_members(&self) -> Option<usize> {
        /// Bounds the cost for each object, however they are nested.
        const FURTHEST: usize = 2048;
        let (mut scan, mut depth, mut count) = (Punctuation::default(), 0_usize, usize::from(self.byte() == b'"'));
        for pos in (self.pos..self.text.len().min(self.pos + FURTHEST)).step_by(BLOCK) {
            let mut marks = scan.pass(self.bytes(), pos).punctuation;
            while marks != 0 {
                match self.bytes()[pos + marks.trailing_zeros() as usize] {
                    b',' => count += usize::from(depth == 0),
                    b'{' | b'[' => depth += 1,
                    _ if depth == 0 => return Some(count),
                    _ => depth -= 1,
                }
                marks &= marks - 1;
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_are_counted_wherever_a_block_ends() {
        let count = |inside: &str| Cursor::new(inside, 0, 1).count_members();
        for shift in 0..=2 * BLOCK {
            let key = "k".repeat(shift);
            assert_eq!(count(&format!(r#""{key}\\":"\",}}\\\"","b":[1,{{"c":2,"d":3}}],"\\\\":"]"}},1"#)), Some(3));
        }
        assert_eq!(["}", r#""a":1"#, &format!(r#""a":"{}"}}"#, "x".repeat(3000))].map(count), [Some(0), None, None]);
    }
}
