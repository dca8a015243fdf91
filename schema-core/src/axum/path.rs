//! The parameters in a request's path.

use std::fmt;

use axum::extract::RawPathParams;
use axum::extract::rejection::RawPathParamsRejection;
use axum_core::extract::{FromRequestParts, OptionalFromRequestParts};
use axum_core::response::{IntoResponse, Response};
use http::StatusCode;
use http::request::Parts;

use super::{ProblemDetails, options_of};
use crate::{DecodeError, DecodeErrors, DecodeOwned, ErrorKind};

/// The parameters of a route's path, to use in place of `axum::extract::Path`.
///
/// `T` is a struct or a map that takes them by name, a tuple that takes them in order, or the type
/// of the only one. `Option<Path<T>>` is `None` on a route without parameters.
///
/// ```
/// use schema_core::JsonSchema;
/// use schema_core::axum::Path;
///
/// #[derive(JsonSchema)]
/// struct Issue {
///     project: String,
///     #[schema(minimum = 1)]
///     number: u32,
/// }
///
/// // For the route "/projects/{project}/issues/{number}".
/// async fn show(Path(issue): Path<Issue>) -> String {
///     format!("{} #{}", issue.project, issue.number)
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Path<T>(pub T);

wrapper!(Path);

impl<T: DecodeOwned, S: Send + Sync> FromRequestParts<S> for Path<T> {
    type Rejection = PathRejection;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, PathRejection> {
        let parameters = RawPathParams::from_request_parts(parts, state).await.map_err(PathRejection::Parameters)?;
        decode(&parameters, parts)
    }
}

impl<T: DecodeOwned, S: Send + Sync> OptionalFromRequestParts<S> for Path<T> {
    type Rejection = PathRejection;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Option<Self>, PathRejection> {
        match RawPathParams::from_request_parts(parts, state).await {
            Ok(parameters) if parameters.iter().next().is_some() => decode(&parameters, parts).map(Some),
            Ok(_) | Err(RawPathParamsRejection::MissingPathParams(_)) => Ok(None),
            Err(rejection) => Err(PathRejection::Parameters(rejection)),
        }
    }
}

fn decode<T: DecodeOwned>(parameters: &RawPathParams, parts: &Parts) -> Result<Path<T>, PathRejection> {
    // A struct may leave out parameters of the route, whatever the options say about bodies.
    let options = options_of(&parts.extensions).deny_unknown_fields(false);
    options.decode_path_parameters(&Vec::from_iter(parameters)).map(Path).map_err(|errors| {
        if errors.iter().any(blames_route) { PathRejection::Route(errors) } else { PathRejection::Decode(errors) }
    })
}

/// Whether the error is about which parameters there are. The route decides that, and no client can change it.
fn blames_route(error: &DecodeError) -> bool {
    match error.kind() {
        ErrorKind::MissingField | ErrorKind::UnknownField => true,
        ErrorKind::TypeMismatch | ErrorKind::MinItems | ErrorKind::MaxItems => error.path().is_empty(),
        _ => false,
    }
}

/// Why [`Path`] refused a request. Its response is problem details that name each parameter.
#[derive(Debug)]
#[non_exhaustive]
pub enum PathRejection {
    /// A parameter is not UTF-8 (400), or the request did not come through a router (500).
    Parameters(RawPathParamsRejection),
    /// The value of a parameter does not fit its type: 400.
    Decode(DecodeErrors),
    /// The route does not have the parameters that the type needs, which is a mistake in the program: 500.
    Route(DecodeErrors),
}

rejection!(PathRejection);

impl PathRejection {
    /// The status of the response.
    pub fn status(&self) -> StatusCode {
        match self {
            Self::Parameters(rejection) => rejection.status(),
            Self::Decode(_) => StatusCode::BAD_REQUEST,
            Self::Route(_) => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }
}

impl IntoResponse for PathRejection {
    fn into_response(self) -> Response {
        match &self {
            Self::Decode(errors) => ProblemDetails::listing_parameters(self.status(), errors),
            Self::Parameters(_) | Self::Route(_) => ProblemDetails::new(self.status(), &self),
        }
        .into_response()
    }
}

impl fmt::Display for PathRejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parameters(rejection) => f.write_str(&rejection.body_text()),
            Self::Decode(errors) => errors.fmt(f),
            Self::Route(errors) => write!(f, "the parameters of the route do not fit the handler's type: {errors}"),
        }
    }
}
