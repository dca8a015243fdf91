//! The input schema of a Model Context Protocol tool.

use super::rewrite::{Remarks, drop_aliases, object_at_root};
use super::{Refusal, Target};
use crate::schema::model::Kind;
use crate::schema::render::Syntax;
use crate::schema::{Bounds, Document, Placement};

pub(super) const TARGET: Target = Target {
    // Some clients cannot follow a `$ref`.
    placement: Placement::OnlyRecursive,
    bounds: Bounds::Narrow,
    syntax: Syntax { plain_names: true, ..Syntax::DEFAULT },
    adapt,
};

#[inline]
fn adapt(document: &mut Document) -> Result<(), Refusal> {
    object_at_root(document)?;
    // Rules on keys are written with `oneOf` and `anyOf`, which some clients refuse at the root.
    Remarks::gather(&mut document.root, |root, remarks| {
        if let Kind::Object(object) = &mut root.kind {
            drop_aliases(object);
            remarks.key_rules(object);
        }
        Ok(())
    })
}
