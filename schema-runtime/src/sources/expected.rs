//! What a type's schema expects at a path, for the few decisions that the reader cannot make.

use crate::Subschema;
use crate::schema::tree::{Kind, Object, Property};
use crate::schema::{Bounds, Describe, Generator, Placement, SchemaDocument};

/// A type's schema, with `flatten` and enums written out.
pub(super) struct Outline(SchemaDocument);

impl Outline {
    pub(super) fn new(describe: Describe<'_>) -> Self {
        Self(SchemaDocument::new(&mut Generator::new(), describe, Placement::All, Bounds::Narrow))
    }

    pub(super) fn root(&self) -> Expected<'_> {
        Expected::new(&self.0, vec![&self.0.root])
    }
}

/// The schemas of which a value must fit one. There are none under a key that the type does not have.
#[derive(Clone)]
pub(super) struct Expected<'s> {
    document: &'s SchemaDocument,
    /// None is a union or a reference.
    choices: Vec<&'s Subschema>,
    #[cfg_attr(not(feature = "config"), expect(dead_code, reason = "only variables ask"))]
    is_nullable: bool,
}

impl<'s> Expected<'s> {
    fn new(document: &'s SchemaDocument, mut pending: Vec<&'s Subschema>) -> Self {
        let (mut choices, mut followed) = (Vec::new(), Vec::new());
        let mut is_nullable = false;
        pending.reverse();
        while let Some(schema) = pending.pop() {
            is_nullable |= schema.nullable;
            match &schema.kind {
                Kind::Union { branches, .. } => pending.extend(branches.iter().rev()),
                Kind::Reference(id) if followed.contains(id) => {}
                Kind::Reference(id) => {
                    followed.push(*id);
                    pending.push(&document.definitions[id]);
                }
                _ => choices.push(schema),
            }
        }
        Self { document, choices, is_nullable }
    }

    /// What is expected one step further in. Inside any JSON value, that is any JSON value.
    fn inside(&self, step: impl Fn(&'s Kind) -> Option<&'s Subschema>) -> Self {
        let inner =
            |&schema: &&'s Subschema| if matches!(schema.kind, Kind::Any) { Some(schema) } else { step(&schema.kind) };
        Self::new(self.document, self.choices.iter().filter_map(inner).collect())
    }

    pub(super) fn member(&self, key: &str) -> Self {
        self.inside(|kind| {
            let Kind::Object(Object { properties, rest, .. }) = kind else { return None };
            let field = properties.iter().find(|property| has_name(property, key));
            field.map(|field| &field.schema).or(rest.as_ref().map(|rest| &rest.value))
        })
    }

    pub(super) fn item(&self, index: usize) -> Self {
        self.inside(|kind| match kind {
            Kind::Array(item) => Some(item),
            Kind::Tuple { items, .. } => items.get(index),
            _ => None,
        })
    }

    pub(super) fn takes(&self, is_wanted: impl Fn(&Kind) -> bool) -> bool {
        self.choices.iter().any(|schema| is_wanted(&schema.kind))
    }

    pub(super) fn takes_free_text(&self) -> bool {
        self.takes(|kind| matches!(kind, Kind::String))
    }

    /// Whether it takes the name of a variant.
    pub(super) fn takes_names(&self) -> bool {
        self.takes(|kind| matches!(kind, Kind::Choice(_) | Kind::Other { .. }))
    }
}

#[cfg(feature = "config")]
impl<'s> Expected<'s> {
    /// What another part of the same schema expects.
    pub(super) fn sibling(&self, schema: &'s Subschema) -> Self {
        Self::new(self.document, vec![schema])
    }

    pub(super) fn takes_null(&self) -> bool {
        self.is_nullable || self.takes(|kind| matches!(kind, Kind::Null))
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'s crate::schema::tree::Name> {
        self.choices.iter().flat_map(|schema| if let Kind::Choice(names) = &schema.kind { &names[..] } else { &[] })
    }

    pub(super) fn objects(&self) -> impl Iterator<Item = &'s Object> {
        self.choices
            .iter()
            .filter_map(|schema| if let Kind::Object(object) = &schema.kind { Some(object) } else { None })
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &'s Property> {
        self.objects().flat_map(|object| &object.properties)
    }
}

pub(super) fn has_name(field: &Property, key: &str) -> bool {
    field.name.all().any(|name| name == key)
}
