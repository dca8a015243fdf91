//! The JSON grammar: where a token starts and ends, and what its text means.
//!
//! Nothing here knows about Rust types or error messages. A scan that fails gives an offset and a
//! [`Syntax`], and the layers above make an error of that.

mod container_ends;
mod cursor;
pub(crate) mod decimal;
pub(crate) mod digits;
mod indent;
pub(crate) mod look_ahead;
pub(crate) mod punctuation;
pub(crate) mod scan;
pub(crate) mod skip;
pub(crate) mod string;
mod syntax;
mod tail;
pub(crate) mod write;

pub(crate) use container_ends::ContainerEnds;
pub use cursor::Mark;
pub(crate) use cursor::{Cursor, bom_len};
pub(crate) use syntax::Syntax;
