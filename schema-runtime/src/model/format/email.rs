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
        Some(address) => host::is_ipv6(address),
        None => host::is_ipv4(literal),
    }
}
