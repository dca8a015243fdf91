//! The integration tests, in one binary because each one more is a link more.

mod agreement;
mod builder;
mod conversions;
mod dialects;
mod encode;
mod enums;
mod errors;
mod flatten;
mod format_suite;
mod input;
mod layers;
mod lenient;
mod node;
mod readme;
mod replies;
mod rules;
mod schema;
mod serde_differences;
mod sources;
mod structs;
mod support;
mod tags;
mod types;
mod validation;
mod wire;
