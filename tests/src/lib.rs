//! What the integration tests share. The Rust examples of the README and the docs run as its doctests.

#[cfg(doctest)]
#[doc = include_str!("../../docs/node.md")]
mod node {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/errors.md")]
mod errors {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/input.md")]
mod input {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/encoding.md")]
mod encoding {}
pub mod catalogue;
pub mod documents;

#[cfg(doctest)]
#[doc = include_str!("../../docs/builder.md")]
mod builder {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/types.md")]
mod types {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/schema.md")]
mod schema {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/dialects.md")]
mod dialects {}
#[doc = include_str!("../../docs/attributes.md")]
mod attributes {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/promise.md")]
mod promise {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/migrating.md")]
mod migrating {}
