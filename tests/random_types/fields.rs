//! The named fields of a struct or a variant.

use serde_json::{Value, json};

use crate::{Batch, Members, Part, SAMPLES, Type};

/// The decoder may try each combination of variants, so more would make the test slow.
const MOST_COMBINATIONS: usize = 400;

impl Batch {
    /// Some of `keys` as fields, and some flattened fields. It gives their source and their object.
    pub(crate) fn fields(&mut self, keys: &[String], depth: usize) -> (String, Part) {
        let mut object = Part { samples: vec![Members::new(); SAMPLES], combinations: 1, ..Part::default() };
        let mut fields = Vec::new();
        for key in keys {
            if self.rng.bool() {
                fields.push(self.field(key, &mut object, depth));
            }
        }
        for _ in 0..self.pick(if depth == 0 { &[0, 1, 2, 3, 8] } else { &[0, 0, 0, 1, 2] }) {
            fields.extend(self.flattened(&mut object, depth));
        }
        if self.one_in(6) {
            fields.push(self.recursive(&mut object));
        }
        self.rng.shuffle(&mut fields);
        (fields.join(", "), object)
    }

    /// Any type, alone or in a collection.
    pub(crate) fn value(&mut self, depth: usize) -> Type {
        let Some(named) = self.one_in(3).then(|| self.named(depth)).flatten() else { return self.leaf() };
        let (one, other) = (self.pick(&named.samples), self.pick(&named.samples));
        let (rust, constraints, samples) = match self.rng.u8(..6) {
            0 => (format!("Vec<{}>", named.rust), "max_items = 2", vec![json!([]), json!([one, other])]),
            1 => (format!("BTreeMap<String, {}>", named.rust), "", vec![json!({"a": one, "b": other})]),
            2 => (format!("Nullable<Box<{}>>", named.rust), "", vec![Value::Null, one]),
            _ => return named,
        };
        Type { rust, constraints, samples, part: None }
    }

    fn field(&mut self, key: &str, object: &mut Part, depth: usize) -> String {
        let presence = self.rng.u8(..7);
        let Type { mut rust, constraints, mut samples, .. } =
            if presence < 2 { self.leaf() } else { self.value(depth) };
        let mut attributes = format!("#[schema({constraints})] ");
        match presence {
            0 => attributes += "#[serde(default)] ",
            1 => attributes += "#[schema(default)] ",
            2 => rust = format!("Option<{rust}>"),
            3 => {
                (rust, attributes) = (format!("Option<{rust}>"), attributes + "#[schema(nullable)] ");
                samples.push(Value::Null);
            }
            _ => {}
        }
        let mut names = vec![key.to_owned()];
        if self.one_in(3) {
            names.push(format!("{key}a"));
            attributes += &format!("#[serde(alias = {:?})] ", names[1]);
        }
        for sample in &mut object.samples {
            if presence > 3 || self.rng.bool() {
                sample.insert(self.pick(&names), self.pick(&samples));
            }
        }
        object.keys.extend(names);
        format!("{attributes}{key}: {rust}")
    }

    /// `None` if the type that was drawn does not fit beside the other fields.
    fn flattened(&mut self, object: &mut Part, depth: usize) -> Option<String> {
        let Type { mut rust, constraints, samples, part } =
            if self.one_in(5) { self.map() } else { self.named(depth)? };
        let part = part.filter(|part| {
            part.keys.is_disjoint(&object.keys)
                && !(part.takes_rest && object.takes_rest)
                && (part.combinations + 1) * object.combinations <= MOST_COMBINATIONS
        })?;
        let each = if part.may_be_map && constraints.is_empty() && self.rng.bool() {
            "each(maximum = 5)"
        } else {
            constraints
        };
        let mut attributes = format!("#[serde(flatten)] #[schema({each})] ");
        let presence = self.rng.u8(..5);
        match presence {
            0 | 1 => rust = format!("Option<{rust}>"),
            2 => attributes += &format!("#[schema(default = decoded::<{rust}>({:?}))] ", samples[0].to_string()),
            _ => {}
        }
        for sample in &mut object.samples {
            if presence > 2 || !self.one_in(3) {
                sample.extend(self.pick(&part.samples));
            }
        }
        object.keys.extend(part.keys);
        object.takes_rest |= part.takes_rest;
        object.combinations *= part.combinations + usize::from(presence <= 2);
        Some(format!("{attributes}{}: {rust}", self.name("part")))
    }

    /// An optional list of the type that is being declared. The samples hold it empty.
    fn recursive(&mut self, object: &mut Part) -> String {
        let key = self.name("k");
        object.samples[0].insert(key.clone(), json!([]));
        object.keys.insert(key.clone());
        format!("{key}: Option<Vec<Self>>")
    }
}
