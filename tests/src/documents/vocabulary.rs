//! The keys and values that mutations draw on.

use serde_json::{Number, Value, json};

/// What a type's schema and seeds mention, and so what is likely to matter to it.
#[derive(Debug, Default)]
pub(super) struct Vocabulary {
    /// Keys, variant names and other strings: any of them may be tried as a key or as a value.
    pub(super) words: Vec<String>,
    /// The schema's limits.
    pub(super) limits: Vec<Number>,
    /// Every part of every seed.
    pub(super) values: Vec<Value>,
    /// Every member of every object among them.
    pub(super) members: Vec<(String, Value)>,
    /// Values of every type, and the edges of the number types.
    pub(super) strangers: Vec<Value>,
}

impl Vocabulary {
    pub(super) fn new(schema: &Value, seeds: &[Value]) -> Self {
        let words = ["", "z", "0", "-0", "01", "+1", "1.0", "-1", "256", "$schema", "hidden", "Hidden"];
        let strangers = json!([
            null, null, null, true, false, "", "z", "1", "é😀", [], [null], [1], [1, 1], {}, {"z": 1}, 0, 1, -1, 0.5,
            -129, 128, 256, 65536, 4_294_967_296_u64, i64::MIN, u64::MAX, 1e39, -1e300, 1e-50
        ]);
        let mut vocabulary = Self { words: words.map(String::from).into(), ..Self::default() };
        vocabulary.strangers.extend(strangers.as_array().into_iter().flatten().cloned());
        vocabulary.learn_schema(schema);
        seeds.iter().for_each(|seed| vocabulary.learn_seed(seed));
        vocabulary.words.sort();
        vocabulary.words.dedup();
        vocabulary
    }

    fn learn_schema(&mut self, schema: &Value) {
        match schema {
            Value::Array(schemas) => schemas.iter().for_each(|schema| self.learn_schema(schema)),
            Value::Object(keywords) => {
                for (keyword, value) in keywords {
                    match (keyword.as_str(), value) {
                        ("properties", Value::Object(properties)) => self.words.extend(properties.keys().cloned()),
                        ("enum", Value::Array(names)) => {
                            self.words.extend(names.iter().filter_map(Value::as_str).map(String::from));
                        }
                        ("const", Value::String(name)) => self.words.push(name.clone()),
                        (_, Value::Number(limit)) => self.limits.push(limit.clone()),
                        _ => {}
                    }
                    self.learn_schema(value);
                }
            }
            _ => {}
        }
    }

    fn learn_seed(&mut self, seed: &Value) {
        self.values.push(seed.clone());
        match seed {
            Value::String(word) => self.words.push(word.clone()),
            Value::Array(items) => items.iter().for_each(|item| self.learn_seed(item)),
            Value::Object(members) => {
                for (key, value) in members {
                    self.words.push(key.clone());
                    self.members.push((key.clone(), value.clone()));
                    self.learn_seed(value);
                }
            }
            _ => {}
        }
    }
}
