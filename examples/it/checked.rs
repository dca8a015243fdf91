//! `Checked` and `decode_serde`, with TOML, YAML and serde's own deserializers.

use std::collections::BTreeMap;

use schema_core::{Checked, DecodeOwned, ErrorKind, JsonSchema, Nullable, Options};
use serde::Deserialize;
use serde::de::value::{BytesDeserializer, EnumAccessDeserializer, Error, MapAccessDeserializer, MapDeserializer};
use serde::de::{DeserializeSeed, Deserializer, IntoDeserializer, SeqAccess, Visitor};
use serde_json::{Value, json};

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(deny_unknown_fields)]
struct Config {
    #[schema(min_length = 1)]
    name: String,
    servers: Vec<Server>,
    motd: Option<Nullable<String>>,
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Server {
    #[schema(minimum = 1)]
    port: u16,
    weight: Option<f64>,
}

fn from_toml<T: DecodeOwned>(text: &str) -> Result<T, String> {
    toml::from_str(text).map(Checked::into_inner).map_err(|error| error.message().to_owned())
}

fn from_yaml<T: DecodeOwned>(text: &str) -> Result<T, String> {
    serde_saphyr::from_str(text).map(Checked::into_inner).map_err(|error| error.to_string())
}

fn from_json<T: DecodeOwned>(text: &str) -> Result<T, String> {
    serde_json::from_str(text).map(Checked::into_inner).map_err(|error| error.to_string())
}

fn from_serde<'de, T: DecodeOwned>(source: impl Deserializer<'de, Error = Error>) -> Result<T, String> {
    Checked::deserialize(source).map(Checked::into_inner).map_err(|error| error.to_string())
}

fn pairs<'de, K: IntoDeserializer<'de>, V: IntoDeserializer<'de>>(
    pairs: impl IntoIterator<Item = (K, V)>,
) -> MapDeserializer<'de, impl Iterator<Item = (K, V)>, Error> {
    MapDeserializer::new(pairs.into_iter())
}

#[test]
fn every_format_gives_the_value_that_json_does() {
    let json = r#"{"name": "a \"b\"\n\\ é", "servers": [{"port": 80, "weight": 0.1}, {"port": 443}]}"#;
    let toml = "name = \"a \\\"b\\\"\\n\\\\ é\"\n[[servers]]\nport = 80\nweight = 0.1\n[[servers]]\nport = 0x1bb";
    let yaml = "name: \"a \\\"b\\\"\\n\\\\ é\"\nservers:\n- port: 80\n  weight: 0.1\n- port: 443";
    let expected = Ok(Config::decode(json).unwrap());
    assert_eq!(from_json(json), expected);
    assert_eq!(from_toml(toml), expected);
    assert_eq!(from_yaml(yaml), expected);
    assert_eq!(from_yaml::<Config>("{name: a, servers: [], motd: ~}").unwrap().motd, Some(Nullable::Null));
}

#[test]
fn every_error_is_listed_in_the_order_of_the_file_without_a_position() {
    let expected = "at servers[1].port: expected integer, got string; help: remove the quotes | \
                    at servers[2].port: required field is missing | \
                    at name: expected at least 1 character, got 0";
    let toml = "servers = [{port = 1}, {port = '2'}, {}]\nname = ''";
    assert_eq!(toml::from_str::<Checked<Config>>(toml).unwrap_err().to_string().trim_end(), expected);
    assert_eq!(from_yaml::<Config>("servers: [{port: 1}, {port: '2'}, {}]\nname: ''").unwrap_err(), expected);
}

#[test]
fn it_can_be_a_field_of_a_serde_type() {
    #[derive(Debug, Deserialize)]
    struct File {
        main: Checked<Server>,
        spare: Option<Checked<Server>>,
        #[serde(flatten)]
        rest: Checked<BTreeMap<String, u8>>,
    }

    let file: File = toml::from_str("retries = 3\n[main]\nport = 80").unwrap();
    assert_eq!((file.main.port, file.spare, file.rest["retries"]), (80, None, 3));

    let text = "[main]\nport = 80\n[spare]\nport = 0";
    let error = toml::from_str::<File>(text).unwrap_err();
    assert_eq!(error.message(), "at port: expected at least 1, got 0");
    assert!(text[error.span().unwrap()].starts_with("[spare]"), "{error}");
}

