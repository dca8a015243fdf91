//! Making a `String` and appending to one, with one check of its capacity, and no call to copy a short text.

#![allow(unsafe_code)]

use std::ptr::copy_nonoverlapping;

/// Appends all of `pieces`.
#[inline(always)]
pub(crate) fn push_all(text: &mut String, [first, middle, last]: [&str; 3]) {
    // An overflow makes `reserve` panic.
    let added = first.len().saturating_add(middle.len()).saturating_add(last.len());
    text.reserve(added);
    // SAFETY: there is room for `added` bytes, which the three copies fill exactly. The pieces cannot overlap
    // `text`, which is borrowed mutably. Each is UTF-8, so `text` stays UTF-8.
    unsafe {
        let bytes = text.as_mut_vec();
        let len = bytes.len();
        let end = bytes.as_mut_ptr().add(len);
        copy_nonoverlapping(first.as_ptr(), end, first.len());
        copy(middle.as_bytes(), end.add(first.len()));
        copy_nonoverlapping(last.as_ptr(), end.add(first.len() + middle.len()), last.len());
        bytes.set_len(len + added);
    }
}

/// As `String::from`, which calls `memcpy` even for a few bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn copy_of(text: &str) -> String {
    let mut copy = String::with_capacity(text.len());
    push_all(&mut copy, ["", text, ""]);
    copy
}

/// Copies a short text as a few blocks of a fixed size, which may overlap each other.
///
/// # Safety
///
/// `target` must have room for `source`, and not overlap it.
#[inline(always)]
unsafe fn copy(source: &[u8], target: *mut u8) {
    let len = source.len();
    // SAFETY: in each call below, `at + size` is at most `len`.
    let block = |at: usize, size: usize| unsafe { copy_nonoverlapping(source.as_ptr().add(at), target.add(at), size) };
    match len {
        4..=16 => {
            let [a, b, c, d] = super::quarters(len);
            block(a, 4);
            block(b, 4);
            block(c, 4);
            block(d, 4);
        }
        17..=32 => {
            block(0, 16);
            block(len - 16, 16);
        }
        1..=3 => {
            block(0, 1);
            block(len / 2, 1);
            block(len - 1, 1);
        }
        0 => {}
        _ => block(0, len),
    }
}

/// Appends the first `len` bytes of `word`, from its lowest, without their high bits. At most eight are taken.
#[inline(always)]
pub(crate) fn push_ascii(text: &mut String, word: u64, len: usize) {
    text.reserve(8);
    // SAFETY: there is room for the eight bytes written, and no more than those are kept. They are all ASCII.
    unsafe {
        let bytes = text.as_mut_vec();
        let old_len = bytes.len();
        bytes.as_mut_ptr().add(old_len).cast::<[u8; 8]>().write((word & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes());
        bytes.set_len(old_len + len.min(8));
    }
}

/// As [`push_ascii`], for sixteen bytes.
#[inline(always)]
pub(crate) fn push_ascii_block(text: &mut String, block: [u8; 16], len: usize) {
    text.reserve(16);
    // SAFETY: there is room for the sixteen bytes written, and no more than those are kept. They are all ASCII.
    unsafe {
        let bytes = text.as_mut_vec();
        let old_len = bytes.len();
        bytes.as_mut_ptr().add(old_len).cast::<[u8; 16]>().write(block.map(|byte| byte & 0x7f));
        bytes.set_len(old_len + len.min(16));
    }
}

/// The safe twins, which tests compare with the functions above.
#[cfg(test)]
pub(super) mod safe {
    pub(in crate::json::scan) fn push_all(text: &mut String, pieces: [&str; 3]) {
        text.extend(pieces);
    }

    pub(in crate::json::scan) fn push_ascii(text: &mut String, bytes: &[u8], len: usize) {
        text.extend(bytes.iter().take(len).map(|byte| char::from(byte & 0x7f)));
    }
}
