//! Settings for decoding.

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
    pub(crate) null_is_absent: bool,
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

    #[inline]
    pub(crate) fn max_bytes_in_memory(&self) -> usize {
        self.max_bytes.unwrap_or(usize::MAX)
    }

    pub(crate) fn max_bytes_streamed(&self) -> usize {
        self.max_bytes.unwrap_or(256 << 20)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
