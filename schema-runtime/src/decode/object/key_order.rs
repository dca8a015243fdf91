//! Learns which key follows which, within one document.
//!
//! The declared order is the first guess. But many writers sort their keys, or keep an order of their own, and then
//! every object of a type is in that same order.

use crate::model::Key;

/// For each table of keys and each field that was read last, how the next field differed from the declared one.
///
/// Tables may share a slot. That only makes a guess wrong, and every guess is compared with the text.
pub(in crate::decode) struct KeyOrder([u8; 256]);

impl KeyOrder {
    pub(in crate::decode) const DECLARED: Self = Self([0; 256]);

    /// The field that most likely comes where `declared` would.
    #[inline(always)]
    pub(super) fn guess(&self, table: &[Key], declared: usize) -> usize {
        declared ^ self.0[slot(table, declared)] as usize
    }

    /// Notes that `found` came where `declared` would. In a table of over 256 keys, the next guess may still be wrong.
    #[inline(always)]
    pub(super) fn learn(&mut self, table: &[Key], declared: usize, found: usize) {
        self.0[slot(table, declared)] = (declared ^ found) as u8;
    }
}

/// A key is larger than 64 bytes, so tables that are near each other in memory get different slots.
#[inline(always)]
fn slot(table: &[Key], declared: usize) -> usize {
    (table.as_ptr() as usize / 64).wrapping_add(declared) % 256
}
