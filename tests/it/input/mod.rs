//! The ways in: encodings, comments, streams and limits.

mod encodings;
mod grammar;
mod items;
mod jsonc;
mod limits;
mod lines;
mod value;

/// `text` in UTF-8 and in both orders of UTF-16, each without and with a byte-order mark.
fn in_every_encoding(text: &str) -> Vec<Vec<u8>> {
    let encode = |text: String| {
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
    };
    [text.to_owned(), format!("\u{feff}{text}")].into_iter().flat_map(encode).collect()
}
