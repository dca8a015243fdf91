//! Looks over the keys of an object by following only quotes and brackets, 64 bytes at a time.
//!
//! It checks no grammar, which the read that follows does. In valid JSON, what it finds is right.

use super::keys::fingerprint;
use super::scan::{bracket_bytes, equal_bytes};
use super::{Key, Reader, skip};

const BLOCK: usize = 64;

/// The offsets of `key` and of its value in the object that is next, or else how far it has looked.
/// It sees no spelling that has an escape.
pub(super) fn find_key(reader: &Reader<'_, '_>, key: &Key) -> Result<(usize, usize), usize> {
    let initial = key.name().as_bytes().first().ok_or(reader.pos)?;
    match strings(reader, usize::MAX, Some(*initial), |quote| Some((quote, value_of(reader, key, quote)?))) {
        Stop::Found(member) => Ok(member),
        Stop::End(pos) | Stop::Unsure(pos) => Err(pos),
    }
}

/// The offset of the value, if `key` and its colon stand at `quote`.
#[inline(always)]
pub(super) fn value_of(reader: &Reader<'_, '_>, key: &Key, quote: usize) -> Option<usize> {
    skip::colon_end(reader.bytes(), quote + key.string_len_if_at(reader.window(quote))?).ok()
}

/// The [`fingerprint`]s of all keys that the object that is next may have. Once it has seen those
/// that are `wanted`, it looks no further.
pub(super) fn fingerprints(reader: &Reader<'_, '_>, wanted: u64) -> u64 {
    /// Bounds the cost for each object, however they are nested.
    const FURTHEST: usize = 1024;
    let mut seen = 0;
    let stop = strings(reader, FURTHEST, None, |quote| {
        seen |= fingerprint(reader.window(quote + 1));
        (seen & wanted == wanted).then_some(())
    });
    if matches!(stop, Stop::End(_)) { seen } else { u64::MAX }
}

enum Stop<T> {
    Found(T),
    /// At the object's closing brace.
    End(usize),
    /// At a backslash, or at the end of what was to be looked at.
    Unsure(usize),
}

/// Offers `pick` the opening quote of each key of the object itself that starts with `initial`,
/// and of some of its other strings.
#[inline(always)]
fn strings<T>(
    reader: &Reader<'_, '_>,
    len: usize,
    initial: Option<u8>,
    mut pick: impl FnMut(usize) -> Option<T>,
) -> Stop<T> {
    let mut depth = 0_usize;
    // All ones while a string is open at the end of the last block.
    let mut open_string = 0_u64;
    let (mut pos, end) = (reader.pos + 1, reader.text.len().min(reader.pos.saturating_add(len)));
    while pos < end {
        let halves = [reader.window(pos), reader.window(pos + BLOCK / 2)];
        let joined = |[low, high]: [u32; 2]| u64::from(low) | u64::from(high) << 32;
        let find = |byte: u8| joined([equal_bytes(halves[0], &[byte; 32]), equal_bytes(halves[1], &[byte; 32])]);

        let quotes = find(b'"');
        // Each bit becomes the parity of the quotes up to it.
        let in_string = [1, 2, 4, 8, 16, 32].iter().fold(quotes, |bits, shift| bits ^ bits << shift) ^ open_string;
        open_string = (in_string.cast_signed() >> 63).cast_unsigned();
        let likely = match initial {
            Some(initial) => find(initial) >> 1 | 1 << 63,
            None => !(find(b':') << 1),
        };
        let candidates = quotes & in_string & likely;

        let mut events = joined([bracket_bytes(halves[0]), bracket_bytes(halves[1])]) | candidates;
        while events != 0 {
            let at = events.trailing_zeros() as usize;
            events &= events - 1;
            if candidates >> at & 1 == 1 {
                if depth == 0
                    && let Some(found) = pick(pos + at)
                {
                    return Stop::Found(found);
                }
                continue;
            }
            match reader.bytes()[pos + at] {
                b'\\' => return Stop::Unsure(pos),
                _ if in_string >> at & 1 == 1 => {}
                b'{' | b'[' => depth += 1,
                _ if depth == 0 => return Stop::End(pos),
                _ => depth -= 1,
            }
        }
        pos += BLOCK;
    }
    Stop::Unsure(pos)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_key_of_the_object_itself_is_found() {
        let [key] = Key::table([("type", 0)]);
        let decoys = r#""a":{"type":1,"b":[{"type":2}]},"c":"type","d":"}]|","types":["type"],"#;
        for shift in 0..=2 * BLOCK {
            let before = format!(r#"{{"{}":0,{decoys}"#, "t".repeat(shift));
            let after = r#""e":0},{"type":4}"#;
            let found = |text: String| {
                find_key(&Reader::new(&text, 0, None, crate::Options::DEFAULT, 1), &key).ok().map(|(quote, _)| quote)
            };
            assert_eq!(found(format!(r#"{before}"type":3,{after}"#)), Some(before.len()));
            assert_eq!(found(format!(r#"{before}"type" :3,"type":3,{after}"#)), Some(before.len()));
            assert_eq!(found(format!("{before}{after}")), None);
            assert_eq!(found(format!(r#"{before}"f\"type":5,"type":3,{after}"#)), None);
        }
    }

    #[test]
    fn a_key_is_ruled_out_only_if_the_whole_object_lacks_it() {
        let keys = Key::table([("id", 0), ("a-long-key", 1)]);
        let wanted = Key::required_fingerprints(&keys, &crate::read::marks([false; 2]));
        let may_fit = |text: &str| {
            fingerprints(&Reader::new(text, 0, None, crate::Options::DEFAULT, 1), wanted) & wanted == wanted
        };
        for shift in 0..=2 * BLOCK {
            let before = format!(r#"{{{}"a-long-key" : [{{"id":1}}],"#, " ".repeat(shift));
            assert!(may_fit(&format!(r#"{before}"id":1}}"#)));
            assert!(may_fit(&format!(r#"{before}"\u0069d":1}}"#)));
            assert!(may_fit(&format!(r#"{before}{}"id":1}}"#, " ".repeat(2000))));
            assert!(!may_fit(&format!(r#"{before}"other":1}},{{"id":1}}"#)));
        }
    }
}
