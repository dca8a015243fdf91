//! Errors about values: their wording, paths, positions and data.

#![expect(dead_code, reason = "these types are only decoded to be refused")]

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroU8;

use schema_core::{DecodeError, DecodeErrors, ErrorKind, JsonSchema};
use serde_json::json;

use super::{assert_summaries, error, summary};

#[derive(Debug, JsonSchema)]
enum Priority {
    Low,
    Medium,
    High,
}

#[derive(Debug, JsonSchema)]
enum Shape {
    Point,
    Circle(f32),
}

#[derive(Debug, JsonSchema)]
#[schema(deny_unknown_fields)]
struct Db {
    #[schema(alias = "p")]
    port: u16,
}

#[derive(Debug, JsonSchema)]
struct Item {
    name: String,
}

fn is_port(port: &u32) -> Result<(), &'static str> {
    if (1..=65535).contains(port) { Ok(()) } else { Err("port must be 1-65535") }
}

#[derive(Debug, JsonSchema)]
struct Form {
    db: Option<Db>,
    items: Option<Vec<Item>>,
    email: Option<String>,
    priority: Option<Priority>,
    #[schema(check = is_port)]
    port: Option<u32>,
    shape: Option<Shape>,
    headers: Option<BTreeMap<String, bool>>,
    by_id: Option<BTreeMap<u8, bool>>,
    pair: Option<(u8, u8)>,
    set: Option<BTreeSet<u8>>,
    count: Option<NonZeroU8>,
    #[schema(minimum = 1, maximum = 10)]
    closed: Option<i32>,
    #[schema(exclusive_minimum = 0, exclusive_maximum = 1.5, multiple_of = 0.25)]
    open: Option<f64>,
    #[schema(min_length = 2, max_length = 3)]
    code: Option<String>,
    #[schema(format = "date")]
    day: Option<String>,
    #[schema(min_items = 1, max_items = 2, unique_items)]
    tags: Option<Vec<String>>,
    #[schema(min_properties = 1, max_properties = 1)]
    single: Option<BTreeMap<String, u8>>,
}

