//! An extractor for axum 0.8 that decodes with every check, and refuses with problem details.

mod problem;
mod rejection;

use std::ops::{Deref, DerefMut};

use axum_core::extract::{FromRequest, OptionalFromRequest, Request};
use axum_core::response::{IntoResponse, Response};
use bytes::Bytes;
use http::header::CONTENT_TYPE;
use http::{HeaderValue, StatusCode};
use mime::Mime;
use serde_core::Serialize;

use problem::ProblemDetails;
pub use rejection::JsonRejection;

use crate::{DecodeOwned, Options};

/// A JSON body, to use in place of `axum::Json`.
///
/// As an extractor it decodes the request or answers with a [`JsonRejection`]. It keeps to axum's
/// `DefaultBodyLimit`, and to the [`Options`] in the request's extensions if there are any.
/// `Option<Json<T>>` is `None` for a request without a `Content-Type`.
///
/// As a response it writes any `Serialize` type, such as one that derives `Encode`.
///
/// ```
/// use schema_core::JsonSchema;
/// use schema_core::axum::Json;
///
/// #[derive(JsonSchema)]
/// struct Signup {
///     #[schema(format = "email")]
///     email: String,
/// }
///
/// async fn sign_up(Json(signup): Json<Signup>) -> String {
///     format!("Welcome, {}", signup.email)
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Json<T>(pub T);

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, JsonRejection> {
        if !request.headers().get(CONTENT_TYPE).is_some_and(is_json) {
            return Err(JsonRejection::ContentType);
        }
        let options = request.extensions().get::<Options>().copied().unwrap_or_default();
        let body = Bytes::from_request(request, state).await?;
        Ok(Self(options.decode_slice_all(&body)?))
    }
}

impl<T: DecodeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, JsonRejection> {
        if !request.headers().contains_key(CONTENT_TYPE) {
            return Ok(None);
        }
        <Self as FromRequest<S>>::from_request(request, state).await.map(Some)
    }
}

fn is_json(content_type: &HeaderValue) -> bool {
    let Some(media) = content_type.to_str().ok().and_then(|text| text.parse::<Mime>().ok()) else { return false };
    media.type_() == mime::APPLICATION && [Some(media.subtype()), media.suffix()].contains(&Some(mime::JSON))
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        match serde_json::to_vec(&self.0) {
            Ok(body) => ([(CONTENT_TYPE, HeaderValue::from_static("application/json"))], body).into_response(),
            Err(error) => ProblemDetails::new(StatusCode::INTERNAL_SERVER_ERROR, &error).into_response(),
        }
    }
}

impl<T> Deref for Json<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Json<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T> From<T> for Json<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}
