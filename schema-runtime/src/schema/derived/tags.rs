//! The schemas of tags that are integers or booleans, and of a tag that may be absent.

use super::{Variant, notes};
use crate::schema::Subschema;
use crate::schema::tree::{Kind, Name, Presence};

/// A value that names a variant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tag {
    Text(&'static str),
    Integer(i128),
    Boolean(bool),
}

/// Replaces the names of the tagged variants, which are described first as in any other enum.
#[derive(Debug)]
pub struct Tags {
    /// For each tagged variant, its tag and then its aliases.
    of_variants: &'static [&'static [Tag]],
    default: Option<usize>,
    /// Whether an `other` variant takes unknown strings.
    other_takes_text: bool,
    /// A pointer, so that only a program with such an enum compiles the code behind it.
    pub(super) apply: fn(&Self, &[&Variant], &mut Vec<Subschema>),
}

impl Tags {
    #[inline]
    pub const fn new(of_variants: &'static [&'static [Tag]], default: Option<usize>, other_takes_text: bool) -> Self {
        Self { of_variants, default, other_takes_text, apply: Self::apply_to }
    }

    /// `branches` holds an object for each of `variants`, whose first property is the tag, or one external enum.
    #[inline]
    fn apply_to(&self, variants: &[&Variant], branches: &mut Vec<Subschema>) {
        for (index, (variant, branch)) in variants.iter().zip(&mut *branches).enumerate() {
            let Kind::Object(object) = &mut branch.kind else {
                *branches = self.bare(variants);
                return;
            };
            let (mut schemas, tag) = (Vec::new(), &mut object.properties[0]);
            self.kinds(index, variant).into_iter().for_each(|kind| schemas.push(Subschema::new(kind)));
            tag.schema = Subschema::union(schemas, true);
            if self.default == Some(index) {
                tag.presence = Presence::Implied;
            }
        }
    }

    /// The branches of an enum whose value is the tag itself. Integers without notes share one `enum`.
    #[inline]
    fn bare(&self, variants: &[&Variant]) -> Vec<Subschema> {
        let mut branches: Vec<Subschema> = Vec::new();
        for (index, variant) in variants.iter().enumerate() {
            let notes = notes(variant);
            for kind in self.kinds(index, variant) {
                let shared = branches.iter_mut().find_map(|branch| match &mut branch.kind {
                    Kind::Integers(values) if branch.notes.is_empty() && notes.is_empty() => Some(values),
                    _ => None,
                });
                match (kind, shared) {
                    (Kind::Integers(mut own), Some(values)) => values.append(&mut own),
                    (kind, _) => branches.push(Subschema::new(kind).with_notes(notes.clone())),
                }
            }
        }
        branches
    }

    /// What the variant at `index` is read from, with one kind for each JSON type.
    #[inline]
    fn kinds(&self, index: usize, variant: &Variant) -> Vec<Kind> {
        let (mut own, mut taken) = (ByType::default(), ByType::default());
        for (at, tags) in self.of_variants.iter().enumerate() {
            (if at == index { &mut own } else { &mut taken }).add(tags);
        }
        let mut kinds = Vec::new();
        if variant.other && !(own.integers.is_empty() && taken.integers.is_empty()) {
            kinds.push(Kind::OtherInteger { own: own.integers.first().copied(), except: taken.integers });
        } else if !own.integers.is_empty() {
            kinds.push(Kind::Integers(own.integers));
        }
        if variant.other && !(own.booleans.is_empty() && taken.booleans.is_empty()) {
            own.booleans = vec![false, true];
            own.booleans.retain(|value| !taken.booleans.contains(value));
        }
        match own.booleans[..] {
            [] => {}
            [only] => kinds.push(Kind::OneBoolean(only)),
            _ => kinds.push(Kind::Boolean),
        }
        if variant.other && self.other_takes_text {
            let name = own.texts.first().map_or(variant.names[0], String::as_str).to_owned();
            kinds.push(Kind::Other { name, except: taken.texts });
        } else if !own.texts.is_empty() {
            kinds.push(Kind::Choice(vec![Name { main: own.texts.remove(0), aliases: own.texts }]));
        }
        kinds
    }
}

#[derive(Default)]
struct ByType {
    texts: Vec<String>,
    integers: Vec<i128>,
    booleans: Vec<bool>,
}

impl ByType {
    #[inline]
    fn add(&mut self, tags: &[Tag]) {
        for tag in tags {
            match *tag {
                Tag::Text(text) => self.texts.push(text.to_owned()),
                Tag::Integer(value) => self.integers.push(value),
                Tag::Boolean(value) => self.booleans.push(value),
            }
        }
    }
}
