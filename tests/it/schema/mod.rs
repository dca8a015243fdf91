//! The text of the default schema.

#![allow(dead_code, reason = "most types here are only described")]

mod flatten;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::num::{NonZeroI8, NonZeroU64};

use schema_core::{DecodeOwned, Generator, JsonSchema, Nullable, Subschema};
use serde::Serialize;
use serde_json::{Value, json};

fn schema<T: JsonSchema>() -> Value {
    let schema = T::json_schema().to_value();
    jsonschema::meta::validate(&schema).unwrap();
    schema
}

fn definitions<T: JsonSchema>() -> Vec<String> {
    schema::<T>()["$defs"].as_object().map(|all| all.keys().cloned().collect()).unwrap_or_default()
}

/// Holds the validator to the decoder's verdicts, and gives how many documents both accept.
#[track_caller]
fn agreed<T: DecodeOwned>(documents: impl IntoIterator<Item = Value>) -> usize {
    let validator = jsonschema::validator_for(&schema::<T>()).unwrap();
    let accepted = documents.into_iter().filter(|document| {
        let is_valid = validator.is_valid(document);
        assert_eq!(T::decode_value(document).is_ok(), is_valid, "{document} under {}", T::json_schema());
        is_valid
    });
    accepted.count()
}

/// Every object in which each key is absent or has one of its values.
fn objects(choices: Value) -> Vec<Value> {
    let mut all = vec![json!({})];
    for (key, values) in choices.as_object().unwrap() {
        for (object, value) in all.clone().iter().flat_map(|it| values.as_array().unwrap().iter().map(move |v| (it, v)))
        {
            let mut object = object.clone();
            object[key] = value.clone();
            all.push(object);
        }
    }
    all
}

#[derive(JsonSchema)]
struct User {
    /// Full name
    name: String,
    age: i64,
    email: Option<String>,
}

#[derive(JsonSchema)]
struct Page<T> {
    items: Vec<T>,
}

#[derive(JsonSchema, Default)]
#[schema(rename_all = "lowercase")]
enum Level {
    #[default]
    Low,
    High,
}

#[test]
fn a_struct_keeps_its_order() {
    let text = r#"{"type":"object","properties":{"name":{"type":"string","description":"Full name"},"age":{"type":"integer"},"email":{"type":"string"}},"required":["name","age"]}"#;
    assert_eq!(User::json_schema().to_string(), text);
    assert_eq!(serde_json::to_string(&User::json_schema()).unwrap(), text);
    assert_eq!(format!("{:#}", User::json_schema()), serde_json::to_string_pretty(&User::json_schema()).unwrap());
}

#[test]
fn absent_is_not_null() {
    #[derive(JsonSchema)]
    struct Row {
        nullable: Nullable<bool>,
        optional: Option<bool>,
        both: Option<Nullable<bool>>,
        #[schema(nullable)]
        lenient: Option<bool>,
        items: Vec<Option<bool>>,
    }
    let or_null = json!({"type": ["boolean", "null"]});
    let properties = json!({
        "nullable": or_null, "optional": {"type": "boolean"}, "both": or_null, "lenient": or_null,
        "items": {"type": "array", "items": or_null},
    });
    assert_eq!(schema::<Row>(), json!({"type": "object", "properties": properties, "required": ["nullable", "items"]}));
}

#[test]
fn null_is_admitted_beside_enums_references_and_key_rules() {
    #[derive(JsonSchema)]
    enum Only {
        One,
    }
    #[derive(JsonSchema)]
    struct Aliased {
        #[schema(alias = "b")]
        a: Option<u8>,
    }
    assert_eq!(schema::<Option<Level>>(), json!({"type": ["string", "null"], "enum": ["low", "high", null]}));
    assert_eq!(agreed::<Option<Only>>([json!(null), json!("One"), json!("Two")]), 2);
    assert_eq!(agreed::<Option<Aliased>>([json!(null), json!({"b": 1}), json!({"a": 1, "b": 1})]), 2);
    assert_eq!(agreed::<(Option<Level>, Level)>([json!([null, "low"]), json!(["low", null])]), 1);
}

