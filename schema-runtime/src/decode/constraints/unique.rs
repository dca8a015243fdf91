//! `uniqueItems`: equality as JSON Schema defines it, where `1.0` is `1` and key order is nothing.

use std::borrow::Cow;
use std::collections::{BinaryHeap, HashMap};
use std::fmt::Write;

use smallvec::SmallVec;

use crate::decode::{Failed, Reader};
use crate::error::Problem;
use crate::json::decimal::Decimal;
use crate::model::JsonType;

/// Up to this many items are compared in pairs, which needs no allocation.
const FEW: usize = 16;

/// The items of one array so far.
#[derive(Default)]
pub(super) struct Seen<'r> {
    few: SmallVec<[Canonical<'r>; FEW]>,
    /// The later ones, each with its index.
    many: Option<HashMap<Canonical<'r>, usize>>,
    count: usize,
}

impl<'r> Seen<'r> {
    /// Reads the next item, and reports it if it equals an earlier one.
    pub(super) fn add(&mut self, reader: &mut Reader<'r, '_>) -> Result<(), Failed> {
        let start = reader.mark();
        let item = canonical(reader)?;
        let mut first = self.few.iter().position(|earlier| *earlier == item);
        if self.count < FEW {
            self.few.push(item);
        } else if first.is_none() {
            let index = *self.many.get_or_insert_default().entry(item).or_insert(self.count);
            first = (index != self.count).then_some(index);
        }
        self.count += 1;
        match first {
            Some(_) => Err(reader.report(start, || Problem::repeated_item(first))),
            None => Ok(()),
        }
    }
}

/// A value in a form that is the same for all its spellings.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Canonical<'r> {
    /// `null`, a boolean or a number.
    Token(Cow<'r, str>),
    String(Cow<'r, str>),
    Array(Vec<Self>),
    /// Keys and values in turn, in the order of the keys.
    Object(Vec<Self>),
}

fn canonical<'r>(reader: &mut Reader<'r, '_>) -> Result<Canonical<'r>, Failed> {
    Ok(match reader.peek_as_read()? {
        JsonType::Null => reader.skip().map(|()| Canonical::Token("null".into()))?,
        JsonType::Boolean => Canonical::Token(if reader.boolean()? { "true" } else { "false" }.into()),
        JsonType::Number => Canonical::Token(canonical_number(reader.number_text("number")?)),
        JsonType::String => Canonical::String(reader.any_lossy_str()?),
        JsonType::Array => {
            let mut items = Vec::new();
            reader.array(|reader| canonical(reader).map(|item| items.push(item)))?;
            Canonical::Array(items)
        }
        JsonType::Object => {
            // A heap sorts with far less code to compile than a `BTreeMap`.
            let (mut members, mut sorted) = (BinaryHeap::new(), Vec::new());
            reader.members(&mut |reader, member| {
                if reader.was_absent() {
                    return reader.skip();
                }
                canonical(reader).map(|value| members.push((Canonical::String(member.key), member.at.pos, value)))
            })?;
            // Of two members with one key, the later comes first here, and counts.
            while let Some((key, _, value)) = members.pop() {
                if !matches!(&sorted[..], [.., latest, _] if *latest == key) {
                    sorted.push(key);
                    sorted.push(value);
                }
            }
            Canonical::Object(sorted)
        }
    })
}

/// Plain digits for an integer of ordinary size, and otherwise digits and an exponent.
fn canonical_number(text: &str) -> Cow<'_, str> {
    const PLAIN_DIGITS: usize = 38;
    if text.len() <= PLAIN_DIGITS && text != "-0" && !text.contains(['.', 'e', 'E']) {
        return text.into();
    }
    let number = Decimal::new(text);
    let mut spelled = String::from(if number.negative { "-" } else { "" });
    spelled.extend(number.digits().map(|digit| char::from(b'0' + digit)));
    match usize::try_from(number.exponent) {
        _ if spelled.is_empty() => spelled.push('0'),
        Ok(zeros) if zeros.saturating_add(spelled.len()) <= PLAIN_DIGITS => {
            spelled.extend(std::iter::repeat_n('0', zeros))
        }
        // Writing to a string cannot fail.
        _ => drop(write!(spelled, "e{}", number.exponent)),
    }
    spelled.into()
}
