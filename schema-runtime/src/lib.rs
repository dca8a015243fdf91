//! The runtime of `schema-core`. Use it through that crate, which adds the derives.
//!
//! It is a package of its own so that cargo can build it beside the derives, and not after them.

pub mod build;
mod checked;
mod constraint;
mod dialect;
mod encode;
mod error;
mod format;
mod input;
mod json_type;
mod node;
mod nullable;
mod options;
mod patch;
mod read;
mod schema;
mod shape;
mod traits;
mod types;
mod user_code;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use checked::Checked;
pub use constraint::{Constraint, Limit, Pattern};
pub use dialect::{Components, Dialect, DialectError};
pub use encode::{Encode, EncodeError};
pub use error::{Alternative, DecodeError, DecodeErrors, ErrorKind};
pub use format::Format;
pub use input::Lines;
pub use json_type::JsonType;
pub use node::Node;
pub use nullable::Nullable;
pub use options::Options;
pub use patch::Patch;
pub use read::{Failed, Mark, Reader};
pub use schema::{Generator, ObjectSchema, Schema, Subschema};
#[cfg(feature = "pattern")]
pub use schema_core_pattern::PatternError;
/// serde's trait, for implementing [`Encode`](trait@Encode) by hand.
#[doc(no_inline)]
pub use serde_core::Serializer;
pub use shape::Shape;
pub use traits::{Decode, DecodeOwned, JsonSchema};
