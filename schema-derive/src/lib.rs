//! The derive macros of `schema-core`. Use them through that crate.

#![forbid(unsafe_code)]
#![allow(dead_code)]

mod analyze;
mod check;
mod errors;
mod model;
mod parse;
#[cfg(test)]
mod tests;
