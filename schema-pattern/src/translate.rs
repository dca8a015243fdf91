//! The structure of a pattern: terms, groups and quantifiers. One pass, without recursion.

use std::collections::HashSet;
use std::sync::LazyLock;

use crate::class::{self, Set};
use crate::cursor::Cursor;
use crate::error::{PatternError, Problem};
use crate::escape::{self, Item};
use crate::{MAX_GROUP_DEPTH, Regex};

const LINE_TERMINATORS: &str = r"\n\r\u2028\u2029";
const NOT_BOUNDARY: &str = r"(?-u:\B)";

/// Rewrites an ECMA-262 pattern in the syntax of `regex`.
pub(crate) fn translate(ecma: &str) -> Result<String, PatternError> {
    let mut translator = Translator {
        cursor: Cursor::new(ecma),
        output: String::new(),
        open_groups: Vec::new(),
        group_names: HashSet::new(),
    };
    translator.terms()?;
    let output = translator.output;
    if output.contains(NOT_BOUNDARY) {
        // An ASCII `\B` also holds between the bytes of one character. `regex` discards such a match, and with it any
        // real one that began earlier, so step over whole characters to reach the start.
        return Ok(format!("^(?s:.)*?(?:{output})"));
    }
    Ok(output)
}

struct Translator<'a> {
    cursor: Cursor<'a>,
    output: String,
    open_groups: Vec<Cursor<'a>>,
    group_names: HashSet<String>,
}

impl<'a> Translator<'a> {
    fn terms(&mut self) -> Result<(), PatternError> {
        loop {
            let start = self.cursor;
            let Some(first) = self.cursor.next() else {
                break;
            };
            let here = |problem| start.error(problem);
            match first {
                '^' | '$' | '|' => self.output.push(first),
                '\\' if self.cursor.eat("b") => self.output.push_str(r"(?-u:\b)"),
                '\\' if self.cursor.eat("B") => self.output.push_str(NOT_BOUNDARY),
                '(' => self.open_group(start).map_err(here)?,
                _ => {
                    self.atom(first, start)?;
                    self.quantifier()?;
                }
            }
        }
        match self.open_groups.last() {
            Some(open) => Err(open.error(Problem::UnclosedGroup)),
            None => Ok(()),
        }
    }

    /// Translates something that a quantifier may follow.
    fn atom(&mut self, first: char, start: Cursor) -> Result<(), PatternError> {
        let here = |problem| start.error(problem);
        let item = match first {
            ')' if self.open_groups.pop().is_some() => {
                self.output.push(')');
                return Ok(());
            }
            '*' | '+' | '?' => return Err(here(Problem::NothingToRepeat)),
            '{' if counts(&mut self.cursor).is_some() => {
                return Err(here(Problem::NothingToRepeat));
            }
            ')' | ']' | '{' | '}' => return Err(here(Problem::Lone(first))),
            '.' => Item::Set(Set::new(LINE_TERMINATORS).negated_if(true)),
            '[' => Item::Set(class::parse(&mut self.cursor, start)?),
            '\\' if self.cursor.eat("k<") || matches!(self.cursor.peek(), Some('1'..='9')) => {
                return Err(here(Problem::Backreference));
            }
            '\\' => escape::parse(&mut self.cursor).map_err(here)?,
            _ => Item::CodePoint(first.into()),
        };
        // `regex` turns a class of one character back into a literal.
        let mut set = Set::default();
        set.add(item);
        self.output.push_str(&set.into_regex());
        Ok(())
    }

    fn quantifier(&mut self) -> Result<(), PatternError> {
        let start = self.cursor;
        match self.cursor.next() {
            Some(sign @ ('*' | '+' | '?')) => self.output.push(sign),
            Some('{') => {
                let written = match counts(&mut self.cursor) {
                    None => return Err(start.error(Problem::Lone('{'))),
                    Some((min, None)) => format!("{{{min},}}"),
                    Some((min, Some(max))) if min <= max => format!("{{{min},{max}}}"),
                    Some(_) => return Err(start.error(Problem::CountOrder)),
                };
                self.output.push_str(&written);
            }
            _ => {
                self.cursor = start;
                return Ok(());
            }
        }
        if self.cursor.eat("?") {
            self.output.push('?');
        }
        Ok(())
    }

    fn open_group(&mut self, start: Cursor<'a>) -> Result<(), Problem> {
        let cursor = &mut self.cursor;
        if ["?=", "?!", "?<=", "?<!"].iter().any(|kind| cursor.eat(kind)) {
            return Err(Problem::Lookaround);
        }
        if cursor.eat("?<") {
            let name = group_name(cursor).ok_or(Problem::GroupName)?;
            if let Some(name) = self.group_names.replace(name) {
                return Err(Problem::RepeatedGroupName(name));
            }
        } else if cursor.eat("?") && !cursor.eat(":") {
            return Err(match cursor.peek() {
                Some('i' | 'm' | 's' | 'u' | 'x' | '-') => Problem::Flags,
                _ => Problem::UnknownGroup,
            });
        }
        if self.open_groups.len() == MAX_GROUP_DEPTH {
            return Err(Problem::TooDeep);
        }
        self.open_groups.push(start);
        self.output.push_str("(?:");
        Ok(())
    }
}

/// Reads `n}`, `n,}` or `n,m}`.
fn counts(cursor: &mut Cursor) -> Option<(u32, Option<u32>)> {
    let min = count(cursor)?;
    let max = if cursor.eat(",") { count(cursor) } else { Some(min) };
    cursor.eat("}").then_some((min, max))
}

/// Saturates: a count that high is too large to compile, unless it repeats nothing.
fn count(cursor: &mut Cursor) -> Option<u32> {
    let digits = cursor.take_while(|c| c.is_ascii_digit());
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX))
}

/// Reads `name>`.
fn group_name(cursor: &mut Cursor) -> Option<String> {
    static IDENTIFIER: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^[\p{ID_Start}$_][\p{ID_Continue}$\u200C\u200D]*$").expect("the expression is valid")
    });
    let mut name = String::new();
    while !cursor.eat(">") {
        name.push(if cursor.eat(r"\u") { char::from_u32(escape::unicode(cursor)?)? } else { cursor.next()? });
    }
    IDENTIFIER.is_match(&name).then_some(name)
}
