//! Texts that say more than a `Value` can hold: digits beyond a float's, and a key that is given twice.

use fastrand::Rng;
use serde_json::{Value, json};

/// A text in which one number of `document` is off by far less than a float can show, and the
/// document with the neighbouring float there, for a validator that has only floats. No limit lies
/// between the two, so they get the same verdict.
pub fn with_number_nudged(document: &Value, rng: &mut Rng) -> Option<(String, Value)> {
    // Floats of about 16 to 22 digits are all whole, which the nudged number would not be.
    let suits = |number: f64| number != 0.0 && !(1e15..1e22).contains(&number.abs());
    let pointer = rng.choice(pointers(document, &|value| value.as_f64().is_some_and(suits)))?;
    let number = document.pointer(&pointer)?.as_f64()?;
    let scientific = format!("{:e}", number.abs());
    let (mantissa, exponent) = scientific.split_once('e')?;
    let digits = mantissa.replace('.', "");
    // The neighbour of a float with more digits may be a round number, such as a limit.
    if digits.len() > f64::DIGITS as usize {
        return None;
    }
    let exponent = exponent.parse::<i32>().ok()? - 21;
    let grows = rng.bool();
    let scaled: u128 = format!("{digits:0<22}").parse().ok()?;
    let sign = if number < 0.0 { "-" } else { "" };
    let text = format!("{sign}{}e{exponent}", if grows { scaled + 1 } else { scaled - 1 });
    let neighbour = if grows == (number > 0.0) { number.next_up() } else { number.next_down() };
    Some((with_text_at(document, &pointer, &text)?, with_value_at(document, &pointer, json!(neighbour))?))
}

/// Two texts of `document` in which one object starts with a key that comes again later: with the
/// same value, and with another.
pub fn with_key_repeated(document: &Value, rng: &mut Rng) -> Option<[String; 2]> {
    let pointer =
        rng.choice(pointers(document, &|value| value.as_object().is_some_and(|members| !members.is_empty())))?;
    let object = document.pointer(&pointer)?;
    let (key, value) = rng.choice(object.as_object()?)?;
    let other = rng.choice([json!(-999), json!(999), json!("a text that is too long")])?;
    let starting_with = |first: &Value| {
        with_text_at(document, &pointer, &format!("{{{}:{first},{}", json!(key), &object.to_string()[1..]))
    };
    Some([starting_with(value)?, starting_with(&other)?])
}

/// The JSON Pointer of each value in `value` that `is_wanted`.
fn pointers(value: &Value, is_wanted: &dyn Fn(&Value) -> bool) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => items.iter().enumerate().map(|(index, item)| (index.to_string(), item)).collect(),
        Value::Object(members) => {
            members.iter().map(|(key, value)| (key.replace('~', "~0").replace('/', "~1"), value)).collect()
        }
        _ => Vec::new(),
    };
    let mut found = Vec::from_iter(is_wanted(value).then(String::new));
    for (step, child) in children {
        found.extend(pointers(child, is_wanted).iter().map(|rest| format!("/{step}{rest}")));
    }
    found
}

fn with_value_at(document: &Value, pointer: &str, value: Value) -> Option<Value> {
    let mut changed = document.clone();
    *changed.pointer_mut(pointer)? = value;
    Some(changed)
}

fn with_text_at(document: &Value, pointer: &str, text: &str) -> Option<String> {
    let placeholder = json!("the text goes here");
    Some(with_value_at(document, pointer, placeholder.clone())?.to_string().replace(&placeholder.to_string(), text))
}
