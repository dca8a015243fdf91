//! Byte scanning, a block at a time.

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable as block;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2 as block;

pub(crate) use block::common_prefix;

const BLOCK: usize = 16;

/// The byte at `pos`, or NUL past the end. JSON allows a raw NUL nowhere, so callers need no
/// separate test for the end.
#[inline]
pub(crate) fn byte_at(bytes: &[u8], pos: usize) -> u8 {
    bytes.get(pos).copied().unwrap_or(0)
}

#[inline]
pub(crate) fn chunk_at<const N: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; N]> {
    bytes.get(pos..pos.wrapping_add(N))?.try_into().ok()
}

/// The `N` bytes at `pos`, filled up with NULs past the end.
#[inline]
pub(crate) fn padded_at<const N: usize>(bytes: &[u8], pos: usize) -> [u8; N] {
    #[cold]
    fn tail<const N: usize>(bytes: &[u8], pos: usize) -> [u8; N] {
        let rest = bytes.get(pos..).unwrap_or_default();
        let mut padded = [0; N];
        padded[..rest.len()].copy_from_slice(rest);
        padded
    }
    chunk_at(bytes, pos).map_or_else(|| tail(bytes, pos), |chunk| *chunk)
}

/// The first offset from `pos` that holds a quote, a backslash or a control character, or the end.
#[inline]
pub(crate) fn plain_text_end(bytes: &[u8], mut pos: usize) -> usize {
    loop {
        let plain = block::plain_text_len(&padded_at(bytes, pos));
        if plain < BLOCK {
            return pos + plain;
        }
        pos += BLOCK;
    }
}

/// The first offset from `pos` that holds no JSON whitespace.
#[inline]
pub(crate) fn whitespace_end(bytes: &[u8], pos: usize) -> usize {
    if byte_at(bytes, pos) > b' ' { pos } else { indentation_end(bytes, pos) }
}

#[inline]
fn indentation_end(bytes: &[u8], mut pos: usize) -> usize {
    while let Some(chunk) = chunk_at(bytes, pos) {
        let blank = block::whitespace_len(chunk);
        if blank < BLOCK {
            return pos + blank;
        }
        pos += BLOCK;
    }
    while is_whitespace(byte_at(bytes, pos)) {
        pos += 1;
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

    /// Blocks of `filler` with every pair of a byte and a place, followed by each awkward neighbour.
    fn blocks(filler: u8) -> impl Iterator<Item = [u8; BLOCK]> {
        let neighbours = [filler, 0, b'"', b'!', b'#', 0x80, 0xff];
        (0..BLOCK).flat_map(move |place| {
            (0..=255).flat_map(move |byte| {
                neighbours.map(|next| {
                    let mut block = [filler; BLOCK];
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
    fn both_twins_find_the_end_of_plain_text() {
        for chunk in blocks(b'a') {
            let expected = run_of(&chunk, |byte| byte >= b' ' && byte != b'"' && byte != b'\\');
            assert_eq!(block::plain_text_len(&chunk), expected, "{chunk:?}");
            assert_eq!(portable::plain_text_len(&chunk), expected, "{chunk:?}");
        }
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
    fn both_twins_find_the_first_difference() {
        let base = [b'k'; 32];
        for place in 0..=32 {
            let mut other = base;
            other.iter_mut().skip(place).step_by(3).for_each(|byte| *byte ^= 0x80);
            assert_eq!(block::common_prefix(&base, &other), place);
            assert_eq!(portable::common_prefix(&base, &other), place);
        }
    }
}
