//! Learns which key comes next, within one document.
//!
//! The declared order is the first guess. But many writers sort their keys, or keep an order of their own, and then
//! every object of a type is in that same order. Where no order holds, as in what a hash map has written, a key is
//! guessed from how it starts. That is ready far sooner than the hash in its table, which has to find the key's end.

use crate::json::look_ahead::SCATTER;
use crate::model::Key;

/// There are no slots until a key differs, so a document in the declared order does not pay for them.
pub(in crate::decode) struct KeyOrder(Option<Slots>);

/// Tables may share a slot. That only makes a guess wrong, and every guess is compared with the text.
struct Slots {
    /// For each table and each field that was read last, how the next field differed from the declared one.
    steps: [u8; 256],
    /// For each table and each start of a key, the field that it was.
    fields: [u8; 256],
}

/// The step at a place where the order has changed twice.
const NO_ORDER: u8 = u8::MAX;

/// The first bytes of a key's name, and of whatever follows a short one.
pub(in crate::decode) type Start = [u8; 4];

impl KeyOrder {
    /// A function, because the unused bytes of a constant would be copied too.
    #[inline(always)]
    pub(in crate::decode) fn declared() -> Self {
        Self(None)
    }

    /// The field that most likely comes where `declared` would, and has this `start`.
    #[inline(always)]
    pub(in crate::decode) fn guess(&self, table: &[Key], declared: usize, start: impl FnOnce() -> Start) -> usize {
        let Some(slots) = &self.0 else { return declared };
        match slots.steps[slot(table, declared)] {
            NO_ORDER => slots.fields[slot(table, hash(start()))] as usize,
            step => declared ^ step as usize,
        }
    }

    /// Notes that `found` came where `declared` would. In a table of over 256 keys, the next guess may still be wrong.
    #[inline(always)]
    pub(in crate::decode) fn learn(&mut self, table: &[Key], declared: usize, start: Start, found: usize) {
        let slots = match &mut self.0 {
            Some(slots) => slots,
            none => none.insert(Slots { steps: [0; 256], fields: [0; 256] }),
        };
        let step = &mut slots.steps[slot(table, declared)];
        *step = if *step == 0 { (declared ^ found) as u8 } else { NO_ORDER };
        slots.fields[slot(table, hash(start))] = found as u8;
    }
}

/// A key is larger than 64 bytes, so tables that are near each other in memory get different slots.
#[inline(always)]
fn slot(table: &[Key], place: usize) -> usize {
    (table.as_ptr() as usize / 64).wrapping_add(place) % 256
}

#[inline(always)]
fn hash(start: Start) -> usize {
    (u64::from(u32::from_le_bytes(start)).wrapping_mul(SCATTER) >> 56) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_is_guessed_by_its_place_until_that_has_changed_twice() {
        let (table, mut order) = (&Key::table([("first", 0), ("second", 1), ("third", 2)]), KeyOrder::declared());
        let guesses = |order: &KeyOrder| [*b"seco", *b"thir"].map(|start| order.guess(table, 0, || start));
        assert_eq!(guesses(&order), [0, 0]);
        order.learn(table, 0, *b"thir", 2);
        assert_eq!(guesses(&order), [2, 2]);
        order.learn(table, 0, *b"seco", 1);
        assert_eq!(guesses(&order), [1, 2]);
        assert_eq!(order.guess(table, 1, || *b"thir"), 1);
    }
}
