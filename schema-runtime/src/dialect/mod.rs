//! What one kind of consumer accepts. Each dialect is a [`Target`]: a transformation of the model,
//! and a spelling of the result.
//!
//! The functions here are `#[inline]` so that only a program that asks for a dialect compiles them.

mod anthropic;
mod components;
mod discriminator;
mod drafts;
mod error;
mod gemini;
mod mcp;
mod openai;
mod openapi;
mod patterns;
mod rewrite;
mod tags;
#[cfg(feature = "llm")]
mod tools;
mod walk;

use std::fmt;

pub use components::Components;
pub use error::DialectError;
use error::Refusal;
#[cfg(feature = "llm")]
pub use tools::Tool;
#[cfg(feature = "llm")]
pub(crate) use tools::{Mode, Payload, Tagging};

use crate::decode::Options;
use crate::schema::render::Spelling;
use crate::schema::{Bounds, Describe, Generator, Placement, Schema, SchemaDocument};

/// A consumer of schemas, for [`JsonSchema::json_schema_for`](crate::JsonSchema::json_schema_for).
///
/// A constraint that a dialect lacks moves into the description, and the decoder still enforces
/// it. A shape that it lacks is a [`DialectError`].
///
/// OpenAI's API refuses some patterns, as do MCP clients and OpenAPI validators that are written in Python. So in those
/// dialects a named group loses its name, and a pattern with `\p{..}`, `\u{..}`, `\cX` or `[^]` moves into the description.
///
/// ```
/// use schema_core::{Dialect, JsonSchema};
///
/// #[derive(JsonSchema)]
/// struct Search {
///     site: Option<String>,
/// }
///
/// assert_eq!(
///     Search::json_schema_for(Dialect::OpenAi)?.to_string(),
///     r#"{"type":"object","properties":{"site":{"type":["string","null"]}},"required":["site"],"additionalProperties":false}"#,
/// );
/// # Ok::<(), schema_core::DialectError>(())
/// ```
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dialect {
    /// A standalone JSON Schema 2020-12 document.
    ///
    /// It adds `$schema`, a named type's name as `title`, and both bounds of every integer type.
    Draft202012,
    /// A standalone draft-07 document, as Ajv and editors read by default.
    ///
    /// It is as `Draft202012`, with `definitions`, tuples as a list in `items`, and `allOf` around a `$ref` that has
    /// siblings. Ajv in strict mode has to be told of the keywords that you add with `extend`.
    Draft07,
    /// A Schema Object of OpenAPI 3.0. [`Components`] gathers many.
    ///
    /// It is as `OpenApi31`, with `nullable`, exclusive bounds as flags, `enum` for `const`, and `allOf` as in draft-07.
    /// Rules on a map's keys, examples after the first, and `extend` keywords that 3.0 does not allow move into the
    /// description. A tuple of different types is refused.
    ///
    /// OpenAPI 3.0 lets a required field that is `read_only` or `write_only` be absent in one direction, which the decoder
    /// does only with a [`Direction`](crate::Direction).
    OpenApi30,
    /// A Schema Object of OpenAPI 3.1. [`Components`] gathers many.
    ///
    /// Types are written in place, unless they are recursive or copies of the shared ones would add over a quarter and
    /// over about 4 KiB. Those go under a `components` key beside the schema, and references lead into `#/components/schemas`.
    ///
    /// The `format` of a number is `int32` up to `u16` and `i32`, `int64` for the other integers of up to 64 bits, `float`
    /// for `f32` and `double` for `f64`. OpenAPI has no unsigned format, so a generated client may not hold the upper half
    /// of a `u64`.
    OpenApi31,
    /// OpenAI's strict mode, where an optional field is required and nullable. Decode the replies
    /// with [`Options::dialect`](crate::Options::dialect), which reads that `null` as absent.
    OpenAi,
    /// Anthropic's strict tool use and structured outputs.
    Anthropic,
    /// Gemini's `responseJsonSchema`.
    Gemini,
    /// The `inputSchema` of a Model Context Protocol tool.
    ///
    /// Types are written in place unless they are recursive, and a tuple also has `items`. An enum of unit variants is one
    /// `enum` with their doc comments in its description, or any string if it has an `other` variant. The root must be one
    /// object. There, aliases are left out and the rule of a flattened `Option` moves into the description.
    Mcp,
}

