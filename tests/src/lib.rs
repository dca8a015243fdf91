//! What the integration tests share.

#![allow(missing_docs, reason = "a doc comment on a test type would change its schema")]

pub mod catalogue;
pub mod documents;
