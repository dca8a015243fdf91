//! The integration tests, in one binary because each one more is a link more.

mod encode;
mod agreement;
mod builder;
mod enums;
mod errors;
mod flatten;
mod input;
mod node;
mod structs;
mod support;
mod validation;
