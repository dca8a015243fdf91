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
pub(crate) fn plain_text_len(block: &[u8; 16]) -> usize {
    let word = u128::from_le_bytes(*block);
    first_set_byte(equal(word, b'"') | equal(word, b'\\') | below(word, b' '))
}

#[inline]
pub(crate) fn whitespace_len(block: &[u8; 16]) -> usize {
    let word = u128::from_le_bytes(*block);
    let blank = equal(word, b' ') | equal(word, b'\n') | equal(word, b'\r') | equal(word, b'\t');
    first_set_byte(!blank & HIGH_BITS)
}

#[inline]
pub(crate) fn common_prefix(a: &[u8; 32], b: &[u8; 32]) -> usize {
    let same = |half: usize| {
        let word = |bytes: &[u8; 32]| u128::from_le_bytes(bytes.as_chunks().0[half]);
        first_set_byte(word(a) ^ word(b))
    };
    match same(0) {
        16 => 16 + same(1),
        len => len,
    }
}
