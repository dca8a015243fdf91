//! Seeded documents, damaged in every way that `repair` mends. None may come back as another value.

use fastrand::Rng;
use schema_core::{Encode, ErrorKind, Options};
use serde_json::Value;

use super::{Level, Plan, Step};

/// What could be taken for syntax, for markup or for a whole document.
const PIECES: [&str; 30] = [
    "a",
    "Oslo",
    "b c",
    " ",
    "é",
    "😀",
    "\"",
    "'",
    "“",
    "”",
    "’",
    "\\",
    "\n",
    "\t",
    ",",
    ":",
    "{",
    "}",
    "[",
    "]",
    "//",
    "/*",
    "# ",
    "True",
    "null",
    "5",
    "```",
    "<think>",
    "</think>",
    "{\"title\": \"x\"}",
];

fn text(rng: &mut Rng) -> String {
    (0..rng.u8(..5)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

pub(super) fn plan(rng: &mut Rng, depth: u8) -> Plan {
    let step = |rng: &mut Rng| Step {
        text: text(rng),
        minutes: rng.u16(..=500),
        level: [None, Some(Level::Low), Some(Level::Lower), Some(Level::High)][rng.usize(..4)],
        plan: (depth > 0 && rng.u8(..3) == 0).then(|| Box::new(plan(rng, depth - 1))),
    };
    Plan {
        title: text(rng),
        steps: (0..rng.u8(..3)).map(|_| step(rng)).collect(),
        urgent: rng.bool().then(|| rng.bool()),
    }
}

/// Writes a value with mistakes, so that it still has only one reading.
pub(super) struct Damager<'a> {
    pub(super) rng: &'a mut Rng,
    /// Whether it also makes the mistakes that need `coerce`, `null_as_absent` and `ignore_case`.
    pub(super) changes_values: bool,
}

impl Damager<'_> {
    /// The document, and a reply that has it.
    pub(super) fn reply(&mut self, plan: &Plan) -> (String, String) {
        let document = self.value(&plan.encode().unwrap().parse().unwrap());
        let (before, after) = self.pick(&[
            ("", ""),
            ("```json\n", "\n```"),
            ("Here it is [1]:\n```\n", "\n"),
            ("It's {not} hard [in 0..1) at all\n", "\nSee [this](link) or {\"that\": 1}."),
            ("<think>Maybe {\"title\": \"draft\"}?</think>\n", ""),
        ]);
        let reply = format!("{before}{document}{after}");
        (document, reply)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn sometimes(&mut self) -> bool {
        self.changes_values && self.rng.u8(..6) == 0
    }

    fn value(&mut self, value: &Value) -> String {
        match value {
            Value::String(text) => self.string(text),
            Value::Bool(true) => self.pick(&["true", "True"]).to_owned(),
            Value::Bool(false) => self.pick(&["false", "False"]).to_owned(),
            Value::Array(items) => {
                let items = items.iter().map(|item| self.value(item)).collect();
                self.entries(['[', ']'], items)
            }
            Value::Object(members) => {
                let mut written: Vec<_> = members.iter().map(|(key, value)| self.member(key, value)).collect();
                if members.contains_key("text") && !members.contains_key("level") && self.sometimes() {
                    written.push("level: None".to_owned());
                }
                self.rng.shuffle(&mut written);
                self.entries(['{', '}'], written)
            }
            _ => value.to_string(),
        }
    }

    fn member(&mut self, key: &str, value: &Value) -> String {
        let key = if self.sometimes() { key.to_uppercase() } else { key.to_owned() };
        let key = if self.rng.bool() { key } else { self.string(&key) };
        let value = match value {
            Value::String(word) if matches!(&word[..], "Low" | "High" | "Oslo" | "b c") && self.rng.bool() => {
                word.clone()
            }
            _ if !value.is_string() && self.sometimes() => self.string(&value.to_string()),
            _ => self.value(value),
        };
        format!("{key}{}{value}", self.pick(&[":", ": ", " :\n"]))
    }

    fn entries(&mut self, [open, close]: [char; 2], entries: Vec<String>) -> String {
        let mut text = String::from(open);
        for (index, entry) in entries.iter().enumerate() {
            text += entry;
            text += if index + 1 < entries.len() {
                self.pick(&[",", ", ", "\n", ", // it's ]\n", ", /* \"a\" } */ ", ", # b\r\n"])
            } else {
                self.pick(&["", ",", "\n", ",\n"])
            };
        }
        text.push(close);
        text
    }

    fn string(&mut self, text: &str) -> String {
        let fits_curly = !text.contains(['"', '“', '”']);
        let (open, close) = self.pick(&[('"', '"'), ('\'', '\''), if fits_curly { ('“', '”') } else { ('"', '"') }]);
        let mut written = String::from(open);
        for c in text.chars() {
            match c {
                '\n' if self.rng.bool() => written += "\\n",
                '😀' if self.rng.bool() => written += "\\ud83d\\ude00",
                _ if c == '\\' || c == close => written.extend(['\\', c]),
                _ => written.push(c),
            }
        }
        written.push(close);
        written
    }
}

#[test]
fn a_damaged_document_comes_back_equal() {
    let mut rng = Rng::with_seed(1);
    for round in 0..2000 {
        let (plan, changes_values) = (plan(&mut rng, 2), round % 2 == 0);
        let (_, mut reply) = Damager { rng: &mut rng, changes_values }.reply(&plan);
        if round % 7 == 0 {
            reply = Value::from(reply).to_string();
        }
        let options = if changes_values { Options::lenient() } else { Options::new().repair(true) };
        assert_eq!(options.decode(&reply), Ok(plan), "{reply}");
    }
}

#[test]
fn no_strict_prefix_of_an_object_is_accepted() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let plan = plan(&mut rng, 1);
        let (document, reply) = Damager { rng: &mut rng, changes_values: true }.reply(&plan);
        let start = reply.rfind(&document).unwrap();
        for (len, _) in document.char_indices().skip(1) {
            let prefix = &reply[..start + len];
            assert_eq!(
                Options::lenient().decode::<Plan>(prefix).map_err(|error| error.kind()),
                Err(ErrorKind::CutOff),
                "{prefix}"
            );
        }
    }
}

/// A model that forgets to escape, or loses a bracket or a comma, makes a mistake that cannot be mended.
#[test]
fn worse_damage_never_gives_another_value() {
    let mut rng = Rng::with_seed(3);
    let mut refused = 0;
    for _ in 0..4000 {
        let plan = plan(&mut rng, 2);
        let mut json = plan.encode().unwrap();
        let mut syntax = Vec::new();
        let (mut is_in_string, mut is_escaped) = (false, false);
        for (at, c) in json.char_indices() {
            let is_quote = c == '"' && !is_escaped;
            if is_quote || !is_in_string && "{}[],:".contains(c) {
                syntax.push(at);
            }
            if c == '"' && is_escaped {
                syntax.push(at - 1);
            }
            (is_in_string, is_escaped) = (is_in_string != is_quote, c == '\\' && !is_escaped);
        }
        json.remove(syntax[rng.usize(..syntax.len())]);
        // What is still JSON is no matter for the repairer.
        if json.parse::<Value>().is_ok() {
            continue;
        }
        match Options::lenient().decode::<Plan>(&json) {
            Ok(read) => assert_eq!(read, plan, "{json}"),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 3000, "{refused}");
}
