//! The service's OpenAPI document. The paths are written here, and the schemas come from the types.

use schema_core::axum::JsonRejection;
use schema_core::{Components, JsonSchema};
use serde_json::{Value, json};

use super::{Contact, ContactPatch, NewContact};

/// The OpenAPI 3.1 document.
pub fn openapi() -> Value {
    let mut components = Components::openapi_3_1();
    let new = content::<NewContact>(&mut components, "application/json");
    let patch = content::<ContactPatch>(&mut components, "application/json");
    let contact = content::<Contact>(&mut components, "application/json");
    let problem = content::<JsonRejection>(&mut components, "application/problem+json");

    let found = json!({"description": "The contact", "content": contact});
    let not_found = json!({"description": "No contact has this id"});
    let refused = json!({"description": "The body was refused", "content": problem});
    json!({
        "openapi": "3.1.0",
        "info": {"title": "Contacts", "version": "1.0.0"},
        "paths": {
            "/contacts": {
                "post": {
                    "operationId": "createContact",
                    "requestBody": {"required": true, "content": new},
                    "responses": {"201": found, "4XX": refused},
                },
            },
            "/contacts/{id}": {
                "parameters": [{"name": "id", "in": "path", "required": true, "schema": usize::json_schema()}],
                "get": {
                    "operationId": "readContact",
                    "responses": {"200": found, "404": not_found},
                },
                "patch": {
                    "operationId": "updateContact",
                    "requestBody": {"required": true, "content": patch},
                    "responses": {"200": found, "404": not_found, "4XX": refused},
                },
            },
        },
        "components": {"schemas": components.schemas()},
    })
}

fn content<T: JsonSchema>(components: &mut Components, media_type: &str) -> Value {
    let schema = components.add::<T>().expect("OpenAPI 3.1 can express every type");
    json!({media_type: {"schema": schema}})
}
