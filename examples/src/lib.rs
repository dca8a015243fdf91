//! Three programs that use schema-core. Each has a short `main` in `bin/`.

#![allow(missing_docs, reason = "a doc comment on these types is part of their schema")]

pub mod contacts;
pub mod rooms;
pub mod triage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/integrations.md")]
struct Integrations;
