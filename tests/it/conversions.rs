//! Conversions on a field, `each(from_str)`, a parsed default, and `null` as the default.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};
use std::net::Ipv4Addr;
use std::str::FromStr;

use schema_core::{Dialect, Encode, JsonSchema, Options};
use serde_json::json;

use crate::support::{decoded, messages, places};

#[test]
fn a_field_is_read_and_written_through_another_type() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Route {
        #[schema(from = u32, into = u32, default = Ipv4Addr::new(0, 0, 1, 0))]
        gateway: Ipv4Addr,
        #[schema(try_from = u32, into = u32, minimum = 32)]
        letter: Option<char>,
    }
    let route = decoded::<Route>(r#"{"gateway": 1, "letter": 97}"#);
    assert_eq!(route, Route { gateway: Ipv4Addr::new(0, 0, 0, 1), letter: Some('a') });
    assert_eq!(route.encode().unwrap(), r#"{"gateway":1,"letter":97}"#);
    assert_eq!(decoded::<Route>("{}").encode().unwrap(), r#"{"gateway":256}"#);
    assert_eq!(Route::json_schema().to_value()["properties"]["gateway"]["default"], 256);
    assert_eq!(places::<Route>(r#"{"letter": 55296, "gateway": "1"}"#), ["letter custom", "gateway type_mismatch"]);
    assert_eq!(places::<Route>(r#"{"letter": 1}"#), ["letter minimum"]);
    assert_eq!(places::<Route>(r#"{"letter": null}"#), ["letter type_mismatch"]);
}

#[test]
fn a_converted_field_needs_no_traits_and_may_be_generic_or_borrowed() {
    #[derive(Debug, PartialEq)]
    struct Count(usize);
    impl<T> From<Vec<T>> for Count {
        fn from(items: Vec<T>) -> Self {
            Self(items.len())
        }
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Page<'a, T> {
        #[schema(from = Vec<T>, default = Count(9))]
        count: Count,
        #[schema(from = Cow<'a, str>)]
        name: String,
        first: Option<(T, Cow<'a, str>)>,
    }
    assert_eq!(Page::<u8>::decode(r#"{"count": [1, 2], "name": ""}"#).unwrap().count, Count(2));
    assert_eq!(Page::<u8>::json_schema().to_value()["properties"]["count"].get("default"), None);
}

/// Its parser relies on the field's `min_length`.
#[derive(Debug, PartialEq)]
struct Initial(char);

impl FromStr for Initial {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Some(Self(text.chars().next().expect("an empty text"))).filter(|it| it.0 != '?').ok_or("no letter")
    }
}

#[test]
fn each_item_is_parsed_and_fails_at_its_own_path() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Lists<T> {
        #[schema(each(from_str))]
        ports: Option<Vec<T>>,
        #[schema(each(from_str), default = HashSet::from([7]))]
        set: HashSet<u8>,
        #[schema(each(each(from_str, min_length = 1)), default)]
        initials: BTreeMap<String, Vec<Initial>>,
    }
    type Ports = Lists<u16>;
    let lists = decoded::<Ports>(r#"{"ports": ["80"], "initials": {"a": ["xy"]}}"#);
    assert_eq!((lists.ports, &lists.initials["a"]), (Some(vec![80]), &vec![Initial('x')]));
    assert_eq!(places::<Ports>(r#"{"ports": ["x", "1", 2]}"#), ["ports[0] custom", "ports[2] type_mismatch"]);
    assert_eq!(places::<Ports>(r#"{"set": ["1", "01"]}"#), ["set[1] unique_items"]);
    assert_eq!(places::<Ports>(r#"{"initials": {"a": ["x", ""]}}"#), ["initials.a[1] min_length"]);
    assert_eq!(messages::<Ports>(r#"{"initials": {"a": ["?"]}}"#), ["at initials.a[0]: no letter"]);
    let quoted = Options::new().coerce(true).decode::<Ports>(r#"{"initials": {"a": "[\"\"]"}}"#);
    assert_eq!(quoted.unwrap_err().path(), "initials.a[0]");

    let set = json!({"type": "array", "items": {"type": "string"}, "uniqueItems": true, "default": ["7"]});
    assert_eq!(Ports::json_schema().to_value()["properties"]["set"], set);
}

#[test]
fn a_default_text_is_parsed() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Name {
        #[schema(from_str, default = "Ada")]
        initial: Initial,
    }
    assert_eq!(decoded::<Name>("{}").initial, Initial('A'));
    assert_eq!(Name::json_schema().to_value()["properties"]["initial"]["default"], "Ada");
}

#[test]
fn a_type_with_from_keeps_using_it_for_a_default_text() {
    #[derive(Debug, PartialEq)]
    struct Made(&'static str);
    impl From<&str> for Made {
        fn from(_: &str) -> Self {
            Self("from")
        }
    }
    impl FromStr for Made {
        type Err = String;

        fn from_str(_: &str) -> Result<Self, String> {
            Ok(Self("parsed"))
        }
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Holder {
        #[schema(from_str, default = "")]
        made: Made,
    }
    assert_eq!(decoded::<Holder>("{}").made, Made("from"));
}

#[test]
fn a_default_that_does_not_parse_is_an_error_where_it_is_needed() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Broken {
        #[schema(from_str, default = "x")]
        port: u16,
    }
    let message = r#"at [1]: "port" is absent, and its default "x" does not parse: invalid digit found in string"#;
    assert_eq!(messages::<Vec<Broken>>(r#"[{"port": "1"}, {}]"#), [message]);
    assert_eq!(Broken { port: 1 }.encode().unwrap(), r#"{"port":"1"}"#);
    assert_eq!(Broken::json_schema().to_value()["properties"]["port"], json!({"type": "string"}));
}

#[test]
fn null_gives_the_default_only_where_the_field_itself_says_so() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    #[schema(nullable)]
    struct Query {
        #[schema(nullable, default = 20)]
        limit: u8,
        #[schema(default)]
        offset: u8,
        #[schema(nullable)]
        #[serde(default = "one")]
        page: Option<u8>,
    }
    fn one() -> Option<u8> {
        Some(1)
    }
    assert_eq!(decoded::<Query>(r#"{"limit": null, "page": null}"#), Query { limit: 20, offset: 0, page: None });
    assert_eq!(messages::<Query>(r#"{"offset": null}"#), ["at offset: expected integer, got null"]);
    assert_eq!(places::<Query>(r#"{"limit": null, "limit": 1}"#), ["limit duplicate_key"]);
    let limit = Query::json_schema().to_value()["properties"]["limit"].take();
    assert_eq!((&limit["type"], &limit["default"]), (&json!(["integer", "null"]), &json!(20)));

    #[derive(JsonSchema)]
    struct Call {
        #[schema(nullable, default = 20)]
        _limit: u8,
    }
    assert_eq!(Call::json_schema_for(Dialect::OpenAi).unwrap().to_value()["required"], json!(["_limit"]));
}
