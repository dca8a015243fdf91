//! `MergePatch`: its schema, its decoder, and RFC 7396.

use std::collections::BTreeMap;

use schema_core::{
    Components, DecodeErrors, DecodeOwned, Encode, Invalid, JsonSchema, MergePatch, Nullable, Options, Validate,
};
use serde_json::{Value, json};

use super::found;
use crate::support::{decoded, messages, places};

pub(super) fn patched<T: DecodeOwned + Encode>(value: &T, patch: &str) -> Result<T, DecodeErrors> {
    MergePatch::<T>::decode_all(patch)?.apply(value)
}

/// The JSON of the value `old` after `patch`.
#[track_caller]
fn after<T: DecodeOwned + Encode>(old: &str, patch: &str) -> String {
    patched(&decoded::<T>(old), patch).unwrap().encode().unwrap()
}

#[test]
fn the_examples_of_rfc_7396() {
    let cases = json!([
        [{"a":"b"}, {"a":"c"}, {"a":"c"}],
        [{"a":"b"}, {"b":"c"}, {"a":"b","b":"c"}],
        [{"a":"b"}, {"a":null}, {}],
        [{"a":"b","b":"c"}, {"a":null}, {"b":"c"}],
        [{"a":["b"]}, {"a":"c"}, {"a":"c"}],
        [{"a":"c"}, {"a":["b"]}, {"a":["b"]}],
        [{"a":{"b":"c"}}, {"a":{"b":"d","c":null}}, {"a":{"b":"d"}}],
        [{"a":[{"b":"c"}]}, {"a":[1]}, {"a":[1]}],
        [["a","b"], ["c","d"], ["c","d"]],
        [{"a":"b"}, ["c"], ["c"]],
        [{"a":"foo"}, null, null],
        [{"a":"foo"}, "bar", "bar"],
        [{"e":null}, {"a":1}, {"e":null,"a":1}],
        [[1,2], {"a":"b","c":null}, {"a":"b"}],
        [{}, {"a":{"bb":{"ccc":null}}}, {"a":{"bb":{}}}],
    ]);
    for case in cases.as_array().unwrap() {
        for patch in [case[1].to_string(), format!("{:#}", case[1])] {
            assert_eq!(patched::<Value>(&case[0], &patch).unwrap(), case[2], "{case}");
        }
    }
}

