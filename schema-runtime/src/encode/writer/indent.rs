//! Indented output, made from the compact text so that the writer has one mode.

use crate::json::{scan, skip};

/// `json` with each entry on a line of its own, two spaces for each level, and a space after each colon.
#[inline]
pub(in crate::encode) fn indented(json: &str) -> String {
    let bytes = json.as_bytes();
    let mut out = String::with_capacity(json.len() * 2);
    let new_line = |out: &mut String, depth: usize| {
        out.push('\n');
        out.extend(std::iter::repeat_n("  ", depth));
    };
    let (mut pos, mut depth) = (0, 0_usize);
    while pos < bytes.len() {
        // Only the text of a `RawValue` can have whitespace.
        let mut next = scan::whitespace_end(bytes, pos + 1);
        match (bytes[pos], scan::byte_at(bytes, next)) {
            (opener @ (b'[' | b'{'), closer @ (b']' | b'}')) => {
                out.extend([opener, closer].map(char::from));
                next = scan::whitespace_end(bytes, next + 1);
            }
            (mark @ (b'[' | b'{' | b','), _) => {
                out.push(mark.into());
                depth += usize::from(mark != b',');
                new_line(&mut out, depth);
            }
            (closer @ (b']' | b'}'), _) => {
                depth = depth.saturating_sub(1);
                new_line(&mut out, depth);
                out.push(closer.into());
            }
            (b':', _) => out.push_str(": "),
            _ => {
                let end = skip::scalar_end(bytes, pos).unwrap_or(bytes.len());
                out.push_str(&json[pos..end]);
                next = scan::whitespace_end(bytes, end);
            }
        }
        pos = next;
    }
    out
}
