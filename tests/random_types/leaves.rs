//! The types that hold no generated type.

use serde_json::{Value, json};

use crate::{Batch, Part, Type};

fn of(rust: &str, constraints: &'static str, samples: &Value) -> Type {
    let samples = samples.as_array().expect("the samples are a list").clone();
    Type { rust: rust.to_owned(), constraints, samples, part: None }
}

impl Batch {
    /// Each of these has `Default`.
    pub(crate) fn leaf(&mut self) -> Type {
        let (rust, constraints, samples) = self.pick(&[
            ("u8", "", json!([0, 7, 255])),
            ("u8", "minimum = 2, maximum = 9", json!([2, 9])),
            ("i16", "multiple_of = 5", json!([-5, 0, 300])),
            ("f64", "exclusive_minimum = 0, maximum = 1e23", json!([0.5, 1e23])),
            ("bool", "", json!([true, false])),
            ("()", "", json!([null])),
            ("String", "", json!(["", "text"])),
            ("String", "min_length = 1, max_length = 3", json!(["a", "abc"])),
            ("Nullable<u8>", "maximum = 5", json!([null, 5])),
            ("(u8, bool)", "", json!([[1, true]])),
            ("Vec<u8>", "max_items = 2, each(maximum = 5)", json!([[], [1, 5]])),
            ("Vec<Value>", "unique_items", json!([[1, "1", {"a": 1}]])),
            ("BTreeMap<String, u8>", "min_properties = 1, max_properties = 2", json!([{"a": 1}, {"a": 1, "b": 2}])),
            ("Value", "max_properties = 2, each(max_items = 1)", json!([1, [[1]], {"a": [], "b": 1}])),
        ]);
        of(rust, constraints, &samples)
    }

    /// A type that takes the keys which no other part has. Its samples keep `each(maximum = 5)`.
    pub(crate) fn map(&mut self) -> Type {
        let (rust, constraints, samples) = self.pick(&[
            ("BTreeMap<String, u8>", "", json!([{}, {"y": 1, "z": 5}])),
            ("BTreeMap<String, u8>", "each(minimum = 1)", json!([{}, {"z": 1}])),
            ("BTreeMap<String, String>", "", json!([{"z": "z"}])),
            ("BTreeMap<u8, u8>", "", json!([{}, {"0": 1, "255": 5}])),
            ("Value", "each(max_length = 2)", json!([{}, {"y": [9], "z": "ab"}])),
        ]);
        let map = of(rust, constraints, &samples);
        let samples = map.samples.iter().filter_map(Value::as_object).cloned().collect();
        let may_be_map = !rust.contains("String>");
        Type { part: Some(Part { samples, takes_rest: true, may_be_map, combinations: 1, ..Part::default() }), ..map }
    }
}
