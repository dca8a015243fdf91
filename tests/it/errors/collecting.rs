//! `decode_all` finds every error once, wherever it stands.

#![expect(dead_code, reason = "these types are only decoded to be refused")]

use std::collections::BTreeMap;

use schema_core::{JsonSchema, Options};

use crate::support::messages;

fn is_even(number: &u8) -> Result<(), &'static str> {
    if number.is_multiple_of(2) { Ok(()) } else { Err("must be even") }
}

#[derive(Debug, JsonSchema)]
#[schema(deny_unknown_fields)]
struct Body {
    flag: bool,
    #[schema(max_length = 1)]
    code: String,
    #[schema(check = is_even)]
    even: u8,
    needed: u8,
}

/// Members with one error of each sort, the last by their absence.
const MEMBERS: &str = r#""flag": {"a": [1]}, "code": "ab", "even": 1, "extra": [{}]"#;

fn errors_under(prefix: &str) -> Vec<String> {
    let errors = [
        "flag: expected boolean, got object",
        "code: expected at most 1 character, got 2",
        "even: must be even",
        "extra: unknown field",
        "needed: required field is missing",
    ];
    errors.iter().map(|error| format!("at {prefix}{error}")).collect()
}

#[derive(Debug, JsonSchema)]
enum External {
    A(Body),
    B,
}

#[derive(Debug, JsonSchema)]
#[schema(tag = "type")]
enum Internal {
    A(Body),
    B,
}

#[derive(Debug, JsonSchema)]
#[schema(tag = "type", content = "data")]
enum Adjacent {
    A(Body),
    B,
}

#[derive(Debug, JsonSchema)]
#[schema(untagged)]
enum Untagged {
    Name(String),
    A(Body),
}

#[derive(Debug, JsonSchema)]
struct Flat<T> {
    id: u8,
    #[schema(flatten)]
    rest: T,
}

