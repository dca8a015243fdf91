//! SSE2, which every x86-64 processor has, so it needs no build flag.
//! `portable.rs` is its safe twin.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m128i, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_cvtsi128_si64, _mm_madd_epi16, _mm_min_epu8,
    _mm_movemask_epi8, _mm_mul_epu32, _mm_mulhi_epu16, _mm_mullo_epi16, _mm_or_si128, _mm_packs_epi32, _mm_set_epi64x,
    _mm_set1_epi16, _mm_set1_epi32, _mm_slli_epi16, _mm_slli_epi32, _mm_slli_epi64, _mm_srli_epi16, _mm_srli_epi64,
    _mm_sub_epi8, _mm_sub_epi16, _mm_sub_epi32,
};
use std::mem::transmute;

// In a debug build each intrinsic and each closure is a call. So constants are made at compile time, loads are
// plain copies, and the helpers are always inlined.

#[inline(always)]
const fn load(block: &[u8; 16]) -> __m128i {
    // SAFETY: the two types have the same size, and every pattern of bits is a valid vector.
    unsafe { transmute(*block) }
}

#[inline(always)]
const fn halves(block: &[u8; 32]) -> [__m128i; 2] {
    // SAFETY: the two types have the same size, and every pattern of bits is a valid vector.
    unsafe { transmute(*block) }
}

/// All ones for each byte that is `BYTE`.
#[inline(always)]
fn is<const BYTE: u8>(bytes: __m128i) -> __m128i {
    // SAFETY: this touches no memory and needs only SSE2, without which this module is not compiled.
    unsafe { _mm_cmpeq_epi8(bytes, const { load(&[BYTE; 16]) }) }
}

/// A bit for each byte from `FIRST` to `LAST`.
#[inline(always)]
fn in_range<const FIRST: u8, const LAST: u8>(bytes: __m128i) -> u32 {
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
    unsafe {
        let offsets = _mm_sub_epi8(bytes, const { load(&[FIRST; 16]) });
        _mm_movemask_epi8(_mm_cmpeq_epi8(offsets, _mm_min_epu8(offsets, const { load(&[LAST - FIRST; 16]) }))) as u32
    }
}

/// A bit for each quote, backslash and control character.
#[inline]
pub(crate) fn special_bytes(block: &[u8; 16]) -> u32 {
    let bytes = load(block);
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
    unsafe {
        let control = _mm_cmpeq_epi8(bytes, _mm_min_epu8(bytes, const { load(&[0x1f; 16]) }));
        _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(is::<b'"'>(bytes), is::<b'\\'>(bytes)), control)) as u32
    }
}

/// The number of leading bytes that are JSON whitespace.
#[inline]
pub(crate) fn whitespace_len(block: &[u8; 16]) -> usize {
    let bytes = load(block);
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
    let blank = unsafe {
        let common = _mm_or_si128(is::<b' '>(bytes), is::<b'\n'>(bytes));
        _mm_movemask_epi8(_mm_or_si128(common, _mm_or_si128(is::<b'\r'>(bytes), is::<b'\t'>(bytes))))
    };
    blank.trailing_ones() as usize
}

/// A bit for each byte that is an ASCII digit.
#[inline]
pub(crate) fn digit_bytes(block: &[u8; 32]) -> u32 {
    let [low, high] = halves(block);
    in_range::<b'0', b'9'>(low) | in_range::<b'0', b'9'>(high) << 16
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

/// The eight digits of `high` and the eight of `low`, both below 10^8, and a bit for each digit that is not zero.
#[inline]
pub(crate) fn decimal_text(high: u32, low: u32) -> ([u8; 16], u32) {
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled. Every vector is
    // sixteen valid bytes.
    unsafe {
        // Each step divides all parts by multiplying, and puts the remainder after the quotient.
        let eights = _mm_set_epi64x(low.into(), high.into());
        let first = _mm_srli_epi64(_mm_mul_epu32(eights, _mm_set1_epi32(109_951_163)), 40);
        let rest = _mm_sub_epi32(eights, _mm_mul_epu32(first, _mm_set1_epi32(10_000)));
        let fours = _mm_or_si128(first, _mm_slli_epi64(rest, 32));
        let first = _mm_srli_epi16(_mm_mulhi_epu16(fours, _mm_set1_epi16(5243)), 3);
        let rest = _mm_sub_epi16(fours, _mm_mullo_epi16(first, _mm_set1_epi16(100)));
        let pairs = _mm_or_si128(first, _mm_slli_epi32(rest, 16));
        let first = _mm_mulhi_epu16(pairs, _mm_set1_epi16(6554));
        let rest = _mm_sub_epi16(pairs, _mm_mullo_epi16(first, _mm_set1_epi16(10)));
        let digits = _mm_or_si128(first, _mm_slli_epi16(rest, 8));
        let text = transmute::<__m128i, [u8; 16]>(_mm_or_si128(digits, const { load(&[b'0'; 16]) }));
        (text, _mm_movemask_epi8(_mm_cmpgt_epi8(digits, const { load(&[0; 16]) })) as u32)
    }
}

/// A bit for each of `[\]` and `{|}`.
#[inline]
pub(crate) fn bracket_bytes(block: &[u8; 32]) -> u32 {
    /// The bit by which each of the first three differs from one of the others.
    const CASE: __m128i = load(&[0x20; 16]);
    let [low, high] = halves(block);
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
    let (low, high) = unsafe { (_mm_or_si128(low, CASE), _mm_or_si128(high, CASE)) };
    in_range::<b'{', b'}'>(low) | in_range::<b'{', b'}'>(high) << 16
}

/// A bit for each place where `a` and `b` have the same byte.
#[inline]
pub(crate) fn equal_bytes(a: &[u8; 32], b: &[u8; 32]) -> u32 {
    let ([a_low, a_high], [b_low, b_high]) = (halves(a), halves(b));
    // SAFETY: these touch no memory and need only SSE2, without which this module is not compiled.
    unsafe {
        (_mm_movemask_epi8(_mm_cmpeq_epi8(a_low, b_low)) | _mm_movemask_epi8(_mm_cmpeq_epi8(a_high, b_high)) << 16)
            as u32
    }
}
