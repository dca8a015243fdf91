//! Scanning and appending bytes a block at a time. All of the crate's `unsafe` is in the files of this folder.
//!
//! `block` is the code for the target's vector instructions. With `--cfg schema_core_portable` it is the safe twin
//! on every target, which lets the two be measured side by side.

mod append;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(schema_core_portable)))]
mod neon;
#[allow(dead_code, reason = "on a target with vector code, only tests use it")]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(schema_core_portable)))]
mod sse2;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little", not(schema_core_portable)))]
use neon as block;
#[cfg(any(
    schema_core_portable,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
    ))
))]
use portable as block;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(schema_core_portable)))]
use sse2 as block;

pub(crate) use append::{copy_of, push_all, push_ascii, push_ascii_block};
pub(crate) use block::{bracket_bytes, decimal_text, digit_bytes, equal_bytes, sixteen_digits};

/// The byte at `pos`, or NUL past the end. JSON allows a raw NUL nowhere, so callers need no
/// separate test for the end.
#[inline(always)]
pub(crate) fn byte_at(bytes: &[u8], pos: usize) -> u8 {
    if pos < bytes.len() { bytes[pos] } else { 0 }
}

#[inline]
pub(crate) fn chunk_at<const N: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; N]> {
    bytes.get(pos..pos.wrapping_add(N))?.first_chunk()
}

/// Whether `window` has the bytes of `start`, but for those that have a bit in `padding`.
#[inline(always)]
pub(crate) fn starts_with(window: &[u8; 32], start: &[u8; 32], padding: u32) -> bool {
    equal_bytes(window, start) | padding == u32::MAX
}

/// The first offset from `pos` that holds a quote, a backslash or a control character, or the end.
#[inline(always)]
pub(crate) fn plain_text_end(bytes: &[u8], mut pos: usize) -> usize {
    while let Some(chunk) = chunk_at(bytes, pos) {
        let special = block::special_bytes(chunk);
        if special != 0 {
            return pos + special.trailing_zeros() as usize;
        }
        pos += chunk.len();
    }
    last_run_end(bytes, pos, is_plain)
}

/// The offsets of four blocks of four bytes that between them cover `len` bytes, from 4 to 16. They
/// take no branch, which the lengths of real strings would often mispredict.
#[inline(always)]
const fn quarters(len: usize) -> [usize; 4] {
    let step = len / 8 * 4;
    [0, step, len - 4 - step, len - 4]
}

/// Whether `bytes` are at most 32, and none is a quote, a backslash or a control character.
#[inline(always)]
pub(crate) fn is_short_and_plain(bytes: &[u8]) -> bool {
    let len = bytes.len();
    let special = match len {
        4..=16 => {
            let word = |at: usize| u128::from(chunk_at(bytes, at).copied().map_or(0, u32::from_le_bytes));
            let [a, b, c, d] = quarters(len);
            block::special_bytes(&(word(a) | word(b) << 32 | word(c) << 64 | word(d) << 96).to_le_bytes())
        }
        17..=32 => {
            let special = |at: usize| chunk_at(bytes, at).map_or(1, block::special_bytes);
            special(0) | special(len - 16)
        }
        1..=3 => {
            let word = u128::from(u32::from_le_bytes([bytes[0], bytes[len / 2], bytes[len - 1], 0]));
            block::special_bytes(&word.to_le_bytes()) & 0b111
        }
        _ => return len == 0,
    };
    special == 0
}

/// The length of the text before the first quote, backslash or control character in `bytes`, which are no
/// JSON text and so have no quote at their end.
#[inline]
pub(crate) fn plain_len(bytes: &[u8]) -> usize {
    let Some(last) = bytes.last_chunk::<16>() else { return last_run_end(bytes, 0, is_plain) };
    let mut pos = 0;
    while let Some(chunk) = chunk_at(bytes, pos) {
        let special = block::special_bytes(chunk);
        if special != 0 {
            return pos + special.trailing_zeros() as usize;
        }
        pos += chunk.len();
    }
    // The last block overlaps bytes that are known to be plain.
    bytes.len() - last.len() + (block::special_bytes(last) | 1 << 16).trailing_zeros() as usize
}

#[inline]
fn is_plain(byte: u8) -> bool {
    matches!(byte, b' ' | b'!' | b'#'..=b'[' | b']'..)
}

/// A scan in the last few bytes, which do not fill a block.
#[cold]
fn last_run_end(bytes: &[u8], mut pos: usize, holds: impl Fn(u8) -> bool) -> usize {
    while holds(byte_at(bytes, pos)) {
        pos += 1;
    }
    pos
}

