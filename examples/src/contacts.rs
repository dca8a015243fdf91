//! An axum service for contacts. One struct serves to create, read and patch, and the router gives the OpenAPI document.

use std::sync::{Arc, Mutex};

use aide::axum::ApiRouter;
use aide::axum::routing::get;
use aide::openapi::OpenApi;
use axum::Router;
use axum::extract::State;
use axum::http::StatusCode;
use schema_core::axum::{Path, ProblemDetails, Query};
use schema_core::directed::Json;
use schema_core::{Encode, JsonSchema, MergePatch};

/// Someone to reach.
#[derive(Clone, JsonSchema, Encode)]
#[schema(deny_unknown_fields)]
struct Contact {
    #[schema(read_only)]
    id: u32,
    #[schema(min_length = 1, max_length = 80)]
    name: String,
    #[schema(default)]
    channels: Vec<Channel>,
    /// Opens the door. It is never shown again.
    #[schema(write_only, secret, min_length = 4)]
    door_code: Option<String>,
}

#[derive(Clone, JsonSchema, Encode)]
#[schema(tag = "kind", rename_all = "snake_case")]
enum Channel {
    Phone { number: String },
    Post { street: String, floor: Option<i8> },
}

#[derive(JsonSchema)]
struct Search {
    /// Only the contacts whose name has this text.
    #[schema(default)]
    name: String,
    #[schema(default)]
    offset: u16,
    #[schema(default = 20, minimum = 1, maximum = 100)]
    limit: u8,
}

#[derive(JsonSchema)]
struct At {
    id: u32,
}

/// A contact's `id` is its index.
type Contacts = State<Arc<Mutex<Vec<Contact>>>>;
type Found = Result<Json<Contact>, ProblemDetails>;

/// The service, with no contacts yet, and its OpenAPI document.
pub fn service() -> (Router, OpenApi) {
    let mut api = OpenApi::default();
    let router = ApiRouter::new()
        .api_route("/contacts", get(list).post_with(create, |it| it.response::<201, Json<Contact>>()))
        .api_route("/contacts/{id}", get(read).patch(update))
        .finish_api_with(&mut api, |api| api.title("Contacts").version("1.0.0"));
    (router.route("/openapi.json", axum::routing::get(axum::Json(api.clone()))).with_state(Arc::default()), api)
}

async fn list(contacts: Contacts, Query(search): Query<Search>) -> Json<Vec<Contact>> {
    let contacts = contacts.lock().unwrap();
    let found = contacts.iter().filter(|contact| contact.name.contains(&search.name));
    Json(found.skip(search.offset.into()).take(search.limit.into()).cloned().collect())
}

async fn create(contacts: Contacts, Json(mut contact): Json<Contact>) -> (StatusCode, Json<Contact>) {
    let mut contacts = contacts.lock().unwrap();
    contact.id = contacts.len() as u32;
    contacts.push(contact.clone());
    (StatusCode::CREATED, Json(contact))
}

async fn read(contacts: Contacts, Path(at): Path<At>) -> Found {
    Ok(Json(find(&mut contacts.lock().unwrap(), at)?.clone()))
}

async fn update(contacts: Contacts, Path(at): Path<At>, Json(patch): Json<MergePatch<Contact>>) -> Found {
    let mut contacts = contacts.lock().unwrap();
    let contact = find(&mut contacts, at)?;
    *contact = patch.apply(contact)?;
    Ok(Json(contact.clone()))
}

fn find(contacts: &mut [Contact], At { id }: At) -> Result<&mut Contact, ProblemDetails> {
    contacts.get_mut(id as usize).ok_or_else(|| ProblemDetails::new(StatusCode::NOT_FOUND, "no contact has this id"))
}
