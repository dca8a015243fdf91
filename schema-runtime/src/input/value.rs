//! A `serde_json::Value` is decoded from its text, so that one set of rules serves both.

use serde_core::{Serialize, Serializer};
use serde_json::Value;

/// The text of `value`. A container below `max_depth` is written empty: the reader refuses it
/// all the same, and writing it cannot overflow the stack.
#[inline]
pub(super) fn to_text(value: &Value, max_depth: usize) -> String {
    // A `Value` has only string keys, so writing it to memory cannot fail.
    serde_json::to_string(&Pruned { value, depth_left: max_depth }).unwrap_or_default()
}

struct Pruned<'v> {
    value: &'v Value,
    depth_left: usize,
}

impl Serialize for Pruned<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let child = |value| Some(Pruned { value, depth_left: self.depth_left.checked_sub(1)? });
        match self.value {
            Value::Array(items) => serializer.collect_seq(items.iter().map_while(child)),
            Value::Object(members) => {
                serializer.collect_map(members.iter().map_while(|(key, value)| Some((key, child(value)?))))
            }
            scalar => scalar.serialize(serializer),
        }
    }
}
