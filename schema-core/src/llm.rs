//! What language models send: [`Streaming`] replies, calls of [`Tools`], and [`Lenient`] arguments.
//!
//! For a whole reply, use [`Options::lenient`]. [The guide](crate::guide::llm) has a recipe for each.

#[doc(inline)]
pub use schema_core_runtime::llm::{Definitions, Streaming, Tool, Tools};

use crate::Options;

/// [`Checked`](crate::Checked) with [`Options::lenient`], for arguments that a model has written.
///
/// It reads numbers, booleans, lists and objects that were sent as strings, `null` for an optional key, and any letter
/// case. Its schema, with the feature `schemars`, is that of `Checked<T>`, so the model is still asked for the right types.
///
/// ```
/// use schema_core::JsonSchema;
/// use schema_core::llm::Lenient;
///
/// #[derive(Debug, JsonSchema)]
/// struct Search {
///     #[schema(maximum = 50)]
///     limit: u8,
///     tags: Vec<String>,
/// }
///
/// let Lenient(search): Lenient<Search> = serde_json::from_str(r#"{"limit": "10", "tags": "[\"a\"]"}"#)?;
/// assert_eq!((search.limit, search.tags), (10, vec!["a".to_owned()]));
/// assert!(serde_json::from_str::<Lenient<Search>>(r#"{"limit": "51", "tags": []}"#).is_err());
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lenient<T>(pub T);

crate::checked::wrapper!(Lenient, Options::lenient());
