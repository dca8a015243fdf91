//! The text of a `serde_json::Value`, for the reader.

use std::fmt::Write;

use serde_json::{Number, Value};

use crate::json::write;

/// Appends `value`. A container below `depth_left` levels is written empty: the reader refuses it
/// all the same, and writing it cannot overflow the stack.
#[inline(always)]
pub(crate) fn push_value(json: &mut String, value: &Value, depth_left: usize) {
    match value {
        Value::Null => json.push_str("null"),
        Value::Bool(true) => json.push_str("true"),
        Value::Bool(false) => json.push_str("false"),
        Value::Number(number) => push_number(json, number),
        Value::String(text) => write::string(json, text),
        Value::Array(items) => push_items(json, if depth_left == 0 { &[] } else { items }, depth_left),
        Value::Object(_) if depth_left == 0 => json.push_str("{}"),
        Value::Object(members) => push_members(json, members, depth_left),
    }
}

#[inline]
fn push_items(json: &mut String, items: &[Value], depth_left: usize) {
    json.push('[');
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            json.push(',');
        }
        push_value(json, item, depth_left - 1);
    }
    json.push(']');
}

#[inline]
fn push_members(json: &mut String, members: &serde_json::Map<String, Value>, depth_left: usize) {
    json.push('{');
    for (index, (key, value)) in members.iter().enumerate() {
        write::key(json, key, index == 0);
        push_value(json, value, depth_left - 1);
    }
    json.push('}');
}

#[inline]
fn push_number(json: &mut String, number: &Number) {
    // Under serde_json's `arbitrary_precision`, a number owns its digits.
    if const { std::mem::needs_drop::<Number>() } {
        // Writing to a string cannot fail.
        let _ = write!(json, "{number}");
    } else if let Some(unsigned) = number.as_u64() {
        write::unsigned(json, unsigned);
    } else if let Some(signed) = number.as_i64() {
        write::signed(json, signed);
    } else if let Some(float) = number.as_f64() {
        write::double(json, float);
    }
}
