//! Settings for decoding.

use super::{Origin, Readings};
use crate::model::Direction;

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
    max_stack: Option<usize>,
    pub(crate) deny_unknown_fields: bool,
    pub(crate) jsonc: bool,
    pub(super) direction: Option<Direction>,
    /// The sender writes every key, as OpenAI's strict mode does, and `null` for those that it means to leave out.
    /// Unlike `null_as_absent`, this holds even where the type takes `null`, and gives no warning.
    pub(crate) sends_every_key: bool,
    /// Set by `dialect`: an untagged variant that knows every key beats an earlier one.
    pub(crate) prefers_known_keys: bool,
    pub(crate) null_as_absent: bool,
    pub(crate) ignore_case: bool,
    /// Set by `repair`. It is a function because the repairer is in a higher layer.
    #[cfg(feature = "llm")]
    pub(crate) repair: Option<super::reply::Repair>,
    /// Set by `coerce`. It is a function so that a program that never coerces does not compile it.
    pub(crate) unquote: Option<fn(&mut Readings)>,
    /// The numbers with a point or an exponent came through an `f64`.
    pub(crate) floats_are_rounded: bool,
    /// The text is that of a `serde_json::Value`, which holds an integer past 64 bits as an `f64`.
    pub(crate) is_from_value: bool,
    /// The text is merged layers, below which lie the defaults of structs. See `layered.rs`.
    #[cfg(feature = "config")]
    pub(crate) is_layered: bool,
    /// Set while a merge patch is applied. It says where the whole text comes from, to a reader that knows no more.
    pub(crate) patch_origin: Option<Origin>,
}

const DEFAULT_DEPTH: usize = 128;
/// Rust and tokio give a new thread 2 MiB. This leaves 128 KiB of that to the caller.
const DEFAULT_STACK: usize = 1920 << 10;

impl Options {
    pub(crate) const DEFAULT: &Self = &Self::new();
    /// For a text that we have written, or have read before.
    pub(crate) const ANY_DEPTH: &Self = &Self::new().max_depth(usize::MAX / 2);

    /// The settings that `T::decode` uses.
    pub const fn new() -> Self {
        Self {
            max_depth: DEFAULT_DEPTH,
            max_errors: 100,
            max_bytes: None,
            max_stack: None,
            deny_unknown_fields: false,
            jsonc: false,
            direction: None,
            sends_every_key: false,
            prefers_known_keys: false,
            null_as_absent: false,
            ignore_case: false,
            #[cfg(feature = "llm")]
            repair: None,
            unquote: None,
            floats_are_rounded: false,
            is_from_value: false,
            #[cfg(feature = "config")]
            is_layered: false,
            patch_origin: None,
        }
    }

    /// How many arrays and objects may be open at once, in skipped values too. The default is 128.
    ///
    /// A recursive type takes stack for each level, so a much higher limit needs a larger stack.
    pub const fn max_depth(mut self, levels: usize) -> Self {
        self.max_depth = levels;
        self
    }

    /// How many bytes of stack a recursive type may take. A document that needs more is refused as too deep.
    ///
    /// The default is 1,920 KiB, which suits a thread of 2 MiB. There is none if `max_depth` is raised.
    pub const fn max_stack(mut self, bytes: usize) -> Self {
        self.max_stack = Some(bytes);
        self
    }

    /// How many errors [`decode_all`](Self::decode_all) collects, and how many warnings are kept, at least 1. The default is 100.
    pub const fn max_errors(mut self, count: usize) -> Self {
        self.max_errors = if count == 0 { 1 } else { count };
        self
    }

    /// The longest text, line of JSON Lines or streamed item that is accepted.
    ///
    /// The default is 256 MiB for a reader, a line or an item, and no limit for what is already in memory.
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

    /// Whether a string that holds exactly the JSON text of the expected number, boolean, array or object is
    /// read as that, and a number for a string keeps its digits. Constraints judge the value as it was read.
    ///
    /// ```
    /// let options = schema_core::Options::new().coerce(true);
    /// assert_eq!(options.decode::<Vec<u8>>(r#""[1, \"2\"]""#)?, [1, 2]);
    /// assert_eq!(options.decode::<String>("1.10")?, "1.10");
    /// assert!(options.decode::<u8>(r#""about 5""#).is_err());
    /// # Ok::<(), schema_core::DecodeError>(())
    /// ```
    #[inline]
    pub const fn coerce(mut self, coerce: bool) -> Self {
        self.unquote = if coerce { Some(Readings::unquote_strings) } else { None };
        self
    }

    /// Whether `null` is read as absent, for a key that may be absent and may not be `null`.
    pub const fn null_as_absent(mut self, accept: bool) -> Self {
        self.null_as_absent = accept;
        self
    }

    /// Whether keys and the names of variants match in any letter case. An exact match wins, and a name that
    /// could stand for two is refused.
    ///
    /// Beside an exact match, another spelling is an unknown key. Two inexact spellings of one field are a repeated key.
    pub const fn ignore_case(mut self, ignore: bool) -> Self {
        self.ignore_case = ignore;
        self
    }

    #[inline]
    pub(crate) fn coerces(&self) -> bool {
        self.unquote.is_some()
    }

    #[inline(always)]
    pub(super) fn is_patching(&self) -> bool {
        self.patch_origin.is_some()
    }

    #[inline]
    pub(crate) fn max_bytes_in_memory(&self) -> usize {
        self.max_bytes.unwrap_or(usize::MAX)
    }

    #[inline]
    pub(super) fn stack_bytes(&self) -> usize {
        self.max_stack.unwrap_or(if self.max_depth <= DEFAULT_DEPTH { DEFAULT_STACK } else { usize::MAX })
    }

    /// These options, for the text of a `serde_json::Value`.
    #[inline]
    pub(crate) fn for_value(self) -> Self {
        // Under serde_json's `arbitrary_precision`, a number owns its digits and loses none.
        Self { is_from_value: !std::mem::needs_drop::<serde_json::Number>(), ..self }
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
