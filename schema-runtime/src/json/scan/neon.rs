//! NEON, which every 64-bit ARM processor with an operating system has, so it needs no build flag.
//! `portable.rs` is its safe twin, and `sse2.rs` says what each function gives.

#![allow(unsafe_code)]

use std::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcltq_u8, vdupq_n_u8, vget_lane_u64, vgetq_lane_u32, vld1q_u8, vmulq_n_u16,
    vmulq_n_u32, vorrq_u8, vpaddq_u8, vreinterpret_u64_u8, vreinterpret_u64_u16, vreinterpretq_u16_u8,
    vreinterpretq_u32_u8, vreinterpretq_u32_u16, vshrn_n_u16, vshrn_n_u32, vshrq_n_u16, vsubq_u8,
};

pub(crate) use super::portable::decimal_text;

#[inline]
fn load(block: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the reference covers exactly the 16 bytes read, and this load needs no alignment.
    unsafe { vld1q_u8(block.as_ptr()) }
}

#[inline]
fn halves(block: &[u8; 32]) -> [uint8x16_t; 2] {
    // SAFETY: the two types have the same size, and every pattern of bits is a valid vector.
    unsafe { std::mem::transmute(*block) }
}

/// One bit for each byte of two comparisons' results. NEON has no instruction for that, so each byte keeps a bit
/// of its own, and neighbours are added up.
#[inline]
fn bits([low, high]: [uint8x16_t; 2]) -> u32 {
    let weights = load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
    // SAFETY: these touch no memory and need only NEON, without which this module is not compiled.
    unsafe {
        let pairs = vpaddq_u8(vandq_u8(low, weights), vandq_u8(high, weights));
        let fours = vpaddq_u8(pairs, pairs);
        vgetq_lane_u32(vreinterpretq_u32_u8(vpaddq_u8(fours, fours)), 0)
    }
}

/// All ones for each byte that is among the `count` from `first`, once it has the bits of `set`.
#[inline]
fn in_range(bytes: uint8x16_t, set: u8, first: u8, count: u8) -> uint8x16_t {
    // SAFETY: these touch no memory and need only NEON, without which this module is not compiled.
    unsafe { vcltq_u8(vsubq_u8(vorrq_u8(bytes, vdupq_n_u8(set)), vdupq_n_u8(first)), vdupq_n_u8(count)) }
}

#[inline]
pub(crate) fn special_bytes(block: &[u8; 16]) -> u32 {
    let bytes = load(block);
    // SAFETY: these touch no memory and need only NEON, without which this module is not compiled.
    let special = unsafe {
        let is = |byte: u8| vceqq_u8(bytes, vdupq_n_u8(byte));
        vorrq_u8(vorrq_u8(is(b'"'), is(b'\\')), in_range(bytes, 0, 0, b' '))
    };
    bits([special, special]) & 0xffff
}

#[inline]
pub(crate) fn whitespace_len(block: &[u8; 16]) -> usize {
    let bytes = load(block);
    // SAFETY: these touch no memory and need only NEON, without which this module is not compiled.
    let four_bits_each = unsafe {
        let is = |byte: u8| vceqq_u8(bytes, vdupq_n_u8(byte));
        let blank = vorrq_u8(vorrq_u8(is(b' '), is(b'\n')), vorrq_u8(is(b'\r'), is(b'\t')));
        vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(blank), 4)), 0)
    };
    four_bits_each.trailing_ones() as usize / 4
}

#[inline]
pub(crate) fn digit_bytes(block: &[u8; 32]) -> u32 {
    bits(halves(block).map(|bytes| in_range(bytes, 0, b'0', 10)))
}

#[inline]
pub(crate) fn sixteen_digits(block: &[u8; 16], keep: &[u8; 16]) -> u64 {
    let (block, keep) = (load(block), load(keep));
    // SAFETY: these touch no memory and need only NEON, without which this module is not compiled.
    let fours = unsafe {
        let pairs = vshrq_n_u16(vmulq_n_u16(vreinterpretq_u16_u8(vandq_u8(block, keep)), 10 << 8 | 1), 8);
        let fours = vshrn_n_u32(vmulq_n_u32(vreinterpretq_u32_u16(pairs), 100 << 16 | 1), 16);
        vget_lane_u64(vreinterpret_u64_u16(fours), 0)
    };
    let eights = (fours & 0x0000_ffff_0000_ffff) * 10_000 + (fours >> 16 & 0x0000_ffff_0000_ffff);
    (eights & 0xffff_ffff) * 100_000_000 + (eights >> 32)
}

#[inline]
pub(crate) fn bracket_bytes(block: &[u8; 32]) -> u32 {
    bits(halves(block).map(|bytes| in_range(bytes, 0x20, b'{', 3)))
}

#[inline]
pub(crate) fn equal_bytes(a: &[u8; 32], b: &[u8; 32]) -> u32 {
    let ([a_low, a_high], [b_low, b_high]) = (halves(a), halves(b));
    // SAFETY: these touch no memory and need only NEON, without which this module is not compiled.
    bits(unsafe { [vceqq_u8(a_low, b_low), vceqq_u8(a_high, b_high)] })
}
