//! The body of an error response: RFC 9457, with the `errors` of its validation example.

use std::fmt::{self, Display, Write};

use axum_core::response::{IntoResponse, Response};
use http::header::CONTENT_TYPE;
use http::{HeaderValue, StatusCode};
use serde_json::Value;

use crate::{DecodeError, DecodeErrors, Encode, JsonSchema};

/// A response that says why a request failed, as `application/problem+json` (RFC 9457).
///
/// The extractors refuse with it. A handler can return it too, so that a service has one kind of error. `?` makes it
/// from the errors of [`Validate`](crate::Validate) or of a [`MergePatch`](crate::MergePatch), with status 422, or
/// 500 if the type is at fault and not the request.
///
/// Each entry of its `errors` has a `pointer`, which is a JSON Pointer written as a URI fragment, and a `code`. Its
/// `help` is only what the sender can act on, and one about a query, a form or a path also has `parameter`. `truncated`
/// is `true` if there were more than [`max_errors`](crate::Options::max_errors). A refusal that comes before decoding,
/// such as a 415, has no `errors`.
///
/// ```
/// use http::StatusCode;
/// use schema_core::axum::{Path, ProblemDetails};
///
/// async fn show(Path(id): Path<u32>) -> Result<String, ProblemDetails> {
///     Err(ProblemDetails::new(StatusCode::NOT_FOUND, format_args!("there is no order {id}")))
/// }
/// ```
#[derive(Clone, Debug, JsonSchema, Encode)]
#[schema(crate = crate, description = "Why a request failed (RFC 9457).")]
#[must_use]
pub struct ProblemDetails {
    /// The phrase of the HTTP status.
    title: String,
    #[schema(minimum = 400, maximum = 599)]
    status: u16,
    /// What is wrong, or the first of the errors.
    detail: String,
    /// What is wrong with the body, in the order found.
    errors: Option<Vec<BodyError>>,
    /// True if there are more errors than are listed.
    truncated: Option<bool>,
}

/// One error in the body of a request.
#[derive(Clone, Debug, JsonSchema, Encode)]
#[schema(crate = crate)]
struct BodyError {
    /// The path and what is wrong there.
    detail: String,
    /// The place in the body: a JSON Pointer, written as a URI fragment.
    pointer: String,
    /// The parameter of a query, a form or a path, such as `limit` or `filter[min]`.
    parameter: Option<String>,
    /// A stable name for the kind of error.
    code: String,
    /// The bound, size, pattern or format that was broken.
    limit: Option<Value>,
    /// How to mend the body.
    help: Option<String>,
    /// Counted from 1.
    line: Option<usize>,
    /// Counted from 1, in code points.
    column: Option<usize>,
}

impl ProblemDetails {
    /// `status` is that of an error, from 400 to 599. `detail` is shown to the client.
    pub fn new(status: StatusCode, detail: impl Display) -> Self {
        Self {
            title: status.canonical_reason().unwrap_or_default().to_owned(),
            status: status.as_u16(),
            detail: detail.to_string(),
            errors: None,
            truncated: None,
        }
    }

    /// The status of the response.
    pub fn status(&self) -> StatusCode {
        StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
    }

    pub(super) fn listing(status: StatusCode, errors: &DecodeErrors) -> Self {
        // Each error repeats its path, which can be nearly as long as the request.
        const ENOUGH_BYTES: usize = 64 << 10;
        let (mut listed, mut bytes) = (Vec::new(), 0);
        for error in errors {
            if bytes > ENOUGH_BYTES {
                break;
            }
            bytes += error.pointer().len() + error.path().len();
            listed.push(BodyError::new(error));
        }
        Self {
            truncated: (errors.is_truncated() || listed.len() < errors.len()).then_some(true),
            errors: Some(listed),
            ..Self::new(status, errors.iter().find(|error| error.is_of_the_program()).unwrap_or(&errors[0]).message())
        }
    }

    /// As [`listing`](Self::listing), for the errors of a query, a form or a path.
    pub(super) fn listing_parameters(status: StatusCode, errors: &DecodeErrors) -> Self {
        let mut problem = Self::listing(status, errors);
        for (listed, error) in problem.errors.iter_mut().flatten().zip(errors) {
            listed.parameter = parameter(error);
        }
        problem
    }
}

impl From<DecodeErrors> for ProblemDetails {
    fn from(errors: DecodeErrors) -> Self {
        Self::listing(super::status_for_body(&errors), &errors)
    }
}

impl From<DecodeError> for ProblemDetails {
    fn from(error: DecodeError) -> Self {
        DecodeErrors::from(error).into()
    }
}

/// The status, its phrase and the detail, as in `404 Not Found: there is no order 7`.
impl Display for ProblemDetails {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}: {}", self.status, self.title, self.detail)
    }
}

impl std::error::Error for ProblemDetails {}

impl IntoResponse for ProblemDetails {
    fn into_response(self) -> Response {
        let status = self.status();
        let body = self.encode().expect("it holds no float and no map");
        (status, [(CONTENT_TYPE, HeaderValue::from_static("application/problem+json"))], body).into_response()
    }
}

impl BodyError {
    fn new(error: &DecodeError) -> Self {
        Self {
            detail: error.message().to_owned(),
            pointer: fragment(error.pointer()),
            parameter: None,
            code: error.code().to_owned(),
            limit: error.limit().cloned(),
            help: error.sender_help().map(str::to_owned),
            line: error.line(),
            column: error.column(),
        }
    }
}

/// The name under which a query gives the value that `error` is about.
fn parameter(error: &DecodeError) -> Option<String> {
    let mut steps: Vec<_> = error.pointer().split('/').skip(1).collect();
    // The items of a list share its name.
    if steps.last().is_some_and(|last| error.path().ends_with(&format!("[{last}]"))) {
        steps.pop();
    }
    let (name, keys) = steps.split_first()?;
    let name = keys.iter().fold((*name).to_owned(), |name, key| name + "[" + key + "]");
    Some(name.replace("~1", "/").replace("~0", "~"))
}

/// A JSON Pointer as a URI fragment (RFC 6901, section 6).
fn fragment(pointer: &str) -> String {
    let mut fragment = "#".to_owned();
    for byte in pointer.bytes() {
        if byte.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=:@/?".contains(&byte) {
            fragment.push(byte.into());
        } else {
            write!(fragment, "%{byte:02X}").expect("writing to a string cannot fail");
        }
    }
    fragment
}
