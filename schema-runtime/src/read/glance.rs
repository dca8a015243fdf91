//! Finds a key of an object by following only quotes and brackets, 32 bytes at a time.
//!
//! It checks no grammar, which the read that follows does. In valid JSON, what it finds is right.

use super::scan::equal_bytes;
use super::{Key, Reader};

const BLOCK: usize = 32;

/// The offset past the colon of `key`, in the object that is next. It gives up at a backslash, and
/// sees only the key's plain spelling.
pub(super) fn find_key(reader: &Reader<'_, '_>, key: &Key) -> Option<usize> {
    let initial = *key.name().as_bytes().first()?;
    let mut depth = 0_usize;
    // All ones while a string is open at the end of the last block.
    let mut open_string = 0_u32;
    for pos in (reader.pos + 1..reader.text.len()).step_by(BLOCK) {
        let block = reader.window(pos);
        let find = |byte: u8| equal_bytes(block, &[byte; BLOCK]);

        let quotes = find(b'"');
        // Each bit becomes the parity of the quotes up to it.
        let in_string = [1, 2, 4, 8, 16].iter().fold(quotes, |bits, shift| bits ^ bits << shift) ^ open_string;
        open_string = (in_string.cast_signed() >> 31).cast_unsigned();
        let brackets = (find(b'{') | find(b'}') | find(b'[') | find(b']')) & !in_string;
        let candidates = quotes & in_string & (find(initial) >> 1 | 1 << 31);

        let mut events = brackets | candidates | find(b'\\');
        while events != 0 {
            let at = events.trailing_zeros() as usize;
            events &= events - 1;
            match block[at] {
                b'"' if depth > 0 => {}
                b'"' => {
                    if let Some(len) = key.len_if_at(reader.window(pos + at)) {
                        return Some(pos + at + len);
                    }
                }
                b'{' | b'[' => depth += 1,
                b'}' | b']' => depth = depth.checked_sub(1)?,
                _ => return None,
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_key_of_the_object_itself_is_found() {
        let [key] = Key::table([("type", 0)]);
        let decoys = r#""a":{"type":1,"b":[{"type":2}]},"c":"type","d":"}]","types":["type"],"#;
        for shift in 0..=2 * BLOCK {
            let before = format!(r#"{{"{}":0,{decoys}"#, "t".repeat(shift));
            let after = r#""e":0},{"type":4}"#;
            let found = |text: String| find_key(&Reader::new(&text, 0, None, crate::Options::DEFAULT, 1), &key);
            assert_eq!(found(format!(r#"{before}"type":3,{after}"#)), Some(before.len() + 7));
            assert_eq!(found(format!("{before}{after}")), None);
            assert_eq!(found(format!(r#"{before}"f\"type":5,"type":3,{after}"#)), None);
        }
    }
}
