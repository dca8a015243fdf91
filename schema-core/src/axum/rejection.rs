//! Why a request was refused, and with which status.

use std::fmt;

use axum_core::extract::rejection::BytesRejection;
use axum_core::response::{IntoResponse, Response};
use http::StatusCode;

use super::ProblemDetails;
use crate::{DecodeErrors, ErrorKind, Generator, JsonSchema, Subschema};

/// Why [`Json`](super::Json) refused a request.
///
/// Its response is `application/problem+json` (RFC 9457), and its [`JsonSchema`] is that of the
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

impl JsonRejection {
    /// The status of the response.
    pub fn status(&self) -> StatusCode {
        match self {
            Self::ContentType => StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Self::Body(rejection) => rejection.status(),
            Self::Decode(errors) => match errors[0].kind() {
                ErrorKind::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
                kind if kind.is_data() => StatusCode::UNPROCESSABLE_ENTITY,
                _ => StatusCode::BAD_REQUEST,
            },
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

impl JsonSchema for JsonRejection {
    fn describe(generator: &mut Generator) -> Subschema {
        ProblemDetails::describe(generator)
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

impl std::error::Error for JsonRejection {}
