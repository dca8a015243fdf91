//! What the derives and the runtime of `schema-core` must agree on. Use it through that crate.
//!
//! The derives cannot depend on the runtime without waiting for its build, so both depend on this.

#![forbid(unsafe_code)]

mod keyword;
pub mod kinds;
pub mod suggest;

pub use keyword::{Argument, Bound, Keyword, Subject};
