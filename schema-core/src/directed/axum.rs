//! axum's bodies, in the directions of a service.

use axum_core::extract::{FromRequest, OptionalFromRequest, Request};
use axum_core::response::{IntoResponse, Response};

use crate::axum::{self as plain, FormRejection, JsonRejection, json_response, options_of, wrapper};
use crate::{DecodeOwned, Direction, Encode};

/// As [`axum::Json`](crate::axum::Json), but it extracts a request and writes a response.
///
/// ```
/// use schema_core::directed::Json;
/// use schema_core::{Encode, JsonSchema};
///
/// #[derive(JsonSchema, Encode)]
/// struct User {
///     #[schema(read_only)]
///     id: u32,
///     name: String,
///     #[schema(write_only)]
///     password: String,
/// }
///
/// // Takes `name` and `password`, and answers with `id` and `name`.
/// async fn sign_up(Json(user): Json<User>) -> Json<User> {
///     Json(User { id: 7, ..user })
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Json<T>(pub T);

wrapper!(Json);

/// As [`axum::Form`](crate::axum::Form), but it extracts a request.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Form<T>(pub T);

wrapper!(Form);

fn directed(mut request: Request) -> Request {
    let options = options_of(request.extensions()).direction(Direction::Request);
    request.extensions_mut().insert(options);
    request
}

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, JsonRejection> {
        <plain::Json<T> as FromRequest<S>>::from_request(directed(request), state).await.map(|json| Self(json.0))
    }
}

impl<T: DecodeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, JsonRejection> {
        let json = <plain::Json<T> as OptionalFromRequest<S>>::from_request(directed(request), state).await?;
        Ok(json.map(|json| Self(json.0)))
    }
}

impl<T: Encode> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        json_response(Direction::Response.encode(&self.0).map(String::into_bytes))
    }
}

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = FormRejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, FormRejection> {
        plain::Form::from_request(directed(request), state).await.map(|form| Self(form.0))
    }
}
