//! `Checked` in the documents that schemars generates, judged by an independent validator.

#![expect(dead_code, reason = "the types are only described and decoded")]

use schema_core::{Checked, Dialect, JsonSchema};
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

#[derive(JsonSchema)]
struct Tree {
    #[schema(maximum = 9)]
    value: u8,
    children: Option<Vec<Tree>>,
}

mod other {
    #[derive(schema_core::JsonSchema)]
    pub(super) struct Tree(Vec<Tree>);
}

mod theirs {
    #[derive(schemars::JsonSchema, serde::Deserialize)]
    pub(super) struct Tree {
        leaf: bool,
    }
}

#[derive(schemars::JsonSchema, serde::Deserialize)]
struct Forest {
    first: Option<Checked<Tree>>,
    again: Option<Vec<Checked<Tree>>>,
    other: Option<Checked<other::Tree>>,
    theirs: Option<theirs::Tree>,
    pair: Option<Checked<(u8, String)>>,
}

fn generated<T: schemars::JsonSchema>(settings: SchemaSettings) -> Value {
    settings.into_generator().into_root_schema_for::<T>().to_value()
}

#[test]
fn at_the_root_it_is_the_tool_schema() {
    #[derive(JsonSchema)]
    struct Page<T> {
        #[schema(max_items = 3)]
        items: Vec<T>,
    }

    let mut expected = Page::<String>::json_schema_for(Dialect::Mcp).unwrap().to_value();
    expected["title"] = json!("Page_String");
    let settings = SchemaSettings::draft2020_12().with(|settings| settings.meta_schema = None);
    assert_eq!(generated::<Checked<Page<String>>>(settings), expected);
}

#[test]
fn a_recursive_root_is_an_object_whose_references_resolve() {
    let schema = generated::<Checked<Tree>>(SchemaSettings::draft2020_12());
    assert_eq!(schema["type"], "object");
    for (value, is_valid) in [(9, true), (10, false)] {
        let tree = json!({"value": 1, "children": [{"value": 2, "children": [{"value": value}]}]});
        assert_eq!(jsonschema::is_valid(&schema, &tree), is_valid);
    }
}

#[test]
fn types_of_one_name_stay_apart_inside_a_schemars_type() {
    let in_components =
        SchemaSettings::draft2020_12().with(|settings| settings.definitions_path = "#/components/schemas/".into());
    let in_place = SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
    for settings in [SchemaSettings::draft2020_12(), SchemaSettings::draft07(), in_components, in_place] {
        let schema = generated::<Forest>(settings);
        let validator = jsonschema::validator_for(&schema).unwrap();
        for (forest, is_valid) in [
            (json!({"first": {"value": 1, "children": [{"value": 9}]}}), true),
            (json!({"first": {"value": 1, "children": [{"value": 10}]}}), false),
            (json!({"first": null, "again": [{"value": 1, "children": [{"value": 2}]}]}), true),
            (json!({"again": [{"value": 1, "children": [[]]}]}), false),
            (json!({"other": [[[]], []]}), true),
            (json!({"other": [{"value": 1}]}), false),
            (json!({"theirs": {"leaf": true}}), true),
            (json!({"theirs": {"value": 1}}), false),
            (json!({"pair": [1, "a"]}), true),
            (json!({"pair": ["a", 1]}), false),
        ] {
            assert_eq!(validator.is_valid(&forest), is_valid, "{forest} in {schema}");
            assert_eq!(serde_json::from_value::<Forest>(forest.clone()).is_ok(), is_valid, "{forest}");
        }
    }
    let schema = generated::<Forest>(SchemaSettings::draft2020_12());
    let mut names: Vec<_> = schema["$defs"].as_object().unwrap().keys().collect();
    names.sort();
    assert_eq!(names, ["Checked.Tree", "Checked2.Tree", "Tree"]);
}

#[test]
fn the_contract_decides_which_fields_there_are() {
    use schema_core::directed;

    #[derive(JsonSchema, schema_core::Encode)]
    #[schema(deny_unknown_fields)]
    struct User {
        #[schema(read_only)]
        id: u32,
        #[schema(write_only)]
        password: String,
    }

    let [reading, writing] = [SchemaSettings::default().for_deserialize(), SchemaSettings::default().for_serialize()];
    assert_eq!(generated::<Checked<User>>(reading.clone())["required"], json!(["id", "password"]));
    assert_eq!(generated::<Checked<User>>(writing.clone())["required"], json!(["id"]));

    let (request, response) = (json!({"password": "x"}), json!({"id": 0}));
    let user: directed::Checked<User> = serde_json::from_value(request.clone()).unwrap();
    assert_eq!(serde_json::to_value(user).unwrap(), response);
    for (settings, fitting, other) in [(reading, &request, &response), (writing, &response, &request)] {
        let schema = generated::<directed::Checked<User>>(settings);
        assert!(jsonschema::is_valid(&schema, fitting) && !jsonschema::is_valid(&schema, other), "{schema}");
    }
}
