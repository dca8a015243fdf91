//! A reply that keeps to a language model's dialect has a shape that the decoder reads.

use fastrand::Rng;
use schema_core::{DecodeError, Dialect, ErrorKind, Options};
use schema_core_tests::catalogue;
use serde_json::{Value, json};

#[test]
fn replies_fail_only_on_constraints() {
    let mut rng = Rng::with_seed(1);
    let mut failures = Vec::new();
    for dialect in [Dialect::OpenAi, Dialect::Anthropic, Dialect::Gemini] {
        let (options, mut decoded) = (Options::new().dialect(dialect), 0);
        for case in catalogue::all() {
            let Ok(schema) = (case.field_schema_for)(dialect).map(|schema| schema.to_value()) else { continue };
            let has_key_rule = schema.to_string().contains("is given, all of");
            for _ in 0..20 {
                let Some(reply) = reply(&schema["properties"]["value"], &schema, &mut rng, 6) else { continue };
                match (case.decode)(&options, &reply.to_string()) {
                    Ok(_) => decoded += 1,
                    Err(error) if has_key_rule && is_absence(&error) => {}
                    Err(error) if !is_of_shape(&error) => {}
                    Err(error) => {
                        failures.push(format!("{dialect}, {}: {reply}: {error}", case.name));
                        break;
                    }
                }
            }
        }
        assert!(decoded > 1000, "{dialect}: {decoded}");
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// What breaks the rule of a flattened `Option`, which these dialects only describe.
fn is_absence(error: &DecodeError) -> bool {
    error.kind() == ErrorKind::MissingField || error.message().ends_with("got null")
}

fn is_of_shape(error: &DecodeError) -> bool {
    use ErrorKind::{DuplicateKey, MissingField, TypeMismatch, UnknownField, UnknownVariant, VariantForm};
    matches!(error.kind(), TypeMismatch | MissingField | UnknownField | DuplicateKey | UnknownVariant | VariantForm)
        && error.alternatives().iter().all(|alternative| is_of_shape(alternative.error()))
}

/// A value of the schema's shape, whatever its constraints. `None` if it would follow too many references.
fn reply(schema: &Value, root: &Value, rng: &mut Rng, references: usize) -> Option<Value> {
    if let Some(target) = schema["$ref"].as_str() {
        return reply(root.pointer(&target[1..]).unwrap(), root, rng, references.checked_sub(1)?);
    }
    if let Some(branches) = schema["anyOf"].as_array() {
        return reply(rng.choice(branches)?, root, rng, references);
    }
    if let Some(values) = schema["enum"].as_array() {
        return rng.choice(values).cloned();
    }
    let type_name = schema["type"].as_array().map_or(Some(&schema["type"]), |names| rng.choice(names))?;
    Some(match type_name.as_str().unwrap() {
        "null" => Value::Null,
        "boolean" => rng.bool().into(),
        "integer" | "number" => json!(1),
        "string" => json!("a"),
        "array" => match schema["prefixItems"].as_array() {
            Some(items) => items.iter().map(|item| reply(item, root, rng, references)).collect::<Option<_>>()?,
            None if schema["maxItems"] == 0 => json!([]),
            None => (0..rng.u8(..3)).map(|_| reply(&schema["items"], root, rng, references)).collect::<Option<_>>()?,
        },
        _ => {
            let mut members = serde_json::Map::new();
            for (key, property) in schema["properties"].as_object().into_iter().flatten() {
                if schema["required"].as_array().is_some_and(|keys| keys.contains(&json!(key))) || rng.bool() {
                    members.insert(key.clone(), reply(property, root, rng, references)?);
                }
            }
            members.into()
        }
    })
}
