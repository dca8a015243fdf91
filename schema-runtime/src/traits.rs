//! The two traits that `#[derive(JsonSchema)]` implements.

use std::io::{BufRead, Read};

use crate::{
    Constraint, DecodeError, DecodeErrors, Dialect, DialectError, Failed, Generator, Lines, Options, Reader, Schema,
    Shape, Subschema,
};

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
    note = "for another crate's type, enable its feature of schema-core, or mark the field `#[schema(from_str)]` or `#[schema(skip)]`"
)]
pub trait JsonSchema {
    /// What the compiler may assume about the type's JSON, to check where it is used.
    const SHAPE: Shape = Shape::ANY;

    /// Whether a field of this type may be absent. Apart from `SHAPE`, which a type that holds
    /// itself could not compute for its fields.
    #[doc(hidden)]
    const OPTIONAL: bool = false;

    /// The JSON types of its items.
    #[doc(hidden)]
    const ITEM_KINDS: u8 = u8::MAX;

    /// The same, then those of their items, a byte for each level. A derived type leaves the deeper
    /// levels unknown, as it may hold itself.
    #[doc(hidden)]
    const ITEM_TYPES: u64 = u64::MAX << 8 | Self::ITEM_KINDS as u64;

    /// Whether each map in it has keys that JSON can hold. A derived type has asserted that.
    #[doc(hidden)]
    const KEYS_FIT: bool = true;

    /// Fails to evaluate if a derived type's attributes do not fit the types of its fields.
    #[doc(hidden)]
    const ASSERTIONS: () = ();

    /// The schema of this type, as a part of the document that `generator` is making.
    fn describe(generator: &mut Generator) -> Subschema;

    /// The schema of a field that is present: `Option` does not make it nullable.
    #[doc(hidden)]
    fn describe_present(generator: &mut Generator) -> Subschema {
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
        Schema::generate_for(&Self::describe, dialect)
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

    /// Decodes JSON Lines, one line at a time. A bad line does not end the iterator.
    fn decode_lines<R: BufRead>(source: R) -> Lines<Self, R>
    where
        Self: DecodeOwned,
    {
        Lines::new(source, Options::new(), |reader| Self::read(reader))
    }
}

/// A type that can be read from JSON, borrowing from input that lives for `'de`.
///
/// `#[derive(JsonSchema)]` implements it. By hand, keep [`read`](Self::read) and
/// [`describe`](JsonSchema::describe) in agreement:
///
/// ```
/// use schema_core::{Decode, Failed, Generator, JsonSchema, JsonType, Reader, Subschema};
///
/// /// One string, or a list of them.
/// #[derive(Debug, PartialEq)]
/// struct Hosts(Vec<String>);
///
/// impl JsonSchema for Hosts {
///     fn describe(generator: &mut Generator) -> Subschema {
///         Subschema::any_of([Subschema::string(), Vec::<String>::describe(generator)])
///     }
/// }
///
/// impl<'de> Decode<'de> for Hosts {
///     fn read(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
///         match reader.peek()? {
///             JsonType::String => Ok(Self(vec![reader.read()?])),
///             JsonType::Array => reader.read().map(Self),
///             _ => Err(reader.mismatch("string or array")),
///         }
///     }
/// }
///
/// assert_eq!(Hosts::decode(r#""a""#)?, Hosts(vec!["a".to_owned()]));
/// let error = Hosts::decode(r#"["a", 1]"#).unwrap_err();
/// assert_eq!(error.message(), "at [1]: expected string, got integer");
/// # Ok::<(), schema_core::DecodeError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded from JSON",
    label = "this type does not implement `Decode`",
    note = "for a type of your own, add `#[derive(JsonSchema)]`",
    note = "instead of a reference, use an owned type; `Cow<str>` borrows from the input when it can"
)]
pub trait Decode<'de>: JsonSchema + Sized {
    /// Reads exactly one value.
    ///
    /// # Errors
    ///
    /// If the value does not fit. The reader has recorded why.
    fn read(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed>;

    /// Reads a field that is present: `Option` does not let it be `null`.
    #[doc(hidden)]
    #[inline(always)]
    fn read_present(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
        Self::read(reader)
    }

    /// `true` only if the text that this was read from keeps `constraints`. It spares a second pass.
    #[doc(hidden)]
    #[inline]
    fn surely_keeps(&self, _constraints: &[Constraint]) -> bool {
        false
    }

    /// The value of an absent field, if [`JsonSchema::OPTIONAL`].
    #[doc(hidden)]
    #[inline]
    fn absent() -> Option<Self> {
        None
    }
}

/// A type that borrows nothing from its input. Bound on this in generic code.
pub trait DecodeOwned: for<'de> Decode<'de> {}

impl<T: for<'de> Decode<'de>> DecodeOwned for T {}
