//! A lowered schema with its definitions, and the choice of which are written in place.

use std::collections::{BTreeMap, BTreeSet};

use super::json::Members;
use super::lower::lower;
use super::model::{Id, Kind, Step};
use super::render::{Renderer, Syntax};
use super::{Bounds, Describe, Generator, Names, Schema, Subschema};

/// Which named types keep a definition. Those that hold themselves always do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    All,
    /// Those that are used more than once.
    Shared,
    OnlyRecursive,
}

#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub(crate) root: Subschema,
    /// The named type that was described, even if it is now written in place.
    pub(crate) root_type: Option<Id>,
    pub(crate) definitions: BTreeMap<Id, Subschema>,
}

impl Document {
    pub(crate) fn new(generator: &mut Generator, describe: Describe<'_>, placement: Placement, stated: Bounds) -> Self {
        let mut root = describe(generator);
        lower(&mut root, generator, stated);
        let mut definitions = BTreeMap::new();
        let mut pending = references(&root);
        while let Some(id) = pending.pop() {
            definitions.entry(id).or_insert_with(|| {
                let mut schema = generator.definition(id).schema.clone();
                lower(&mut schema, generator, stated);
                pending.extend(references(&schema));
                schema
            });
        }
        let root_type = if let Kind::Reference(id) = root.kind { Some(id) } else { None };
        let mut document = Self { root, root_type, definitions };
        document.place(generator, placement);
        document.drop_refused_defaults();
        document
    }

    fn place(&mut self, generator: &Generator, placement: Placement) {
        // Incidental definitions go first, as each copy of one is a further use of what it holds.
        let is_incidental = |id: Id| generator.definition(id).incidental;
        let recursive = self.cyclic(|schema| references(schema).into_iter().filter(|id| is_incidental(*id)).collect());
        self.write_in_place(|id| is_incidental(id) && !recursive.contains(&id));

        let recursive = self.cyclic(references);
        let mut uses = BTreeMap::<Id, usize>::new();
        for id in self.schemas().flat_map(references) {
            *uses.entry(id).or_default() += 1;
        }
        self.write_in_place(|id| {
            let keeps = placement == Placement::All || placement == Placement::Shared && uses[&id] > 1;
            !keeps && !recursive.contains(&id)
        });
    }

    fn write_in_place(&mut self, is_chosen: impl Fn(Id) -> bool) {
        let chosen: BTreeMap<_, _>;
        (chosen, self.definitions) =
            std::mem::take(&mut self.definitions).into_iter().partition(|(id, _)| is_chosen(*id));
        for schema in self.schemas_mut() {
            schema.walk_mut(&mut |schema| {
                while let Kind::Reference(id) = schema.kind
                    && let Some(definition) = chosen.get(&id)
                {
                    schema.replace_kind(definition.clone());
                }
            });
        }
    }

    /// The definitions that lead back to themselves, if `next` gives the steps from a schema.
    pub(crate) fn cyclic(&self, next: impl Fn(&Subschema) -> Vec<Id>) -> BTreeSet<Id> {
        let edges: BTreeMap<_, _> = self.definitions.iter().map(|(id, schema)| (*id, next(schema))).collect();
        edges.keys().copied().filter(|id| reachable(edges[id].clone(), |id| edges[&id].clone()).contains(id)).collect()
    }

    /// Forgets the definitions that nothing refers to any more.
    pub(crate) fn prune(&mut self) {
        let used = reachable(references(&self.root), |id| references(&self.definitions[&id]));
        self.definitions.retain(|id, _| used.contains(id));
    }

    /// The root and the definitions.
    pub(crate) fn schemas(&self) -> impl Iterator<Item = &Subschema> {
        std::iter::once(&self.root).chain(self.definitions.values())
    }

    pub(crate) fn schemas_mut(&mut self) -> impl Iterator<Item = &mut Subschema> {
        std::iter::once(&mut self.root).chain(self.definitions.values_mut())
    }

    fn drop_refused_defaults(&mut self) {
        let judge = self.clone();
        for schema in self.schemas_mut() {
            schema.walk_mut(&mut |schema| {
                schema.notes.default = schema.notes.default.take().filter(|value| judge.admits(schema, value));
            });
        }
    }

    pub(crate) fn render(&self, generator: &Generator, syntax: &Syntax) -> Schema {
        let mut names = Names::new(syntax.plain_names);
        names.assign(self.definitions.keys().copied(), generator);
        let renderer = Renderer { syntax, names: &names };
        let mut members = Members::default();
        if let Some(uri) = syntax.meta_schema {
            members.set("$schema", uri);
        }
        members.0.extend(renderer.schema_beside(&self.root, syntax.meta_schema.is_some()).0);
        if let [outermost, inner @ ..] = syntax.definitions
            && !self.definitions.is_empty()
        {
            let definitions = renderer.definitions(&self.definitions);
            members.set(outermost, inner.iter().rfold(definitions, |held, key| Members::of(key, held)));
        }
        Schema(members.into())
    }
}

/// Each reference in `schema`, as often as it is written.
fn references(schema: &Subschema) -> Vec<Id> {
    if let Kind::Reference(id) = schema.kind {
        return vec![id];
    }
    let copies = |step| if let Step::Property(name) = step { 1 + name.aliases.len() } else { 1 };
    schema.children().into_iter().flat_map(|(step, child)| references(child).repeat(copies(step))).collect()
}

fn reachable(mut pending: Vec<Id>, next: impl Fn(Id) -> Vec<Id>) -> BTreeSet<Id> {
    let mut reached = BTreeSet::new();
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(next(id));
        }
    }
    reached
}
