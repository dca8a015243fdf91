//! Comments and trailing commas. They become spaces in a copy of the text, so that the reader
//! stays strict and every offset stays right.

use std::ops::Range;

use crate::json::{scan, skip};

/// The text as plain JSON, or `None` if it has nothing to blank out.
pub(super) fn blank(text: &str) -> Option<String> {
    let bytes = text.as_bytes();
    let mut copy: Option<Vec<u8>> = None;
    let mut blank_out = |range: Range<usize>| copy.get_or_insert_with(|| bytes.to_vec())[range].fill(b' ');
    // The latest comma, if it follows a value and only comments and whitespace have come since.
    let mut comma = None;
    let mut follows_value = false;
    let mut pos = scan::whitespace_end(bytes, 0);
    while let Some(&byte) = bytes.get(pos) {
        let mut end = pos + 1;
        if let Some(len) = comment_len(&bytes[pos..]) {
            end = pos + len;
            blank_out(pos..end);
        } else {
            match (byte, comma) {
                // The reader stops at what is broken, so nothing after it matters.
                (b'/', _) => break,
                (b'"', _) => match skip::string_end(bytes, pos) {
                    Ok(string_end) => end = string_end,
                    Err(_) => break,
                },
                (b']' | b'}', Some(comma)) => blank_out(comma..comma + 1),
                _ => {}
            }
            comma = (byte == b',' && follows_value).then_some(pos);
            follows_value = !matches!(byte, b'[' | b'{' | b',' | b':');
        }
        pos = scan::whitespace_end(bytes, end);
    }
    // Only whole characters were replaced, so the copy is UTF-8.
    String::from_utf8(copy?).ok()
}

/// The length of the complete comment that `bytes` start with.
fn comment_len(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [b'/', b'/', ..] => Some(bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(bytes.len())),
        [b'/', b'*', inside @ ..] => Some(inside.windows(2).position(|pair| pair == b"*/")? + 4),
        _ => None,
    }
}
