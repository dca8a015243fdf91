//! Gathers the pairs of a query under their names, wherever in the query they stand.

use std::borrow::Cow;

use smallvec::SmallVec;

use crate::error::{Place, Problem};
use crate::sources::tree::{Content, Member, Members, Value};

/// All that a query says under one name.
pub(super) struct Group<'t> {
    /// The first key that has the name.
    key_place: Place,
    /// From `name=…` and `name[]=…`.
    values: SmallVec<[Value<'t>; 1]>,
    has_list_brackets: bool,
    /// From `name[key]=…`.
    members: Members<'t, Group<'t>>,
}

impl<'t> Group<'t> {
    /// Numbered members are written twice, as a list and as an object. So that nesting cannot
    /// double the size again and again, those around this many levels of others are only a list.
    const MOST_DOUBLED_LEVELS: usize = 3;

    pub(super) fn root(place: Place) -> Self {
        Self { key_place: place, values: SmallVec::new(), has_list_brackets: false, members: Members::new() }
    }

    /// Adds the value of a key that has these `steps`. Empty brackets are the step `None`.
    pub(super) fn insert(&mut self, steps: impl Iterator<Item = Option<Cow<'t, str>>>, key: &Place, value: Value<'t>) {
        let mut group = self;
        for step in steps {
            let Some(name) = step else {
                group.has_list_brackets = true;
                break;
            };
            let known = group.members.position(&name);
            let position = known.unwrap_or_else(|| group.members.push(name, Self::root(key.clone())));
            group = &mut group.members.list[position].1;
        }
        group.values.push(value);
    }

    pub(super) fn into_root_value(self) -> Value<'t> {
        Value { place: self.key_place, content: Content::Object(Self::members(self.members).0) }
    }

    /// The value, and how many levels of it are written twice.
    fn into_value(mut self) -> (Value<'t>, usize) {
        let place = self.key_place;
        let (content, doubled) = match (self.values.len(), self.members.list.len()) {
            (1, 0) if !self.has_list_brackets => return (self.values.remove(0), 0),
            (_, 0) => (Content::Array(self.values.into_vec()), 0),
            (0, _) => {
                let (members, doubled) = Self::members(self.members);
                let value = |content| Value { place: place.clone(), content };
                match as_items(&members) {
                    None => (Content::Object(members), doubled),
                    Some(items) if doubled == Self::MOST_DOUBLED_LEVELS => (Content::Array(items), doubled),
                    Some(items) => {
                        let both = [Content::Array(items), Content::Object(members)].map(value);
                        (Content::Either(Box::new(both)), doubled + 1)
                    }
                }
            }
            _ => {
                let wording = "parameter is given both with a value and with keys in brackets";
                (Content::refused(Problem::duplicate_key().worded(wording)), 0)
            }
        };
        (Value { place, content }, doubled)
    }

    fn members(groups: Members<'t, Self>) -> (Vec<Member<'t>>, usize) {
        let mut most_doubled = 0;
        let member = |(key, group): (_, Self)| {
            let key_place = group.key_place.clone();
            let (value, doubled) = group.into_value();
            most_doubled = most_doubled.max(doubled);
            Member { key, key_place, value }
        };
        (groups.list.into_iter().map(member).collect(), most_doubled)
    }
}

/// The values in the order of their keys, if those are the numbers from 0 up, without a gap.
fn as_items<'t>(members: &[Member<'t>]) -> Option<Vec<Value<'t>>> {
    let mut slots = vec![None; members.len()];
    for Member { key, value, .. } in members {
        let is_plain = key == "0" || key.starts_with(|first| matches!(first, '1'..='9'));
        *slots.get_mut(key.parse::<usize>().ok().filter(|_| is_plain)?)? = Some(value);
    }
    slots.into_iter().map(Option::<&Value<'t>>::cloned).collect()
}
