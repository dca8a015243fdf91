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
    /// A parser takes the same strings. A patch asks it, as it is decoded by its schema and not by its type.
    Parsed(fn(&str) -> bool),

    #[cfg(feature = "pattern")]
    Compiled(Arc<Matcher>),
    /// A function, because a constant may not point at a cell.
    #[cfg(feature = "pattern")]
    Lazy(fn() -> &'static PatternCell),
    #[cfg(feature = "pattern")]
    Constant(fn() -> &'static PatternList),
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

/// As [`PatternCell`], for a pattern that is a constant. Every instance of a generic type shares the one `static`,
/// and each may have another pattern, so this is a list.
#[cfg(feature = "pattern")]
#[derive(Debug, Default)]
pub struct PatternList(OnceLock<Box<(String, Compiled, Self)>>);

#[cfg(feature = "pattern")]
type Compiled = Result<Matcher, PatternError>;

#[cfg(feature = "pattern")]
impl PatternList {
    /// An empty list.
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    fn get(&self, source: &str) -> &Compiled {
        let mut list = self;
        loop {
            let (known, matcher, next) =
                &**list.0.get_or_init(|| (source.to_owned(), compile(source), Self::new()).into());
            if known == source {
                return matcher;
            }
            list = next;
        }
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

    /// For a pattern in a constant, which the derive could not check.
    #[cfg(feature = "pattern")]
    #[doc(hidden)]
    pub const fn constant(source: &'static str, list: fn() -> &'static PatternList) -> Self {
        Self { source: Cow::Borrowed(source), engine: Engine::Constant(list) }
    }

    /// Why the pattern does not compile. It then admits nothing.
    pub(crate) fn mistake(&self) -> Option<String> {
        #[cfg(feature = "pattern")]
        if let Engine::Constant(list) = self.engine {
            return list().get(&self.source).as_ref().err().map(PatternError::to_string);
        }
        None
    }

    /// A pattern that only the schema states.
    pub(crate) fn stated(source: impl Into<Cow<'static, str>>) -> Self {
        Self { source: source.into(), engine: Engine::Stated }
    }

    /// A pattern that matches the strings that `parses` takes.
    pub(crate) fn parsed(source: &'static str, parses: fn(&str) -> bool) -> Self {
        Self { source: Cow::Borrowed(source), engine: Engine::Parsed(parses) }
    }

    /// The pattern as it was written.
    pub fn as_str(&self) -> &str {
        &self.source
    }

    pub(crate) fn admits(&self, text: &str) -> bool {
        match &self.engine {
            Engine::Stated => true,
            Engine::Parsed(parses) => parses(text),
            #[cfg(feature = "pattern")]
            Engine::Compiled(matcher) => matcher.is_match(text),
            #[cfg(feature = "pattern")]
            Engine::Lazy(cell) => {
                let matcher = cell().0.get_or_init(|| compile(&self.source).ok());
                matcher.as_ref().is_some_and(|matcher| matcher.is_match(text))
            }
            #[cfg(feature = "pattern")]
            Engine::Constant(list) => list().get(&self.source).as_ref().is_ok_and(|matcher| matcher.is_match(text)),
        }
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
    }
}
