//! Runs the `pattern` keyword of JSON Schema on the [`regex`] crate.
//!
//! A pattern is an ECMA-262 regular expression with the `u` flag and no other. Its syntax is close to that of `regex`,
//! but the two differ in meaning, so [`compile`] parses it and spells each part out. The derive macro and the decoder
//! of `schema-core` both call it, so a pattern that compiles also runs.

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod class;
mod cursor;
mod error;
mod escape;
mod property;
mod runs;
#[cfg(test)]
mod tests;
mod translate;

pub use error::PatternError;

use error::Problem;
use regex::Regex;
use runs::Runs;

/// Bounds the work done before the size of the automaton is known.
const MAX_PATTERN_BYTES: usize = 64 << 10;
/// More than the default of `regex`, which has no room for `\p{L}{1,255}`.
const MAX_AUTOMATON_BYTES: usize = 32 << 20;
/// `regex` compiles by recursion, and counts up to four of its 250 levels for each group.
const MAX_GROUP_DEPTH: usize = 32;

/// A compiled pattern.
#[derive(Debug)]
pub struct Matcher(Engine);

#[derive(Debug)]
enum Engine {
    Runs(Runs),
    Regex(Regex),
}

impl Matcher {
    /// Answers as `new RegExp(ecma, "u").test(text)` does, in time linear in the text.
    #[inline]
    pub fn is_match(&self, text: &str) -> bool {
        match &self.0 {
            Engine::Runs(runs) => runs.is_match(text),
            Engine::Regex(regex) => regex.is_match(text),
        }
    }
}

/// Compiles an ECMA-262 pattern in Unicode mode.
///
/// ```
/// let digits = schema_core_pattern::compile(r"^\d+$")?;
/// assert!(digits.is_match("42"));
/// assert!(!digits.is_match("٤٢"));
/// # Ok::<(), schema_core_pattern::PatternError>(())
/// ```
///
/// # Errors
///
/// - A syntax error in Unicode mode.
/// - Lookaround or a backreference, which cannot run in linear time.
/// - A modifier group (`(?i:a)`) or a group name used twice, which engines before ECMAScript 2025 refuse.
/// - The property `Changes_When_NFKC_Casefolded`, for which `regex` has no table.
/// - A pattern longer than 64 KiB, nested more than 32 groups deep, or whose automaton exceeds 32 MiB.
pub fn compile(ecma: &str) -> Result<Matcher, PatternError> {
    if ecma.len() > MAX_PATTERN_BYTES {
        return Err(Problem::TooLong.anywhere());
    }
    let translated = translate::translate(ecma)?;
    // Built in any case, so that the same limits hold for both engines.
    let regex = regex::RegexBuilder::new(&translated).size_limit(MAX_AUTOMATON_BYTES).build();
    let regex = regex.map_err(|error| match error {
        regex::Error::CompiledTooBig(_) => Problem::TooLarge.anywhere(),
        other => Problem::Engine(other.to_string()).anywhere(),
    })?;
    Ok(Matcher(Runs::of(&translated).map_or(Engine::Regex(regex), Engine::Runs)))
}
