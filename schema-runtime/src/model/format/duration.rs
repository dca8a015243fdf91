//! Durations of RFC 3339, Appendix A. Letters are upper case, as in ISO 8601.

pub(super) fn is_duration(text: &str) -> bool {
    let Some(body) = text.strip_prefix('P') else {
        return false;
    };
    match body.split_once('T') {
        Some((date, time)) => (date.is_empty() || is_run(date, b"YMD")) && is_run(time, b"HMS"),
        None => is_run(body, b"YMD") || is_run(body, b"W"),
    }
}

/// Whether `text` is one or more numbers whose units follow each other in `units` without a gap.
fn is_run(text: &str, units: &[u8]) -> bool {
    let mut expected = None;
    for part in text.as_bytes().split_inclusive(|byte| !byte.is_ascii_digit()) {
        let [_, .., unit] = part else { return false };
        match units.iter().position(|known| known == unit) {
            Some(index) if expected.is_none_or(|next| next == index) => expected = Some(index + 1),
            _ => return false,
        }
    }
    expected.is_some()
}
