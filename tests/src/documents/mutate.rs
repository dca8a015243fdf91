//! Small changes to a document's value.

use fastrand::Rng;
use serde_json::{Map, Number, Value};

use super::vocabulary::Vocabulary;

/// An endless, repeatable series of documents: the seeds, then changes of one to three steps.
#[derive(Debug)]
pub struct Mutator {
    rng: Rng,
    vocabulary: Vocabulary,
    seeds: Vec<Value>,
    seeds_given: usize,
}

impl Mutator {
    /// `seeds` are valid documents, of which there must be one at least. `schema` only suggests keys and limits.
    pub fn new(schema: &Value, seeds: &[Value]) -> Self {
        Self { rng: Rng::with_seed(1), vocabulary: Vocabulary::new(schema, seeds), seeds: seeds.into(), seeds_given: 0 }
    }

    fn step(&mut self, value: &mut Value) {
        let child = match value {
            Value::Array(items) if self.rng.u8(..3) > 0 => self.rng.choice(items.iter_mut()),
            Value::Object(members) if self.rng.bool() => self.rng.choice(members.values_mut()),
            _ => None,
        };
        if let Some(child) = child {
            return self.step(child);
        }
        let replaces = self.rng.u8(..if value.is_object() { 10 } else { 3 }) == 0;
        match value {
            Value::Object(members) if !replaces => self.change_object(members),
            Value::Array(items) if !replaces => self.change_array(items),
            Value::String(text) if !replaces => *text = self.near_text(text),
            Value::Number(number) if !replaces => *number = self.near_number(number),
            _ => *value = self.any_value(),
        }
    }

    fn any_value(&mut self) -> Value {
        match self.rng.u8(..5) {
            0 => self.word().into(),
            1 | 2 => pick(&mut self.rng, &self.vocabulary.values),
            _ => pick(&mut self.rng, &self.vocabulary.strangers),
        }
    }

    fn word(&mut self) -> String {
        pick(&mut self.rng, &self.vocabulary.words)
    }

    fn change_object(&mut self, members: &mut Map<String, Value>) {
        let old = self.rng.choice(members.iter()).map(|(key, value)| (key.clone(), value.clone()));
        match (self.rng.u8(..8), old) {
            (0 | 1, Some((key, _))) => drop(members.remove(&key)),
            (2, Some((key, value))) => {
                members.remove(&key);
                members.insert(self.near_text(&key), value);
            }
            (3, Some((key, value))) => drop(members.insert(self.near_text(&key), value)),
            // A member of another variant, or a field under its other name.
            (4 | 5, _) => members.extend(self.rng.choice(&self.vocabulary.members).cloned()),
            _ => drop(members.insert(self.word(), self.any_value())),
        }
    }

    fn change_array(&mut self, items: &mut Vec<Value>) {
        if items.is_empty() {
            return items.push(self.any_value());
        }
        let (from, to) = (self.rng.usize(..items.len()), self.rng.usize(..items.len()));
        match self.rng.u8(..7) {
            0 => drop(items.remove(from)),
            1 => items.truncate(from),
            2 => items.swap(from, to),
            3 => items[to] = items[from].clone(),
            4 => items.push(items[from].clone()),
            5 => {
                let mut similar = items[from].clone();
                self.step(&mut similar);
                items.push(similar);
            }
            _ => items.push(self.any_value()),
        }
    }

    fn near_text(&mut self, text: &str) -> String {
        if let Ok(integer) = text.parse::<i128>()
            && self.rng.bool()
        {
            return (integer + self.rng.i128(-2..=2)).to_string();
        }
        let mut characters: Vec<char> = text.chars().collect();
        let at = self.rng.usize(..=characters.len());
        let stray = pick(&mut self.rng, &['a', 'x', 'Z', '0', '1', '9', '-', '.', ':', ' ', 'é', '٣', '😀']);
        match self.rng.u8(..6) {
            0 => characters.insert(at, stray),
            1 if at < characters.len() => characters[at] = stray,
            2 if at < characters.len() => drop(characters.remove(at)),
            _ => return self.word(),
        }
        characters.into_iter().collect()
    }

    /// A neighbour of `number`, or of one of the schema's limits.
    fn near_number(&mut self, number: &Number) -> Number {
        let limit = self.rng.choice(&self.vocabulary.limits).filter(|_| self.rng.u8(..3) == 0);
        let center = limit.unwrap_or(number);
        let whole = center.as_i128().filter(|_| self.rng.u8(..5) > 0);
        whole
            .and_then(|whole| Number::from_i128(whole + self.rng.i128(-2..=2)))
            .or_else(|| Number::from_f64(center.as_f64()? + pick(&mut self.rng, &[0.0, 0.5, -0.25, 0.01, -1e-9, 1e-9])))
            .unwrap_or_else(|| center.clone())
    }
}

impl Iterator for Mutator {
    type Item = Value;

    fn next(&mut self) -> Option<Value> {
        if let Some(seed) = self.seeds.get(self.seeds_given) {
            self.seeds_given += 1;
            return Some(seed.clone());
        }
        let mut document = pick(&mut self.rng, &self.seeds);
        for _ in 0..pick(&mut self.rng, &[1, 1, 1, 2, 2, 3]) {
            self.step(&mut document);
        }
        Some(document)
    }
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}
