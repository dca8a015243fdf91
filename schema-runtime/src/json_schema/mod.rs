//! The trait `JsonSchema`: a type's schema, and the calls that decode it.
//!
//! A type implements only the constants and the `describe` methods. Every other method is one call into a lower layer.

mod calls;

use std::io::{BufRead, Read};

use crate::decode::{Decode, DecodeOwned, Options};
use crate::dialect::{Dialect, DialectError};
use crate::error::{DecodeError, DecodeErrors};
use crate::input::{Items, Lines};
use crate::model::{Contents, Shape};
use crate::schema::{Generator, HiddenField, Schema, Subschema};

/// A type with a JSON Schema and, if it is also [`Decode`], a decoder that accepts the same documents.
///
/// ```
/// use schema_core::JsonSchema;
///
/// #[derive(Debug, JsonSchema)]
/// struct Server {
///     #[schema(minimum = 1)]
///     port: u16,
/// }
///
/// assert_eq!(Server::decode(r#"{"port": 80}"#)?.port, 80);
/// let error = Server::decode(r#"{"port": "80"}"#).unwrap_err();
/// assert_eq!(error.message(), "at port: expected integer, got string");
/// # Ok::<(), schema_core::DecodeError>(())
/// ```
///
/// [`Decode`] shows how to implement both traits by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no JSON Schema",
    label = "this type does not implement `JsonSchema`",
    note = "for a type of your own, add `#[derive(JsonSchema)]`",
    note = "for another crate's type, enable its feature of schema-core, or mark the field `#[schema(via_serde)]` to use its `Deserialize`"
)]
pub trait JsonSchema {
    /// What the compiler may assume about the type's JSON, to check where it is used.
    const SHAPE: Shape = Shape::ANY;

    /// Whether a field of this type may be absent. It cannot be a part of `SHAPE`: the shape of a
    /// struct asks this of each field, which would be a cycle for a struct that holds itself.
    #[doc(hidden)]
    const OPTIONAL: bool = false;

    /// The kinds of its items. A derived newtype can forward this, but not `CONTENTS`, which would
    /// be a cycle if it holds itself.
    #[doc(hidden)]
    const ITEM_KINDS: u8 = u8::MAX;

    /// What is known of the values inside it, at every depth.
    #[doc(hidden)]
    const CONTENTS: Contents = Contents::shallow(Self::ITEM_KINDS);

    /// The schema of this type, as a part of the document that `generator` is making.
    fn describe(generator: &mut Generator) -> Subschema;

    /// The schema of a field that is present: `Option` does not make it nullable.
    #[doc(hidden)]
    fn describe_present(generator: &mut Generator) -> Subschema {
        Self::describe(generator)
    }

    /// The schema of what [`Decode::read_like_serde`] accepts.
    #[doc(hidden)]
    fn describe_like_serde(generator: &mut Generator) -> Subschema {
        Self::describe(generator)
    }

    /// The schema of this type.
    fn json_schema() -> Schema {
        Schema::generate(&Self::describe)
    }

    /// The schema of this type, as one kind of consumer needs it.
    ///
    /// # Errors
    ///
    /// If the dialect cannot express some part of the type.
    fn json_schema_for(dialect: Dialect) -> Result<Schema, DialectError> {
        dialect.generate(&Self::describe)
    }

    /// The fields, in this type and all that it holds, whose schema is `{}` because serde code reads them.
    /// `#[schema(via_serde = Wire)]` gives one a schema.
    ///
    /// ```
    /// use schema_core::JsonSchema;
    ///
    /// #[derive(JsonSchema)]
    /// #[schema(like_serde)]
    /// struct Job {
    ///     name: String,
    ///     outcome: Result<u8, String>,
    /// }
    ///
    /// let hidden = Job::hidden_fields();
    /// assert_eq!(hidden.len(), 1);
    /// assert_eq!(hidden[0].field(), "outcome");
    /// ```
    fn hidden_fields() -> Vec<HiddenField> {
        let mut generator = Generator::new();
        let _ = Self::describe(&mut generator);
        generator.hidden
    }