/// A job to do.
#[derive(Debug, PartialEq, JsonSchema, Encode)]
#[schema(deny_unknown_fields, check = in_order)]
struct Task {
    #[schema(read_only)]
    id: u32,
    #[schema(min_length = 1, alias = "name")]
    title: String,
    #[schema(default = 3)]
    priority: u8,
    span: Option<Span>,
    #[schema(default, max_properties = 2, each(maximum = 9))]
    scores: BTreeMap<u8, u8>,
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
struct Span {
    from: u8,
    to: u8,
}

fn in_order(task: &Task) -> Result<(), Invalid> {
    match &task.span {
        Some(span) if span.to < span.from => Err(Invalid::new("too early").at("span").at("to")),
        _ => Ok(()),
    }
}

const TASK: &str = r#"{"id":7,"title":"a","priority":1,"span":{"from":2,"to":4},"scores":{"1":1,"2":2}}"#;

#[test]
fn the_schema_requires_nothing_and_takes_null_where_a_key_may_go() {
    let schema = MergePatch::<Task>::json_schema().to_value();
    let byte = json!({"type": "integer", "minimum": 0, "maximum": 255});
    assert_eq!((schema.get("required"), &schema["additionalProperties"]), (None, &json!(false)));
    assert_eq!(schema["description"], "A job to do.");
    let properties = &schema["properties"];
    assert_eq!(properties["id"], json!({"description": "Read-only.", "not": {}}));
    assert_eq!(properties["title"], json!({"type": "string", "minLength": 1}));
    assert_eq!(properties["priority"], json!({"type": ["integer", "null"], "minimum": 0, "maximum": 255}));
    assert_eq!(properties["span"], json!({"type": ["object", "null"], "properties": {"from": byte, "to": byte}}));
    let score = json!({"type": ["integer", "null"], "minimum": 0, "maximum": 9});
    assert_eq!(
        (properties["scores"].get("maxProperties"), &properties["scores"]["additionalProperties"]),
        (None, &score)
    );
}

#[test]
fn components_name_each_patch_once() {
    let mut components = Components::openapi_3_1();
    components.add::<MergePatch<Task>>().unwrap();
    let reference = components.add::<MergePatch<Span>>().unwrap().to_value();
    assert_eq!(reference, json!({"$ref": "#/components/schemas/SpanPatch"}));
    let schemas = serde_json::to_value(components.schemas()).unwrap();
    assert_eq!(Vec::from_iter(schemas.as_object().unwrap().keys()), ["SpanPatch", "TaskPatch"]);
}

#[test]
fn the_decoder_places_each_mistake() {
    let text =
        r#"{"id":null,"title":null,"name":"b","priority":256,"span":{"to":"x"},"scores":{"a":1,"1":10,"1":1},"x":1}"#;
    let expected = [
        "id read_only",
        "title type_mismatch",
        "name duplicate_key",
        "priority maximum",
        "span.to type_mismatch",
        "scores.a invalid_key",
        "scores.1 maximum",
        "scores.1 duplicate_key",
        "x unknown_field",
    ];
    assert_eq!(places::<MergePatch<Task>>(text), expected);
    let error = MergePatch::<Task>::decode(r#"{"title": null}"#).unwrap_err();
    assert_eq!(error.sender_help(), Some("null removes a field, and this one is required; send a value"));
    assert_eq!(error.column(), Some(11));
    assert_eq!(places::<MergePatch<Task>>("[]"), ["type_mismatch"]);
}

#[test]
fn objects_merge_and_the_whole_is_judged() {
    assert_eq!(after::<Task>(TASK, "{}"), TASK);
    assert_eq!(
        after::<Task>(TASK, r#"{"name":"b","priority":null,"span":{"to":5},"scores":{"1":null,"3":3}}"#),
        r#"{"id":7,"title":"b","priority":3,"span":{"from":2,"to":5},"scores":{"2":2,"3":3}}"#,
    );
    let task = decoded::<Task>(TASK);
    assert_eq!(found(patched(&task, r#"{"span":{"to":1}}"#)), ["span.to custom"]);
    assert_eq!(found(patched(&task, r#"{"scores":{"3":3}}"#)), ["scores max_properties"]);
    let task = patched(&task, r#"{"span":null}"#).unwrap();
    let errors = patched(&task, r#"{"span":{"to":1}}"#).unwrap_err();
    assert_eq!(errors.to_string(), "at span.from: required field is missing");

    let broken = Task { title: String::new(), ..task };
    assert_eq!(found(patched(&broken, r#"{"priority":2}"#)), ["title min_length"]);
    assert_eq!(patched(&broken, r#"{"title":"b"}"#).unwrap().title, "b");
}

#[test]
fn null_removes_and_is_never_a_value() {
    #[derive(Debug, JsonSchema, Encode)]
    struct Person {
        required: Nullable<u8>,
        #[schema(default)]
        defaulted: Nullable<u8>,
        optional: Option<Nullable<u8>>,
        #[schema(default, minimum = 1)]
        bad_default: u8,
    }
    let nulls = r#"{"required":null,"defaulted":null,"optional":null,"bad_default":1}"#;
    assert_eq!(after::<Person>(nulls, "{}"), nulls);
    let full = r#"{"required":1,"defaulted":1,"optional":1,"bad_default":1}"#;
    assert_eq!(
        after::<Person>(full, r#"{"defaulted":null,"optional":null}"#),
        r#"{"required":1,"defaulted":null,"bad_default":1}"#
    );
    assert_eq!(places::<MergePatch<Person>>(r#"{"required":null}"#), ["required type_mismatch"]);
    assert_eq!(found(patched(&decoded::<Person>(full), r#"{"bad_default":null}"#)), ["bad_default minimum"]);
}

#[test]
fn a_variant_changes_by_its_tag_or_its_key() {
    #[derive(Debug, JsonSchema, Encode)]
    #[schema(tag = "type", rename_all = "lowercase", deny_unknown_fields)]
    enum Shape {
        Circle { color: u8, radius: u8 },
        Square { color: u8, side: u8 },
    }
    #[derive(Debug, JsonSchema, Encode)]
    enum Pay {
        Cash,
        Card { last: u8, first: u8 },
        Code(String),
    }
    #[derive(Debug, JsonSchema, Encode)]
    struct Sticker {
        #[schema(flatten)]
        shape: Shape,
        pay: Pay,
    }
    let old = r#"{"type":"circle","color":1,"radius":2,"pay":{"Card":{"last":1,"first":2}}}"#;
    let cases = [
        (
            r#"{"radius":3,"pay":{"Card":{"last":4}}}"#,
            r#"{"type":"circle","color":1,"radius":3,"pay":{"Card":{"last":4,"first":2}}}"#,
        ),
        (
            r#"{"type":"square","side":3,"radius":null,"pay":"Cash"}"#,
            r#"{"type":"square","color":1,"side":3,"pay":"Cash"}"#,
        ),
        (r#"{"pay":{"Card":null,"Code":"a"}}"#, r#"{"type":"circle","color":1,"radius":2,"pay":{"Code":"a"}}"#),
    ];
    for (patch, expected) in cases {
        assert_eq!(after::<Sticker>(old, patch), expected);
    }
    let sticker = decoded::<Sticker>(old);
    assert_eq!(found(patched(&sticker, r#"{"type":"square"}"#)), ["radius unknown_field", "side missing_field"]);
    let errors = patched(&sticker, r#"{"pay":{"Code":"a"}}"#).unwrap_err();
    let help = "to change the variant, also set the key of the old one to null";
    assert_eq!((errors[0].path(), errors[0].help()), ("pay.Code", Some(help)));
    assert_eq!(
        places::<MergePatch<Sticker>>(r#"{"type":"star","color":null}"#),
        ["type unknown_variant", "color type_mismatch"]
    );
}

#[test]
fn an_item_with_a_bad_tag_gets_the_error_of_its_own_decoder() {
    #[derive(Debug, JsonSchema, Encode)]
    #[schema(tag = "kind")]
    enum Channel {
        Mail { to: String },
        Phone { number: u8 },
    }
    let text = r#"[{"kind":"Fax"},{"to":"a"},{"number":"1","kind":"Phone"},1]"#;
    assert_eq!(messages::<MergePatch<Vec<Channel>>>(text), messages::<Vec<Channel>>(text));
}

#[test]
fn converted_fields_and_integer_tags_are_patched_as_they_are_read() {
    #[derive(Debug, JsonSchema, Encode)]
    #[schema(tag = "v")]
    enum Version {
        #[schema(rename = 1)]
        One { a: u8 },
        #[schema(rename = 2)]
        Two { b: u8 },
    }
    #[derive(Debug, JsonSchema, Encode)]
    struct Host {
        #[schema(each(from_str, max_length = 7))]
        addresses: BTreeMap<String, std::net::Ipv4Addr>,
        #[schema(try_from = u16, into = u16, minimum = 1)]
        hops: u8,
        #[schema(default = 9, nullable)]
        tries: u8,
        version: Version,
    }
    let old = r#"{"addresses":{"a":"1.1.1.1"},"hops":1,"tries":1,"version":{"v":1,"a":1}}"#;
    assert_eq!(
        after::<Host>(old, r#"{"addresses":{"b":"2.2.2.2"},"hops":2,"tries":null,"version":{"v":2,"b":2}}"#),
        r#"{"addresses":{"a":"1.1.1.1","b":"2.2.2.2"},"hops":2,"tries":9,"version":{"v":2,"b":2}}"#,
    );
    let host = decoded::<Host>(old);
    assert_eq!(found(patched(&host, r#"{"addresses":{"b":"x"},"hops":300}"#)), ["addresses.b custom", "hops custom"]);
    assert_eq!(found(patched(&host, r#"{"version":{"v":3}}"#)), ["version.v unknown_variant"]);
    let built = Host { addresses: [("a".into(), std::net::Ipv4Addr::LOCALHOST)].into(), hops: 0, ..host };
    assert_eq!(found(built.validate()), ["addresses.a max_length", "hops minimum"]);
}

#[test]
fn read_only_is_refused_at_any_depth() {
    #[derive(Debug, JsonSchema, Encode)]
    struct Node {
        #[schema(read_only, alias = "key")]
        id: Option<u8>,
        size: u8,
        next: Option<Box<Node>>,
        #[schema(default)]
        list: Vec<Node>,
        #[schema(default)]
        map: BTreeMap<String, Node>,
    }
    let text = r#"{"key":1,"next":{"id":1},"list":[{"size":1,"next":{"id":1}}],"map":{"a":{"id":null}}}"#;
    let expected = [
        "key read_only",
        "next.id read_only",
        "list[0].next.id read_only",
        "list[0].next.size missing_field",
        "map.a.id read_only",
    ];
    assert_eq!(places::<MergePatch<Node>>(text), expected);
    let validator = jsonschema::validator_for(&MergePatch::<Node>::json_schema().to_value()).unwrap();
    assert!(validator.is_valid(&json!({"next": {"next": {"size": 1}}, "list": [{"size": 1}]})));
    assert!(!validator.is_valid(&json!({"list": [{"size": 1, "id": 1}]})));
}

#[test]
fn leniencies_apply_to_the_patch() {
    const LENIENT: Options = Options::new().coerce(true).ignore_case(true).null_as_absent(true).jsonc(true);
    let text = r#"{"TITLE": 12, /* a */ "priority": "2", "span": "{\"From\": null, \"to\": 9}",}"#;
    let task = LENIENT.decode::<MergePatch<Task>>(text).unwrap().apply(&decoded(TASK)).unwrap();
    assert_eq!((&*task.title, task.priority, task.span), ("12", 2, Some(Span { from: 2, to: 9 })));
}
