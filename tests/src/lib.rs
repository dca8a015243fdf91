//! What the integration tests share. The Rust examples of the README and the docs run as its doctests.

#[doc = include_str!("../../docs/node.md")]
#[cfg(doctest)]
struct NodePage;
