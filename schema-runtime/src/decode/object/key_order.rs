//! Learns which key follows which, within one document.
//!
//! The declared order is the first guess. But many writers sort their keys, or keep an order of their own, and then
//! every object of a type is in that same order.

use crate::model::Key;

/// For each table of keys and each field that was read last, how the next field differed from the declared one.
///
/// Tables may share a slot. That only makes a guess wrong, and every guess is compared with the text. There are no
/// slots until a key differs, so a document in the declared order does not pay for them.
pub(in crate::decode) struct KeyOrder(Option<[u8; 256]>);

impl KeyOrder {
    /// A function, because the unused bytes of a constant would be copied too.
    #[inline(always)]
    pub(in crate::decode) fn declared() -> Self {
        Self(None)
    }

    /// The field that most likely comes where `declared` would.
    #[inline(always)]
    pub(in crate::decode) fn guess(&self, table: &[Key], declared: usize) -> usize {
        match &self.0 {
            Some(slots) => declared ^ slots[slot(table, declared)] as usize,
            None => declared,
        }
    }

    /// Notes that `found` came where `declared` would. In a table of over 256 keys, the next guess may still be wrong.
    #[inline(always)]
    pub(in crate::decode) fn learn(&mut self, table: &[Key], declared: usize, found: usize) {
        let slots = match &mut self.0 {
            Some(slots) => slots,
            none => none.insert([0; 256]),
        };
        slots[slot(table, declared)] = (declared ^ found) as u8;
    }
}

/// A key is larger than 64 bytes, so tables that are near each other in memory get different slots.
#[inline(always)]
fn slot(table: &[Key], declared: usize) -> usize {
    (table.as_ptr() as usize / 64).wrapping_add(declared) % 256
}
