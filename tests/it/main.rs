//! The integration tests, in one binary because each one more is a link more.

mod enums;
mod errors;
mod flatten;
mod node;
mod input;
mod structs;
mod support;
mod validation;