/// The first offset from `pos` that holds no digit.
#[inline(always)]
pub(crate) fn digits_end(bytes: &[u8], mut pos: usize) -> usize {
    while let Some(chunk) = chunk_at(bytes, pos) {
        let len = digit_bytes(chunk).trailing_ones() as usize;
        if len < chunk.len() {
            return pos + len;
        }
        pos += chunk.len();
    }
    last_run_end(bytes, pos, |byte| byte.is_ascii_digit())
}

/// The number whose digits are the bytes of `digits`, from the lowest.
#[inline(always)]
pub(crate) fn eight_digits(digits: u64) -> u64 {
    // Joins neighbours into pairs, fours and then all eight.
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

/// The inverse of [`eight_digits`], for a `value` below 10^8.
#[inline(always)]
pub(crate) fn eight_digits_of(value: u64) -> u64 {
    // Splits the number into halves, those into pairs and those into digits, each step for all parts at once.
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let high_pairs = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let pairs = high_pairs | (fours - high_pairs * 100) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (pairs - tens * 10) << 8
}

/// As [`plain_text_end`], within one window.
#[inline(always)]
pub(crate) fn short_plain_text_len(window: &[u8; 32]) -> usize {
    let (Some(low), Some(high)) = (window.first_chunk(), window.last_chunk()) else { return 0 };
    match block::special_bytes(low) {
        0 => 16 + (block::special_bytes(high) | 1 << 16).trailing_zeros() as usize,
        special => special.trailing_zeros() as usize,
    }
}

/// The length of the whitespace that `window` starts with.
#[inline(always)]
pub(crate) fn short_whitespace_len(window: &[u8; 32]) -> usize {
    let (Some(low), Some(high)) = (window.first_chunk(), window.last_chunk()) else { return 0 };
    match block::whitespace_len(low) {
        16 => 16 + block::whitespace_len(high),
        len => len,
    }
}

/// The first offset from `pos` that holds no JSON whitespace.
#[inline(always)]
pub(crate) fn whitespace_end(bytes: &[u8], pos: usize) -> usize {
    if byte_at(bytes, pos) > b' ' { pos } else { long_whitespace_end(bytes, pos) }
}

#[inline(never)]
fn long_whitespace_end(bytes: &[u8], mut pos: usize) -> usize {
    while matches!(byte_at(bytes, pos), byte @ ..=b' ' if is_whitespace(byte)) {
        pos += chunk_at(bytes, pos).map_or(1, block::whitespace_len);
    }
    pos
}

#[inline]
pub(crate) fn is_whitespace(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\r' | b'\t')
}

#[cfg(test)]
mod tests {
    use super::*;

    const BLOCK: usize = 16;

    /// Blocks of `filler` with every pair of a byte and a place, followed by each awkward neighbour.
    fn blocks(field_default: u8) -> impl Iterator<Item = [u8; BLOCK]> {
        let neighbours = [field_default, 0, b'"', b'!', b'#', 0x80, 0xff];
        (0..BLOCK).flat_map(move |place| {
            (0..=255).flat_map(move |byte| {
                neighbours.map(|next| {
                    let mut block = [field_default; BLOCK];
                    block[(place + 1) % BLOCK] = next;
                    block[place] = byte;
                    block
                })
            })
        })
    }

    fn run_of(block: &[u8; BLOCK], holds: impl Fn(u8) -> bool) -> usize {
        block.iter().take_while(|&&byte| holds(byte)).count()
    }

    #[test]
    fn both_twins_find_the_end_of_whitespace() {
        for chunk in blocks(b' ').chain(blocks(b'\t')) {
            let expected = run_of(&chunk, is_whitespace);
            assert_eq!(block::whitespace_len(&chunk), expected, "{chunk:?}");
            assert_eq!(portable::whitespace_len(&chunk), expected, "{chunk:?}");
        }
    }

    #[test]
    fn both_twins_find_what_interrupts_plain_text() {
        for chunk in blocks(b'a') {
            let special = (0..BLOCK).filter(|&at| matches!(chunk[at], ..b' ' | b'"' | b'\\'));
            let expected = special.fold(0, |bits, at| bits | 1 << at);
            assert_eq!(block::special_bytes(&chunk), expected, "{chunk:?}");
            assert_eq!(portable::special_bytes(&chunk), expected, "{chunk:?}");
        }
    }

    #[test]
    fn both_twins_find_the_digits() {
        for chunk in blocks(b'7') {
            for halves in [[chunk, [b'/'; BLOCK]], [[b':'; BLOCK], chunk]] {
                let wide: &[u8; 32] = halves.as_flattened().try_into().unwrap();
                let expected = (0..32).filter(|&at| wide[at].is_ascii_digit()).fold(0, |bits, at| bits | 1 << at);
                assert_eq!(block::digit_bytes(wide), expected, "{wide:?}");
                assert_eq!(portable::digit_bytes(wide), expected, "{wide:?}");
            }
        }
    }

    #[test]
    fn both_twins_find_the_brackets() {
        for chunk in blocks(b'z') {
            for halves in [[chunk, [b'~'; BLOCK]], [[b'['; BLOCK], chunk]] {
                let wide: &[u8; 32] = halves.as_flattened().try_into().unwrap();
                let expected = (0..32).filter(|&at| br"[\]{|}".contains(&wide[at])).fold(0, |bits, at| bits | 1 << at);
                assert_eq!(block::bracket_bytes(wide), expected, "{wide:?}");
                assert_eq!(portable::bracket_bytes(wide), expected, "{wide:?}");
            }
        }
    }

    #[test]
    fn both_twins_convert_digits() {
        for number in
            (1..2000_u64).map(|seed| seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)).chain([u64::MAX, 9_999_999_999_999_999])
        {
            let text = format!("{:016}", number % 10_u64.pow(16));
            for len in 0..=BLOCK {
                let expected = format!("{:0<16}", &text[..len]).parse::<u64>().unwrap();
                let chunk = format!("{:~<16}", &text[..len]).into_bytes().try_into().unwrap();
                let keep = std::array::from_fn(|at| if at < len { 0x0f } else { 0 });
                assert_eq!(block::sixteen_digits(&chunk, &keep), expected);
                assert_eq!(portable::sixteen_digits(&chunk, &keep), expected);
            }
        }
    }

    #[test]
    fn both_twins_write_digits() {
        // Each half of a half is divided on its own, and the first division is hardest just below a multiple.
        for high in (0..10_000).flat_map(|four| [four * 10_001, four * 10_000, four * 10_000 + 9999]) {
            let low = 99_999_999 - high;
            let text = format!("{high:08}{low:08}");
            let nonzero = text.bytes().rev().fold(0, |bits, digit| bits << 1 | u32::from(digit != b'0'));
            let expected = (text.as_bytes().try_into().unwrap(), nonzero);
            assert_eq!([decimal_text(high, low), portable::decimal_text(high, low)], [expected; 2]);
        }
    }

    #[test]
    fn both_twins_append_alike() {
        let letters: String = ('a'..='z').chain('ä'..='ü').collect();
        for end in (0..letters.len()).filter(|&end| letters.is_char_boundary(end)) {
            for capacity in [1, 9, 100] {
                let [mut fast, mut safe] = [(); 2].map(|()| String::with_capacity(capacity) + "[");
                push_all(&mut fast, [",\"", &letters[..end], "é"]);
                append::safe::push_all(&mut safe, [",\"", &letters[..end], "é"]);
                push_ascii(&mut fast, 0xf1f2_3334_3536_b738, end);
                append::safe::push_ascii(&mut safe, &0xf1f2_3334_3536_b738_u64.to_le_bytes(), end);
                push_ascii_block(&mut fast, *b"0123\xc3\xa46789abcde\xff", end);
                append::safe::push_ascii(&mut safe, b"0123\xc3\xa46789abcde\xff", end);
                assert_eq!(fast, safe);
            }
        }
    }

    #[test]
    fn a_special_byte_is_found_at_every_place_of_a_text() {
        for len in 0..50 {
            let plain = vec![b'a'; len];
            assert_eq!((plain_len(&plain), is_short_and_plain(&plain)), (len, len <= 32));
            for (place, special) in (0..len).flat_map(|place| [0, 0x1f, b'"', b'\\'].map(|byte| (place, byte))) {
                let mut bytes = plain.clone();
                bytes[place] = special;
                assert_eq!((plain_len(&bytes), is_short_and_plain(&bytes)), (place, false));
            }
        }
    }

    #[test]
    fn both_twins_find_each_difference() {
        let base = [b'k'; 32];
        for (place, change) in (0..32).flat_map(|place| [(place, 1), (place, 0x80), (place, 0xff)]) {
            let mut other = base;
            other.iter_mut().skip(place).step_by(3).for_each(|byte| *byte ^= change);
            let expected = (0..32).filter(|&at| base[at] == other[at]).fold(0, |bits, at| bits | 1 << at);
            assert_eq!(block::equal_bytes(&base, &other), expected);
            assert_eq!(portable::equal_bytes(&base, &other), expected);
        }
    }
}
