//! How much of an unfinished document can be shown without the risk of having to take it back.
//!
//! What is whole can always be shown. The values that are still open lie on one path from the root, and this follows
//! that path through the schema.

use serde_json::Value;

use super::repair::{Mended, Open};
use crate::decode::{Options, Reader, eq_ignoring_case};
use crate::json::string;
use crate::model::{JsonType, Keyword};
use crate::schema::tree::{Id, Kind, Name, Object, Presence};
use crate::schema::{Bounds, Describe, Generator, Placement, SchemaDocument, Subschema};

pub(super) struct Preview {
    schema: SchemaDocument,
    options: Options,
}

/// How many of the open values, from the root, can be shown.
pub(super) struct Levels {
    pub(super) as_json: usize,
    /// A Rust value also shows which variant was chosen, so this can be less.
    pub(super) as_value: usize,
}

/// A key, and its value if that is a whole scalar, as a tag is.
type Member = (String, Option<Value>);

impl Preview {
    pub(super) fn new(describe: Describe<'_>, options: Options) -> Self {
        Self { schema: SchemaDocument::new(&mut Generator::new(), describe, Placement::All, Bounds::Narrow), options }
    }

    /// Whether the root can be the container or string that `closer` ends.
    pub(super) fn root_can_be(&self, closer: u8) -> bool {
        !self.branches(vec![&self.schema.root], closer).is_empty()
    }

    pub(super) fn levels(&self, document: &Mended) -> Levels {
        let all = document.open.len();
        let (mut levels, mut branches) = (Levels { as_json: all, as_value: all }, Vec::new());
        for (level, open) in document.open.iter().enumerate() {
            // A growing item may for a while equal an earlier one, and would move within a sorted set.
            let mut may_change = has(&branches, Keyword::UniqueItems);
            let schemas = if level == 0 { vec![&self.schema.root] } else { self.entries(&branches, open, document) };
            let is_declared = !schemas.is_empty();
            branches = self.branches(schemas, open.closer);
            if open.closer == b'}' && branches.len() > 1 {
                let members = self.members(document, level);
                branches
                    .retain(|branch| !matches!(&branch.kind, Kind::Object(object) if self.rules_out(object, &members)));
                // Until its tag has come, the decoder takes the object for the default variant.
                may_change |=
                    branches.iter().any(|it| matches!(&it.kind, Kind::Object(it) if self.awaits_tag(it, &members)));
            }
            may_change |= branches.len() > 1;
            if open.closer == b'"' {
                let is_variant =
                    branches.iter().any(|branch| matches!(branch.kind, Kind::Choice(_) | Kind::Other { .. }));
                let may_be_coerced = self.options.coerces() && is_declared && branches.is_empty();
                if is_variant || may_be_coerced {
                    levels.as_json = level;
                }
                may_change |= is_variant || may_be_coerced || has(&branches, Keyword::Format);
            }
            if may_change {
                levels.as_value = levels.as_value.min(level);
            }
        }
        levels
    }

    /// The schemas without unions and references that take a value which `closer` ends.
    fn branches<'s>(&'s self, mut pending: Vec<&'s Subschema>, closer: u8) -> Vec<&'s Subschema> {
        let (mut branches, mut entered) = (Vec::new(), Vec::<Id>::new());
        while let Some(schema) = pending.pop() {
            match (&schema.kind, closer) {
                (Kind::Union { branches, .. }, _) => pending.extend(branches),
                (Kind::Reference(id), _) if !entered.contains(id) => {
                    entered.push(*id);
                    pending.push(&self.schema.definitions[id]);
                }
                (Kind::Any, _)
                | (Kind::Object(_), b'}')
                | (Kind::Array(_) | Kind::Tuple { .. }, b']')
                | (Kind::String | Kind::Choice(_) | Kind::Other { .. }, b'"') => branches.push(schema),
                _ => {}
            }
        }
        branches
    }

