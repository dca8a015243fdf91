//! A document that is written to a dialect's schema decodes, to what the schema meant.

use fastrand::Rng;
use schema_core::Dialect::{Anthropic, Draft07, Draft202012, Gemini, Mcp, OpenAi, OpenApi30, OpenApi31};
use schema_core::{DecodeError, Dialect, ErrorKind, JsonSchema, Options};
use schema_core_tests::catalogue::{self, Group};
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

#[test]
fn nothing_that_a_schema_asks_for_is_dropped() {
    let mut rng = Rng::with_seed(2);
    let mut failures = Vec::new();
    // The user's own code may change a value as it likes.
    let groups = [Group::Standard, Group::Structs, Group::Enums, Group::Flatten, Group::FlattenEnums];
    let cases: Vec<_> = groups.into_iter().flat_map(Group::cases).collect();
    for dialect in [Draft202012, Draft07, OpenApi30, OpenApi31, OpenAi, Anthropic, Gemini, Mcp] {
        let (options, mut compared) = (Options::new().dialect(dialect), 0);
        for case in &cases {
            let Ok(schema) = (case.field_schema_for)(dialect).map(|schema| schema.to_value()) else { continue };
            // The generator knows no rules on keys, so the default schema says which of its documents are valid.
            let is_for_model = matches!(dialect, OpenAi | Anthropic | Gemini);
            let validator = (!is_for_model).then(|| jsonschema::validator_for(&(case.schema)().to_value()).unwrap());
            for _ in 0..12 {
                let Some(reply) = reply(&schema["properties"]["value"], &schema, &mut rng, 6) else { continue };
                let decoded = (case.decode)(&options, &reply.to_string());
                let complaint = match (decoded.map(|value| value.encoded()), &validator) {
                    (Ok(Ok(encoded)), _) if holds(&encoded.parse().unwrap(), &reply) => {
                        compared += 1;
                        continue;
                    }
                    (Ok(Ok(encoded)), _) => encoded,
                    (Err(error), Some(validator)) if is_of_shape(&error) && validator.is_valid(&reply) => {
                        error.to_string()
                    }
                    _ => continue,
                };
                failures.push(format!("{dialect}, {}: {reply}: {complaint}", case.name));
                break;
            }
        }
        assert!(compared > 500, "{dialect}: {compared}");
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Whether `encoded` has all of `sent`. A key or a name may have been sent as an alias, and `null` for an absent field.
fn holds(encoded: &Value, sent: &Value) -> bool {
    match (encoded, sent) {
        (Value::Object(encoded), Value::Object(sent)) => sent.iter().all(|(key, value)| match encoded.get(key) {
            _ if value.is_null() || key == "$schema" => true,
            Some(kept) => holds(kept, value),
            None => encoded.iter().any(|(main, kept)| !sent.contains_key(main) && holds(kept, value)),
        }),
        // A set has its own order.
        (Value::Array(encoded), Value::Array(sent)) => {
            sent.iter().all(|item| encoded.iter().any(|kept| holds(kept, item)))
        }
        (Value::Number(encoded), Value::Number(sent)) => encoded.as_f64() == sent.as_f64(),
        _ => encoded == sent || encoded.is_string() && sent.is_string(),
    }
}

#[test]
fn an_untagged_enum_takes_the_variant_whose_keys_were_written() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(untagged)]
    enum Size {
        Labelled { w: u8, label: Option<String> },
        Flat { w: u8 },
        Solid { w: u8, d: u8 },
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Parcel {
        #[schema(flatten)]
        size: Size,
        inside: Option<Vec<Parcel>>,
    }
    let labelled = || Size::Labelled { w: 1, label: None };
    for dialect in [OpenAi, Anthropic, Gemini, Mcp, OpenApi31] {
        let options = Options::new().dialect(dialect);
        assert_eq!(options.decode(r#"{"w":1,"d":2}"#), Ok(Size::Solid { w: 1, d: 2 }));
        assert_eq!(options.decode(r#"{"w":1,"d":2,"unknown":3}"#), Ok(labelled()));
        let parcel: Parcel = options.decode(r#"{"w":1,"unknown":3,"inside":[{"w":1,"d":2}]}"#).unwrap();
        assert_eq!((parcel.size, &parcel.inside.unwrap()[0].size), (labelled(), &Size::Solid { w: 1, d: 2 }));
        assert_eq!(
            options.decode::<Size>(r#"{"w":300}"#).unwrap_err().message(),
            "at w: expected at most 255, got 300"
        );
    }
    // In strict mode, the first variant would have had its `label`.
    assert_eq!(Options::new().dialect(OpenAi).decode(r#"{"w":1}"#), Ok(Size::Flat { w: 1 }));
    assert_eq!(Options::new().dialect(OpenAi).decode(r#"{"w":1,"label":null}"#), Ok(labelled()));
    assert_eq!(Size::decode(r#"{"w":1,"d":2}"#), Ok(labelled()));
}

#[test]
fn openai_keeps_a_flattened_variant_whose_value_is_null() {
    #[derive(Debug, PartialEq, JsonSchema)]
    enum Command {
        Stop,
        Go { speed: u8 },
        Limit(Option<u8>),
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(untagged)]
    enum Filter {
        Id { id_is: u8 },
        Name { name: Option<String> },
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Call<T> {
        id: u8,
        #[schema(flatten)]
        part: Option<T>,
    }
    let options = Options::new().dialect(OpenAi);
    let command = |text| options.decode::<Call<Command>>(text).unwrap().part;
    assert_eq!(command(r#"{"id":1,"Stop":null}"#), Some(Command::Stop));
    assert_eq!(command(r#"{"id":1,"Limit":null}"#), Some(Command::Limit(None)));
    assert_eq!(command(r#"{"id":1,"Go":{"speed":2}}"#), Some(Command::Go { speed: 2 }));
    assert_eq!((command(r#"{"id":1}"#), command(r#"{"id":1,"Go":null}"#)), (None, None));

    let filter = |text| options.decode::<Call<Filter>>(text).unwrap().part;
    assert_eq!((filter(r#"{"id":1,"name":null}"#), filter(r#"{"id":1}"#)), (Some(Filter::Name { name: None }), None));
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
    // Beside a type, these are rules on keys.
    let branches = ["anyOf", "oneOf", "allOf"].into_iter().find_map(|keyword| schema[keyword].as_array());
    if let Some(branches) = branches.filter(|_| schema.get("type").is_none()) {
        return reply(rng.choice(branches)?, root, rng, references);
    }
    if let Some(value) = schema.get("const") {
        return Some(value.clone());
    }
    if let Some(values) = schema["enum"].as_array() {
        return rng.choice(values).cloned();
    }
    let type_name = schema["type"].as_array().map_or(Some(&schema["type"]), |names| rng.choice(names))?;
    Some(match type_name.as_str()? {
        "null" => Value::Null,
        // Gemini can only describe a boolean tag.
        "boolean" => match schema["description"].as_str().and_then(|text| text.split_once("const: ")) {
            Some((_, value)) => value.starts_with("true").into(),
            None => rng.bool().into(),
        },
        "integer" | "number" => json!(1),
        "string" => json!("a"),
        "array" => match schema["prefixItems"].as_array().or(schema["items"].as_array()) {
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
