//! Hands schemas to aide, which gathers the named ones in the generator of its own version of schemars.

use std::cell::RefCell;

use aide::generate::GenContext;
use aide::openapi::SchemaObject;
use serde_json::{Value, json};

use crate::{Components, Direction, JsonSchema};

const HOME: &str = "#/components/schemas/";

thread_local! {
    /// aide's context has no room for state of ours. Like that context, this belongs to the thread. It outlasts a
    /// document, which does no harm: each gets only the schemas that it refers to.
    static COMPONENTS: RefCell<Components> = RefCell::new(Components::openapi_3_1());
}

/// The schema to write where `T` is used. The schemas that it refers to join the document.
pub(super) fn schema<T: JsonSchema>(context: &mut GenContext, direction: Option<Direction>) -> SchemaObject {
    register(context, unregistered::<T>(direction))
}

/// As [`schema`], but nothing joins the document yet.
pub(super) fn unregistered<T: JsonSchema>(direction: Option<Direction>) -> Value {
    let schema = COMPONENTS.with_borrow_mut(|components| match direction {
        Some(direction) => components.add_directed::<T>(direction),
        None => components.add::<T>(),
    });
    schema.expect("OpenAPI 3.1 can express every type").into()
}

/// What `schema` refers to, if it is a reference.
pub(super) fn resolved(mut schema: Value) -> Value {
    let mut followed = Vec::new();
    while let Some(name) = name_in(&schema["$ref"]).filter(|name| !followed.contains(name)) {
        let Some(definition) = definition(&name) else { break };
        schema = definition;
        followed.push(name);
    }
    schema
}

/// Puts each schema that `schema` leads to into the document.
pub(super) fn register(context: &mut GenContext, schema: Value) -> SchemaObject {
    let (mut pending, mut registered) = (Vec::new(), Vec::new());
    references(&schema, &mut pending);
    while let Some(name) = pending.pop() {
        let Some(mut definition) = definition(&name).filter(|_| !registered.contains(&name)) else { continue };
        uniform_tuples_as_arrays(&mut definition);
        match context.schema.definitions().get(&name) {
            Some(known) if *known == definition => {}
            Some(_) => {
                let clash = std::io::Error::other(format!("two schemas are called `{name}`; rename one"));
                context.error(aide::Error::Other(Box::new(clash)));
            }
            None => {
                references(&definition, &mut pending);
                context.schema.definitions_mut().insert(name.clone(), definition);
            }
        }
        registered.push(name);
    }
    let json_schema = schema.try_into().expect("a schema is rendered as an object");
    SchemaObject { json_schema, example: None, external_docs: None }
}

fn definition(name: &str) -> Option<Value> {
    COMPONENTS.with_borrow(|components| components.get(name)).map(Value::from)
}

fn name_in(reference: &Value) -> Option<String> {
    Some(reference.as_str()?.strip_prefix(HOME)?.to_owned())
}

fn references(value: &Value, names: &mut Vec<String>) {
    names.extend(name_in(&value["$ref"]));
    match value {
        Value::Array(items) => items.iter().for_each(|item| references(item, names)),
        Value::Object(members) => members.values().for_each(|member| references(member, names)),
        _ => {}
    }
}

/// aide rewrites `prefixItems` in the manner of draft-07, which OpenAPI 3.1 does not have. A tuple whose items are
/// all alike can do without that keyword, because the schema also states its length.
fn uniform_tuples_as_arrays(value: &mut Value) {
    if let Some([first, rest @ ..]) = value["prefixItems"].as_array().map(Vec::as_slice)
        && value["maxItems"] == json!(rest.len() + 1)
        && rest.iter().all(|item| item == first)
    {
        value["items"] = first.clone();
        value.as_object_mut().map(|schema| schema.remove("prefixItems"));
    }
    match value {
        Value::Array(items) => items.iter_mut().for_each(uniform_tuples_as_arrays),
        Value::Object(members) => members.values_mut().for_each(uniform_tuples_as_arrays),
        _ => {}
    }
}
