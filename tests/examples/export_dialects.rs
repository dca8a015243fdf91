//! Prints the catalogue's schemas in every dialect, with the decoder's verdicts on documents near
//! the valid ones. Both are given as text, which keeps the order of their keys.
//!
//! `.ci/checkers/run` hands them to the consumers' own checkers.

use std::collections::BTreeMap;

use schema_core::Dialect::{self, Anthropic, Draft07, Draft202012, Gemini, Mcp, OpenAi, OpenApi30, OpenApi31};
use schema_core::{Components, DecodeError, ErrorKind};
use schema_core_tests::catalogue::{self, Case};
use schema_core_tests::documents::Mutator;
use serde_json::{Value, json};

const DOCUMENTS_PER_TYPE: usize = 100;

fn main() {
    let cases = catalogue::all();
    let verdicts: Vec<_> = cases.iter().map(verdicts).collect();
    let mut samples = BTreeMap::new();
    for dialect in [Draft202012, Draft07, OpenApi30, OpenApi31, OpenAi, Anthropic, Gemini, Mcp] {
        let mut all: Vec<_> =
            cases.iter().zip(&verdicts).filter_map(|(case, of_case)| sample(case, of_case, dialect)).collect();
        match dialect {
            OpenApi30 => all.push(collected(&cases, &verdicts, Components::openapi_3_0())),
            OpenApi31 => all.push(collected(&cases, &verdicts, Components::openapi_3_1())),
            _ => {}
        }
        samples.insert(format!("{dialect:?}"), all);
    }
    println!("{}", json!(samples));
}

/// A document, and whether the decoder accepts it.
type Verdict = (Value, bool);

fn verdicts(case: &Case) -> Vec<Verdict> {
    let documents =
        Mutator::new(&(case.schema)().to_value(), &case.seeds).take(DOCUMENTS_PER_TYPE).filter(has_safe_numbers);
    let judged = documents.filter_map(|document| match (case.decode_all)(&document.to_string()) {
        Err(errors) if errors.iter().all(is_beyond_validators) => None,
        outcome => Some((document, outcome.is_ok())),
    });
    judged.collect()
}

/// JavaScript rounds long numbers, and Ajv's tolerance for `multipleOf` hides their last digits.
fn has_safe_numbers(value: &Value) -> bool {
    match value {
        Value::Number(number) => {
            let digits = number.to_string();
            digits.len() <= 11 && !digits.contains('e')
        }
        Value::Array(items) => items.iter().all(has_safe_numbers),
        Value::Object(members) => members.values().all(has_safe_numbers),
        _ => true,
    }
}

/// The exceptions to the promise that documents with small numbers can meet.
fn is_beyond_validators(error: &DecodeError) -> bool {
    matches!(error.kind(), ErrorKind::Custom | ErrorKind::Unrepresentable | ErrorKind::DuplicateKey | ErrorKind::Format)
        || error.alternatives().iter().any(|alternative| is_beyond_validators(alternative.error()))
}

/// A tool takes an object, so there each type stands as a field. `None` if the dialect refuses it.
fn sample(case: &Case, verdicts: &[Verdict], dialect: Dialect) -> Option<Value> {
    let (schema, verdicts) = match dialect {
        OpenAi | Anthropic | Gemini | Mcp => ((case.field_schema_for)(dialect).ok()?, under_key("value", verdicts)),
        _ => (
            (case.schema_for)(dialect).ok()?,
            verdicts.iter().map(|(document, accepted)| verdict(document, *accepted)).collect(),
        ),
    };
    Some(json!({"name": case.name, "schema": schema.to_string(), "verdicts": verdicts}))
}

/// All types in one set of components, each as a property of one object.
fn collected(cases: &[Case], verdicts: &[Vec<Verdict>], mut components: Components) -> Value {
    let (mut properties, mut accepted) = (BTreeMap::new(), Vec::new());
    for (index, (case, verdicts)) in cases.iter().zip(verdicts).enumerate() {
        if let Ok(schema) = (case.add_to)(&mut components) {
            properties.insert(index, schema);
            accepted.extend(under_key(&index.to_string(), &verdicts[..verdicts.len().min(10)]));
        }
    }
    let schema = json!({"type": "object", "properties": properties, "components": {"schemas": components.schemas()}});
    json!({"name": "all components", "schema": schema.to_string(), "verdicts": accepted})
}

fn under_key(key: &str, verdicts: &[Verdict]) -> Vec<Value> {
    verdicts.iter().map(|(document, accepted)| verdict(&json!({key: document}), *accepted)).collect()
}

fn verdict(document: &Value, accepted: bool) -> Value {
    json!({"text": document.to_string(), "accepted": accepted})
}
