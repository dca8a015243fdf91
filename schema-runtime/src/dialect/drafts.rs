//! The two drafts of JSON Schema, as standalone documents.

use super::Target;
use crate::schema::model::Kind;
use crate::schema::render::Syntax;
use crate::schema::{Bounds, Document, Placement};
use crate::{Constraint, Generator, Subschema};

pub(super) const DRAFT_2020_12: Target = Target {
    placement: Placement::Shared,
    bounds: Bounds::Exact,
    syntax: Syntax { meta_schema: Some("https://json-schema.org/draft/2020-12/schema"), ..Syntax::DEFAULT },
    adapt: |_| Ok(()),
};

pub(super) const DRAFT_07: Target = Target {
    syntax: Syntax {
        meta_schema: Some("http://json-schema.org/draft-07/schema#"),
        definitions: &["definitions"],
        reference_wrapper: Some("allOf"),
        tuple_keyword: "items",
        declares_required: true,
        ..Syntax::DEFAULT
    },
    adapt: |document| {
        document.schemas_mut().for_each(|schema| schema.walk_mut(&mut one_length_per_tuple));
        Ok(())
    },
    ..DRAFT_2020_12
};

#[inline]
pub(super) fn add_title(document: &mut Document, generator: &Generator) {
    if let Some(id) = document.root_type {
        let definition = generator.definition(id);
        let title = || definition.schema.notes.title.clone().unwrap_or_else(|| definition.spell(0));
        document.root.notes.title.get_or_insert_with(title);
    }
}

/// Strict Ajv refuses a tuple whose last items may be left off.
#[inline]
fn one_length_per_tuple(schema: &mut Subschema) {
    let Kind::Tuple { items, required } = &schema.kind else { return };
    if *required == items.len() {
        return;
    }
    let (mut least, mut most) = (*required, items.len());
    schema.constraints.retain(|constraint| {
        match constraint {
            Constraint::MinItems(count) => least = *count,
            Constraint::MaxItems(count) => most = *count,
            _ => return true,
        }
        false
    });
    let constraints = std::mem::take(&mut schema.constraints);
    let union = Subschema::any_of((least..=most).map(|length| {
        let counts = [Constraint::MinItems(length), Constraint::MaxItems(length)];
        Subschema::tuple(items[..length].iter().cloned()).constrain(&counts).constrain(&constraints)
    }));
    schema.replace_kind(union);
}
