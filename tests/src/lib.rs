//! What the integration tests share. The Rust examples of the README and the docs run as its doctests.

#![allow(missing_docs, reason = "a doc comment on a test type would change its schema")]

pub mod catalogue;
pub mod documents;

/// `integrations.md` runs in the examples package, which has the crates that it needs.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    mod readme {}
    #[doc = include_str!("../../docs/attributes.md")]
    mod attributes {}
    #[doc = include_str!("../../docs/builder.md")]
    mod builder {}
    #[doc = include_str!("../../docs/dialects.md")]
    mod dialects {}
    #[doc = include_str!("../../docs/encoding.md")]
    mod encoding {}
    #[doc = include_str!("../../docs/errors.md")]
    mod errors {}
    #[doc = include_str!("../../docs/input.md")]
    mod input {}
    #[doc = include_str!("../../docs/migrating.md")]
    mod migrating {}
    #[doc = include_str!("../../docs/node.md")]
    mod node {}
    #[doc = include_str!("../../docs/promise.md")]
    mod promise {}
    #[doc = include_str!("../../docs/schema.md")]
    mod schema {}
    #[doc = include_str!("../../docs/types.md")]
    mod types {}
}
