//! The ways in which a text can break the grammar.

/// What the grammar asked for, or forbids, where a scan stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Value,
    Key,
    Colon,
    CommaOrBracket,
    CommaOrBrace,
    End,
    Digit,
    LeadingZero,
    ClosingQuote,
    Escape,
    ControlCharacter,
    TooDeep,
}

impl Syntax {
    /// What must follow an entry of the container that `closer` ends.
    #[inline]
    pub(crate) const fn after_entry(closer: u8) -> Self {
        if closer == b']' { Self::CommaOrBracket } else { Self::CommaOrBrace }
    }
}
