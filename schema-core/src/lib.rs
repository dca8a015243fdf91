//! One derive gives a type its JSON Schema and a validating decoder that accepts the same documents.
//!
//! ```
//! use schema_core::{JsonSchema, Nullable};
//!
//! #[derive(Debug, JsonSchema)]
//! struct User {
//!     #[schema(min_length = 1)]
//!     name: String,
//!     /// Must be there, and may be null.
//!     age: Nullable<u8>,
//!     /// May be left out, and is never null.
//!     email: Option<String>,
//! }
//!
//! assert_eq!(User::json_schema().to_value()["properties"]["name"]["minLength"], 1);
//!
//! let user = User::decode(r#"{"name": "Ada", "age": null}"#)?;
//! assert_eq!((user.age, user.email), (Nullable::Null, None));
//!
//! let errors = User::decode_all(r#"{"name": "Ada", "email": null}"#).unwrap_err();
//! assert_eq!(errors[0].message(), "at email: expected string, got null");
//! assert_eq!(errors[1].message(), "at age: required field is missing");
//! # Ok::<(), schema_core::DecodeError>(())
//! ```
//!
//! # The manual
//!
//! - **Start here:** the [tutorial](guide::tutorial) goes from a struct to an axum handler in ten minutes.
//! - **Guides:** [HTTP services](guide::http), [patches](guide::patches), [queries](guide::queries),
//!   [configuration](guide::config), [secrets](guide::secrets), [language models](guide::llm),
//!   [validation](guide::validation), [migrating](guide::migrating) and [integrations](guide::integrations).
//! - **Reference:** [attributes](derive@JsonSchema), [types](guide::types), [the promise](guide::promise),
//!   [errors](guide::errors), [input](guide::input), [leniency](guide::leniency), [encoding](guide::encoding),
//!   [schemas](guide::schema), [dialects](guide::dialects), [serde](guide::serde), [`Node`](guide::node) and
//!   [the builder](guide::builder).
//! - **Internals:** [performance](guide::performance). The repository's `docs/` also has pages on the architecture and on
//!   contributing.
//!
//! # Where to look in the API
//!
//! | To | Use |
//! |---|---|
//! | Get a type's schema, or decode it | [`derive(JsonSchema)`](derive@JsonSchema), then the calls of [`JsonSchema`](trait@JsonSchema) |
//! | Tell absent from `null` | `Option`, [`Nullable`], [`Patch`] |
//! | Allow comments, or set limits | [`Options`] |
//! | Report what is wrong | [`DecodeError`], [`DecodeErrors`], [`ErrorKind`] |
//! | Give the schema to a language model, MCP or OpenAPI | [`Dialect`], [`Components`] |
//! | Use one type as request and response | [`Direction`], [`directed`] |
//! | Write a value as its schema describes | [`Encode`](trait@Encode) |
//! | Check a value that code has built, or blame one field | [`Validate`], [`Invalid`] |
//! | Change a part of a value | [`MergePatch`] |
//! | Read any of serde's formats with the same checks | [`Checked`] |
//! | Walk a document without a struct | [`Node`] |
//! | Decode a shape that is known only at run time | [`build`] |
//! | Write generic code | [`DecodeOwned`], [`Decode`] |
//! | Implement the traits by hand | [`Decode`], [`Reader`], [`Subschema`], [`Constraint`] |
//!
//! # Features
//!
//! TOML, axum and the other integrations are behind [features](guide::integrations#features). None is on by default.

#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "aide")]
mod aide;
#[cfg(feature = "axum")]
pub mod axum;
mod checked;
pub mod directed;
// Only rustdoc reads the manual. Its examples run in the examples package.
#[cfg(all(doc, not(doctest)))]
#[macro_use]
pub mod guide;
#[cfg(any(feature = "aide", feature = "schemars", feature = "utoipa"))]
#[doc(hidden)]
#[path = "neighbours/mod.rs"]
pub mod __neighbours;
#[cfg(feature = "llm")]
pub mod llm;

pub use checked::Checked;
#[doc(inline)]
pub use schema_core_derive::Encode;
/// Derives a type's JSON Schema and its decoder. This page lists every attribute.
///
#[cfg_attr(all(doc, not(doctest)), doc = concat!(links!(), include_str!("../docs/attributes.md")))]
///
/// # What is derived
///
#[doc(inline)]
pub use schema_core_derive::JsonSchema;
#[doc(inline)]
pub use schema_core_runtime::*;
// Named apart from the rest, so that the list of items shows its feature.
#[cfg(feature = "rust_decimal")]
#[cfg_attr(docsrs, doc(cfg(feature = "rust_decimal")))]
#[doc(inline)]
pub use schema_core_runtime::DecimalNumber;
#[cfg(feature = "pattern")]
#[cfg_attr(docsrs, doc(cfg(feature = "pattern")))]
#[doc(inline)]
pub use schema_core_runtime::PatternError;
