//! Arrays that become a `Vec`.

use super::array::List;
use super::{Decode, Failed, Reader};
use crate::model::kinds;

/// The most items that room is made for when they have been counted, but not yet read.
pub(crate) const fn most_on_trust<T>() -> usize {
    const MOST_BYTES: usize = 1 << 20;
    if size_of::<T>() == 0 { MOST_BYTES } else { MOST_BYTES / size_of::<T>() }
}

impl<'de> Reader<'_, 'de> {
    #[inline(always)]
    pub(crate) fn list<T: Decode<'de>>(
        &mut self,
        read: impl Fn(&mut Self) -> Result<T, Failed>,
    ) -> Result<Vec<T>, Failed> {
        if self.take_empty_array() {
            return Ok(Vec::new());
        }
        // A list that `read_items` returned would be copied by a wide load, which has to wait for its separate stores.
        let mut items = Vec::new();
        match self.read_items(&mut items, read) {
            Ok(()) => Ok(items),
            Err(failed) => Err(failed),
        }
    }

    #[inline]
    fn take_empty_array(&mut self) -> bool {
        self.cursor.depth_left > 0 && self.cursor.take_word(b"[]")
    }

    // Each `?` on a type of the user's would be two more functions to compile, so this has none.
    #[inline(never)]
    fn read_items<T: Decode<'de>>(
        &mut self,
        items: &mut Vec<T>,
        read: impl Fn(&mut Self) -> Result<T, Failed>,
    ) -> Result<(), Failed> {
        let most = self.most_items();
        let room = if const { are_numbers::<T>() } {
            self.cursor.count_numbers(most.min(const { most_on_trust::<T>() }))
        } else {
            0
        };
        let mut list = List::open(self, most);
        // The first `push` would allocate room for four too, but through slower, general code.
        let is_small = const { !are_numbers::<T>() && size_of::<T>() <= 1024 };
        *items = Vec::with_capacity(if is_small && list.has_item { 4 } else { room });
        while list.has_item {
            let outcome = match read(self) {
                Ok(item) => {
                    items.push(item);
                    Ok(())
                }
                Err(failed) => Err(failed),
            };
            list.advance(self, outcome);
        }
        list.outcome
    }
}

const fn are_numbers<'de, T: Decode<'de>>() -> bool {
    T::SHAPE.kinds() == kinds::NUMBER
}
