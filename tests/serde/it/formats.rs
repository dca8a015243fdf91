//! `impl_deserialize` with other formats, and serde code with our other sources.

use std::collections::BTreeMap;

use schema_core::{JsonSchema, Options};
use serde::Deserialize;

use crate::support::{Even, Foreign};

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(like_serde, impl_deserialize)]
struct Config {
    version: String,
    note: Option<String>,
    #[serde(default)]
    levels: Vec<Level>,
    db: Db,
    #[serde(flatten)]
    rest: BTreeMap<String, Even>,
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(like_serde, impl_deserialize)]
struct Db {
    #[schema(minimum = 1)]
    port: u16,
    ratio: Option<f64>,
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(like_serde, impl_deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Low,
    At(u8),
}

fn config() -> Config {
    let (db, rest) = (Db { port: 80, ratio: Some(1.0) }, [("more".to_owned(), Even(2))].into());
    Config { version: "1.10".into(), note: None, levels: vec![Level::Low, Level::At(3)], db, rest }
}

#[test]
fn toml_is_read_and_checked() {
    let text = "version = '1.10'\nlevels = ['low', { at = 3 }]\nmore = 2\n[db]\nport = 80\nratio = 1\n";
    assert_eq!(toml::from_str::<Config>(text).unwrap(), config());
    let error = toml::from_str::<Config>(&text.replace("80", "0")).unwrap_err();
    assert_eq!(error.message(), "at db.port: expected at least 1, got 0");
}

#[test]
fn a_toml_date_reaches_tomls_own_type() {
    #[derive(JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Dated {
        at: toml::value::Datetime,
    }
    assert_eq!(toml::from_str::<Dated>("at = 2024-01-31").unwrap().at.to_string(), "2024-01-31");
}

#[test]
fn yaml_is_asked_for_the_type_that_each_field_wants() {
    let text = "version: 1.10\nnote: ~\nlevels: [low, { at: 3 }]\nmore: 2\ndb:\n  port: 80\n  ratio: 1\n";
    assert_eq!(serde_saphyr::from_str::<Config>(text).unwrap(), config());
    for port in ["0", "eighty"] {
        let error = serde_saphyr::from_str::<Config>(&text.replace("80", port)).unwrap_err().to_string();
        assert!(error.contains("at db.port: "), "{error}");
    }
}

#[test]
fn so_is_a_query_string() {
    assert_eq!(serde_urlencoded::from_str::<Db>("port=80&ratio=0.5").unwrap(), Db { port: 80, ratio: Some(0.5) });
    let error = serde_urlencoded::from_str::<Db>("port=0").unwrap_err();
    assert_eq!(error.to_string(), "at port: expected at least 1, got 0");
}

#[test]
fn a_value_and_a_stream_are_read() {
    let value =
        serde_json::json!({"version": "1.10", "levels": ["low", {"at": 3}], "more": 2, "db": {"port": 80, "ratio": 1}});
    assert_eq!(Config::deserialize(&value).unwrap(), config());
    assert_eq!(serde_json::from_reader::<_, Config>(value.to_string().as_bytes()).unwrap(), config());
    assert_eq!(serde_json::from_value::<Config>(value).unwrap(), config());
}

#[test]
fn serde_code_takes_the_readings_of_our_sources() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(like_serde)]
    struct Search {
        size: Even,
        page: Option<Even>,
        ids: Vec<Even>,
        nested: Option<Foreign<Db>>,
    }

    let expected = Search { size: Even(2), page: None, ids: vec![Even(4)], nested: None };
    assert_eq!(Search::decode_query("size=2&page=&ids=4").unwrap(), expected);
    assert_eq!(Search::decode_query("size=3&ids=4").unwrap_err()[0].message(), "at size: must be even");

    let text = r#"{"size": "2", "ids": "[\"4\"]", "nested": "{\"inner\": {\"port\": \"1\"}}"}"#;
    let nested = Some(Foreign { inner: Db { port: 1, ratio: None } });
    assert_eq!(Options::new().coerce(true).decode::<Search>(text).unwrap(), Search { nested, ..expected });
    assert!(Search::decode(text).is_err());
}

#[test]
fn a_format_is_asked_for_what_serde_code_wants() {
    fn length<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
        String::deserialize(deserializer).map(|text| text.len())
    }

    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Hidden<T> {
        size: Option<Even>,
        #[serde(default)]
        more: Vec<T>,
    }

    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Version {
        #[serde(deserialize_with = "length")]
        version: usize,
    }

    let read: Hidden<Version> = serde_urlencoded::from_str("size=2").unwrap();
    assert_eq!(read.size, Some(Even(2)));
    let read: Hidden<Version> = serde_saphyr::from_str("more:\n- version: 1.10\n").unwrap();
    assert_eq!(read.more, [Version { version: 4 }]);
}

#[test]
fn serde_code_in_an_owned_type_can_borrow_what_the_format_lends() {
    fn total<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<usize, D::Error> {
        let pairs = BTreeMap::<&str, &str>::deserialize(deserializer)?;
        Ok(pairs.iter().map(|(key, value)| key.len() + value.len()).sum())
    }

    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Owned {
        #[serde(deserialize_with = "total")]
        length: usize,
    }

    let text = r#"{"length": {"ab": "cde"}}"#;
    assert_eq!(Owned::decode(text).unwrap(), Owned { length: 5 });
    assert_eq!(serde_json::from_str::<Owned>(text).unwrap(), Owned { length: 5 });
}