#[test]
fn in_structs_arrays_and_maps() {
    assert_eq!(messages::<Body>(&format!("{{{MEMBERS}}}")), errors_under(""));
    assert_eq!(
        messages::<BTreeMap<String, Vec<Body>>>(&format!(r#"{{"a": [{{{MEMBERS}}}], "b": [{{{MEMBERS}}}]}}"#)),
        [errors_under("a[0]."), errors_under("b[0].")].concat()
    );
}

#[test]
fn in_every_enum_form() {
    assert_eq!(messages::<External>(&format!(r#"{{"A": {{{MEMBERS}}}}}"#)), errors_under("A."));
    assert_eq!(messages::<Internal>(&format!(r#"{{"type": "A", {MEMBERS}}}"#)), errors_under(""));
    assert_eq!(messages::<Internal>(&format!(r#"{{{MEMBERS}, "type": "A"}}"#)), errors_under(""));
    assert_eq!(messages::<Adjacent>(&format!(r#"{{"data": {{{MEMBERS}}}, "type": "A"}}"#)), errors_under("data."));
    assert_eq!(messages::<Untagged>(&format!("{{{MEMBERS}}}")), errors_under(""));
}

#[test]
fn under_flatten() {
    let plain = format!(r#"{{"id": 1, {MEMBERS}}}"#);
    assert_eq!(messages::<Flat<Body>>(&plain), errors_under(""));
    assert_eq!(messages::<Flat<Option<Body>>>(&plain), errors_under(""));
    assert_eq!(messages::<Flat<Internal>>(&format!(r#"{{{MEMBERS}, "type": "A", "id": 1}}"#)), errors_under(""));
    assert_eq!(messages::<Flat<External>>(&format!(r#"{{"A": {{{MEMBERS}}}, "id": 1}}"#)), errors_under("A."));
    assert_eq!(
        messages::<Flat<BTreeMap<String, u8>>>(r#"{"a": null, "id": null, "b": null}"#),
        ["a", "id", "b"].map(|key| format!("at {key}: expected integer, got null"))
    );
}

#[test]
fn a_bad_tag_is_the_only_error_of_its_object() {
    let text = format!(r#"[{{"type": "C", {MEMBERS}}}, {{{MEMBERS}}}, {{"type": 1}}, {{"type": "B"}}, 7]"#);
    let expected = [
        r#"at [0].type: expected one of [A, B], got "C""#,
        "at [1].type: required field is missing",
        "at [2].type: expected string, got integer",
        "at [4]: expected object, got integer",
    ];
    assert_eq!(messages::<Vec<Internal>>(&text), expected);
    assert_eq!(messages::<Vec<Adjacent>>(&text), expected);
    assert_eq!(
        messages::<Flat<Internal>>(&format!(r#"{{"type": "C", {MEMBERS}, "id": -1}}"#)),
        [r#"at type: expected one of [A, B], got "C""#, "at id: expected at least 0, got -1"]
    );
}

#[test]
fn a_value_that_failed_is_not_judged_again() {
    fn never(_: &Checked) -> Result<(), &'static str> {
        Err("the container's check ran")
    }
    #[derive(Debug, JsonSchema)]
    #[schema(check = never)]
    struct Checked {
        #[schema(maximum = 10, check = is_even)]
        n: u8,
    }
    assert_eq!(messages::<Checked>(r#"{"n": 11}"#), ["at n: expected at most 10, got 11"]);
    assert_eq!(messages::<Checked>(r#"{"n": 301}"#), ["at n: expected at most 10, got 301"]);
    assert_eq!(messages::<Checked>(r#"{"n": 11.5}"#), ["at n: expected integer, got number"]);
    assert_eq!(messages::<Checked>(r#"{"n": 2}"#), ["the container's check ran"]);
}

#[test]
fn a_syntax_error_ends_the_list() {
    assert_eq!(
        messages::<Body>(r#"{"flag": 1, "code": 'a', "even": 1}"#),
        ["at flag: expected boolean, got integer", "at code: a string in single quotes is not JSON"]
    );
}

#[test]
fn it_stops_at_max_errors_and_says_so() {
    let nulls = |count| format!("[{}]", vec!["null"; count].join(","));
    let exactly = Vec::<u8>::decode_all(&nulls(100)).unwrap_err();
    assert_eq!((exactly.len(), exactly.is_truncated()), (100, false));
    let more = Vec::<u8>::decode_all(&nulls(101)).unwrap_err();
    assert_eq!((more.len(), more.is_truncated()), (100, true));

    let two = Options::new().max_errors(2).decode_all::<Vec<u8>>(&nulls(3)).unwrap_err();
    assert_eq!(
        two.to_string(),
        "at [0]: expected integer, got null (line 1, column 2)\n\
         at [1]: expected integer, got null (line 1, column 7)\n\
         stopped after 2 errors; there are more"
    );
    assert_eq!(Options::new().max_errors(0).decode_all::<Vec<u8>>(&nulls(3)).unwrap_err().len(), 1);
}

#[test]
fn a_lower_limit_gives_the_start_of_the_same_list() {
    let text = format!(r#"[{{{MEMBERS}, "type": "A", "id": null}}, {{"id": 1, "type": "A", {MEMBERS}}}]"#);
    let all = Vec::<Flat<Internal>>::decode_all(&text).unwrap_err();
    assert_eq!(all.len(), 11);
    for limit in 1..=all.len() {
        let some = Options::new().max_errors(limit).decode_all::<Vec<Flat<Internal>>>(&text).unwrap_err();
        assert_eq!((&some[..], some.is_truncated()), (&all[..limit], limit < all.len()));
    }
}

#[test]
fn each_of_very_many_errors_has_its_own_place() {
    let text = format!("[\n{}]", vec!["{}"; 5_000].join(",\n"));
    let errors = Options::new().max_errors(usize::MAX).decode_all::<Vec<Body>>(&text).unwrap_err();
    assert_eq!(errors.len(), 20_000);
    for (index, error) in errors.iter().step_by(4).enumerate() {
        assert_eq!((error.pointer(), error.line()), (&*format!("/{index}/flag"), Some(index + 2)));
    }
}
