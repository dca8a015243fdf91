#![allow(deprecated)]

use schema_core::{ErrorKind, JsonSchema, Options};

use super::warned;

#[derive(Debug, PartialEq, JsonSchema)]
enum Mode {
    Fast,
    #[deprecated]
    Turbo,
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Pool {
    #[deprecated(since = "2.0.0", note = "use `workers`")]
    threads: Option<u8>,
    workers: Option<u8>,
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Config {
    mode: Mode,
    #[schema(flatten)]
    pool: Pool,
}

#[test]
fn unknown_keys_and_deprecations_are_listed_in_order() {
    let text = "{\n\"wrokers\": 1,\n\"threads\": 2,\n\"mode\": \"Turbo\"\n}";
    let (config, warnings) = Options::new().decode_with_warnings::<Config>(text).unwrap();
    assert_eq!(config, Config { mode: Mode::Turbo, pool: Pool { threads: Some(2), workers: None } });
    let found: Vec<_> = warnings.iter().map(|it| (it.kind(), it.path(), it.line().unwrap(), it.help())).collect();
    let expected = [
        (ErrorKind::UnknownField, "wrokers", 2, Some(r#"did you mean "workers"?"#)),
        (ErrorKind::Deprecated, "threads", 3, Some("use `workers`")),
        (ErrorKind::Deprecated, "mode", 4, None),
    ];
    assert_eq!(found, expected);
    assert_eq!(warned::<Config>(Options::new(), r#"{"mode": "Fast", "workers": 1}"#).1, [""; 0]);
}

#[test]
fn a_variant_that_failed_leaves_no_warning() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(untagged)]
    enum Either {
        First { b: bool },
        Second { a: u8, b: u8 },
    }
    assert_eq!(warned::<Either>(Options::new(), r#"{"a": 1, "b": 2, "c": 3}"#).1, ["at c: unknown field"]);
}

#[test]
fn no_more_warnings_are_kept_than_errors() {
    let (_, warnings) = warned::<Pool>(Options::new().max_errors(2), r#"{"a": 1, "b": 2, "c": 3}"#);
    assert_eq!(warnings, ["at a: unknown field", "at b: unknown field"]);
}

#[test]
fn a_warning_is_rendered_as_one() {
    let (_, warnings) = Options::new().coerce(true).decode_with_warnings::<u8>(r#""1""#).unwrap();
    assert!(warnings[0].render("a.json").starts_with("warning[leniency]: "));
}
