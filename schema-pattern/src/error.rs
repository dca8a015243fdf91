//! Why a pattern is refused.

use std::fmt;

use crate::{MAX_GROUP_DEPTH, MAX_PATTERN_BYTES};

/// A refused pattern. Its message says what is wrong, at which character, and what to write instead.
///
/// ```
/// let error = schema_core_pattern::compile("a{").unwrap_err();
/// assert_eq!(
///     error.to_string(),
///     r"lone `{` at character 2; write `\{` to match it, or a count such as `{2}`, `{2,}` or `{0,5}`",
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    problem: Problem,
    /// Counts code points from 1.
    position: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    Backreference,
    Lookaround,
    Flags,
    UnknownGroup,
    UnclosedGroup,
    GroupName,
    RepeatedGroupName(String),
    UnclosedClass,
    RangeOrder,
    SetInRange,
    Lone(char),
    NothingToRepeat,
    CountOrder,
    TrailingBackslash,
    UnknownEscape(char),
    OctalEscape,
    ControlEscape,
    HexEscape,
    UnicodeEscape,
    PropertySyntax,
    UnknownProperty(String),
    UnsupportedProperty(String),
    TooDeep,
    TooLong,
    TooLarge,
    Engine(String),
}

impl Problem {
    /// Places the problem after the text `before`.
    pub(crate) fn after(self, before: &str) -> PatternError {
        PatternError { problem: self, position: Some(before.chars().count() + 1) }
    }

    /// Blames the whole pattern.
    pub(crate) fn anywhere(self) -> PatternError {
        PatternError { problem: self, position: None }
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NOT_LINEAR: &str =
            "it cannot run in linear time, so rewrite the pattern without it or check the rule in code";
        let (what, help): (&str, &str) = match &self.problem {
            Problem::Backreference => ("backreference", NOT_LINEAR),
            Problem::Lookaround => ("lookaround", NOT_LINEAR),
            Problem::Flags => (
                "inline flags",
                r"a pattern takes none, so spell them out, as in `[Aa]` for either case or `[\s\S]` for any character",
            ),
            Problem::UnknownGroup => ("unknown kind of group", "write `(...)`, `(?:...)` or `(?<name>...)`"),
            Problem::UnclosedGroup => ("unclosed group", r"add `)`, or write `\(` to match a parenthesis"),
            Problem::GroupName => ("invalid group name", "write an identifier, as in `(?<year>...)`"),
            Problem::RepeatedGroupName(name) => {
                (&format!("second group named `{name}`"), "rename it or write `(?:...)`")
            }
            Problem::UnclosedClass => ("unclosed class", r"add `]`, or write `\[` to match a bracket"),
            Problem::RangeOrder => ("range out of order", r"put the lower end first, or write `\-` to match a hyphen"),
            Problem::SetInRange => ("set of characters as the end of a range", r"write `\-` to match a hyphen"),
            Problem::Lone('{') => ("lone `{`", r"write `\{` to match it, or a count such as `{2}`, `{2,}` or `{0,5}`"),
            Problem::Lone(']') => {
                ("lone `]`", r"write `\]` to match it (classes do not nest, and `[:alpha:]` is written `A-Za-z`)")
            }
            Problem::Lone(c) => (&format!("lone `{c}`"), &format!(r"write `\{c}` to match it")),
            Problem::NothingToRepeat => {
                ("nothing to repeat", "put a character or a group before the quantifier, or a backslash to match it")
            }
            Problem::CountOrder => ("counts out of order", "put the smaller one first"),
            Problem::TrailingBackslash => ("trailing backslash", r"write `\\` to match it"),
            Problem::UnknownEscape(c) => (
                &format!(r"unknown escape `\{c}`"),
                match c {
                    'A' => "write `^` for the start of the text",
                    'z' | 'Z' => "write `$` for the end of the text",
                    _ => r"remove the backslash to match the character, or write `\\` to match a backslash",
                },
            ),
            Problem::OctalEscape => ("octal escape", r"write it in hexadecimal, as in `\x0A`"),
            Problem::ControlEscape => (r"invalid `\c` escape", r"follow it with an ASCII letter, as in `\cJ`"),
            Problem::HexEscape => {
                (r"invalid `\x` escape", r"write two hexadecimal digits, as in `\x41`, or `\u{1F600}` for more")
            }
            Problem::UnicodeEscape => (
                r"invalid `\u` escape",
                r"write four hexadecimal digits, as in `\u00E9`, or braces, up to `\u{10FFFF}`",
            ),
            Problem::PropertySyntax => ("invalid property escape", r"put the name in braces, as in `\p{L}`"),
            Problem::UnknownProperty(name) => (
                &format!("unknown Unicode property `{name}`"),
                r"spell it exactly as ECMA-262 does, as in `\p{Lu}`, `\p{White_Space}` or `\p{Script=Greek}`",
            ),
            Problem::UnsupportedProperty(name) => {
                (&format!("unsupported Unicode property `{name}`"), "list the characters in a class")
            }
            Problem::TooDeep => (&format!("groups nested more than {MAX_GROUP_DEPTH} deep"), "flatten them"),
            Problem::TooLong => {
                (&format!("pattern longer than {MAX_PATTERN_BYTES} bytes"), "shorten it or check the rule in code")
            }
            Problem::TooLarge => {
                ("pattern too large to compile", "replace large counts with `*` or `+` and limit the length separately")
            }
            Problem::Engine(message) => (&format!("pattern refused by the regex engine ({message})"), "simplify it"),
        };
        match self.position {
            Some(position) => write!(f, "{what} at character {position}; {help}"),
            None => write!(f, "{what}; {help}"),
        }
    }
}

impl std::error::Error for PatternError {}
