//! Input of any size for each source, which invites quadratic work.

use std::collections::HashMap;
use std::hint::black_box;

use anyhow::{Result, ensure};
use schema_core::config::Loader;
use schema_core::{DecodeErrors, JsonSchema, Options};

use crate::models::{self, Config};

type Map<T> = HashMap<String, T>;

pub struct Case {
    pub name: &'static str,
    pub document: fn(usize) -> String,
    pub decode: fn(&str) -> Result<()>,
}

pub fn all() -> Vec<Case> {
    let case = |name, document: fn(usize) -> String, decode: fn(&str) -> Result<()>| Case { name, document, decode };
    let names = |count| lines(count, |n| format!("k{n:07}=1&"));
    let variables = |count| lines(count, |n| format!("APP_K{n:07}__A\n"));
    vec![
        case("query-names", names, |text| accept(Map::<u8>::decode_query(text))),
        case("query-lists-of-one", names, |text| accept(Map::<Vec<u8>>::decode_query(text))),
        case("query-repeats", |count| "a=1&".repeat(count), |text| accept(Map::<Vec<u8>>::decode_query(text))),
        case(
            "query-numbered",
            |count| lines(count, |n| format!("a[{n}][b]=1&")),
            |text| accept(Map::<Vec<Map<u8>>>::decode_query(text)),
        ),
        case("query-errors", names, |text| refuse(ALL_ERRORS.decode_query::<Map<bool>>(text))),
        case("toml-tables", models::toml, |text| accept(Config::decode_toml(text))),
        case("toml-keys", toml_keys, |text| accept(Map::<u8>::decode_toml(text))),
        case("toml-errors", toml_keys, |text| refuse(ALL_ERRORS.decode_toml::<Map<bool>>(text))),
        case("yaml-mappings", models::yaml, |text| accept(Config::decode_yaml(text))),
        case("yaml-numbers-as-text", yaml_keys, |text| accept(Map::<String>::decode_yaml(text))),
        case(
            "yaml-merges",
            |count| "- &a {b: 1, c: 2}\n".to_owned() + &"- {<<: *a, d: 3}\n".repeat(count),
            |text| accept(Vec::<Map<u8>>::decode_yaml(text)),
        ),
        case("yaml-errors", yaml_keys, |text| refuse(ALL_ERRORS.decode_yaml::<Map<bool>>(text))),
        case("variables-twice", variables, |text| {
            let pairs = || text.lines().map(|name| (name, "1"));
            accept(Loader::new().vars("APP", pairs()).vars("APP", pairs()).load::<Map<Map<u8>>>())
        }),
    ]
}

const ALL_ERRORS: Options = Options::new().max_errors(usize::MAX);

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

fn toml_keys(count: usize) -> String {
    lines(count, |n| format!("k{n:07} = 1\n"))
}

fn yaml_keys(count: usize) -> String {
    lines(count, |n| format!("k{n:07}: 1\n"))
}

fn accept<T>(outcome: Result<T, DecodeErrors>) -> Result<()> {
    black_box(outcome?);
    Ok(())
}

fn refuse<T>(outcome: Result<T, DecodeErrors>) -> Result<()> {
    ensure!(outcome.is_err_and(|errors| errors.len() > 1 && !errors.is_truncated()), "not every error was found");
    Ok(())
}