    /// Decodes a JSON text.
    ///
    /// # Errors
    ///
    /// The first place where `text` is not JSON or does not fit the schema.
    fn decode<'de>(text: &'de str) -> Result<Self, DecodeError>
    where
        Self: Decode<'de>,
    {
        Options::DEFAULT.decode(text)
    }

    /// Decodes a JSON text, reading on after an error.
    ///
    /// # Errors
    ///
    /// Every error, in the order found. The first is the one that [`decode`](Self::decode) gives.
    fn decode_all<'de>(text: &'de str) -> Result<Self, DecodeErrors>
    where
        Self: Decode<'de>,
    {
        Options::DEFAULT.decode_all(text)
    }

    /// Decodes bytes in UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// As [`decode`](Self::decode), or if the bytes are in neither encoding.
    fn decode_slice<'de>(bytes: &'de [u8]) -> Result<Self, DecodeError>
    where
        Self: Decode<'de>,
    {
        Options::DEFAULT.decode_slice(bytes)
    }

    /// Reads `source` to its end and decodes that.
    ///
    /// # Errors
    ///
    /// As [`decode_slice`](Self::decode_slice), or if reading fails or yields more than 256 MiB.
    fn decode_reader<'de>(source: impl Read) -> Result<Self, DecodeError>
    where
        Self: Decode<'de>,
    {
        Options::DEFAULT.decode_reader(source)
    }

    /// Decodes a document that is already parsed.
    ///
    /// # Errors
    ///
    /// As [`decode`](Self::decode), without a line and a column.
    fn decode_value<'de>(value: &serde_json::Value) -> Result<Self, DecodeError>
    where
        Self: Decode<'de>,
    {
        Options::DEFAULT.decode_value(value)
    }

    /// Decodes a URL's query, with or without its `?`, or the body of a form.
    ///
    /// The type of a field decides what its text is. A repeated name is a list, and `name[key]` is a
    /// key of an object. An empty value is absent for a field that may be absent, but a string takes it unless its
    /// `format` or `pattern` refuses that.
    ///
    /// - A repeated name for a field that is no list, a `%` without two hex digits and bytes that are not UTF-8 are errors.
    /// - Brackets may be percent-encoded, and `[]` can only end a name. A name whose brackets do not pair up is one plain
    ///   name, and so is one that a field has as its own, as with `rename = "page[size]"`.
    /// - A name without `=` has an empty value. A map leaves out such an entry, unless it takes strings.
    /// - Numbered keys also fit a map. Around three nested levels of them, they are only a list.
    /// - `max_depth` counts the brackets of a name, and `max_bytes` the query.
    /// - A query with brackets, repeated names, a list of one or a browser's spelling takes a slower path, and a `check`
    ///   may then run more than once.
    ///
    /// ```
    /// use schema_core::JsonSchema;
    ///
    /// #[derive(JsonSchema)]
    /// struct Search {
    ///     q: String,
    ///     limit: Option<u8>,
    ///     tag: Vec<String>,
    /// }
    ///
    /// let search = Search::decode_query("q=007&limit=10&tag=a&tag=b")?;
    /// assert_eq!((&*search.q, search.limit, search.tag.len()), ("007", Some(10), 2));
    /// # Ok::<(), schema_core::DecodeErrors>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Every error, with its place in `query`.
    #[cfg(feature = "query")]
    fn decode_query<'de>(query: &str) -> Result<Self, DecodeErrors>
    where
        Self: Decode<'de>,
    {
        Options::DEFAULT.decode_query(query)
    }

    /// Decodes a TOML document. Values keep their types, and a date or a time is a string in RFC 3339.
    ///
    /// The parser allows 80 levels of arrays and inline tables, and 80 parts in a dotted key, whatever `max_depth` is.
    /// Decoded strings never borrow from `text`.
    ///
    /// # Errors
    ///
    /// The first syntax error, or else every error, with its place in `text`.
    #[cfg(feature = "toml")]
    fn decode_toml<'de>(text: &str) -> Result<Self, DecodeErrors>
    where
        Self: Decode<'de>,
    {
        Options::DEFAULT.decode_toml(text)
    }

    /// Decodes one document in YAML 1.2, with anchors and merge keys.
    ///
    /// A string reads `1.10` or `true` as it is written, a tag such as `!Fixed 1` names a variant, and
    /// an empty document is an empty mapping or list.
    ///
    /// - The tags of the core schema, such as `!!str`, give that type. `!!binary` and `!!set` are errors.
    /// - Under `<<: [*a, *b]`, the mapping's own keys win, and then the earlier of the two.
    /// - `.inf` and `.nan` are errors, except for a string. So is a second document.
    /// - Aliases may add 32 MiB and four times the document's own size, where each value counts as 64 bytes and its text.
    ///   That is worked out before any alias is followed. At most 64 merge keys may lead from one to the next.
    /// - Decoded strings never borrow from `text`.
    ///
    /// # Errors
    ///
    /// The first syntax error, or else every error, with its place in `text`.
    #[cfg(feature = "yaml")]
    fn decode_yaml<'de>(text: &str) -> Result<Self, DecodeErrors>
    where
        Self: Decode<'de>,
    {
        Options::DEFAULT.decode_yaml(text)
    }

    /// Decodes JSON Lines, one line at a time. A bad line does not end the iterator.
    fn decode_lines<R: BufRead>(source: R) -> Lines<Self, R>
    where
        Self: DecodeOwned,
    {
        Lines::new(source, Options::new(), Self::describe, |reader| Self::read(reader))
    }

    /// Decodes the items of a root array, with only one in memory at a time. A bad item does not end the iterator.
    fn decode_items<R: Read>(source: R) -> Items<Self, R>
    where
        Self: DecodeOwned,
    {
        Items::new(source, Options::new(), Self::describe, |reader| Self::read(reader))
    }
}
