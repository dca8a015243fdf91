//! Types that run the user's code while they are decoded.

use std::collections::BTreeMap;
use std::str::FromStr;

use schema_core::Nullable;

use super::flatten::Only;

fn even(value: &u8) -> Result<(), &'static str> {
    if value.is_multiple_of(2) { Ok(()) } else { Err("must be even") }
}

fn ordered(range: &Range) -> Result<(), &'static str> {
    if range.low <= range.high { Ok(()) } else { Err("low must not exceed high") }
}

fn at_most_ten(value: u8) -> u8 {
    value.min(10)
}

types! {
    struct Checked {
        #[schema(check = even, maximum = 100)]
        a: u8,
        #[schema(check = even)]
        b: Option<Nullable<u8>>,
        #[schema(transform = at_most_ten, minimum = 1)]
        c: Option<u8>,
    }

    #[schema(check = ordered)]
    struct Range { low: u8, high: u8 }

    struct Parsed { #[schema(from_str, max_length = 3)] a: u16, #[schema(from_str)] b: Option<Nullable<bool>> }

    #[derive(Eq, PartialOrd, Ord)]
    #[schema(from_str, pattern = "^v")]
    struct Version(u8);

    #[derive(Clone)]
    #[schema(from = (u8, u8), into = (u8, u8))]
    struct Size { width: u8, height: u8 }

    #[derive(Clone)]
    #[schema(try_from = Range, into = Range)]
    struct Exact(u8);

    #[derive(Clone)]
    #[schema(try_from = i16, into = i16, maximum = 300)]
    struct Byte(u8);

    #[serde(untagged)]
    enum FirstThatPasses { Even(#[schema(check = even)] u8), Version(Version), Range(Range), Low { low: u8 } }

    #[derive(Clone)]
    #[schema(from = Option<u8>, into = Option<u8>)]
    struct Limit(Option<u8>);

    struct Limits { required: Limit, optional: Option<Limit> }
}

impl FromStr for Version {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.trim_start_matches('v').parse().map(Self)
    }
}

impl std::fmt::Display for Version {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "v{}", self.0)
    }
}

impl From<(u8, u8)> for Size {
    fn from((width, height): (u8, u8)) -> Self {
        Self { width, height }
    }
}

impl From<Size> for (u8, u8) {
    fn from(size: Size) -> Self {
        (size.width, size.height)
    }
}

impl From<Option<u8>> for Limit {
    fn from(limit: Option<u8>) -> Self {
        Self(limit)
    }
}

impl From<Limit> for Option<u8> {
    fn from(limit: Limit) -> Self {
        limit.0
    }
}

impl TryFrom<Range> for Exact {
    type Error = &'static str;

    fn try_from(range: Range) -> Result<Self, Self::Error> {
        if range.low == range.high { Ok(Self(range.low)) } else { Err("low and high must be equal") }
    }
}

impl From<Exact> for Range {
    fn from(Exact(value): Exact) -> Self {
        Self { low: value, high: value }
    }
}

impl TryFrom<i16> for Byte {
    type Error = std::num::TryFromIntError;

    fn try_from(value: i16) -> Result<Self, Self::Error> {
        value.try_into().map(Self)
    }
}

impl From<Byte> for i16 {
    fn from(byte: Byte) -> Self {
        byte.0.into()
    }
}

cases! {
    Checked => [{"a": 100, "b": 2, "c": 11}, {"a": 0, "b": null}];
    Only<Option<Range>> => [{"id": 1}, {"id": 1, "low": 1, "high": 2}];
    Parsed => [{"a": "999", "b": "true"}, {"a": "0", "b": null}];
    BTreeMap<Version, Version> => [{"v1": "v2"}];
    Size => [[1, 2]];
    Only<Exact> => [{"id": 1, "low": 1, "high": 1}];
    Byte => [0, 255];
    FirstThatPasses => [2, "v1", {"low": 1, "high": 2}, {"low": 2, "high": 1}];
    Limits => [{"required": null}, {"required": 1, "optional": null}];
}