    /// The schemas that `containers` have for their entry `open`.
    fn entries<'s>(&self, containers: &[&'s Subschema], open: &Open, document: &Mended) -> Vec<&'s Subschema> {
        let mut key = String::new();
        if !open.key.is_empty() {
            // The mender has checked its syntax.
            let _ = string::unescape(&document.json.text, open.key.start, &mut key, &mut false);
        }
        let entry = |container: &&'s Subschema| match &container.kind {
            Kind::Array(item) => Some(&**item),
            Kind::Tuple { items, .. } => items.get(open.index),
            Kind::Object(object) => self.property(object, &key).or(object.rest.as_ref().map(|rest| &rest.value)),
            _ => Some(*container),
        };
        containers.iter().filter_map(entry).collect()
    }

    fn property<'s>(&self, object: &'s Object, key: &str) -> Option<&'s Subschema> {
        let find = |is_key: &dyn Fn(&String) -> bool| {
            object.properties.iter().find(|property| property.name.all().any(is_key))
        };
        find(&|name| name == key).or_else(|| find(&|name| self.matches(name, key))).map(|property| &property.schema)
    }

    fn matches(&self, name: &str, sent: &str) -> bool {
        name == sent || self.options.ignore_case && eq_ignoring_case(name, sent)
    }

    /// The members so far of the open object at `level`.
    fn members(&self, document: &Mended, level: usize) -> Vec<Member> {
        let (json, mut members) = (document.closed(document.open.len()), Vec::new());
        let open_entry = document.open.get(level + 1).map(|entry| entry.start);
        // This fails only at a scalar that no `Value` holds, and fewer members rule out fewer variants.
        let _ = Reader::new(&json, document.open[level].start, None, Options::ANY_DEPTH, 1).object(|reader, key| {
            let is_container = matches!(reader.peek()?, JsonType::Array | JsonType::Object);
            let is_tag = !is_container && Some(reader.mark().pos) != open_entry;
            let value = if is_tag { Some(reader.read()?) } else { reader.skip().map(|()| None)? };
            members.push((key.to_owned(), value));
            Ok(())
        });
        members
    }

    /// Whether a tag or a key among `members` shows that this is not the object.
    fn rules_out(&self, object: &Object, members: &[Member]) -> bool {
        let is_closed = object.rest.is_none() && (object.closed || self.options.deny_unknown_fields);
        members.iter().any(|(key, value)| match (self.property(object, key), value) {
            (Some(schema), Some(value)) => self.is_other_tag(schema, value),
            (Some(_), None) => false,
            (None, _) => is_closed || object.forbidden.iter().any(|name| self.matches(name, key)),
        })
    }

    fn awaits_tag(&self, object: &Object, members: &[Member]) -> bool {
        let is_whole = |name: &String| members.iter().any(|(key, value)| value.is_some() && self.matches(name, key));
        let mut required = object.properties.iter().filter(|it| it.presence == Presence::Required);
        required.any(|it| it.schema.kind.is_tag() && !it.name.all().any(is_whole))
    }

    /// Whether `schema` is that of a tag, and `value` has the tag's type but names another variant.
    fn is_other_tag(&self, schema: &Subschema, value: &Value) -> bool {
        match (&schema.kind, value) {
            (Kind::Choice(names), Value::String(sent)) => {
                !names.iter().flat_map(Name::all).any(|name| self.matches(name, sent))
            }
            (Kind::Other { except, .. }, Value::String(sent)) => except.contains(sent),
            (Kind::Integers(_) | Kind::OtherInteger { .. }, Value::Number(_))
            | (Kind::OneBoolean(_), Value::Bool(_)) => !self.schema.admits(schema, value),
            _ => false,
        }
    }
}

fn has(schemas: &[&Subschema], keyword: Keyword) -> bool {
    schemas.iter().any(|schema| schema.constraints.iter().any(|constraint| constraint.keyword() == keyword))
}
