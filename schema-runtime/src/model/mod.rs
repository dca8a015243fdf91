//! What schemas and decoders are both made from: shapes, keys, constraints and formats.
//!
//! The table of which constraint fits which kind of value is [`Keyword`], which the derives read too.

mod constraint;
mod contents;
mod direction;
pub(crate) mod format;
mod json_type;
mod key;
mod limit;
mod pattern;
mod shape;

pub(crate) use constraint::{Argument, float_keeps, items_keep, number_keeps, str_keeps, unsound};
pub use constraint::{Assertions, Constraint, assert_sound};
pub(crate) use contents::Contents;
pub use contents::assert_keys;
pub use direction::Direction;
pub use format::Format;
pub use json_type::JsonType;
pub use key::Key;
pub(crate) use limit::{FIRST_AMBIGUOUS_FLOAT, IntegerRange};
pub use limit::{Limit, Typed};
pub use pattern::Pattern;
#[cfg(feature = "pattern")]
pub use pattern::{PatternCell, PatternList};
pub(crate) use schema_core_keywords::{Keyword, Subject, kinds};
pub use shape::{Shape, assert_part};
