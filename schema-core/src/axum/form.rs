//! An HTML form.

use std::borrow::Cow;
use std::fmt;

use axum_core::extract::rejection::BytesRejection;
use axum_core::extract::{FromRequest, Request};
use axum_core::response::{IntoResponse, Response};
use bytes::Bytes;
use http::{Method, StatusCode};

use super::{ProblemDetails, QueryRejection, media_type, options_of, query, status_for_body};
use crate::{DecodeErrors, DecodeOwned};

/// A URL-encoded form, to use in place of `axum::Form`.
///
/// It decodes the body as [`decode_query`](crate::JsonSchema::decode_query) does, or the query of a
/// `GET` or `HEAD` request. It keeps to axum's `DefaultBodyLimit`, and to the
/// [`Options`](crate::Options) in the request's extensions if there are any.
///
/// ```
/// use schema_core::JsonSchema;
/// use schema_core::axum::Form;
///
/// #[derive(JsonSchema)]
/// struct Signup {
///     #[schema(format = "email")]
///     email: String,
///     /// A checkbox, which a browser sends only if it is ticked.
///     #[schema(default)]
///     newsletter: bool,
/// }
///
/// async fn sign_up(Form(signup): Form<Signup>) -> String {
///     format!("Welcome, {}", signup.email)
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Form<T>(pub T);

wrapper!(Form);

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = FormRejection;

    async fn from_request(request: Request, state: &S) -> Result<Self, FormRejection> {
        let options = options_of(request.extensions());
        if [Method::GET, Method::HEAD].contains(request.method()) {
            return query::decode(request.uri(), &options).map(Self).map_err(FormRejection::Query);
        }
        if media_type(request.headers()).is_none_or(|media| media.essence_str() != "application/x-www-form-urlencoded")
        {
            return Err(FormRejection::ContentType);
        }
        let body = Bytes::from_request(request, state).await.map_err(FormRejection::Body)?;
        options.decode_query(&as_text(&body)).map(Self).map_err(FormRejection::Decode)
    }
}

/// The body with each byte that is not UTF-8 percent-encoded, so that its error names the parameter.
fn as_text(body: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(body) {
        return Cow::Borrowed(text);
    }
    let mut text = String::new();
    for chunk in body.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!("%{byte:02X}")));
    }
    Cow::Owned(text)
}

/// Why [`Form`] refused a request. Its response is problem details that name each parameter.
#[derive(Debug)]
#[non_exhaustive]
pub enum FormRejection {
    /// The `Content-Type` is not `application/x-www-form-urlencoded`: 415.
    ContentType,
    /// The body is longer than the limit (413), or could not be read (400).
    Body(BytesRejection),
    /// The body is malformed (400), does not fit the type (422), or is longer than
    /// [`max_bytes`](crate::Options::max_bytes) (413). The first error decides.
    Decode(DecodeErrors),
    /// The form was sent with `GET` or `HEAD`, and its query was refused: 400.
    Query(QueryRejection),
}

rejection!(FormRejection);

impl FormRejection {
    /// The status of the response.
    pub fn status(&self) -> StatusCode {
        match self {
            Self::ContentType => StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Self::Body(rejection) => rejection.status(),
            Self::Decode(errors) => status_for_body(errors),
            Self::Query(rejection) => rejection.status(),
        }
    }
}

impl IntoResponse for FormRejection {
    fn into_response(self) -> Response {
        match self {
            Self::Query(rejection) => rejection.into_response(),
            Self::Decode(ref errors) => ProblemDetails::listing_parameters(self.status(), errors).into_response(),
            Self::ContentType | Self::Body(_) => ProblemDetails::new(self.status(), &self).into_response(),
        }
    }
}

impl fmt::Display for FormRejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ContentType => {
                f.write_str("expected a request with `Content-Type: application/x-www-form-urlencoded`")
            }
            Self::Body(rejection) => f.write_str(&rejection.body_text()),
            Self::Decode(errors) => errors.fmt(f),
            Self::Query(rejection) => rejection.fmt(f),
        }
    }
}
