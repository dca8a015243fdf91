//! SSE2, which every x86-64 processor has, so it needs no build flag.
//! `portable.rs` is its safe twin.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m128i, _mm_and_si128, _mm_cmpeq_epi8, _mm_cvtsi128_si64, _mm_loadu_si128, _mm_madd_epi16, _mm_min_epu8,
    _mm_movemask_epi8, _mm_mullo_epi16, _mm_or_si128, _mm_packs_epi32, _mm_set1_epi8, _mm_set1_epi16, _mm_set1_epi32,
    _mm_srli_epi16, _mm_sub_epi8,
};

#[inline]
fn load(block: &[u8; 16]) -> __m128i {
    // SAFETY: the reference covers exactly the 16 bytes read, and this load needs no alignment.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}

/// A bit for each quote, backslash and control character.
#[inline]
pub(crate) fn special_bytes(block: &[u8; 16]) -> u32 {
    let bytes = load(block);
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
    unsafe {
        let is = |byte: u8| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
        let control = _mm_cmpeq_epi8(bytes, _mm_min_epu8(bytes, _mm_set1_epi8(0x1f)));
        _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(is(b'"'), is(b'\\')), control)) as u32
    }
}

/// The number of leading bytes that are JSON whitespace.
#[inline]
pub(crate) fn whitespace_len(block: &[u8; 16]) -> usize {
    let bytes = load(block);
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
    let blank = unsafe {
        let is = |byte: u8| _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte as i8));
        _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(is(b' '), is(b'\n')), _mm_or_si128(is(b'\r'), is(b'\t'))))
    };
    blank.trailing_ones() as usize
}

/// A bit for each byte that is an ASCII digit.
#[inline]
pub(crate) fn digit_bytes(block: &[u8; 32]) -> u32 {
    let digits = |half: usize| {
        let bytes = load(&block.as_chunks().0[half]);
        // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
        unsafe {
            let values = _mm_sub_epi8(bytes, _mm_set1_epi8(b'0' as i8));
            _mm_movemask_epi8(_mm_cmpeq_epi8(values, _mm_min_epu8(values, _mm_set1_epi8(9)))) as u32
        }
    };
    digits(0) | digits(1) << 16
}

/// The number whose digits are the bytes of `block`, each masked by that of `keep`.
#[inline]
pub(crate) fn sixteen_digits(block: &[u8; 16], keep: &[u8; 16]) -> u64 {
    let (block, keep) = (load(block), load(keep));
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
    let eights = unsafe {
        let pairs = _mm_srli_epi16(_mm_mullo_epi16(_mm_and_si128(block, keep), _mm_set1_epi16(10 << 8 | 1)), 8);
        let fours = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 100));
        _mm_cvtsi128_si64(_mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10_000))) as u64
    };
    (eights & 0xffff_ffff) * 100_000_000 + (eights >> 32)
}

/// A bit for each of `[\]` and `{|}`.
#[inline]
pub(crate) fn bracket_bytes(block: &[u8; 32]) -> u32 {
    let brackets = |half: usize| {
        let bytes = load(&block.as_chunks().0[half]);
        // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
        unsafe {
            let offsets = _mm_sub_epi8(_mm_or_si128(bytes, _mm_set1_epi8(0x20)), _mm_set1_epi8(b'{' as i8));
            _mm_movemask_epi8(_mm_cmpeq_epi8(offsets, _mm_min_epu8(offsets, _mm_set1_epi8(2)))) as u32
        }
    };
    brackets(0) | brackets(1) << 16
}

/// A bit for each place where `a` and `b` have the same byte.
#[inline]
pub(crate) fn equal_bytes(a: &[u8; 32], b: &[u8; 32]) -> u32 {
    let same = |half: usize| {
        let (a, b) = (load(&a.as_chunks().0[half]), load(&b.as_chunks().0[half]));
        // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(a, b)) as u32 }
    };
    same(0) | same(1) << 16
}
