//! The value of the `pattern` keyword.

use std::borrow::Cow;
#[cfg(feature = "pattern")]
use std::sync::{Arc, OnceLock};

#[cfg(feature = "pattern")]
use schema_core_pattern::{Matcher, PatternError, compile};

/// An ECMA-262 regular expression, not anchored. Making one needs the `pattern` feature.
#[derive(Clone, Debug)]
pub struct Pattern {
    source: Cow<'static, str>,
    engine: Engine,
}

#[derive(Clone, Debug)]
enum Engine {
    /// The type's own decoder accepts the same strings, without a regular expression.
    Stated,
    #[cfg(feature = "pattern")]
    Compiled(Arc<Matcher>),
    /// A function, because a constant may not point at a cell.
    #[cfg(feature = "pattern")]
    Lazy(fn() -> &'static PatternCell),
}

/// Holds the pattern of an attribute, which is compiled at its first use.
#[cfg(feature = "pattern")]
#[derive(Debug, Default)]
pub struct PatternCell(OnceLock<Option<Matcher>>);

#[cfg(feature = "pattern")]
impl PatternCell {
    /// An empty cell.
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }
}

impl Pattern {
    /// Compiles `source`.
    ///
    /// # Errors
    ///
    /// If it is no ECMA-262 pattern in Unicode mode, or cannot run in linear time.
    #[cfg(feature = "pattern")]
    pub fn new(source: impl Into<Cow<'static, str>>) -> Result<Self, PatternError> {
        let source = source.into();
        Ok(Self { engine: Engine::Compiled(Arc::new(compile(&source)?)), source })
    }

    /// For a pattern that the derive has already compiled once.
    #[cfg(feature = "pattern")]
    #[doc(hidden)]
    pub const fn lazy(source: &'static str, cell: fn() -> &'static PatternCell) -> Self {
        Self { source: Cow::Borrowed(source), engine: Engine::Lazy(cell) }
    }

    /// A pattern that only the schema states.
    pub(crate) fn stated(source: impl Into<Cow<'static, str>>) -> Self {
        Self { source: source.into(), engine: Engine::Stated }
    }

    /// The pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.source
    }

    #[cfg_attr(not(feature = "pattern"), expect(unused_variables))]
    pub(crate) fn admits(&self, text: &str) -> bool {
        match &self.engine {
            Engine::Stated => true,
            #[cfg(feature = "pattern")]
            Engine::Compiled(matcher) => matcher.is_match(text),
            #[cfg(feature = "pattern")]
            Engine::Lazy(cell) => {
                let matcher = cell().0.get_or_init(|| compile(&self.source).ok());
                matcher.as_ref().is_some_and(|matcher| matcher.is_match(text))
            }
        }
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
    }
}