#[test]
#[rustfmt::skip]
fn each_kind_has_its_wording() {
    assert_summaries::<Form>(&[
        ("[]", "type_mismatch: expected object, got array"),
        (r#"{"db":{"port":"x"}}"#, "type_mismatch: at db.port: expected integer, got string"),
        (r#"{"db":{"port":1.5}}"#, "type_mismatch: at db.port: expected integer, got number"),
        (r#"{"email":null}"#, "type_mismatch: at email: expected string, got null | leave it out instead of sending null, or use `Nullable` in the type to accept null"),
        (r#"{"items":[{"name":""},{"name":""},{}]}"#, "missing_field: at items[2].name: required field is missing"),
        (r#"{"db":{"port":1,"user":2}}"#, "unknown_field: at db.user: unknown field | expected one of [port]"),
        (r#"{"db":{"port":1,"p":2}}"#, r#"duplicate_key: at db.p: field is given twice | "port" and "p" name the same field: give only one"#),
        (r#"{"email":"","\u0065mail":""}"#, "duplicate_key: at email: field is given twice"),
        (r#"{"headers":{"a":true,"a":true}}"#, "duplicate_key: at headers.a: key is given twice"),
        (r#"{"by_id":{"07":true}}"#, r#"invalid_key: at by_id.07: expected an integer as the key, got other text | write it in plain digits, such as "7" or "-12", with no plus sign or leading zero"#),
        (r#"{"by_id":{"256":true}}"#, "maximum: at by_id.256: expected at most 255, got 256"),
        (r#"{"priority":"critical"}"#, r#"unknown_variant: at priority: expected one of [Low, Medium, High], got "critical""#),
        (r#"{"shape":"Circle"}"#, r#"variant_form: at shape: variant "Circle" needs data | write it as {"Circle": …}"#),
        (r#"{"shape":{"Point":1}}"#, r#"variant_form: at shape.Point: variant "Point" takes no data | write the string "Point" in place of the object"#),
        (r#"{"shape":{}}"#, "variant_form: at shape: expected a key that is one of [Point, Circle], got none"),
        (r#"{"shape":{"Circle":1,"Point":1}}"#, "variant_form: at shape.Point: expected exactly one key that names a variant, got a second key"),
        (r#"{"shape":{"Circle":1e39}}"#, "unrepresentable: at shape.Circle: expected a number in the range of a 32-bit float, got 1e39"),
        (r#"{"email":"\ud800"}"#, r"unrepresentable: at email: the string has an unpaired surrogate escape | an escape from \ud800 to \udfff is half of a character; the text was probably cut between the halves"),
        (r#"{"port":0}"#, "custom: at port: port must be 1-65535"),
        (r#"{"port":-1}"#, "minimum: at port: expected at least 0, got -1"),
        (r#"{"count":0}"#, "zero: at count: expected an integer other than 0, got 0"),
        (r#"{"closed":0}"#, "minimum: at closed: expected at least 1, got 0"),
        (r#"{"closed":1e20}"#, "maximum: at closed: expected at most 10, got 1e20"),
        (r#"{"open":0}"#, "exclusive_minimum: at open: expected more than 0, got 0"),
        (r#"{"open":1.5}"#, "exclusive_maximum: at open: expected less than 1.5, got 1.5"),
        (r#"{"open":0.3}"#, "multiple_of: at open: expected a multiple of 0.25, got 0.3"),
        (r#"{"code":"é"}"#, "min_length: at code: expected at least 2 characters, got 1"),
        (r#"{"code":"abcd"}"#, "max_length: at code: expected at most 3 characters, got 4"),
        (r#"{"day":"secret"}"#, r#"format: at day: expected a string in date format | write it like "2024-01-31""#),
        (r#"{"tags":[]}"#, "min_items: at tags: expected at least 1 item, got 0"),
        (r#"{"tags":["a","b","c"]}"#, "max_items: at tags: expected at most 2 items, got 3"),
        (r#"{"tags":["a","a"]}"#, "unique_items: at tags[1]: items must be unique, and this repeats item 0"),
        (r#"{"set":[1,2,1]}"#, "unique_items: at set[2]: items must be unique, and this repeats an earlier one"),
        (r#"{"pair":[1]}"#, "min_items: at pair: expected 2 items, got 1"),
        (r#"{"single":{}}"#, "min_properties: at single: expected at least 1 key, got 0"),
        (r#"{"single":{"a":1,"b":2}}"#, "max_properties: at single: expected at most 1 key, got 2"),
    ]);
}

#[test]
#[rustfmt::skip]
fn near_misses_get_a_suggestion() {
    assert_summaries::<Form>(&[
        (r#"{"db":{"prot":1}}"#, r#"unknown_field: at db.prot: unknown field | did you mean "port"?"#),
        (r#"{"items":[{"Name":""}]}"#, r#"missing_field: at items[0].name: required field is missing | found "Name": did you mean "name"?"#),
        (r#"{"items":[{"colour":""}]}"#, "missing_field: at items[0].name: required field is missing"),
        (r#"{"priority":"HIGH"}"#, r#"unknown_variant: at priority: expected one of [Low, Medium, High], got "HIGH" | did you mean "High"?"#),
        (r#"{"priority":"Meduim"}"#, r#"unknown_variant: at priority: expected one of [Low, Medium, High], got "Meduim" | did you mean "Medium"?"#),
    ]);
}

#[test]
#[rustfmt::skip]
fn needless_quotes_are_pointed_out() {
    assert_summaries::<Form>(&[
        (r#"{"port":"80"}"#, "type_mismatch: at port: expected integer, got string | remove the quotes"),
        (r#"{"headers":{"a":"true"}}"#, "type_mismatch: at headers.a: expected boolean, got string | remove the quotes"),
        (r#"{"headers":{"a":"1"}}"#, "type_mismatch: at headers.a: expected boolean, got string"),
        (r#""{\"port\":80}""#, "type_mismatch: expected object, got string | this is JSON that was encoded a second time, as a string: remove the quotes around it and the backslashes that escape it"),
    ]);
}

#[test]
fn odd_keys_are_quoted_in_paths_and_exact_in_pointers() {
    for (key, path) in [
        ("content-type", "headers.content-type"),
        ("größe", "headers.größe"),
        ("a.b", r#"headers["a.b"]"#),
        ("", r#"headers[""]"#),
        ("a/b~c", r#"headers["a/b~c"]"#),
        ("\"]\\", r#"headers["\"]\\"]"#),
        ("\u{1b}[2J\n\u{9b}\u{202e}", r#"headers["\u001b[2J\n\u009b\u202e"]"#),
    ] {
        let document = json!({"headers": {key: 7}});
        let error = error::<Form>(&document.to_string());
        assert_eq!(error.path(), path);
        assert_eq!(document.pointer(error.pointer()), Some(&json!(7)), "{path}");
        assert_eq!(DecodeError::missing(path).pointer(), error.pointer());
    }
}

#[test]
fn brackets_and_commas_in_strings_do_not_mislead_the_path() {
    let text = r#"{"x":["]},\"[{",{"y":{}},[]],"items":[{"z":"\\","name":",,"},{"name":1}]}"#;
    assert_eq!(error::<Form>(text).pointer(), "/items/1/name");
}

#[test]
fn long_input_is_cut_short() {
    let long = "9".repeat(100_000);
    for text in
        [format!(r#"{{"priority":"{long}"}}"#), format!(r#"{{"port":{long}}}"#), format!(r#"{{"db":{{"{long}":1}}}}"#)]
    {
        assert!(summary::<Form>(&text).contains('…'));
        assert!(serde_json::to_string(&error::<Form>(&text)).unwrap().len() < 600);
    }
}

#[test]
fn positions_count_lines_and_code_points() {
    let text = "{\r\n\t\"email\": \"日本\", \"db\": {\"port\": [1,\n 2]}}";
    let error = error::<Form>(text);
    assert_eq!((error.line(), error.column()), (Some(2), Some(32)));
    assert_eq!(&text[error.span().unwrap()], "[1,\n 2]");
    assert_eq!((error.expected(), error.actual()), ("integer", "array"));
    assert_eq!(error.to_string(), "at db.port: expected integer, got array (line 2, column 32)");
}

#[test]
fn a_span_is_the_key_if_that_is_wrong_and_the_object_if_one_is_missing() {
    for (text, marked) in [(r#"{"db": {"user": 1}}"#, r#""user""#), (r#"{"db": { }}"#, "{ }")] {
        assert_eq!(&text[error::<Form>(text).span().unwrap()], marked);
    }
}

#[test]
fn a_value_gives_the_same_error_without_a_position() {
    let error = Form::decode_value(&json!({"items": [{"name": 1}]})).unwrap_err();
    assert_eq!(error, DecodeError::type_mismatch("items[0].name", "string", "integer"));
    assert_eq!((error.line(), error.column(), error.span()), (None, None, None));
    assert_eq!(error.to_string(), "at items[0].name: expected string, got integer");
}

#[test]
fn debug_reads_well_and_holds_no_input() {
    assert_eq!(
        format!("{:?}", error::<Form>(r#"{"email": "secret", "port": "80"}"#)),
        "at port: expected integer, got string (line 1, column 29); help: remove the quotes"
    );
}

#[test]
fn the_serialized_form_has_the_limit_as_data() {
    let errors = Form::decode_all(r#"{"closed": 11}"#).unwrap_err();
    let expected = json!({
        "errors": [{
            "code": "maximum", "pointer": "/closed", "path": "closed",
            "message": "at closed: expected at most 10, got 11",
            "expected": "at most 10", "actual": "11", "limit": 10, "line": 1, "column": 12,
        }],
        "truncated": false,
    });
    assert_eq!(serde_json::to_value(errors).unwrap(), expected);
    for (text, limit) in [(r#"{"open":2}"#, json!(1.5)), (r#"{"day":""}"#, json!("date")), (r#"{"code":""}"#, json!(2))]
    {
        assert_eq!(error::<Form>(text).limit(), Some(&limit));
    }
}

#[test]
fn an_error_is_one_pointer_and_crosses_threads() {
    fn is_portable<E: std::error::Error + Send + Sync + 'static>() {}
    is_portable::<DecodeError>();
    is_portable::<DecodeErrors>();
    assert_eq!(size_of::<Result<(), DecodeError>>(), size_of::<usize>());
}

#[test]
fn only_refused_values_are_data_errors() {
    assert!(error::<Form>("[]").kind().is_data());
    assert!(!error::<Form>("{").kind().is_data());
    assert_eq!(DecodeError::missing("a").kind(), ErrorKind::MissingField);
}
