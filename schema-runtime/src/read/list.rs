//! Arrays that become a `Vec`.

use super::{Failed, Reader, scan};
use crate::Decode;
use crate::shape::kinds;

/// The most that is allocated for items that have been counted, but not yet read.
const MOST_BYTES_ON_TRUST: usize = 1 << 20;

impl<'de> Reader<'_, 'de> {
    #[inline(always)]
    pub(crate) fn list<T: Decode<'de>>(&mut self) -> Result<Vec<T>, Failed> {
        // Apart from the call's result, or an empty list would be written to memory only to be copied.
        let items = if self.depth_left > 0 && self.take_word(b"[]") { Vec::new() } else { self.items()? };
        Ok(items)
    }

    #[inline(never)]
    fn items<T: Decode<'de>>(&mut self) -> Result<Vec<T>, Failed> {
        let are_numbers = const { T::SHAPE.kinds() == kinds::NUMBER };
        let count = if are_numbers { self.count_numbers(MOST_BYTES_ON_TRUST / size_of::<T>().max(1)) } else { 0 };
        let mut items = Vec::with_capacity(count);
        self.array(|reader| {
            let item = T::read(reader)?;
            // No more room than `push` would make, without its general way to grow.
            if !are_numbers && items.capacity() == 0 && size_of::<T>() <= 1024 {
                items = Vec::with_capacity(4);
            }
            items.push(item);
            Ok(())
        })?;
        Ok(items)
    }

    /// The length of the next value, if it looks like an array of at most `most` numbers, and else 0.
    /// It stops at any bracket, so no text is counted for two arrays.
    fn count_numbers(&self, most: usize) -> usize {
        let first = scan::whitespace_end(self.bytes(), self.pos + 1);
        if self.byte() != b'[' || !matches!(scan::byte_at(self.bytes(), first), b'-' | b'0'..=b'9') {
            return 0;
        }
        let mut count = 1;
        for pos in (first..self.text.len()).step_by(32) {
            let block = self.window(pos);
            let brackets = scan::bracket_bytes(block);
            let up_to_bracket = brackets ^ brackets.wrapping_sub(1);
            count += (scan::equal_bytes(block, &[b','; 32]) & up_to_bracket).count_ones() as usize;
            match block.get(brackets.trailing_zeros() as usize) {
                _ if count > most => break,
                Some(b']') => return count,
                Some(_) => break,
                None => {}
            }
        }
        0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_short_flat_list_is_counted() {
        let count = |text: &str| Reader::new(text, 0, None, crate::Options::DEFAULT, 1).count_numbers(50);
        let commas = |len: usize| format!("[1{}]", ",".repeat(len));
        assert_eq!(["[1]", "[ -1, 2 ],[3,4]", &commas(49)].map(count), [1, 2, 50]);
        assert_eq!(["[]", "[1,[2,3]]", "[1,{}]", "[1,2", "1,2]", &commas(50)].map(count), [0; 6]);
    }
}
