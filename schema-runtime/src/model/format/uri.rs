//! URIs of RFC 3986, section 3.

use super::{host, strip_prefix_ignoring_case};

/// Says for each byte whether a part may hold it. `%` stands for a whole percent escape.
type Alphabet = [bool; 256];

static REGISTERED_NAME: Alphabet = alphabet(b"%");
static USER_INFO: Alphabet = alphabet(b"%:");
static FUTURE_ADDRESS: Alphabet = alphabet(b":");
/// A query and a fragment differ from a path only by `?`, which ends the path.
static PATH_OR_QUERY: Alphabet = alphabet(b"%:@/?");

/// The unreserved characters, the sub-delimiters and `extra`.
const fn alphabet(extra: &[u8]) -> Alphabet {
    let mut table = [false; 256];
    let mut index = 0;
    while index < table.len() {
        let byte = index as u8;
        table[index] = byte.is_ascii_alphanumeric()
            || matches!(
                byte,
                b'-' | b'.' | b'_' | b'~' | b'!' | b'$' | b'&' | b'\'' | b'(' | b')' | b'*' | b'+' | b',' | b';' | b'='
            );
        index += 1;
    }
    index = 0;
    while index < extra.len() {
        table[extra[index] as usize] = true;
        index += 1;
    }
    table
}

pub(super) fn is_uri(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once(':') else {
        return false;
    };
    let (rest, fragment) = rest.split_once('#').unwrap_or((rest, ""));
    let (authority, path_and_query) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len())),
        None => ("", rest),
    };
    is_scheme(scheme)
        && is_authority(authority)
        && consists_of(path_and_query, &PATH_OR_QUERY)
        && consists_of(fragment, &PATH_OR_QUERY)
}

fn is_scheme(scheme: &str) -> bool {
    scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.'))
}

fn is_authority(authority: &str) -> bool {
    let (user_info, rest) = authority.split_once('@').unwrap_or(("", authority));
    let host = rest.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix(':').unwrap_or(rest);
    consists_of(user_info, &USER_INFO)
        && match host.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            Some(literal) => host::is_ipv6(literal) || is_future_address(literal),
            // Every IPv4 address is also a registered name.
            None => consists_of(host, &REGISTERED_NAME),
        }
}

fn is_future_address(literal: &str) -> bool {
    strip_prefix_ignoring_case(literal, "v").and_then(|rest| rest.split_once('.')).is_some_and(|(version, address)| {
        !version.is_empty()
            && version.bytes().all(|byte| byte.is_ascii_hexdigit())
            && !address.is_empty()
            && consists_of(address, &FUTURE_ADDRESS)
    })
}

fn consists_of(text: &str, alphabet: &Alphabet) -> bool {
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        let mut hex_digit = || bytes.next().is_some_and(|digit| digit.is_ascii_hexdigit());
        if !alphabet[usize::from(byte)] || (byte == b'%' && !(hex_digit() && hex_digit())) {
            return false;
        }
    }
    true
}

/// Appends a path and a query, or a fragment, escaping each byte that may not stand there.
#[cfg(feature = "url")]
pub(crate) fn push_escaped(uri: &mut String, part: &str) {
    for (at, byte) in part.bytes().enumerate() {
        let piece = part.get(at..at + if byte == b'%' { 3 } else { 1 });
        if piece.is_some_and(|piece| consists_of(piece, &PATH_OR_QUERY)) {
            uri.push(byte.into());
        } else {
            uri.push_str(&format!("%{byte:02X}"));
        }
    }
}
