//! The values of the `format` keyword. No check allocates.

pub(crate) mod date_time;
mod duration;
mod email;
mod host;
#[cfg(test)]
mod tests;
pub(crate) mod uri;

/// A string format of JSON Schema, which the decoder asserts.
///
/// ```
/// use schema_core::Format;
///
/// assert_eq!(Format::DateTime.name(), "date-time");
/// assert!(Format::Date.matches("2024-02-29"));
/// assert!(!Format::Date.matches("2023-02-29"));
/// ```
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    /// An RFC 3339 `date-time`: a [`Date`](Self::Date), `T` and a [`Time`](Self::Time).
    DateTime,
    /// An RFC 3339 `full-date`, such as `2024-01-31`.
    Date,
    /// An RFC 3339 `full-time`, such as `09:30:00Z`. The offset is required, and second 60 exists only at 23:59 UTC.
    Time,
    /// A `duration` of RFC 3339, Appendix A, such as `P1DT12H`: no sign, no fraction and no unit skipped.
    Duration,
    /// An RFC 5321 `Mailbox`: ASCII, with at most 64 bytes before the `@`.
    Email,
    /// An RFC 1123 host name, without a trailing dot. Punycode labels are not decoded.
    Hostname,
    /// An RFC 2673 dotted quad, without leading zeros.
    Ipv4,
    /// An RFC 4291 address, without a zone or a prefix length.
    Ipv6,
    /// An RFC 3986 `URI`: ASCII, with a scheme.
    Uri,
    /// An RFC 4122 UUID of any version, with hyphens, in either case.
    Uuid,
}

impl Format {
    /// The value of the `format` keyword.
    pub const fn name(self) -> &'static str {
        match self {
            Self::DateTime => "date-time",
            Self::Date => "date",
            Self::Time => "time",
            Self::Duration => "duration",
            Self::Email => "email",
            Self::Hostname => "hostname",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
            Self::Uri => "uri",
            Self::Uuid => "uuid",
        }
    }

    /// Whether the whole of `text` has this format.
    pub fn matches(self, text: &str) -> bool {
        match self {
            Self::DateTime => date_time::DateTime::parse(text).is_some(),
            Self::Date => date_time::Date::parse(text).is_some(),
            Self::Time => date_time::Time::parse(text).is_some(),
            Self::Duration => duration::is_duration(text),
            Self::Email => email::is_mailbox(text),
            Self::Hostname => host::is_hostname(text),
            Self::Ipv4 => host::is_ipv4(text),
            Self::Ipv6 => host::is_ipv6(text),
            Self::Uri => uri::is_uri(text),
            Self::Uuid => is_uuid(text),
        }
    }

    /// A valid value, for the help of an error.
    pub(crate) const fn example(self) -> &'static str {
        match self {
            Self::DateTime => "2024-01-31T09:30:00Z",
            Self::Date => "2024-01-31",
            Self::Time => "09:30:00Z",
            Self::Duration => "P1DT12H",
            Self::Email => "name@example.com",
            Self::Hostname => "example.com",
            Self::Ipv4 => "192.0.2.1",
            Self::Ipv6 => "2001:db8::1",
            Self::Uri => "https://example.com/path",
            Self::Uuid => "3f2b8c1e-7a4d-4e69-b5c0-9d1e6f8a2b47",
        }
    }
}

fn is_uuid(text: &str) -> bool {
    text.len() == 36
        && text.bytes().enumerate().all(|(index, byte)| match index {
            8 | 13 | 18 | 23 => byte == b'-',
            _ => byte.is_ascii_hexdigit(),
        })
}

fn strip_prefix_ignoring_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix).then_some(rest)
}
