//! The parameters of a query or a path, from the schema of the type that takes them.

use aide::generate::GenContext;
use aide::openapi::{Parameter, ParameterData, ParameterSchemaOrContent, PathStyle, QueryStyle};
use serde_json::{Value, json};

use super::schemas::{register, resolved};

/// A key of an object, which a flattened enum may have in only some of its variants.
struct Field {
    name: String,
    /// One for each way in which it is read.
    schemas: Vec<Value>,
    is_required: bool,
}

pub(super) fn of_query(context: &mut GenContext, root: Value) -> Vec<Parameter> {
    let root = resolved(root);
    let mut parameters = Vec::new();
    for field in fields(&root) {
        // The keys of an object are written as `filter[min]=1`.
        let is_object = field.schemas.iter().all(is_object);
        let style = if is_object { QueryStyle::DeepObject } else { QueryStyle::Form };
        parameters.push(in_query(ParameterData { explode: is_object.then_some(true), ..data(context, field) }, style));
    }
    // This is how OpenAPI says that a map takes the other parameters. The name is never sent.
    if root["additionalProperties"].is_object() {
        let map = json!({"type": "object", "additionalProperties": root["additionalProperties"]});
        let rest = Field { name: "parameters".to_owned(), schemas: vec![map], is_required: false };
        parameters.push(in_query(ParameterData { explode: Some(true), ..data(context, rest) }, QueryStyle::Form));
    }
    parameters
}

/// Only a struct names its parameters. aide does not tell an extractor which route it is on.
pub(super) fn of_path(context: &mut GenContext, root: Value) -> Vec<Parameter> {
    let in_path = |field| Parameter::Path {
        // OpenAPI has no optional parameter in a path.
        parameter_data: ParameterData { required: true, ..data(context, field) },
        style: PathStyle::Simple,
    };
    fields(&resolved(root)).into_iter().map(in_path).collect()
}

fn in_query(parameter_data: ParameterData, style: QueryStyle) -> Parameter {
    Parameter::Query { parameter_data, style, allow_reserved: false, allow_empty_value: None }
}

fn data(context: &mut GenContext, Field { name, mut schemas, is_required }: Field) -> ParameterData {
    let schema = if schemas.len() == 1 { schemas.remove(0) } else { json!({"anyOf": schemas}) };
    ParameterData {
        name,
        description: schema["description"].as_str().map(str::to_owned),
        required: is_required,
        deprecated: schema["deprecated"].as_bool(),
        format: ParameterSchemaOrContent::Schema(register(context, schema)),
        example: None,
        examples: Default::default(),
        explode: None,
        extensions: Default::default(),
    }
}

fn branches<'s>(schema: &'s Value, keyword: &str) -> &'s [Value] {
    schema[keyword].as_array().map_or(&[], Vec::as_slice)
}

fn is_object(schema: &Value) -> bool {
    let schema = resolved(schema.clone());
    let variants = branches(&schema, "oneOf");
    schema["type"] == "object"
        || !variants.is_empty() && variants.iter().all(|it| resolved(it.clone())["type"] == "object")
}

/// The keys of an object, with those of each variant. One is required only if every variant requires it.
fn fields(schema: &Value) -> Vec<Field> {
    let mut all = Vec::new();
    for (name, property) in schema["properties"].as_object().into_iter().flatten() {
        let is_required = branches(schema, "required").iter().any(|required| required == name);
        all.push(Field { name: name.clone(), schemas: vec![property.clone()], is_required });
    }
    for part in branches(schema, "allOf") {
        fields(part).into_iter().for_each(|field| merge(&mut all, field));
    }
    for keyword in ["oneOf", "anyOf"] {
        let mut variants = Vec::new();
        for variant in branches(schema, keyword) {
            // A reference is followed only to an object, so an enum that holds itself does not lead in a circle.
            let target = resolved(variant.clone());
            variants.push(fields(if target["type"] == "object" { &target } else { variant }));
        }
        let requires = |fields: &Vec<Field>, name: &str| fields.iter().any(|it| it.name == name && it.is_required);
        for Field { name, schemas, .. } in variants.iter().flatten() {
            let is_required = variants.iter().all(|fields| requires(fields, name));
            merge(&mut all, Field { name: name.clone(), schemas: schemas.clone(), is_required });
        }
    }
    all
}

fn merge(all: &mut Vec<Field>, field: Field) {
    let Some(known) = all.iter_mut().find(|known| known.name == field.name) else { return all.push(field) };
    known.is_required |= field.is_required;
    // An empty schema only says that another part judges the key.
    known.schemas.retain(|schema| *schema != json!({}));
    for schema in field.schemas {
        if !known.schemas.contains(&schema) {
            known.schemas.push(schema);
        }
    }
}
