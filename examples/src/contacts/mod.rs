//! An axum service that creates and patches contacts, and describes itself in OpenAPI.

mod openapi;

use std::sync::{Arc, Mutex};

use axum::Router;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::routing::{get, post};
pub use openapi::openapi;
use schema_core::axum::Json;
use schema_core::{Encode, JsonSchema, Nullable, Patch};

#[derive(Clone, JsonSchema, Encode)]
struct Name(#[schema(min_length = 1, max_length = 80)] String);

#[derive(Clone, JsonSchema, Encode)]
struct Email(#[schema(format = "email")] String);

#[derive(Clone, JsonSchema, Encode)]
struct Contact {
    id: usize,
    name: Name,
    email: Option<Email>,
}

#[derive(JsonSchema)]
#[schema(deny_unknown_fields)]
struct NewContact {
    name: Name,
    email: Option<Email>,
}

/// A key that is left out keeps its value.
#[derive(JsonSchema)]
#[schema(deny_unknown_fields)]
struct ContactPatch {
    name: Option<Name>,
    /// `null` clears it.
    email: Option<Nullable<Email>>,
}

/// A contact's `id` is its index.
type Contacts = Arc<Mutex<Vec<Contact>>>;

/// The service, with no contacts yet.
pub fn router() -> Router {
    Router::new()
        .route("/contacts", post(create))
        .route("/contacts/{id}", get(read).patch(update))
        .route("/openapi.json", get(Json(openapi())))
        .with_state(Contacts::default())
}

async fn create(State(contacts): State<Contacts>, Json(new): Json<NewContact>) -> (StatusCode, Json<Contact>) {
    let mut contacts = contacts.lock().unwrap();
    let contact = Contact { id: contacts.len(), name: new.name, email: new.email };
    contacts.push(contact.clone());
    (StatusCode::CREATED, Json(contact))
}

async fn read(State(contacts): State<Contacts>, Path(id): Path<usize>) -> Result<Json<Contact>, StatusCode> {
    contacts.lock().unwrap().get(id).cloned().map(Json).ok_or(StatusCode::NOT_FOUND)
}

async fn update(
    State(contacts): State<Contacts>,
    Path(id): Path<usize>,
    Json(patch): Json<ContactPatch>,
) -> Result<Json<Contact>, StatusCode> {
    let mut contacts = contacts.lock().unwrap();
    let contact = contacts.get_mut(id).ok_or(StatusCode::NOT_FOUND)?;
    if let Some(name) = patch.name {
        contact.name = name;
    }
    patch.email.apply_to(&mut contact.email);
    Ok(Json(contact.clone()))
}
