//! A JSON body.

use std::fmt;

use axum_core::extract::rejection::BytesRejection;
use axum_core::extract::{FromRequest, OptionalFromRequest, Request};
use axum_core::response::{IntoResponse, Response};
use bytes::Bytes;
use http::header::CONTENT_TYPE;
use http::{HeaderValue, StatusCode};
use mime::Mime;
use serde_core::Serialize;

use super::{ProblemDetails, media_type, options_of, status_for_body};
use crate::{DecodeErrors, DecodeOwned};

/// A JSON body, to use in place of `axum::Json`.
///
/// As an extractor it decodes the request or answers with a [`JsonRejection`]. It keeps to axum's
/// `DefaultBodyLimit`, and to the [`Options`](crate::Options) in the request's extensions if there are any.
/// `Option<Json<T>>` is `None` for a request without a `Content-Type`.
///
/// Unlike axum's, it accepts a byte-order mark and UTF-16, and it answers 422 to valid JSON that Rust cannot hold,
/// such as an unpaired surrogate.
///
/// As a response it writes any `Serialize` type, such as one that derives `Encode`.
///
/// It accepts `read_only` fields and writes `write_only` ones. [`directed::Json`](crate::directed::Json) does neither.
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

wrapper!(Json);

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = JsonRejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, JsonRejection> {
        if !media_type(request.headers()).is_some_and(|media| is_json(&media)) {
            return Err(JsonRejection::ContentType);
        }
        let options = options_of(request.extensions());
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

fn is_json(media: &Mime) -> bool {
    media.type_() == mime::APPLICATION && [Some(media.subtype()), media.suffix()].contains(&Some(mime::JSON))
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        json_response(serde_json::to_vec(&self.0))
    }
}

pub(crate) fn json_response(body: Result<Vec<u8>, impl fmt::Display>) -> Response {
    match body {
        Ok(body) => ([(CONTENT_TYPE, HeaderValue::from_static("application/json"))], body).into_response(),
        Err(error) => ProblemDetails::new(StatusCode::INTERNAL_SERVER_ERROR, error).into_response(),
    }
}

/// Why [`Json`] refused a request.
///
/// Its response is `application/problem+json` (RFC 9457), and its [`JsonSchema`](trait@crate::JsonSchema) is that of the
/// response's body. To answer in another way, extract `Result<Json<T>, JsonRejection>`.
#[derive(Debug)]
#[non_exhaustive]
pub enum JsonRejection {
    /// The `Content-Type` is neither `application/json` nor `application/…+json`: 415.
    ContentType,
    /// The body is longer than the limit (413), or could not be read (400).
    Body(BytesRejection),
    /// The body is not JSON (400), does not fit the type (422), or is longer than
    /// [`max_bytes`](crate::Options::max_bytes) (413). The first error decides.
    Decode(DecodeErrors),
}

rejection!(JsonRejection);

impl JsonRejection {
    /// The status of the response.
    pub fn status(&self) -> StatusCode {
        match self {
            Self::ContentType => StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Self::Body(rejection) => rejection.status(),
            Self::Decode(errors) => status_for_body(errors),
        }
    }
}

impl IntoResponse for JsonRejection {
    fn into_response(self) -> Response {
        match &self {
            Self::Decode(errors) => ProblemDetails::listing(self.status(), errors),
            _ => ProblemDetails::new(self.status(), &self),
        }
        .into_response()
    }
}

impl From<BytesRejection> for JsonRejection {
    fn from(rejection: BytesRejection) -> Self {
        Self::Body(rejection)
    }
}

impl From<DecodeErrors> for JsonRejection {
    fn from(errors: DecodeErrors) -> Self {
        Self::Decode(errors)
    }
}

impl fmt::Display for JsonRejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ContentType => f.write_str("expected a request with `Content-Type: application/json`"),
            Self::Body(rejection) => f.write_str(&rejection.body_text()),
            Self::Decode(errors) => errors.fmt(f),
        }
    }
}
