//! The derive macros of `schema-core`. Use them through that crate.

#![forbid(unsafe_code)]
