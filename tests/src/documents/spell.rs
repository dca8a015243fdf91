//! Other texts for the same value.

use std::fmt::Write;

use fastrand::Rng;
use serde_json::Value;

/// Writes `value` with its keys in any order, stray white space, escapes, and other notations of its numbers.
pub fn respell(value: &Value, rng: &mut Rng) -> String {
    let mut speller = Speller { text: String::new(), rng };
    speller.value(value);
    speller.text
}

struct Speller<'a> {
    text: String,
    rng: &'a mut Rng,
}

impl Speller<'_> {
    fn space(&mut self) {
        self.text += ["", "", "", "", " ", "\n    ", "\t", "\r\n"][self.rng.usize(..8)];
    }

    fn value(&mut self, value: &Value) {
        self.space();
        match value {
            Value::Null | Value::Bool(_) => self.text += &value.to_string(),
            Value::Number(number) => self.number(&number.to_string()),
            Value::String(string) => self.string(string),
            Value::Array(items) => self.list(['[', ']'], items, Self::value),
            Value::Object(members) => {
                let mut members: Vec<_> = members.iter().collect();
                self.rng.shuffle(&mut members);
                self.list(['{', '}'], &members, |speller, (key, value)| {
                    speller.string(key);
                    speller.space();
                    speller.text.push(':');
                    speller.value(value);
                });
            }
        }
        self.space();
    }

    fn list<T>(&mut self, [open, close]: [char; 2], items: &[T], write: impl Fn(&mut Self, &T)) {
        self.text.push(open);
        self.space();
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.text.push(',');
                self.space();
            }
            write(self, item);
        }
        self.text.push(close);
    }

    fn number(&mut self, plain: &str) {
        let (sign, magnitude) = plain.split_at(usize::from(plain.starts_with('-')));
        let (whole, fraction) = magnitude.split_once('.').unwrap_or((magnitude, ""));
        self.text += &match self.rng.u8(..8) {
            _ if plain.contains('e') => plain.to_uppercase(),
            0 => format!("{sign}{whole}.{fraction}00"),
            1 => format!("{plain}E+0"),
            2 => format!("{sign}0.{whole}{fraction}e{}", whole.len()),
            3 if whole != "0" => format!("{sign}{whole}{fraction}0e-{}", fraction.len() + 1),
            3 if plain == "0" => "-0".to_owned(),
            _ => plain.to_owned(),
        };
    }

    fn string(&mut self, string: &str) {
        if self.rng.u8(..4) > 0 {
            return self.text += &Value::from(string).to_string();
        }
        self.text.push('"');
        for character in string.chars() {
            if matches!(character, '"' | '\\' | ..' ') || self.rng.bool() {
                for unit in character.encode_utf16(&mut [0; 2]) {
                    write!(self.text, "\\u{unit:04x}").expect("a string takes any text");
                }
            } else {
                self.text.push(character);
            }
        }
        self.text.push('"');
    }
}