/// Everything that sets one dialect apart from the default schema.
struct Target {
    placement: Placement,
    bounds: Bounds,
    spelling: Spelling,
    adapt: fn(&mut SchemaDocument) -> Result<(), Refusal>,
}

impl Dialect {
    #[inline]
    const fn target(self) -> &'static Target {
        match self {
            Self::Draft202012 => &drafts::DRAFT_2020_12,
            Self::Draft07 => &drafts::DRAFT_07,
            Self::OpenApi30 => &openapi::VERSION_3_0,
            Self::OpenApi31 => &openapi::VERSION_3_1,
            Self::OpenAi => &openai::TARGET,
            Self::Anthropic => &anthropic::TARGET,
            Self::Gemini => &gemini::TARGET,
            Self::Mcp => &mcp::TARGET,
        }
    }

    #[inline]
    pub(crate) fn generate(self, describe: Describe<'_>) -> Result<Schema, DialectError> {
        Ok(self.render(&mut Generator::new(), describe)?.0)
    }

    /// The finished schema, and the document that it was rendered from.
    #[inline]
    fn render(
        self,
        generator: &mut Generator,
        describe: Describe<'_>,
    ) -> Result<(Schema, SchemaDocument), DialectError> {
        let Target { placement, spelling, .. } = self.target();
        let mut document = self.document(generator, describe, *placement)?;
        if spelling.meta_schema.is_some() {
            drafts::add_title(&mut document, generator);
        }
        let schema = document.render(generator, spelling);
        if self == Self::OpenAi {
            openai::check_characters(&schema).map_err(|refusal| DialectError::new(self, refusal))?;
        }
        Ok((schema, document))
    }

    #[inline]
    fn document(
        self,
        generator: &mut Generator,
        describe: Describe<'_>,
        placement: Placement,
    ) -> Result<SchemaDocument, DialectError> {
        let mut document = SchemaDocument::new(generator, describe, placement, self.target().bounds);
        let refuse = |refusal| DialectError::new(self, refusal);
        if matches!(self, Self::OpenAi | Self::Mcp | Self::OpenApi30 | Self::OpenApi31) {
            patterns::make_portable(&mut document).map_err(refuse)?;
        }
        (self.target().adapt)(&mut document).map_err(refuse)?;
        document.prune();
        Ok(document)
    }
}

impl Options {
    /// Reads documents that were written to the schema of `dialect`.
    ///
    /// [`Dialect::OpenAi`] makes each field that is optional or has a default required and nullable, so `null` there is
    /// read as absent.
    ///
    /// In every dialect, an untagged enum takes the variant whose keys were written, even if an earlier one
    /// fits by skipping some of them. Unknown keys are still skipped if no variant knows them.
    pub const fn dialect(mut self, dialect: Dialect) -> Self {
        self.sends_every_key = matches!(dialect, Dialect::OpenAi);
        self.prefers_known_keys = true;
        self
    }
}

/// The consumer's name as people write it, such as `OpenAPI 3.0`.
impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Draft202012 => "JSON Schema 2020-12",
            Self::Draft07 => "JSON Schema draft-07",
            Self::OpenApi30 => "OpenAPI 3.0",
            Self::OpenApi31 => "OpenAPI 3.1",
            Self::OpenAi => "OpenAI",
            Self::Anthropic => "Anthropic",
            Self::Gemini => "Gemini",
            Self::Mcp => "MCP",
        })
    }
}
