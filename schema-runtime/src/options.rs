//! Settings for decoding, and the calls that take them.

use std::io::{BufRead, Read};

use serde_core::Deserializer;
use serde_json::Value;

use crate::input::{Input, Transcript};
use crate::{Decode, DecodeError, DecodeErrors, DecodeOwned, Dialect, Lines};

/// Limits and leniencies, with the same decode calls as [`JsonSchema`](crate::JsonSchema).
///
/// ```
/// use schema_core::Options;
///
/// const CONFIG: Options = Options::new().jsonc(true).max_bytes(1 << 20);
///
/// let ports = CONFIG.decode::<Vec<u16>>("[80, /* TLS */ 443,]")?;
/// assert_eq!(ports, [80, 443]);
/// # Ok::<(), schema_core::DecodeError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options {
    pub(crate) max_depth: usize,
    pub(crate) max_errors: usize,
    max_bytes: Option<usize>,
    pub(crate) deny_unknown_fields: bool,
    pub(crate) jsonc: bool,
    null_is_absent: bool,
    /// The numbers with a point or an exponent came through an `f64`.
    pub(crate) floats_are_rounded: bool,
}

impl Options {
    pub(crate) const DEFAULT: &Self = &Self::new();

    /// The settings that `T::decode` uses.
    pub const fn new() -> Self {
        Self {
            max_depth: 128,
            max_errors: 100,
            max_bytes: None,
            deny_unknown_fields: false,
            jsonc: false,
            null_is_absent: false,
            floats_are_rounded: false,
        }
    }

    /// How many arrays and objects may be open at once, in skipped values too. The default is 128.
    ///
    /// A recursive type takes stack for each level, so a much higher limit needs a larger stack.
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        self
    }

    /// How many errors [`decode_all`](Self::decode_all) collects, at least 1. The default is 100.
    pub const fn max_errors(mut self, count: usize) -> Self {
        self.max_errors = if count == 0 { 1 } else { count };
        self
    }

    /// The longest text, or line of JSON Lines, that is accepted.
    ///
    /// The default is 256 MiB for a reader or a line, and no limit for what is already in memory.
    pub const fn max_bytes(mut self, bytes: usize) -> Self {
        self.max_bytes = Some(bytes);
        self
    }

    /// Whether every struct refuses unknown keys, as if it had `#[schema(deny_unknown_fields)]`.
    pub const fn deny_unknown_fields(mut self, deny: bool) -> Self {
        self.deny_unknown_fields = deny;
        self
    }

    /// Whether `//` and `/* */` comments and trailing commas are accepted.
    pub const fn jsonc(mut self, accept: bool) -> Self {
        self.jsonc = accept;
        self
    }

    /// Reads documents that were written to the schema of `dialect`.
    ///
    /// [`Dialect::OpenAi`] makes each optional field required and nullable, so `null` there is read as absent.
    pub const fn dialect(mut self, dialect: Dialect) -> Self {
        self.null_is_absent = matches!(dialect, Dialect::OpenAi);
        self
    }

    #[inline]
    pub(crate) const fn null_is_absent(&self) -> bool {
        self.null_is_absent
    }

    #[inline]
    pub(crate) fn max_bytes_in_memory(&self) -> usize {
        self.max_bytes.unwrap_or(usize::MAX)
    }

    pub(crate) fn max_bytes_streamed(&self) -> usize {
        self.max_bytes.unwrap_or(256 << 20)
    }

    /// Decodes a JSON text.
    ///
    /// # Errors
    ///
    /// The first place where `text` is not JSON or does not fit the schema.
    #[inline]
    pub fn decode<'de, T: Decode<'de>>(&self, text: &'de str) -> Result<T, DecodeError> {
        Input::decode(text, self, T::read)
    }

    /// Decodes a JSON text, reading on after an error.
    ///
    /// # Errors
    ///
    /// Every error, in the order found. The first is the one that [`decode`](Self::decode) gives.
    pub fn decode_all<'de, T: Decode<'de>>(&self, text: &'de str) -> Result<T, DecodeErrors> {
        Input::decode_all(text, self, T::read)
    }

    /// Decodes bytes in UTF-8 or UTF-16.
    ///
    /// # Errors
    ///
    /// As [`decode`](Self::decode), or if the bytes are in neither encoding.
    pub fn decode_slice<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<T, DecodeError> {
        Input::decode(bytes, self, T::read)
    }

    /// Decodes bytes in UTF-8 or UTF-16, reading on after an error.
    ///
    /// # Errors
    ///
    /// As [`decode_all`](Self::decode_all), or if the bytes are in neither encoding.
    pub fn decode_slice_all<'de, T: Decode<'de>>(&self, bytes: &'de [u8]) -> Result<T, DecodeErrors> {
        Input::decode_all(bytes, self, T::read)
    }

    /// Reads `source` to its end and decodes that.
    ///
    /// # Errors
    ///
    /// As [`decode_slice`](Self::decode_slice), or if reading fails or yields more than [`max_bytes`](Self::max_bytes).
    pub fn decode_reader<'de, T: Decode<'de>>(&self, mut source: impl Read) -> Result<T, DecodeError> {
        Input::decode(&mut source as &mut dyn Read, self, T::read)
    }

    /// Reads `source` to its end and decodes that, reading on after an error.
    ///
    /// # Errors
    ///
    /// As [`decode_slice_all`](Self::decode_slice_all), or if reading fails or yields more than [`max_bytes`](Self::max_bytes).
    pub fn decode_reader_all<'de, T: Decode<'de>>(&self, mut source: impl Read) -> Result<T, DecodeErrors> {
        Input::decode_all(&mut source as &mut dyn Read, self, T::read)
    }

    /// Decodes a document that is already parsed.
    ///
    /// # Errors
    ///
    /// As [`decode`](Self::decode), without a line and a column.
    pub fn decode_value<'de, T: Decode<'de>>(&self, value: &Value) -> Result<T, DecodeError> {
        Input::decode(value, self, T::read)
    }

    /// Decodes a document that is already parsed, reading on after an error.
    ///
    /// # Errors
    ///
    /// As [`decode_all`](Self::decode_all), without lines and columns.
    pub fn decode_value_all<'de, T: Decode<'de>>(&self, value: &Value) -> Result<T, DecodeErrors> {
        Input::decode_all(value, self, T::read)
    }

    /// Decodes a document in any self-describing format of serde's, reading on after an error.
    /// [`Checked`](crate::Checked) is the short way to do this with the default options.
    ///
    /// # Errors
    ///
    /// The outer error is the format's: it could not parse the document. The inner ones are as
    /// those of [`decode_value_all`](Self::decode_value_all).
    pub fn decode_serde<'de, T: Decode<'de>, D: Deserializer<'de>>(
        &self,
        deserializer: D,
    ) -> Result<Result<T, DecodeErrors>, D::Error> {
        Transcript::new(deserializer, self).map(Transcript::decode)
    }

    /// Decodes JSON Lines, one line at a time. A bad line does not end the iterator.
    pub fn decode_lines<T: DecodeOwned>(self, source: impl BufRead) -> Lines<T, impl BufRead> {
        Lines::new(source, self, |reader| T::read(reader))
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
