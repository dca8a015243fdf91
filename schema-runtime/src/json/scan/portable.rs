//! The safe twin of the vector code, for every other target. It works on whole words.

const ONES: u128 = u128::from_le_bytes([1; 16]);
const HIGH_BITS: u128 = ONES * 0x80;

/// The high bit of each byte of `word` that is less than `limit`.
#[inline]
fn below(word: u128, limit: u8) -> u128 {
    let at_least = (word & !HIGH_BITS) + ONES * u128::from(0x80 - limit);
    !(at_least | word) & HIGH_BITS
}

#[inline]
fn equal(word: u128, byte: u8) -> u128 {
    below(word ^ (ONES * u128::from(byte)), 1)
}

#[inline]
fn first_set_byte(word: u128) -> usize {
    word.trailing_zeros() as usize / 8
}

#[inline]
pub(crate) fn special_bytes(block: &[u8; 16]) -> u32 {
    let word = u128::from_le_bytes(*block);
    side_by_side(equal(word, b'"') | equal(word, b'\\') | below(word, b' '))
}

#[inline]
pub(crate) fn whitespace_len(block: &[u8; 16]) -> usize {
    let word = u128::from_le_bytes(*block);
    let blank = equal(word, b' ') | equal(word, b'\n') | equal(word, b'\r') | equal(word, b'\t');
    first_set_byte(!blank & HIGH_BITS)
}

/// The high bit of each byte.
#[inline]
fn side_by_side(high_bits: u128) -> u32 {
    // The product has the high bits of eight bytes in its top byte.
    let eight = |bits: u64| ((bits >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
    eight(high_bits as u64) | eight((high_bits >> 64) as u64) << 8
}

#[inline]
fn gather(words: impl Fn(usize) -> u128) -> u32 {
    side_by_side(words(0)) | side_by_side(words(1)) << 16
}

#[inline]
fn word(block: &[u8; 32], half: usize) -> u128 {
    u128::from_le_bytes(block.as_chunks().0[half])
}

#[inline]
pub(crate) fn digit_bytes(block: &[u8; 32]) -> u32 {
    gather(|half| below(word(block, half) ^ (ONES * u128::from(b'0')), 10))
}

#[inline]
pub(crate) fn bracket_bytes(block: &[u8; 32]) -> u32 {
    gather(|half| {
        let word = word(block, half) | (ONES * 0x20);
        below(word, b'}' + 1) & !below(word, b'{')
    })
}

#[inline]
pub(crate) fn sixteen_digits(block: &[u8; 16], keep: &[u8; 16]) -> u64 {
    let digits = u128::from_le_bytes(*block) & u128::from_le_bytes(*keep);
    super::eight_digits(digits as u64) * 100_000_000 + super::eight_digits((digits >> 64) as u64)
}

#[inline]
pub(crate) fn equal_bytes(a: &[u8; 32], b: &[u8; 32]) -> u32 {
    gather(|half| below(word(a, half) ^ word(b, half), 1))
}

#[inline]
pub(crate) fn decimal_text(high: u32, low: u32) -> ([u8; 16], u32) {
    let digits = u128::from(super::eight_digits_of(high.into())) | u128::from(super::eight_digits_of(low.into())) << 64;
    ((digits | (ONES * u128::from(b'0'))).to_le_bytes(), side_by_side(!below(digits, 1) & HIGH_BITS))
}
