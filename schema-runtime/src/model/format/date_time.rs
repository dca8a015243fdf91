//! Dates and times of RFC 3339, section 5.6.

const MINUTES_PER_DAY: i16 = 24 * 60;

/// A day of the Gregorian calendar in the years 0 to 9999.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Date {
    pub(crate) year: u16,
    pub(crate) month: u8,
    pub(crate) day: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Time {
    pub(crate) hour: u8,
    pub(crate) minute: u8,
    /// 60 in a leap second.
    pub(crate) second: u8,
    /// Digits after the ninth are dropped.
    pub(crate) nanosecond: u32,
    /// East of UTC.
    pub(crate) offset_minutes: i16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DateTime {
    pub(crate) date: Date,
    pub(crate) time: Time,
}

impl Date {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let &[c0, c1, y0, y1, b'-', m0, m1, b'-', d0, d1] = text.as_bytes() else {
            return None;
        };
        let year = u16::from(two_digits(c0, c1, 99)?) * 100 + u16::from(two_digits(y0, y1, 99)?);
        let month = two_digits(m0, m1, 12)?;
        let days = match month {
            2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        let day = two_digits(d0, d1, days)?;
        (month != 0 && day != 0).then_some(Self { year, month, day })
    }
}

impl Time {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (time, rest) = Self::parse_clock(text)?;
        let offset_minutes = offset(rest)?;
        let ends_utc_day = || (minutes(time.hour, time.minute) - offset_minutes + 1) % MINUTES_PER_DAY == 0;
        (time.second < 60 || ends_utc_day()).then_some(Self { offset_minutes, ..time })
    }

    /// A time without an offset, and so without a place for a leap second.
    #[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
    pub(crate) fn parse_local(text: &str) -> Option<Self> {
        let (time, rest) = Self::parse_clock(text)?;
        (rest.is_empty() && time.second < 60).then_some(time)
    }

    /// Reads up to the offset.
    fn parse_clock(text: &str) -> Option<(Self, &[u8])> {
        let &[h0, h1, b':', m0, m1, b':', s0, s1, ref rest @ ..] = text.as_bytes() else {
            return None;
        };
        let (hour, minute, second) = (two_digits(h0, h1, 23)?, two_digits(m0, m1, 59)?, two_digits(s0, s1, 60)?);
        let (nanosecond, rest) = fraction(rest)?;
        Some((Self { hour, minute, second, nanosecond, offset_minutes: 0 }, rest))
    }
}

impl DateTime {
    /// Takes a leap second on any day: which days have one is announced, not computed.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (date, rest) = text.split_at_checked("YYYY-MM-DD".len())?;
        Some(Self { date: Date::parse(date)?, time: Time::parse(rest.strip_prefix(['T', 't'])?)? })
    }
}

/// Reads an optional fraction of a second, as nanoseconds.
fn fraction(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let [b'.', bytes @ ..] = bytes else {
        return Some((0, bytes));
    };
    let (digits, rest) = bytes.split_at(bytes.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let nanosecond =
        (0..9).fold(0, |value, index| value * 10 + digits.get(index).map_or(0, |digit| u32::from(digit - b'0')));
    (!digits.is_empty()).then_some((nanosecond, rest))
}

fn offset(bytes: &[u8]) -> Option<i16> {
    match *bytes {
        [b'Z' | b'z'] => Some(0),
        [sign @ (b'+' | b'-'), h0, h1, b':', m0, m1] => {
            let size = minutes(two_digits(h0, h1, 23)?, two_digits(m0, m1, 59)?);
            Some(if sign == b'-' { -size } else { size })
        }
        _ => None,
    }
}

fn minutes(hour: u8, minute: u8) -> i16 {
    i16::from(hour) * 60 + i16::from(minute)
}

fn two_digits(tens: u8, ones: u8, max: u8) -> Option<u8> {
    (tens.is_ascii_digit() && ones.is_ascii_digit())
        .then(|| (tens - b'0') * 10 + (ones - b'0'))
        .filter(|&value| value <= max)
}
