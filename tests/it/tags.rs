//! `repr`, integer and boolean tags, and the default variant.

use std::collections::BTreeMap;

use schema_core::Dialect::{Anthropic, Gemini, Mcp, OpenAi, OpenApi30};
use schema_core::{Dialect, Encode, JsonSchema, MergePatch, Options};
use serde_json::{Value, json};

use crate::support::{decoded, messages, places};

const BASE: u64 = u64::MAX - 1;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, JsonSchema, Encode)]
#[repr(u64)]
#[schema(repr)]
enum Code {
    Low = 1,
    Next,
    Huge = BASE,
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
#[schema(repr)]
enum Signal {
    /// Stop now.
    Kill = 9,
    Term = 15,
    #[schema(other)]
    Unknown = -1,
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
#[schema(tag = "v", deny_unknown_fields)]
enum File {
    #[schema(rename = 1, default)]
    Old,
    #[schema(rename = 2)]
    New { size: u8 },
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
#[schema(tag = "ok", content = "data")]
enum Reply {
    #[schema(rename = true)]
    Done(u8),
    #[schema(rename = false)]
    Failed(String),
}

#[derive(Debug, PartialEq, JsonSchema, Encode)]
#[schema(tag = "op")]
enum Packet {
    #[schema(rename = 0)]
    Beat,
    #[schema(other)]
    Unknown,
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Holder<T> {
    value: T,
}

fn field<T: JsonSchema>(dialect: Dialect) -> Value {
    Holder::<T>::json_schema_for(dialect).unwrap().to_value()["properties"]["value"].take()
}

#[test]
fn repr_variants_are_their_discriminants() {
    assert_eq!(Code::json_schema().to_value(), json!({"type": "integer", "enum": [1, 2, BASE]}));
    assert_eq!(decoded::<Vec<Code>>(&format!("[1, 2.0, {BASE}]")), [Code::Low, Code::Next, Code::Huge]);
    assert_eq!([Code::Next, Code::Huge].encode().unwrap(), format!("[2,{BASE}]"));
    assert_eq!(BTreeMap::from([(Code::Next, ())]).encode().unwrap(), r#"{"2":null}"#);
    assert_eq!(
        messages::<Vec<Code>>(r#"[3, -1, "Low", 1.5]"#),
        [
            format!("at [0]: expected one of [1, 2, {BASE}], got 3"),
            format!("at [1]: expected one of [1, 2, {BASE}], got -1"),
            "at [2]: expected integer, got string".to_owned(),
            "at [3]: expected integer, got number".to_owned(),
        ]
    );
    assert_eq!(decoded::<Vec<Signal>>("[9, 10, -1]"), [Signal::Kill, Signal::Unknown, Signal::Unknown]);
}

#[test]
fn repr_false_keeps_the_names() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[repr(u8)]
    #[schema(repr = false)]
    enum Named {
        One = 1,
    }
    assert_eq!(decoded::<Named>(r#""One""#), Named::One);
}

#[test]
fn a_default_is_shown_as_its_tag_without_serialize() {
    #[derive(JsonSchema)]
    #[schema(repr)]
    enum Level {
        Low = 4,
    }
    #[derive(JsonSchema)]
    struct Alarm {
        #[schema(default = Level::Low)]
        _level: Level,
    }
    assert_eq!(Alarm::json_schema().to_value()["properties"]["_level"]["default"], 4);
}

#[test]
fn a_tag_has_its_own_json_type() {
    assert_eq!(decoded::<File>(r#"{"size": 1, "v": 2e0}"#), File::New { size: 1 });
    assert_eq!(File::New { size: 1 }.encode().unwrap(), r#"{"v":2,"size":1}"#);
    assert_eq!(messages::<File>(r#"{"v": "2"}"#), ["at v: expected integer, got string"]);
    assert_eq!(messages::<File>(r#"{"v": 3}"#), ["at v: expected one of [1, 2], got 3"]);
    assert_eq!(decoded::<Reply>(r#"{"data": "no", "ok": false}"#), Reply::Failed("no".into()));
    assert_eq!(Reply::Done(1).encode().unwrap(), r#"{"ok":true,"data":1}"#);
    assert_eq!(messages::<Reply>(r#"{"ok": 1}"#), ["at ok: expected boolean, got integer"]);
    assert_eq!(Reply::decode("{}").unwrap_err().expected(), "one of [true, false]");
}

#[test]
fn other_takes_only_tags_of_the_enums_type() {
    assert_eq!(decoded::<Packet>(r#"{"op": 5}"#), Packet::Unknown);
    assert_eq!(decoded::<Packet>(&Packet::Unknown.encode().unwrap()), Packet::Unknown);
    assert_eq!(messages::<Packet>(r#"{"op": "0"}"#), ["at op: expected integer, got string"]);
}

#[test]
fn the_default_variant_is_only_for_an_absent_tag() {
    assert_eq!(decoded::<File>("{}"), File::Old);
    assert_eq!(File::Old.encode().unwrap(), r#"{"v":1}"#);
    assert_eq!(messages::<File>(r#"{"v": null}"#), ["at v: expected integer, got null"]);
    assert_eq!(places::<File>(r#"{"size": 1}"#), ["size unknown_field"]);
    assert_eq!(places::<File>(r#"{"v": 1, "v": 1}"#), ["v duplicate_key"]);
    assert_eq!(Options::new().null_as_absent(true).decode::<File>(r#"{"v": null}"#), Ok(File::Old));
}

#[test]
fn a_patch_can_change_the_tag() {
    let patched = |patch| MergePatch::<File>::decode(patch).unwrap().apply(&File::New { size: 1 }).unwrap();
    assert_eq!(patched(r#"{"v": 2, "size": 7}"#), File::New { size: 7 });
    assert_eq!(patched(r#"{"v": null, "size": null}"#), File::Old);
    assert_eq!(messages::<MergePatch<File>>(r#"{"v": 3}"#), ["at v: expected one of [1, 2], got 3"]);
}

#[test]
fn coerce_reads_quoted_tags() {
    let options = Options::new().coerce(true);
    assert_eq!(options.decode::<File>(r#"{"v": "2", "size": 1}"#), Ok(File::New { size: 1 }));
    assert_eq!(options.decode::<Reply>(r#"{"ok": "true", "data": 1}"#), Ok(Reply::Done(1)));
    assert_eq!(options.decode::<Code>(r#""2""#), Ok(Code::Next));
}

#[test]
fn models_get_one_enum_and_always_write_the_tag() {
    for dialect in [OpenAi, Anthropic, Gemini] {
        let signal = json!({"type": "integer", "description": "9: Stop now.", "enum": [9, 15, -1]});
        assert_eq!(field::<Signal>(dialect), signal);
        let old = &field::<File>(dialect)["anyOf"][0];
        assert_eq!(
            (&old["required"], &old["properties"]["v"]),
            (&json!(["v"]), &json!({"type": "integer", "enum": [1]}))
        );
        let unknown = &field::<Packet>(dialect)["anyOf"][1];
        assert_eq!(unknown["properties"]["op"], json!({"type": "string", "enum": ["Unknown"]}));
    }
    let description = "9: Stop now.\nKnown values: [9,15,-1]";
    assert_eq!(field::<Signal>(Mcp), json!({"type": "integer", "description": description}));
    let tag = |dialect, union: &str| field::<Reply>(dialect)[union][0]["properties"]["ok"].take();
    assert_eq!(tag(OpenApi30, "oneOf"), json!({"type": "boolean", "enum": [true]}));
    assert_eq!(tag(Gemini, "anyOf"), json!({"type": "boolean", "description": "const: true"}));
}
