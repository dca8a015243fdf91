//! Objects: `fields` reads those with known keys, and `members` those with any keys.

mod fields;
mod like_serde;
mod members;

pub use fields::{Fields, field_states};
pub(crate) use members::Member;
pub(super) use members::Visit;
