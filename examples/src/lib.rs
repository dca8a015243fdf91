//! Three programs that use schema-core. Each has a short `main` in `bin/`.

pub mod contacts;
pub mod rooms;
pub mod triage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/integrations.md")]
struct Integrations;
