//! `decode_value` takes plain types straight from the `Value`. It must give what their text gives.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;

use schema_core::{DecodeOwned, Dialect, ErrorKind, JsonSchema, Nullable, Options};
use serde_json::{Value, json};

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, JsonSchema)]
enum Size {
    #[schema(alias = "S")]
    Small,
    Large,
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Limited {
    #[schema(minimum = 1)]
    count: u8,
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Plain {
    #[schema(alias = "nick")]
    name: Option<String>,
    #[schema(nullable)]
    age: Option<u8>,
    boss: Option<Nullable<Box<Plain>>>,
    anything: Option<Value>,
    stock: Option<BTreeMap<Size, (i8, bool)>>,
    by_id: Option<HashMap<u8, u8>>,
    limited: Option<Vec<Limited>>,
}

#[track_caller]
fn agrees<T: DecodeOwned + Debug>(options: Options, value: &Value) -> bool {
    let shown =
        |outcome: Result<T, schema_core::DecodeError>| format!("{:?}", outcome.map_err(|it| it.message().to_owned()));
    let expected = shown(options.decode(&value.to_string()));
    assert_eq!(shown(options.decode_value(value)), expected, "{value} under {options:?}");
    expected.starts_with("Ok")
}

#[test]
fn every_option_holds_for_a_value() {
    let new = Options::new();
    let options = [
        new,
        new.deny_unknown_fields(true),
        new.ignore_case(true),
        new.coerce(true),
        new.null_as_absent(true),
        new.dialect(Dialect::OpenAi),
        new.max_depth(0),
        new.max_depth(1),
        new.max_depth(2),
        new.max_stack(1 << 16),
    ];
    let values = [
        json!({}),
        json!({"nick": "a", "age": null, "boss": null, "anything": null}),
        json!({"name": "a", "nick": "b"}),
        json!({"name": null}),
        json!({"NAME": "a"}),
        json!({"age": "7"}),
        json!({"age": 7.0, "boss": {"boss": {"age": 1}}}),
        json!({"other": [[]]}),
        json!({"other": {"a": {}}}),
        json!({"anything": [[1]]}),
        json!({"stock": {"S": [-1, true], "Large": [1, false]}, "by_id": {"1": 2}}),
        json!({"stock": {"S": [1, true], "Small": [1, true]}}),
        json!({"stock": {"Large": [1, true, 2]}}),
        json!({"limited": [{"count": 1}]}),
        json!({"limited": [{"count": 0}]}),
    ];
    for value in &values {
        options.iter().for_each(|options| _ = agrees::<Plain>(*options, value));
    }
    assert_eq!(values.iter().filter(|value| agrees::<Plain>(new, value)).count(), 9);
}

#[test]
fn a_number_in_a_value_is_rounded_as_its_text_is() {
    let halfway = f64::from(1.0_f32) + f64::from(f32::EPSILON) / 2.0;
    let subnormal_halfway = f64::from(f32::from_bits(1)) * 2.5;
    let floats = [0.1, -0.0, halfway, halfway.next_up(), subnormal_halfway, 1e-50, 1e39, f32::MAX.into(), 3.0];
    let integers = [json!(u64::MAX), json!(i64::MIN), json!((1_u64 << 60) + (1 << 36) + 1), json!(-1), json!(256)];
    for value in floats.map(Value::from).iter().chain(&integers) {
        agrees::<f32>(Options::new(), value);
        assert!(agrees::<f64>(Options::new(), value));
    }
    for value in &integers {
        agrees::<u8>(Options::new(), value);
        agrees::<u64>(Options::new(), value);
        assert!(agrees::<i128>(Options::new(), value));
    }
}

#[test]
fn a_deep_value_cannot_overflow_the_stack() {
    let mut value = (0..200).fold(json!({}), |boss, _| Value::from_iter([("boss", boss)]));
    assert_eq!(Plain::decode_value(&value).unwrap_err().kind(), ErrorKind::TooDeep);
    let small_stack = Options::new().max_depth(1000).max_stack(1 << 14);
    assert_eq!(small_stack.decode_value::<Plain>(&value).unwrap_err().kind(), ErrorKind::TooDeep);
    (0..100).for_each(|_| value = value["boss"].take());
    assert!(Plain::decode_value(&value).is_ok());
}
