//! What went wrong, for programs.

use std::fmt;

macro_rules! kinds {
    ($($(#[$doc:meta])+ $kind:ident = $code:literal,)+) => {
        /// The class of a [`DecodeError`](crate::DecodeError). Match on this, or on its
        /// [`code`](Self::code), and not on the wording of a message.
        #[non_exhaustive]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum ErrorKind {
            $($(#[$doc])+ $kind,)+
        }

        impl ErrorKind {
            /// A name in `snake_case` that stays the same from release to release.
            pub const fn code(self) -> &'static str {
                match self {
                    $(Self::$kind => $code,)+
                }
            }
        }
    };
}

kinds! {
    /// The source could not be read. [`source`](std::error::Error::source) gives the I/O error.
    Io = "io",
    /// The input is longer than [`max_bytes`](crate::Options::max_bytes).
    TooLarge = "too_large",
    /// The bytes are neither UTF-8 nor UTF-16.
    Encoding = "encoding",
    /// The text is not JSON.
    Syntax = "syntax",
    /// The text is empty, or stops in the middle of the document.
    UnexpectedEnd = "unexpected_end",
    /// Under `repair`, a language model's reply ends before its document does.
    CutOff = "cut_off",
    /// Arrays and objects are nested deeper than [`max_depth`](crate::Options::max_depth), or take more than
    /// [`max_stack`](crate::Options::max_stack).
    TooDeep = "too_deep",
    /// A value has the wrong JSON type.
    TypeMismatch = "type_mismatch",
    /// A required key is absent.
    MissingField = "missing_field",
    /// An object has a key that its type denies.
    UnknownField = "unknown_field",
    /// A request or a patch names a field that is `read_only`.
    ReadOnly = "read_only",
    /// A response names a field that is `write_only`.
    WriteOnly = "write_only",
    /// A key is given twice, perhaps through an alias.
    DuplicateKey = "duplicate_key",
    /// A key of a map with integer keys is no integer in plain digits.
    InvalidKey = "invalid_key",
    /// A name is not among the variants of an enum.
    UnknownVariant = "unknown_variant",
    /// An enum is written in the wrong form: with no variant or two, or with or without data.
    VariantForm = "variant_form",
    // The kinds of the constraints stand together, from here to `MaxProperties`.
    /// A number is below its minimum, or the range of its type.
    Minimum = "minimum",
    /// A number is above its maximum, or the range of its type.
    Maximum = "maximum",
    /// A number is not above its exclusive minimum.
    ExclusiveMinimum = "exclusive_minimum",
    /// A number is not below its exclusive maximum.
    ExclusiveMaximum = "exclusive_maximum",
    /// A number is no multiple of its step.
    MultipleOf = "multiple_of",
    /// A number is zero where its type is `NonZero`.
    Zero = "zero",
    /// A string is too short.
    MinLength = "min_length",
    /// A string is too long.
    MaxLength = "max_length",
    /// A string does not match its pattern.
    Pattern = "pattern",
    /// A string does not have its format.
    Format = "format",
    /// An array has too few items.
    MinItems = "min_items",
    /// An array has too many items.
    MaxItems = "max_items",
    /// An item is repeated in a set, or under `unique_items`.
    UniqueItems = "unique_items",
    /// An object has too few keys.
    MinProperties = "min_properties",
    /// An object has too many keys.
    MaxProperties = "max_properties",
    /// The schema allows the value, but the Rust type cannot hold it.
    Unrepresentable = "unrepresentable",
    /// Your own code refused the value: `check`, `try_from`, `from_str` or a hand-written decoder.
    Custom = "custom",
    /// Under a leniency, the input can be read in two ways.
    Ambiguous = "ambiguous",
    /// A warning: a deprecated field or variant was used.
    Deprecated = "deprecated",
    /// A warning: the input was accepted only through a leniency.
    Leniency = "leniency",
}

impl ErrorKind {
    /// Whether a value broke a constraint, or the range of its type.
    #[inline]
    pub(crate) fn is_constraint(self) -> bool {
        (Self::Minimum as u8..=Self::MaxProperties as u8).contains(&(self as u8))
    }

    /// Whether a value was refused, as opposed to input that could not be read as JSON. Over HTTP
    /// this is the difference between 422 and 400.
    pub const fn is_data(self) -> bool {
        !matches!(
            self,
            Self::Io
                | Self::TooLarge
                | Self::Encoding
                | Self::Syntax
                | Self::UnexpectedEnd
                | Self::CutOff
                | Self::TooDeep
        )
    }
}

/// The [`code`](Self::code).
impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}
