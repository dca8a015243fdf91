//! The integration tests, in one binary because each one more is a link more.

mod enums;
mod flatten;
mod node;
mod structs;
mod support;
mod validation;
