//! What each dialect changes. `.ci/checkers` hands their output to the consumers' own checkers.

#![allow(dead_code, reason = "most types here are only described")]

use std::collections::BTreeMap;

use schema_core::Dialect::{self, Anthropic, Draft07, Draft202012, Gemini, Mcp, OpenAi, OpenApi30, OpenApi31};
use schema_core::{Components, Generator, JsonSchema, Nullable, Options, Subschema};
use serde_json::{Value, json};

#[track_caller]
fn schema<T: JsonSchema>(dialect: Dialect) -> Value {
    T::json_schema_for(dialect).unwrap().to_value()
}

/// The schema of `T` as the one field of a struct.
#[track_caller]
fn field<T: JsonSchema>(dialect: Dialect) -> Value {
    schema::<Holder<T>>(dialect)["properties"]["value"].take()
}

#[track_caller]
fn refusal<T: JsonSchema>(dialect: Dialect) -> String {
    let error = T::json_schema_for(dialect).unwrap_err();
    let (text, help) = (error.to_string(), format!("; {}", error.help()));
    text.strip_suffix(&help).unwrap().to_owned()
}

#[derive(JsonSchema)]
struct Holder<T> {
    value: T,
}

#[derive(JsonSchema)]
struct Tree {
    /// Below it.
    children: Vec<Tree>,
}

#[derive(JsonSchema)]
struct List {
    /// The rest.
    next: Option<Box<List>>,
}

#[derive(Debug, PartialEq, JsonSchema)]
enum Level {
    /// Can wait.
    #[schema(alias = "low")]
    Low,
    High,
    #[schema(other)]
    Unknown,
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(tag = "kind")]
enum Shape {
    Dot,
    Circle { radius: Option<f64> },
}

