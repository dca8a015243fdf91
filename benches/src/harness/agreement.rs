//! Proof that the sides do the same work. Decoded values are compared in their serialized form.

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

/// The floats on which two values differ, in units in the last place.
#[derive(Default)]
pub(super) struct FloatDrift {
    pub(super) count: usize,
    pub(super) max_ulps: u64,
}

impl FloatDrift {
    /// Adds up the differences between floats, and fails on any other difference.
    pub(super) fn compare(&mut self, ours: &Value, theirs: &Value) -> Result<()> {
        match (ours, theirs) {
            (Value::Array(ours), Value::Array(theirs)) => {
                ensure!(ours.len() == theirs.len(), "the lengths differ");
                for (index, (ours, theirs)) in ours.iter().zip(theirs).enumerate() {
                    self.compare(ours, theirs).with_context(|| format!("in item {index}"))?;
                }
            }
            (Value::Object(ours), Value::Object(theirs)) => {
                ensure!(ours.keys().eq(theirs.keys()), "the keys differ");
                for ((key, ours), theirs) in ours.iter().zip(theirs.values()) {
                    self.compare(ours, theirs).with_context(|| format!("in {key:?}"))?;
                }
            }
            _ => match (float_bits(ours), float_bits(theirs)) {
                (Some(ours), Some(theirs)) => {
                    self.count += usize::from(ours != theirs);
                    self.max_ulps = self.max_ulps.max(ours.abs_diff(theirs));
                }
                _ => ensure!(ours == theirs, "{ours} is not {theirs}"),
            },
        }
        Ok(())
    }
}

fn float_bits(value: &Value) -> Option<u64> {
    value.as_f64().filter(|_| value.is_f64()).map(f64::to_bits)
}

/// Fails if the document has a key that the decoded value lacks.
pub(super) fn no_key_skipped(document: &Value, decoded: &Value) -> Result<()> {
    match document {
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                no_key_skipped(item, &decoded[index])?;
            }
        }
        Value::Object(members) => {
            for (key, member) in members {
                let Some(field) = decoded.get(key) else {
                    bail!("the type has no field for {key:?}");
                };
                no_key_skipped(member, field).with_context(|| format!("in {key:?}"))?;
            }
        }
        _ => {}
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_floats_may_differ() {
        let mut drift = FloatDrift::default();
        drift.compare(&json!([0.1, 2.5]), &json!([0.1_f64.next_up(), 2.5])).unwrap();
        assert_eq!((drift.count, drift.max_ulps), (1, 1));
        for other in [json!({"a": [2]}), json!({"a": []}), json!({"b": [1]})] {
            assert!(drift.compare(&json!({"a": [1]}), &other).is_err());
        }
    }

    #[test]
    fn a_skipped_key_is_found() {
        let (narrow, wide) = (json!([{"a": 1}]), json!([{"a": 1, "b": null}]));
        assert!(no_key_skipped(&narrow, &wide).is_ok());
        assert!(no_key_skipped(&wide, &narrow).is_err());
    }
}
