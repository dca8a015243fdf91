//! The wrappers of a service whose types are both request and response.
//!
//! Each is used as the type of the same name is. It reads a [`Direction::Request`](crate::Direction::Request) and
//! writes a [`Direction::Response`](crate::Direction::Response): a `read_only` field is refused from the client, and a
//! `write_only` field never leaves the service. Their schemas say the same.
//!
//! They write only types that have [`Encode`](trait@crate::Encode), because serde's derive knows of no direction.

#[cfg(feature = "axum")]
mod axum;
mod checked;

#[cfg(feature = "axum")]
pub use axum::{Form, Json};
pub use checked::Checked;