/// A name.
#[derive(JsonSchema)]
struct Name(#[schema(min_length = 1, pattern = r"^\w+$")] String);

#[derive(JsonSchema)]
struct Share(#[schema(exclusive_minimum = 0, maximum = 1)] f64);

#[test]
fn the_drafts_are_standalone() {
    assert_eq!(
        Holder::<u64>::json_schema_for(Draft202012).unwrap().to_string(),
        r#"{"$schema":"https://json-schema.org/draft/2020-12/schema","type":"object","title":"Holder_u64","properties":{"value":{"type":"integer","minimum":0,"maximum":18446744073709551615}},"required":["value"]}"#,
    );
    let list = json!({"allOf": [{"$ref": "#/definitions/List"}], "description": "The rest."});
    let expected = json!({
        "$schema": "http://json-schema.org/draft-07/schema#", "title": "List", "allOf": [{"$ref": "#/definitions/List"}],
        "definitions": {"List": {"type": "object", "properties": {"next": list}}},
    });
    assert_eq!(schema::<List>(Draft07), expected);
    assert_eq!(field::<((), bool)>(Draft07)["items"], json!([{"type": "null"}, {"type": "boolean"}]));
}

#[test]
fn openapi_3_0_has_its_own_words() {
    let only_null = json!({"type": "object", "nullable": true, "enum": [null]});
    assert_eq!(schema::<Option<bool>>(OpenApi30), json!({"type": "boolean", "nullable": true}));
    assert_eq!(schema::<Option<Tree>>(OpenApi30)["anyOf"], json!([{"$ref": "#/components/schemas/Tree"}, only_null]));
    assert_eq!(
        schema::<Share>(OpenApi30),
        json!({"type": "number", "minimum": 0, "exclusiveMinimum": true, "maximum": 1, "format": "double"})
    );
    assert_eq!(
        schema::<Shape>(OpenApi30)["oneOf"][0]["properties"]["kind"],
        json!({"type": "string", "enum": ["Dot"]})
    );
    assert_eq!(schema::<(bool, bool)>(OpenApi30), schema::<[bool; 2]>(OpenApi30));
    assert_eq!(
        refusal::<Holder<(bool, f64)>>(OpenApi30),
        "at value: OpenAPI 3.0 cannot express a tuple of different types"
    );
    let keys = schema::<BTreeMap<Name, bool>>(OpenApi30);
    assert_eq!(
        (keys.get("propertyNames"), &keys["description"]),
        (None, &json!(r"Each key: A name. minLength: 1 pattern: ^\w+$"))
    );
}

#[test]
fn components_write_each_type_once_and_keep_their_names() {
    mod other {
        #[derive(schema_core::JsonSchema)]
        pub(super) struct Name(bool);
    }
    let reference = |name: &str| json!({"$ref": format!("#/components/schemas/{name}")});
    let mut components = Components::openapi_3_0();
    assert_eq!(components.add::<Holder<Name>>().unwrap().to_value(), reference("Holder_Name"));
    assert_eq!(components.add::<Vec<Name>>().unwrap().to_value()["items"], reference("Name"));
    assert_eq!(components.add::<other::Name>().unwrap().to_value(), reference("other_Name"));
    assert_eq!(components.add::<Holder<(Tree, u8)>>().unwrap_err().path(), "value");

    let schemas = components.schemas().to_value();
    assert_eq!(schemas.as_object().unwrap().keys().collect::<Vec<_>>(), ["Holder_Name", "Name", "other_Name"]);
    assert_eq!(schemas["Holder_Name"]["properties"]["value"], reference("Name"));
    assert_eq!(schemas["Name"], schema::<Name>(OpenApi30));
}

#[test]
fn openapi_and_mcp_write_shared_types_in_place() {
    for dialect in [OpenApi31, Mcp] {
        let name = Name::json_schema().to_value();
        assert_eq!(field::<(Name, Name)>(dialect)["prefixItems"], json!([name, name]));
    }
    assert_eq!(field::<Value>(Mcp), json!({}));
}

#[test]
fn tools_start_with_an_object() {
    #[derive(JsonSchema)]
    struct Aliased {
        #[schema(alias = "b")]
        a: bool,
    }
    for dialect in [OpenAi, Anthropic, Mcp] {
        assert_eq!(refusal::<Shape>(dialect), format!("{dialect} cannot express a union at the root"));
        assert_eq!(refusal::<Vec<u8>>(dialect), format!("{dialect} cannot express a root that is no object"));
        assert_eq!(refusal::<Option<Aliased>>(dialect), format!("{dialect} cannot express a root that is no object"));
        let aliased = schema::<Aliased>(dialect);
        assert_eq!((aliased.get("oneOf"), &aliased["required"]), (None, &json!(["a"])));
    }
    for dialect in [OpenAi, Gemini, Mcp] {
        let list = schema::<List>(dialect);
        assert_eq!((&list["type"], &list["properties"]), (&json!("object"), &list["$defs"]["List"]["properties"]));
    }
}

#[test]
fn openai_reads_null_as_absent() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Paging {
        page: u8,
        size: Option<u8>,
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(deny_unknown_fields)]
    struct Call {
        note: Option<String>,
        #[schema(default = 3)]
        retries: u8,
        #[schema(nullable)]
        level: Option<Level>,
        parent: Nullable<u8>,
        shapes: Vec<Shape>,
        #[schema(flatten)]
        paging: Option<Paging>,
    }
    let reply = json!({
        "note": null, "retries": null, "level": null, "parent": null, "page": null, "size": null,
        "shapes": [{"kind": "Circle", "radius": null}],
    });
    let strict = schema::<Call>(OpenAi);
    assert_eq!(strict["required"], json!(["note", "retries", "level", "parent", "shapes", "page", "size"]));
    assert_eq!(strict["description"], r#"If any of ["page","size"] is given, all of ["page"] must be."#);
    assert!(jsonschema::is_valid(&strict, &reply));

    let options = Options::new().dialect(OpenAi);
    let shapes = vec![Shape::Circle { radius: None }];
    let call = Call { note: None, retries: 3, level: None, parent: Nullable::Null, shapes, paging: None };
    assert_eq!(options.decode_value::<Call>(&reply).unwrap(), call);
    assert_eq!(
        Call::decode_value(&reply).unwrap_err().kind().code(),
        Paging::decode(r#"{"page":null}"#).unwrap_err().kind().code()
    );
    assert_eq!(
        options.decode::<Paging>(r#"{"page":null}"#).unwrap_err().message(),
        "at page: expected integer, got null"
    );
}

#[test]
fn openai_refuses_a_field_where_null_is_not_absence() {
    #[derive(JsonSchema)]
    struct Filled {
        #[schema(default = Nullable::Value(1))]
        value: Nullable<u8>,
    }
    #[derive(JsonSchema)]
    struct NullByDefault {
        #[schema(default)]
        value: Nullable<u8>,
    }
    let expected =
        "at value: OpenAI cannot express a field where absent and null differ, as null stands for absent there";
    assert_eq!(refusal::<Holder<Option<Nullable<u8>>>>(OpenAi), expected);
    assert_eq!(refusal::<Filled>(OpenAi), expected);
    assert_eq!(schema::<NullByDefault>(OpenAi)["required"], json!(["value"]));
}

#[test]
fn a_missing_constraint_moves_into_the_description() {
    assert_eq!(
        field::<Name>(OpenAi),
        json!({"type": "string", "description": "A name.\n\nminLength: 1", "pattern": r"^\w+$"})
    );
    assert_eq!(
        field::<Name>(Gemini),
        json!({"type": "string", "description": "A name.\n\nminLength: 1\npattern: ^\\w+$"})
    );
    assert_eq!(field::<Share>(Gemini), json!({"type": "number", "description": "exclusiveMinimum: 0", "maximum": 1}));
    assert_eq!(field::<Share>(Anthropic), json!({"type": "number", "description": "exclusiveMinimum: 0\nmaximum: 1"}));
    assert!(
        field::<BTreeMap<i8, bool>>(Gemini)["description"]
            .as_str()
            .unwrap()
            .starts_with("Each key: An integer from -128 to 127.")
    );
    assert!(Options::new().dialect(Anthropic).decode::<Share>("2").is_err());
}

#[test]
fn models_get_one_enum_of_the_main_names() {
    let names = json!({"type": "string", "enum": ["Low", "High", "Unknown"]});
    for dialect in [OpenAi, Anthropic, Gemini] {
        let level = json!({"type": "string", "description": "\"Low\": Can wait.", "enum": names["enum"]});
        assert_eq!(field::<Level>(dialect), level);
        assert_eq!(
            field::<Shape>(dialect)["anyOf"][0]["properties"]["kind"],
            json!({"type": "string", "enum": ["Dot"]})
        );
    }
    for dialect in [Anthropic, Gemini] {
        assert_eq!(field::<Nullable<Level>>(dialect)["anyOf"], json!([names, {"type": "null"}]));
    }
}

#[test]
fn a_missing_shape_is_refused_with_its_path() {
    #[derive(JsonSchema)]
    struct Odd {
        #[schema(rename = "a.b")]
        any: Value,
    }
    type Deep<T> = Holder<Vec<Holder<T>>>;
    assert_eq!(refusal::<Deep<BTreeMap<String, u8>>>(Anthropic), "at value[].value: Anthropic cannot express a map");
    assert_eq!(refusal::<Deep<Odd>>(OpenAi), r#"at value[].value["a.b"]: OpenAI cannot express a value of any type"#);
    assert_eq!(refusal::<(u8, Value)>(Gemini), "at [1]: Gemini cannot express a value of any type");
    assert_eq!(refusal::<List>(Anthropic), "at next: Anthropic cannot express a recursive type");
}

#[test]
fn gemini_recurses_through_a_list_that_may_be_empty() {
    #[derive(JsonSchema)]
    struct Endless {
        #[schema(min_items = 1)]
        children: Vec<Endless>,
    }
    assert_eq!(schema::<Tree>(Gemini)["properties"]["children"]["items"], json!({"$ref": "#/$defs/Tree"}));
    assert_eq!(refusal::<Endless>(Gemini), "at children: Gemini cannot express recursion through a required field");
}

#[test]
fn mcp_gives_every_array_items() {
    let (flag, text) = (json!({"type": "boolean"}), json!({"type": "string"}));
    assert_eq!(field::<(bool, bool)>(Mcp)["items"], flag);
    assert_eq!(field::<(bool, String, bool)>(Mcp)["items"], json!({"anyOf": [flag, text]}));

    #[derive(JsonSchema)]
    struct Empty();
    assert_eq!(field::<Empty>(Mcp)["items"], json!({}));

    // Draft-07 knows no `prefixItems`, and applies `items` to every item.
    let pair = field::<(bool, String)>(Mcp);
    assert!(jsonschema::draft7::is_valid(&pair, &json!([true, "a"])));
    assert!(!jsonschema::draft202012::is_valid(&pair, &json!(["a", true])));
}

#[test]
fn mcp_gives_a_documented_enum_a_type() {
    #[derive(JsonSchema)]
    enum Unit {
        /// Metric.
        #[schema(alias = "m")]
        Metre,
        Foot,
    }
    assert_eq!(
        field::<Unit>(Mcp),
        json!({"type": "string", "description": "\"Metre\": Metric.", "enum": ["Metre", "m", "Foot"]})
    );
    // A client that validates must let an unknown name through to the `other` variant.
    let description = "\"Low\": Can wait.\nKnown values: [\"Low\",\"High\",\"Unknown\"]";
    assert_eq!(field::<Level>(Mcp), json!({"type": "string", "description": description}));
}

#[test]
fn patterns_are_written_as_python_and_openai_read_them() {
    #[derive(JsonSchema)]
    struct Letters(#[schema(pattern = r"^\p{L}+$")] String);
    #[derive(JsonSchema)]
    struct Year(#[schema(pattern = r"^(?<year>\d{4})[(?<a>]\(?<\\p$")] String);

    for dialect in [OpenAi, Mcp, OpenApi30, OpenApi31] {
        assert_eq!(field::<Letters>(dialect), json!({"type": "string", "description": r"pattern: ^\p{L}+$"}));
        assert_eq!(field::<Year>(dialect)["pattern"], r"^(?:\d{4})[(?<a>]\(?<\\p$");
        assert!(Options::new().dialect(dialect).decode::<Letters>(r#""1""#).is_err());
    }
    assert_eq!(field::<BTreeMap<Letters, u8>>(Mcp)["description"], r"Each key: pattern: ^\p{L}+$");
    assert_eq!(field::<Letters>(Draft07)["pattern"], r"^\p{L}+$");
}

#[test]
fn openai_limits_characters() {
    /// `COUNT` names of `LEN` characters.
    struct Names<const COUNT: usize, const LEN: usize>;
    impl<const COUNT: usize, const LEN: usize> JsonSchema for Names<COUNT, LEN> {
        fn describe(_: &mut Generator) -> Subschema {
            Subschema::choice((0..COUNT).map(|n| format!("{n:é>LEN$}")))
        }
    }
    #[derive(JsonSchema)]
    enum Size {
        #[schema(rename = "27\"")]
        Large,
    }

    assert!(Holder::<Names<250, 100>>::json_schema_for(OpenAi).is_ok());
    assert!(Holder::<Names<300, 50>>::json_schema_for(OpenAi).is_ok());
    assert_eq!(
        refusal::<Holder<Names<251, 60>>>(OpenAi),
        "at value: OpenAI cannot express 15060 characters in an enum of over 250 values (its limit is 15000)"
    );
    // The key `value` has the other five.
    assert!(Holder::<Names<5, 23_999>>::json_schema_for(OpenAi).is_ok());
    assert!(refusal::<Holder<Names<4, 29_999>>>(OpenAi).contains("120001 characters in the names"));
    assert_eq!(
        refusal::<Holder<Size>>(OpenAi),
        "at value: OpenAI cannot express an enum value with a double quote or a line break"
    );
}

#[test]
fn size_limits_are_refused_just_past_their_value() {
    struct Fields<T, const N: usize>(T);
    impl<T: JsonSchema, const N: usize> JsonSchema for Fields<T, N> {
        fn describe(generator: &mut Generator) -> Subschema {
            (0..N)
                .fold(Subschema::object(), |all, n| all.optional_property(n.to_string(), T::describe(generator)))
                .into()
        }
    }
    struct Names<const N: usize>;
    impl<const N: usize> JsonSchema for Names<N> {
        fn describe(_: &mut Generator) -> Subschema {
            Subschema::choice((0..N).map(|n| n.to_string()))
        }
    }
    type Five<T> = Holder<Holder<Holder<Holder<Holder<T>>>>>;

    assert!(Fields::<u8, 24>::json_schema_for(Anthropic).is_ok());
    assert!(Fields::<Nullable<u8>, 16>::json_schema_for(Anthropic).is_ok());
    assert!(Fields::<Fields<u8, 49>, 100>::json_schema_for(OpenAi).is_ok());
    assert!(Holder::<Names<1000>>::json_schema_for(OpenAi).is_ok());
    assert!(Five::<Five<u8>>::json_schema_for(OpenAi).is_ok());
    assert!(refusal::<Fields<u8, 25>>(Anthropic).ends_with("25 optional fields (its limit is 24)"));
    assert!(
        refusal::<Fields<Nullable<u8>, 17>>(Anthropic).ends_with("17 unions and nullable values (its limit is 16)")
    );
    assert!(refusal::<Holder<Fields<Fields<u8, 49>, 100>>>(OpenAi).ends_with("5001 properties (its limit is 5000)"));
    assert!(refusal::<Holder<Names<1001>>>(OpenAi).ends_with("1001 enum values (its limit is 1000)"));
    assert!(refusal::<Five<Five<Holder<u8>>>>(OpenAi).ends_with("11 levels of objects (its limit is 10)"));
}
