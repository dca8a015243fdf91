//! Arrays that become a `Vec`.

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
        // An empty list is made here, not in `items`, which would write it to memory only for a copy.
        if self.take_empty_array() { Ok(Vec::new()) } else { self.items(read) }
    }

    #[inline]
    fn take_empty_array(&mut self) -> bool {
        self.cursor.depth_left > 0 && self.cursor.take_word(b"[]")
    }

    // Each `?` on a type of the user's would be two more functions to compile, so this has none.
    #[inline(never)]
    fn items<T: Decode<'de>>(&mut self, read: impl Fn(&mut Self) -> Result<T, Failed>) -> Result<Vec<T>, Failed> {
        let most = self.most_items();
        let mut items = if const { are_numbers::<T>() } {
            Vec::with_capacity(self.cursor.count_numbers(most.min(const { most_on_trust::<T>() })))
        } else {
            Vec::new()
        };
        let outcome = self.array_up_to(most, |reader| {
            // The first `push` would allocate just this much, but through slower, general code.
            if const { !are_numbers::<T>() && size_of::<T>() <= 1024 } && items.capacity() == 0 {
                items = Vec::with_capacity(4);
            }
            let Ok(item) = read(reader) else { return Err(Failed::recorded()) };
            items.push(item);
            Ok(())
        });
        match outcome {
            Ok(()) => Ok(items),
            Err(failed) => Err(failed),
        }
    }
}

const fn are_numbers<'de, T: Decode<'de>>() -> bool {
    T::SHAPE.kinds() == kinds::NUMBER
}
