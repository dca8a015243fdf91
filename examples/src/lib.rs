//! Programs that use schema-core. Each has a short `main` in `bin/`.

#![allow(missing_docs, reason = "a doc comment on these types is part of their schema")]

pub mod assistant;
pub mod contacts;
pub mod rooms;
pub mod triage;

// The manual's examples run here, so that schema-core needs no dev-dependency on the crates that they use.
#[cfg(doctest)]
#[path = "../../schema-core/src/guide.rs"]
mod guide;

#[cfg(doctest)]
#[doc = include_str!("../../docs/attributes.md")]
mod attributes {}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
