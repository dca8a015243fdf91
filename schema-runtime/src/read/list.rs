//! Arrays that become a `Vec`.

use super::{Failed, Reader, scan};
use crate::Decode;
use crate::shape::kinds;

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
        let mut items = if are_numbers { Vec::with_capacity(self.count_numbers()) } else { Vec::new() };
        self.array(|reader| {
            let item = T::read(reader)?;
            // The room that `push` would make, without its general way to grow.
            if !are_numbers && items.capacity() == 0 && size_of::<T>() <= 1024 {
                items = Vec::with_capacity(4);
            }
            items.push(item);
            Ok(())
        })?;
        Ok(items)
    }

    /// The length of the next value if it is an array of numbers, and else no more than such an array could have.
    fn count_numbers(&self) -> usize {
        let first = scan::whitespace_end(self.bytes(), self.pos + 1);
        if self.byte() != b'[' || !matches!(scan::byte_at(self.bytes(), first), b'-' | b'0'..=b'9') {
            return 0;
        }
        let mut commas = 0;
        for pos in (first..self.text.len()).step_by(32) {
            let find = |byte: u8| scan::equal_bytes(self.window(pos), &[byte; 32]);
            let ends = find(b']');
            commas += (find(b',') & (ends ^ ends.wrapping_sub(1))).count_ones() as usize;
            if ends != 0 {
                return 1 + commas.min((pos + 32 - first) / 2);
            }
        }
        0
    }
}
