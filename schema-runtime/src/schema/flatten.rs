//! `flatten`, as a union of plain objects: one for each way to choose the variants of the parts.
//!
//! `allOf` could not say it, because whether a key is unknown depends on all parts together.

use super::tree::{Group, Id, Kind, Notes, Object, Presence, Property, Rest, Variant};
use super::{Generator, Subschema};
use crate::model::{Constraint, Keyword};

pub(super) fn merge(object: &Object, generator: &Generator) -> Subschema {
    let Combinations { all, exclusive } = Merger { generator, entered: Vec::new() }.of_object(object);
    let branches = all.into_iter().map(|Combination { object, constraints, notes }| {
        Subschema::new(Kind::Object(object)).constrain(&constraints).with_notes(notes)
    });
    Subschema::union(branches.collect(), exclusive)
}

/// One form that the merged object can take.
#[derive(Clone, Default)]
struct Combination {
    object: Object,
    constraints: Vec<Constraint>,
    /// Those of the chosen variants.
    notes: Notes,
}

impl Combination {
    fn of(object: Object) -> Self {
        Self { object, ..Self::default() }
    }

    fn and(mut self, mut other: Self) -> Self {
        self.object.properties.append(&mut other.object.properties);
        self.object.forbidden.append(&mut other.object.forbidden);
        self.object.groups.append(&mut other.object.groups);
        self.object.closed |= other.object.closed;
        self.object.rest = self.object.rest.or(other.object.rest);
        self.constraints.append(&mut other.constraints);
        self.notes.overlay(other.notes);
        self
    }

    fn constrain(&mut self, constraint: &Constraint) {
        if constraint.keyword() != Keyword::Each {
            self.constraints.push(constraint.clone());
        } else if let Some(rest) = &mut self.object.rest {
            rest.value.add_constraints(constraint.each());
        }
    }

    /// Makes the whole part optional with a [`Group`], which needs no second combination. Gives
    /// `false`, and changes nothing, if a group cannot say that.
    fn make_optional(&mut self) -> bool {
        let object = &mut self.object;
        let required = || object.properties.iter().filter(|property| property.presence == Presence::Required);
        let is_simple = !object.closed
            && object.forbidden.is_empty()
            && self.constraints.is_empty()
            && required().all(|property| property.name.aliases.is_empty() && object.rest.is_none());
        if !is_simple {
            return false;
        }
        let group =
            Group { keys: object.keys(), required: required().map(|property| property.name.main.clone()).collect() };
        for property in &mut object.properties {
            if property.presence == Presence::Required {
                property.presence = Presence::Optional;
            }
        }
        if group.keys.len() > 1 && !group.required.is_empty() {
            object.groups.push(group);
        }
        true
    }
}

struct Combinations {
    all: Vec<Combination>,
    /// No object fits two of them.
    exclusive: bool,
}

impl Combinations {
    const NONE: Self = Self { all: Vec::new(), exclusive: true };

    fn only(object: Object) -> Self {
        Self { all: vec![Combination::of(object)], exclusive: true }
    }

    fn and(self, other: &Self) -> Self {
        let mut all = Vec::new();
        for combination in &self.all {
            for next in &other.all {
                all.push(combination.clone().and(next.clone()));
            }
        }
        Self { all, exclusive: self.exclusive && other.exclusive }
    }

    /// Adds the combination in which this part has none of its keys.
    ///
    /// The others need not require one of its keys, because an object without any fits the new one.
    fn or_absent(mut self) -> Self {
        if let [combination] = &mut self.all[..]
            && combination.make_optional()
        {
            return self;
        }
        let mut absent = Object::default();
        for Combination { object, .. } in &self.all {
            // Any unclaimed key would make a map present.
            absent.closed |= object.rest.is_some();
            for key in object.keys().iter().chain(&object.forbidden) {
                if !absent.forbidden.contains(key) {
                    absent.forbidden.push(key.clone());
                }
            }
        }
        self.all.push(Combination::of(absent));
        Self { exclusive: false, ..self }
    }
}

struct Merger<'g> {
    generator: &'g Generator,
    /// The definitions being flattened. One that is flattened into itself has no finite object.
    entered: Vec<Id>,
}

impl Merger<'_> {
    fn of_object(&mut self, object: &Object) -> Combinations {
        let with = |properties: &[Property]| {
            Combinations::only(Object { properties: properties.to_vec(), ..Object::default() })
        };
        let mut combinations =
            Combinations::only(Object { properties: Vec::new(), parts: Vec::new(), ..object.clone() });
        let mut declared = 0;
        for part in &object.parts {
            let of_part = self.of_schema(&part.schema);
            let of_part = if part.optional { of_part.or_absent() } else { of_part };
            combinations = combinations.and(&with(&object.properties[declared..part.position])).and(&of_part);
            declared = part.position;
        }
        combinations.and(&with(&object.properties[declared..]))
    }

    fn of_schema(&mut self, schema: &Subschema) -> Combinations {
        let mut combinations = match &schema.kind {
            Kind::Null => Combinations::only(Object::default()),
            Kind::Any => Combinations::only(Object { rest: Some(Rest::anything()), ..Object::default() }),
            Kind::Object(object) => self.of_object(object),
            Kind::External(variants) => of_external(variants),
            Kind::Union { branches, exclusive } => self.of_union(branches, *exclusive),
            Kind::Reference(id) if !self.entered.contains(id) => {
                self.entered.push(*id);
                let combinations = self.of_schema(&self.generator.definition(*id).schema);
                self.entered.pop();
                combinations
            }
            _ => Combinations::NONE,
        };
        for combination in &mut combinations.all {
            schema.constraints.iter().for_each(|constraint| combination.constrain(constraint));
        }
        combinations
    }

    fn of_union(&mut self, branches: &[Subschema], exclusive: bool) -> Combinations {
        let mut combinations = Combinations { all: Vec::new(), exclusive };
        for branch in branches {
            let mut of_branch = self.of_schema(branch);
            of_branch.all.iter_mut().for_each(|combination| combination.notes.overlay(branch.notes.clone()));
            combinations.exclusive &= of_branch.exclusive;
            combinations.all.append(&mut of_branch.all);
        }
        combinations
    }
}

/// Exactly one key names a variant, and a unit variant's value is `null`.
fn of_external(variants: &[Variant]) -> Combinations {
    let combination = |variant: &Variant| {
        let mut forbidden = Vec::new();
        for other in variants.iter().filter(|other| other.name != variant.name) {
            other.name.append_to(&mut forbidden);
        }
        let schema = variant.data.clone().unwrap_or_else(Subschema::null);
        let object = Object {
            properties: vec![Property { name: variant.name.clone(), schema, presence: Presence::Required }],
            forbidden,
            ..Object::default()
        };
        Combination { notes: variant.notes.clone(), ..Combination::of(object) }
    };
    Combinations { all: variants.iter().map(combination).collect(), exclusive: true }
}