#[test]
fn integers_state_the_tighter_bound() {
    #[derive(JsonSchema)]
    struct Port(#[schema(exclusive_minimum = 0)] u16);
    #[derive(JsonSchema)]
    struct High(#[schema(minimum = 1024, multiple_of = 2)] Port);
    #[derive(JsonSchema)]
    struct Huge(#[schema(maximum = u128::MAX - 1)] u128);

    assert_eq!(schema::<i8>(), json!({"type": "integer", "minimum": -128, "maximum": 127}));
    assert_eq!(schema::<u64>(), json!({"type": "integer", "minimum": 0}));
    assert_eq!(schema::<NonZeroU64>(), json!({"type": "integer", "minimum": 1}));
    assert_eq!(agreed::<NonZeroI8>((-130..130).map(Value::from)), 255);
    assert_eq!(schema::<Port>(), json!({"type": "integer", "exclusiveMinimum": 0, "maximum": 65535}));
    assert_eq!(schema::<High>(), json!({"type": "integer", "minimum": 1024, "maximum": 65535, "multipleOf": 2}));
    assert!(Huge::json_schema().to_string().ends_with(&format!(":{}}}", u128::MAX - 1)));
    assert!(json!(Huge::json_schema())["maximum"].is_number());
}

#[test]
fn two_constraints_of_one_keyword_both_hold() {
    #[derive(JsonSchema)]
    struct Even(#[schema(multiple_of = 2)] u8);
    #[derive(JsonSchema)]
    struct Sixes(#[schema(each(multiple_of = 3))] Vec<Even>);
    assert_eq!(agreed::<Sixes>((0..13).map(|n| json!([n]))), 3);
}

#[test]
fn a_type_is_defined_when_it_is_used_again_or_holds_itself() {
    #[derive(JsonSchema)]
    struct Tree {
        children: Vec<Tree>,
        level: Level,
    }
    #[derive(JsonSchema)]
    #[schema(transparent)]
    struct Plain(String);
    #[derive(JsonSchema)]
    #[schema(transparent)]
    struct Nest(Vec<Nest>);
    #[derive(JsonSchema)]
    struct Bushy(#[schema(each(min_items = 1))] Vec<Option<Vec<Bushy>>>);

    assert_eq!(schema::<Page<User>>()["properties"]["items"]["items"], schema::<User>());
    assert_eq!(definitions::<(User, Vec<User>, Level)>(), ["User"]);
    assert_eq!(definitions::<(Page<User>, Page<User>)>(), ["Page_User"]);
    assert_eq!((&schema::<Tree>()["$ref"], definitions::<Tree>()), (&json!("#/$defs/Tree"), vec!["Tree".to_owned()]));
    assert!(definitions::<(Plain, Plain)>().is_empty());
    assert_eq!(agreed::<Nest>([json!([[], [[]]]), json!([[1]])]), 1);
    assert_eq!(agreed::<Bushy>([json!([[[null]]]), json!([[[[]]]])]), 1);
}

mod v1 {
    #[derive(schema_core::JsonSchema)]
    pub(super) struct Item(u8);
}

mod v2 {
    #[derive(schema_core::JsonSchema)]
    pub(super) struct Item(bool);
}

#[test]
fn names_are_readable_and_distinct() {
    type Twice<T> = (T, T);
    #[derive(JsonSchema)]
    struct Borrowed<'a, const N: usize>([Cow<'a, str>; N]);
    #[derive(JsonSchema)]
    #[schema(rename = "a/b ~é")]
    struct Odd(bool);

    assert_eq!(definitions::<Twice<Page<Vec<(u8, String)>>>>(), ["Page_Vec_u8_String"]);
    assert_eq!(definitions::<Twice<Borrowed<'_, 2>>>(), ["Borrowed_2"]);
    assert_eq!(definitions::<Twice<(v2::Item, v1::Item)>>(), ["v1_Item", "v2_Item"]);
    assert_eq!(schema::<Twice<(v2::Item, v1::Item)>>()["$defs"], schema::<Twice<(v1::Item, v2::Item)>>()["$defs"]);
    assert_eq!(
        definitions::<Twice<(Page<v1::Item>, Page<v2::Item>)>>(),
        ["schema_Page_v1_Item", "schema_Page_v2_Item"]
    );
    assert_eq!(schema::<Twice<Odd>>()["prefixItems"][0]["$ref"], "#/$defs/a~1b%20~0%C3%A9");
    assert_eq!(agreed::<Twice<Odd>>([json!([true, true]), json!([true, 1])]), 1);
}

#[test]
fn types_that_share_a_path_are_numbered() {
    struct Both;
    impl JsonSchema for Both {
        fn describe(generator: &mut Generator) -> Subschema {
            let first = {
                struct Local;
                generator.define::<Local>("Local", |_| Subschema::boolean())
            };
            let second = {
                struct Local;
                generator.define::<Local>("Local", |_| Subschema::number())
            };
            Subschema::tuple([first.clone(), first, second.clone(), second])
        }
    }
    assert_eq!(schema::<Both>()["$defs"], json!({"Local": {"type": "boolean"}, "Local_2": {"type": "number"}}));
}

#[test]
fn enums_are_one_of_if_tagged_and_any_of_if_not() {
    #[derive(JsonSchema)]
    enum External {
        A,
        /// Bee
        B,
        C,
        D(bool),
    }
    #[derive(JsonSchema)]
    #[schema(tag = "t")]
    enum Internal {
        A,
        B(Page<()>),
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Untagged {
        A,
        B(bool),
    }
    let external = json!({"oneOf": [
        {"type": "string", "enum": ["A", "C"]},
        {"type": "string", "description": "Bee", "const": "B"},
        {"type": "object", "properties": {"D": {"type": "boolean"}}, "required": ["D"], "additionalProperties": false},
    ]});
    assert_eq!(schema::<External>(), external);
    let tag = |name: &str| json!({"type": "string", "const": name});
    let items = json!({"type": "array", "items": {"type": "null"}});
    let internal = json!({"oneOf": [
        {"type": "object", "properties": {"t": tag("A")}, "required": ["t"]},
        {"type": "object", "properties": {"t": tag("B"), "items": items}, "required": ["t", "items"]},
    ]});
    assert_eq!(schema::<Internal>(), internal);
    assert_eq!(schema::<Untagged>(), json!({"anyOf": [{"type": "null"}, {"type": "boolean"}]}));
}

#[test]
fn notes_are_written_and_a_fields_own_win() {
    /// A length.
    #[derive(JsonSchema)]
    #[schema(title = "Length", example = 1.5, extend("x-unit" = "m"))]
    struct Length(f64);
    #[derive(JsonSchema)]
    struct Room {
        /// Wall to wall.
        #[deprecated]
        #[schema(read_only, extend("x-unit" = {"name": "cm"}))]
        width: Length,
    }
    let width = json!({
        "type": "number", "title": "Length", "description": "Wall to wall.", "examples": [1.5],
        "deprecated": true, "readOnly": true, "x-unit": {"name": "cm"},
    });
    assert_eq!(schema::<Room>()["properties"]["width"], width);
}

#[test]
fn a_default_is_written_only_if_the_schema_admits_it() {
    #[derive(JsonSchema, Serialize, Default)]
    struct Renamed {
        #[schema(rename = "b")]
        a: u8,
    }
    #[derive(JsonSchema, Default)]
    struct Opaque(u8);
    #[derive(JsonSchema)]
    struct Settings {
        #[schema(default = 0.1)]
        ratio: f32,
        #[schema(default = "x")]
        hint: Option<String>,
        #[schema(default)]
        level: Level,
        #[schema(default)]
        null: Nullable<u8>,
        #[schema(from_str, default = std::net::Ipv4Addr::LOCALHOST)]
        host: std::net::Ipv4Addr,
        #[serde(default)]
        none: Option<u8>,
        #[schema(default, min_length = 1)]
        short: String,
        #[schema(default)]
        renamed: Renamed,
        #[schema(default)]
        opaque: Opaque,
    }
    #[derive(JsonSchema, Default)]
    #[serde(default)]
    struct Whole {
        count: u8,
    }
    let settings = schema::<Settings>();
    let properties = settings["properties"].as_object().unwrap();
    let defaults: Value = properties.iter().filter_map(|(key, it)| Some((key, it.get("default")?.clone()))).collect();
    assert_eq!(defaults, json!({"ratio": 0.1, "hint": "x", "level": "low", "null": null, "host": "127.0.0.1"}));
    assert_eq!(settings.get("required"), None);
    assert_eq!(schema::<Whole>()["properties"]["count"]["default"], 0);
}

#[test]
fn integer_keys_match_exactly_their_range() {
    #[derive(JsonSchema, PartialEq, Eq, PartialOrd, Ord)]
    struct Within<const LOW: i64, const HIGH: i64>(#[schema(minimum = LOW, exclusive_maximum = HIGH)] i32);
    fn accepted<K: DecodeOwned + Ord>() -> usize {
        let odd = ["", "-", "-0", "00", "01", "+1", "1.0", "1e1", " 1", "1\n"].map(str::to_owned);
        agreed::<BTreeMap<K, ()>>((-1300..1300).map(|n: i32| n.to_string()).chain(odd).map(|key| json!({key: null})))
    }
    assert_eq!(
        [accepted::<u8>(), accepted::<i8>(), accepted::<NonZeroI8>(), accepted::<i128>()],
        [256, 256, 255, 2600]
    );
    assert_eq!([accepted::<Within<7, 1235>>(), accepted::<Within<-1091, -99>>()], [1228, 992]);
    assert_eq!([accepted::<Within<100, 200>>(), accepted::<Within<119, 121>>()], [100, 2]);
    let edges = [u64::MAX.into(), u128::from(u64::MAX) + 1].map(|key: u128| json!({key.to_string(): null}));
    assert_eq!(agreed::<BTreeMap<u64, ()>>(edges), 1);
}

#[test]
fn collections_use_keywords_of_every_draft() {
    #[derive(JsonSchema)]
    struct Span(bool, #[schema(default)] bool);
    let flag = json!({"type": "boolean"});
    assert_eq!(schema::<[bool; 2]>(), json!({"type": "array", "items": flag, "minItems": 2, "maxItems": 2}));
    assert_eq!(schema::<BTreeSet<bool>>(), json!({"type": "array", "items": flag, "uniqueItems": true}));
    assert_eq!(schema::<BTreeMap<String, Value>>(), json!({"type": "object", "additionalProperties": {}}));
    assert_eq!(agreed::<Span>((0..4).map(|length| json!(vec![true; length]))), 2);
}

/// `Shape::STRING` is the documented way to make a hand-written type a key, whatever its schema is.
#[test]
fn a_hand_written_key_that_is_described_as_an_integer_stands_for_its_digits() {
    struct Id;

    impl JsonSchema for Id {
        const SHAPE: schema_core::Shape = schema_core::Shape::STRING;

        fn describe(generator: &mut Generator) -> Subschema {
            u8::describe(generator)
        }
    }

    assert_eq!(schema::<BTreeMap<Id, bool>>(), schema::<BTreeMap<u8, bool>>());
    let keys = jsonschema::validator_for(&schema::<BTreeMap<Box<Id>, bool>>()).unwrap();
    assert_eq!(["255", "256", "07"].map(|key| keys.is_valid(&json!({key: true}))), [true, false, false]);
}
