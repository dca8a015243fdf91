//! The input schema of a Model Context Protocol tool.

use super::rewrite::{Remarks, drop_aliases, join_strings, object_at_root};
use super::tags::join_integers;
use super::walk::walk;
use super::{Refusal, Target};
use crate::schema::render::Spelling;
use crate::schema::tree::Kind;
use crate::schema::{Bounds, Placement, SchemaDocument};

pub(super) const TARGET: Target = Target {
    // Some clients cannot follow a `$ref`.
    placement: Placement::OnlyRecursive,
    bounds: Bounds::Narrow,
    // VS Code aborts a request in which any array lacks `items`.
    spelling: Spelling { plain_names: true, tuple_has_items: true, ..Spelling::DEFAULT },
    adapt,
};

#[inline]
fn adapt(document: &mut SchemaDocument) -> Result<(), Refusal> {
    object_at_root(document)?;
    // Some clients refuse a property without `type`, which a union of strings would be.
    walk(document, &mut |schema, _| join_integers(schema, true).and_then(|()| join_strings(schema, true)))?;
    // Rules on keys are written with `oneOf` and `anyOf`, which some clients refuse at the root.
    Remarks::gather(&mut document.root, |root, remarks| {
        if let Kind::Object(object) = &mut root.kind {
            drop_aliases(object);
            remarks.key_rules(object);
        }
        Ok(())
    })
}
