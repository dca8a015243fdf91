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
                let (mut members, doubled) = Self::members(self.members);
                // The keys are distinct, so if all are below their count, none is left out.
                if !members.iter().all(|member| index(&member.key).is_some_and(|index| index < members.len())) {
                    return (Value { place, content: Content::Object(members) }, doubled);
                }
                members.sort_unstable_by_key(|member| index(&member.key));
                if doubled == Self::MOST_DOUBLED_LEVELS {
                    (Content::Array(members.into_iter().map(|member| member.value).collect()), doubled)
                } else {
                    (Content::Numbered(members), doubled + 1)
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

/// The number that `key` is, if it has no sign and no leading zero.
fn index(key: &str) -> Option<usize> {
    key.parse().ok().filter(|_| key == "0" || !key.starts_with(['0', '+']))
}
