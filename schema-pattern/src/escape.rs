//! The escapes that mean the same inside and outside a class.

use crate::class::Set;
use crate::cursor::Cursor;
use crate::error::Problem;
use crate::property;

/// What matches one character.
pub(crate) enum Item {
    /// May be a surrogate, so it is no `char`.
    CodePoint(u32),
    Set(Set),
}

/// ECMA-262's white space and line terminators. Unlike `White_Space`, it has U+FEFF and lacks U+0085.
const SPACE: &str = r"\t-\r\p{Zs}\u2028\u2029\uFEFF";

/// Reads what follows a backslash.
pub(crate) fn parse(cursor: &mut Cursor) -> Result<Item, Problem> {
    let letter = cursor.next().ok_or(Problem::TrailingBackslash)?;
    let set = match letter {
        'd' | 'D' => Set::new("0-9"),
        'w' | 'W' => Set::new("0-9A-Za-z_"),
        's' | 'S' => Set::new(SPACE),
        'p' | 'P' => property::parse(cursor)?,
        _ => return code_point(letter, cursor).map(Item::CodePoint),
    };
    Ok(Item::Set(set.negated_if(letter.is_ascii_uppercase())))
}

fn code_point(letter: char, cursor: &mut Cursor) -> Result<u32, Problem> {
    match letter {
        't' => Ok(0x09),
        'n' => Ok(0x0A),
        'v' => Ok(0x0B),
        'f' => Ok(0x0C),
        'r' => Ok(0x0D),
        'c' => match cursor.next() {
            Some(c) if c.is_ascii_alphabetic() => Ok(u32::from(c) % 32),
            _ => Err(Problem::ControlEscape),
        },
        '0' if !cursor.peek().is_some_and(|c| c.is_ascii_digit()) => Ok(0),
        '0'..='7' => Err(Problem::OctalEscape),
        'x' => hex(cursor, 2).ok_or(Problem::HexEscape),
        'u' => unicode(cursor).ok_or(Problem::UnicodeEscape),
        _ if r"^$\.*+?()[]{}|/".contains(letter) => Ok(letter.into()),
        _ => Err(Problem::UnknownEscape(letter)),
    }
}

/// Reads what follows `\u`. Only the four-digit form pairs surrogates.
pub(crate) fn unicode(cursor: &mut Cursor) -> Option<u32> {
    if cursor.eat("{") {
        let point = u32::from_str_radix(cursor.take_while(|c| c.is_ascii_hexdigit()), 16).ok()?;
        return (cursor.eat("}") && point <= char::MAX.into()).then_some(point);
    }
    let unit = hex(cursor, 4)?;
    let mut ahead = *cursor;
    if (0xD800..=0xDBFF).contains(&unit)
        && ahead.eat(r"\u")
        && let Some(trail @ 0xDC00..=0xDFFF) = hex(&mut ahead, 4)
    {
        *cursor = ahead;
        return Some(0x10000 + ((unit - 0xD800) << 10) + (trail - 0xDC00));
    }
    Some(unit)
}

fn hex(cursor: &mut Cursor, digits: usize) -> Option<u32> {
    (0..digits).try_fold(0, |value, _| Some(value * 16 + cursor.next()?.to_digit(16)?))
}
