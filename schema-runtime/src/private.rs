//! What generated code names. None of it is public API: the derive is pinned to this exact version.

pub use std::option::Option::{self, None, Some};
pub use std::result::Result::{self, Err, Ok};

pub use serde_json::json;

#[cfg(feature = "pattern")]
pub use crate::constraint::PatternCell;
pub use crate::constraint::{Typed, assert_sound};
pub use crate::encode::private::*;
pub use crate::read::{
    Fields, Key, Tuple, Variants, adjacent, beside_tag, external, fits_beside_tag, flattened_part, internal, marks,
    merged, own_part, parts, tag_only, untagged,
};
pub use crate::schema::derived as schema;
pub use crate::shape::{assert_keys, assert_part};
pub use crate::user_code::{Convert, Fill, FromText, Parsed, Transform, assert_optional, check};
pub use crate::{Decode, Failed, JsonSchema, Reader, Shape};