#[test]
fn options_apply_and_errors_are_data() {
    let options = Options::new().deny_unknown_fields(true).max_errors(2);
    let decode = |text| options.decode_serde::<Server, _>(toml::Deserializer::parse(text).unwrap()).unwrap();
    assert_eq!(decode("port = 1"), Ok(Server { port: 1, weight: None }));
    for text in ["port = 0\nwieght = 1\nother = 2", "port = nan\nwieght = inf\nother = nan"] {
        let errors = decode(text).unwrap_err();
        let places: Vec<_> = errors.iter().map(|error| (error.pointer(), error.line())).collect();
        assert_eq!((places, errors.is_truncated()), (vec![("/port", None), ("/wieght", None)], true));
    }
    assert!(
        options.decode_serde::<Server, _>(&mut serde_json::Deserializer::from_str(r#"{"port":"#)).unwrap_err().is_eof()
    );
}

#[test]
fn a_repeated_key_is_seen() {
    let expected = Server::decode(r#"{"port":1,"port":2}"#).unwrap_err();
    assert_eq!(expected.kind(), ErrorKind::DuplicateKey);
    assert!(from_json::<Server>(r#"{"port":1,"port":2}"#).unwrap_err().starts_with(expected.message()));
    assert_eq!(
        from_serde::<BTreeMap<u8, u8>>(pairs([(16, 1), (16, 2)])).unwrap_err(),
        format!("{:?}", BTreeMap::<u8, u8>::decode(r#"{"16":1,"16":2}"#).unwrap_err())
            .replace(" (line 1, column 9)", "")
    );
}

#[test]
fn wide_integers_are_exact() {
    let map = |value| BTreeMap::from([("n".to_owned(), value)]);
    assert_eq!(from_toml(&format!("n = {}", i128::MIN)), Ok(map(i128::MIN)));
    assert_eq!(from_yaml(&format!("n: {}", i128::MAX)), Ok(map(i128::MAX)));
    assert_eq!(from_yaml(&u128::MAX.to_string()), Ok(u128::MAX));
    assert_eq!(from_json(&u64::MAX.to_string()), Ok(u64::MAX));
}

#[test]
fn an_integer_that_was_rounded_on_the_way_is_refused() {
    let wide = "100000000000000000001";
    let is_exact = wide.parse::<serde_json::Number>().unwrap().as_u128().is_some();
    assert_eq!(from_json::<u128>(wide).ok(), is_exact.then_some(100_000_000_000_000_000_001));
    assert!(from_yaml::<i64>("-9007199254740993.0").unwrap_err().contains("parsed as a float"));
    assert_eq!(
        from_yaml("[9007199254740991.0, 9007199254740993, 1.0e+20]"),
        Ok(((1_u64 << 53) - 1, (1_u64 << 53) + 1, 1e20))
    );
}

#[test]
fn floats_keep_their_value() {
    for float in [0.1, -0.0, 5e-324, f64::MAX, 1e21, 0.1 + 0.2] {
        assert_eq!(from_serde::<f64>(float.into_deserializer()).map(f64::to_bits), Ok(float.to_bits()));
    }
    assert_eq!(from_serde(0.1_f32.into_deserializer()), Ok(0.1_f64));
    assert_eq!(from_json("[1.50, 3e2, -0]"), Ok((1.5, 300_u16, 0_u8)));
}

#[test]
fn nan_and_infinity_are_errors_with_a_path() {
    assert_eq!(
        from_toml::<Config>("name = ''\nmotd = nan\nservers = [{port = 1, weight = -inf, ignored = inf}]").unwrap_err(),
        "at motd: expected a finite number, got NaN | \
         at servers[0].weight: expected a finite number, got -inf | \
         at servers[0].ignored: expected a finite number, got inf | \
         at name: expected at least 1 character, got 0"
    );
    assert_eq!(from_toml::<Value>("a = [nan]").unwrap_err(), "at a[0]: expected a finite number, got NaN");
}

#[test]
fn yaml_keys_become_strings_if_their_spelling_is_known() {
    assert_eq!(from_yaml("404: a\n-1: b"), Ok(BTreeMap::from([(404_i16, "a".to_owned()), (-1, "b".to_owned())])));
    assert_eq!(from_yaml("true: 1\non: 2\n3: 3"), Ok(json!({"true": 1, "on": 2, "3": 3})));
    for key in ["1.10", "~", "[1, 2]"] {
        assert_eq!(
            from_yaml::<BTreeMap<String, BTreeMap<String, u8>>>(&format!("a:\n  b: 1\n  {key}: 2\n  c: 300"))
                .unwrap_err(),
            "at a: expected keys that are strings, integers or booleans, got another key; help: put the key in quotes | \
             at a.c: expected at most 255, got 300"
        );
    }
}

#[test]
fn a_toml_date_time_is_a_string() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Release {
        #[schema(format = "date-time")]
        at: String,
    }

    assert_eq!(from_toml("at = 2024-05-27 07:32:00Z"), Ok(Release { at: "2024-05-27T07:32:00Z".to_owned() }));
    assert_eq!(from_toml("a = [2024-05-27, 07:32:00.5]"), Ok(json!({"a": ["2024-05-27", "07:32:00.5"]})));
    assert!(from_toml::<Release>("at = 2024-05-27").unwrap_err().starts_with("at at: expected"));
    let flat = Options::new()
        .max_depth(1)
        .decode_serde::<Release, _>(toml::Deserializer::parse("at = 2024-05-27T07:32:00Z").unwrap());
    assert!(flat.unwrap().is_ok());
}

#[test]
fn an_object_that_only_looks_like_a_scalar_stays_an_object() {
    for members in [
        &[("$serde_json::private::Number", "1,2")][..],
        &[("$serde_json::private::Number", "")],
        &[("$__toml_private_datetime", "07:32:00"), ("other", "b")],
    ] {
        let expected: BTreeMap<_, _> = members.iter().map(|&(key, value)| (key.to_owned(), value.to_owned())).collect();
        assert_eq!(from_serde(pairs(members.iter().copied())), Ok(expected));
    }
}

#[test]
fn bytes_and_tagged_values_are_written_as_serde_json_does() {
    #[derive(Debug, PartialEq, JsonSchema)]
    enum Limit {
        Bytes(u8),
    }

    assert_eq!(from_serde(BytesDeserializer::new(&[1, 255])), Ok(vec![1_u8, 255]));
    let tagged = EnumAccessDeserializer::new(MapAccessDeserializer::new(pairs([("Bytes", 7)])));
    assert_eq!(from_serde(tagged), Ok(Limit::Bytes(7)));
}

/// Arrays in arrays, to a depth, in a format with no limit of its own.
struct Nested(usize);

impl<'de> Deserializer<'de> for Nested {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(Self(self.0 - 1))
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<'de> SeqAccess<'de> for Nested {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>, Error> {
        let depth = std::mem::take(&mut self.0);
        (depth > 0).then(|| seed.deserialize(Self(depth))).transpose()
    }
}

#[test]
fn nesting_has_the_limit_that_json_has() {
    assert!(from_serde::<Value>(Nested(128)).is_ok());
    for depth in [129, 130, usize::MAX] {
        let error = from_serde::<Value>(Nested(depth)).unwrap_err();
        assert!(error.starts_with("arrays and objects are nested more than 128 levels deep"), "{error}");
    }
    let skipped = toml::Deserializer::parse("port = 1\nignored = {a = {b = {c = [[1]]}}}").unwrap();
    let errors = Options::new().max_depth(2).decode_serde::<Server, _>(skipped).unwrap().unwrap_err();
    assert_eq!((errors.len(), errors[0].kind(), errors[0].path()), (1, ErrorKind::TooDeep, "ignored.a"));
}
