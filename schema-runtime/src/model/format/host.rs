//! Host names and IP addresses.

use std::net::{Ipv4Addr, Ipv6Addr};

/// The 255 bytes that DNS allows, less the first label's length and the root label.
const MAX_NAME_BYTES: usize = 253;
const MAX_LABEL_BYTES: usize = 63;

pub(super) fn is_hostname(text: &str) -> bool {
    text.len() <= MAX_NAME_BYTES && text.as_bytes().split(|&byte| byte == b'.').all(is_label)
}

fn is_label(label: &[u8]) -> bool {
    !matches!(label, [] | [b'-', ..] | [.., b'-'])
        && label.len() <= MAX_LABEL_BYTES
        && label.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

pub(super) fn is_ipv4(text: &str) -> bool {
    text.parse::<Ipv4Addr>().is_ok()
}

pub(super) fn is_ipv6(text: &str) -> bool {
    text.parse::<Ipv6Addr>().is_ok()
}
