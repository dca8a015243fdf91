//! Mailboxes of RFC 5321, section 4.1.2.

use super::{host, strip_prefix_ignoring_case};

const MAX_LOCAL_BYTES: usize = 64;

pub(super) fn is_mailbox(text: &str) -> bool {
    // A quoted local part may hold `@`; a domain never does.
    text.rsplit_once('@').is_some_and(|(local, domain)| is_local_part(local.as_bytes()) && is_domain(domain))
}

fn is_local_part(local: &[u8]) -> bool {
    local.len() <= MAX_LOCAL_BYTES
        && match local {
            [b'"', content @ .., b'"'] => is_quoted_content(content),
            _ => local.split(|&byte| byte == b'.').all(is_atom),
        }
}

fn is_atom(atom: &[u8]) -> bool {
    !atom.is_empty() && atom.iter().all(|byte| byte.is_ascii_alphanumeric() || b"!#$%&'*+-/=?^_`{|}~".contains(byte))
}

fn is_quoted_content(mut content: &[u8]) -> bool {
    loop {
        content = match content {
            [] => return true,
            [b'\\', b' '..=b'~', rest @ ..] => rest,
            [b'\\' | b'"', ..] => return false,
            [b' '..=b'~', rest @ ..] => rest,
            _ => return false,
        };
    }
}

fn is_domain(domain: &str) -> bool {
    let Some(literal) = domain.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return host::is_hostname(domain);
    };
    // `IPv6` is the only registered tag of an address literal.
    match strip_prefix_ignoring_case(literal, "IPv6:") {
        Some(address) => is_ipv6_literal(address),
        None => is_ipv4_literal(literal),
    }
}

/// Unlike in the format `ipv4`, each number may have leading zeros, up to three digits in all.
fn is_ipv4_literal(literal: &str) -> bool {
    let is_number = |part: &str| part.len() <= 3 && !part.starts_with('+') && part.parse::<u8>().is_ok();
    literal.split('.').count() == 4 && literal.split('.').all(is_number)
}

fn is_ipv6_literal(literal: &str) -> bool {
    let (groups, end) = literal.split_at(literal.rfind(':').map_or(0, |colon| colon + 1));
    if !is_ipv4_literal(end) {
        return host::is_ipv6(literal);
    }
    // The standard parser refuses leading zeros there, so it is given two groups in their place.
    let mut buffer = [0; "ffff:".len() * 8];
    let Some(address) = buffer.get_mut(..groups.len() + "0:0".len()) else { return false };
    address.iter_mut().zip(groups.bytes().chain(*b"0:0")).for_each(|(place, byte)| *place = byte);
    str::from_utf8(address).is_ok_and(host::is_ipv6)
}
