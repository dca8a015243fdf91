//! Arrays that become a `Vec`.

use super::{Decode, Failed, Reader};
use crate::model::kinds;

/// The most that is allocated for items that have been counted, but not yet read.
const MOST_BYTES_ON_TRUST: usize = 1 << 20;

impl<'de> Reader<'_, 'de> {
    #[inline(always)]
    pub(crate) fn list<T: Decode<'de>>(
        &mut self,
        read: impl Fn(&mut Self) -> Result<T, Failed>,
    ) -> Result<Vec<T>, Failed> {
        // An empty list is made here, not in `items`, which would write it to memory only for a copy.
        let items =
            if self.cursor.depth_left > 0 && self.cursor.take_word(b"[]") { Vec::new() } else { self.items(read)? };
        Ok(items)
    }

    #[inline(never)]
    fn items<T: Decode<'de>>(&mut self, read: impl Fn(&mut Self) -> Result<T, Failed>) -> Result<Vec<T>, Failed> {
        let are_numbers = const { T::SHAPE.kinds() == kinds::NUMBER };
        let most = self.most_items();
        let count = if are_numbers {
            self.cursor.count_numbers(most.min(MOST_BYTES_ON_TRUST / size_of::<T>().max(1)))
        } else {
            0
        };
        let mut items = Vec::with_capacity(count);
        self.array_up_to(most, |reader| {
            let item = read(reader)?;
            // The first `push` would allocate just this much, but through slower, general code.
            if !are_numbers && items.capacity() == 0 && size_of::<T>() <= 1024 {
                items = Vec::with_capacity(4);
            }
            items.push(item);
            Ok(())
        })?;
        Ok(items)
    }
}
