//! Derived code compiles without a prelude, through `crate = path`, and in silence under the strictest lints.

#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, future_incompatible, rust_2018_idioms, rust_2021_compatibility, rust_2024_compatibility)]
#![deny(missing_docs, missing_debug_implementations, trivial_casts, trivial_numeric_casts, unreachable_pub)]
#![deny(single_use_lifetimes, unused_lifetimes, unused_qualifications, unused_results, let_underscore_drop)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![deny(clippy::unwrap_used, clippy::expect_used, clippy::panic, clippy::indexing_slicing, clippy::as_conversions)]

use ::schema_core as runtime;
use ::std::borrow::Cow;
use ::std::collections::BTreeMap;
use ::std::option::Option as Maybe;
use ::std::result::Result as Outcome;
use ::std::string::String as Text;
use ::std::vec::Vec as List;
use runtime::{Encode, JsonSchema, Nullable};

const MOST: usize = 9;

const fn is_even(value: &[u8; 16]) -> Outcome<(), &'static str> {
    if value[0] & 1 == 0 {
        Outcome::Ok(())
    } else {
        Outcome::Err("must be even")
    }
}

const fn halve(value: u8) -> u8 {
    value / 2
}

const fn seven() -> u8 {
    7
}

/// Every kind of field.
#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime, tag = "type", allow_schema_key, deny_unknown_fields, rename_all = "camelCase")]
#[schema(title = "Fields", example = {"a": [1, null]}, extend("x-order" = 1))]
struct Fields<'a, T, const N: usize> {
    #[schema(alias = "txt", min_length = 1, max_length = MOST, pattern = "^a", format = "email")]
    text: Cow<'a, str>,
    #[schema(nullable, minimum = -1, exclusive_maximum = 1_000_000.5, multiple_of = 1 + 1)]
    number: Maybe<i64>,
    #[schema(unique_items, each(min_items = 1), read_only)]
    lists: List<[T; N]>,
    #[schema(check = is_even)]
    checked: Maybe<Nullable<[u8; 16]>>,
    #[schema(transform = halve, default = 2)]
    changed: u8,
    #[serde(default = "seven")]
    filled: u8,
    #[schema(default = Plain::Other)]
    plain: Plain,
    #[schema(from_str, default = 1)]
    parsed: u8,
    #[serde(default, skip_serializing_if = "List::is_empty")]
    rare: List<u8>,
    #[schema(skip)]
    _skipped: bool,
    #[deprecated]
    old: Maybe<Unit>,
    #[schema(flatten)]
    part: Maybe<Internal>,
    #[schema(flatten, each(maximum = 1))]
    rest: BTreeMap<Text, u8>,
}

#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime)]
struct Unit;

#[derive(Debug, Default, JsonSchema, Encode)]
#[schema(crate = crate::runtime)]
#[serde(default)]
struct Defaults {
    a: u8,
}

#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime, transparent, maximum = 5)]
struct Transparent(Maybe<u8>);

#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime)]
struct Tuple(Transparent, #[schema(default)] Defaults);

#[derive(Clone, Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime, try_from = u8, into = u8)]
struct Converted(u8);

impl ::std::convert::From<u8> for Converted {
    fn from(value: u8) -> Self {
        Self(value)
    }
}

impl ::std::convert::From<Converted> for u8 {
    fn from(value: Converted) -> Self {
        value.0
    }
}

#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime)]
enum Plain {
    One,
    #[schema(other)]
    Other,
}

#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime)]
enum Never {}

#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime)]
enum External {
    Unit,
    Tuple(Tuple, Converted),
    Empty {},
    #[schema(untagged)]
    Bare(Maybe<Never>),
}

#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime, tag = "t")]
enum Internal {
    Unit,
    Struct { a: External },
    Newtype(Adjacent),
}

#[derive(Debug, JsonSchema, Encode)]
#[schema(crate = crate::runtime, tag = "k", content = "c")]
enum Adjacent {
    Unit,
    Struct { a: u8 },
}

#[test]
fn derived_code_runs() -> Outcome<(), ::std::boxed::Box<dyn ::std::error::Error>> {
    let text = r#"{"type":"Fields","text":"a@b","lists":[[1]],"changed":4,"t":"Unit"}"#;
    let written = Fields::<u8, 1>::decode(text)?.encode()?;
    ::std::assert!(written.contains(r#""changed":2,"filled":7,"plain":"Other","parsed":"1""#), "{}", written);
    ::std::assert_eq!(
        Fields::<u8, 1>::json_schema().to_value().get("title"),
        Maybe::Some(&::std::convert::From::from("Fields"))
    );
    Outcome::Ok(())
}
