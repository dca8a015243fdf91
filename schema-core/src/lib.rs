//! One derive for a JSON Schema and a decoder that agrees with it.

mod format;

pub use format::Format;
