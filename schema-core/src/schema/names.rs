//! The names of definitions: `User`, `Page_User`, and `v1_User` beside `v2_User`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::Generator;
use super::generator::Definition;
use super::model::Id;

#[derive(Debug)]
pub(crate) struct Names {
    given: BTreeMap<Id, String>,
    taken: BTreeSet<String>,
    /// Only ASCII letters, digits, `.`, `-` and `_`.
    plain: bool,
}

impl Names {
    pub(crate) fn new(plain: bool) -> Self {
        Self { given: BTreeMap::new(), taken: BTreeSet::new(), plain }
    }

    /// Names those of `ids` that have no name yet. Types that would share a name all get as many of
    /// their modules as tell them apart, so it does not matter which was met first.
    pub(crate) fn assign(&mut self, ids: impl Iterator<Item = Id>, generator: &Generator) {
        let mut rivals = BTreeMap::<String, Vec<Id>>::new();
        for id in ids.filter(|id| !self.given.contains_key(id)) {
            rivals.entry(self.spell(generator.definition(id), 0)).or_default().push(id);
        }
        let mut rivals: Vec<_> = rivals.into_values().collect();
        // A name that needs no module is not to be taken by another type's qualified name.
        rivals.sort_by_key(|ids| ids.len() > 1);
        for mut ids in rivals {
            ids.sort_by_key(|id| generator.definition(*id).rust_name);
            let spelt =
                |modules| ids.iter().map(|id| self.spell(generator.definition(*id), modules)).collect::<Vec<_>>();
            let free = |names: &Vec<String>| {
                names.iter().filter(|name| !self.taken.contains(*name)).collect::<BTreeSet<_>>().len()
            };
            let most_modules = ids.iter().map(|id| generator.definition(*id).rust_name.matches("::").count()).max();
            let best = (0..=most_modules.unwrap_or(0)).rev().map(spelt).max_by_key(free);
            for (id, name) in ids.iter().zip(best.unwrap_or_default()) {
                self.give(*id, &name);
            }
        }
    }

    /// Numbers the types that not even their modules tell apart.
    fn give(&mut self, id: Id, stem: &str) {
        let (mut name, mut number) = (stem.to_owned(), 1);
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{stem}_{number}");
        }
        self.given.insert(id, name);
    }

    fn spell(&self, definition: &Definition, modules: usize) -> String {
        let name = definition.spell(modules);
        if !self.plain {
            return name;
        }
        let plain = name.replace(|c: char| !c.is_ascii_alphanumeric() && !".-_".contains(c), "_");
        if plain.is_empty() { "_".to_owned() } else { plain }
    }

    pub(crate) fn get(&self, id: Id) -> &str {
        &self.given[&id]
    }

    /// The name as a step of a JSON Pointer in a URI fragment.
    pub(crate) fn escaped(&self, id: Id) -> String {
        let mut escaped = String::new();
        for byte in self.get(id).bytes() {
            match byte {
                b'~' => escaped.push_str("~0"),
                b'/' => escaped.push_str("~1"),
                _ if byte.is_ascii_alphanumeric() || b"-._".contains(&byte) => escaped.push(byte.into()),
                _ => write!(escaped, "%{byte:02X}").expect("writing to a string cannot fail"),
            }
        }
        escaped
    }
}

impl Definition {
    /// The name and the type's arguments, each after its innermost `modules`.
    pub(crate) fn spell(&self, modules: usize) -> String {
        let (path, arguments) = split_arguments(self.rust_name);
        let mut own: Vec<_> = path.split(|c| !is_in_word(c)).filter(|word| !word.is_empty()).collect();
        own.pop();
        own.push(&self.name);
        let mut words = innermost(own, modules);
        let paths = arguments.split(|c| !is_in_word(c) && !":'-{}".contains(c));
        for path in paths.filter(|path| !path.starts_with('\'')) {
            let segments = path.split([':', '{', '}']).filter(|word| !word.is_empty());
            words.extend(innermost(segments.collect(), modules));
        }
        words.join("_")
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn innermost(mut segments: Vec<&str>, modules: usize) -> Vec<&str> {
    segments.split_off(segments.len().saturating_sub(modules + 1))
}

/// Splits `a::B<c::D>` at its last pair of angle brackets. The path may hold some too.
fn split_arguments(rust_name: &str) -> (&str, &str) {
    let mut depth = 0_usize;
    for (at, c) in rust_name.char_indices().rev() {
        match c {
            '>' if !rust_name[..at].ends_with('-') => depth += 1,
            '<' if depth == 1 => return rust_name.split_at(at),
            _ if depth == 0 => break,
            '<' => depth -= 1,
            _ => {}
        }
    }
    (rust_name, "")
}
