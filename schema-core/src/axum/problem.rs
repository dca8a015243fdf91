//! The body of an error response: RFC 9457, with the `errors` of its validation example.

use std::fmt::{Display, Write};

use axum_core::response::{IntoResponse, Response};
use http::header::CONTENT_TYPE;
use http::{HeaderValue, StatusCode};
use serde_json::Value;

use crate::{DecodeError, DecodeErrors, Encode, JsonSchema};

/// Why a request failed (RFC 9457).
#[derive(JsonSchema, Encode)]
#[schema(crate = crate)]
pub(super) struct ProblemDetails {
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
#[derive(JsonSchema, Encode)]
#[schema(crate = crate)]
struct BodyError {
    /// The path and what is wrong there.
    detail: String,
    /// The place in the body: a JSON Pointer, written as a URI fragment.
    pointer: String,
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
    pub(super) fn new(status: StatusCode, detail: &dyn Display) -> Self {
        Self {
            title: status.canonical_reason().unwrap_or_default().to_owned(),
            status: status.as_u16(),
            detail: detail.to_string(),
            errors: None,
            truncated: None,
        }
    }

    pub(super) fn listing(status: StatusCode, errors: &DecodeErrors) -> Self {
        Self {
            errors: Some(errors.iter().map(BodyError::new).collect()),
            truncated: errors.is_truncated().then_some(true),
            ..Self::new(status, &errors[0].message())
        }
    }
}

impl IntoResponse for ProblemDetails {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).expect("it was made from a status");
        let body = self.encode().expect("it holds no float and no map");
        (status, [(CONTENT_TYPE, HeaderValue::from_static("application/problem+json"))], body).into_response()
    }
}

impl BodyError {
    fn new(error: &DecodeError) -> Self {
        Self {
            detail: error.message().to_owned(),
            pointer: fragment(error.pointer()),
            code: error.code().to_owned(),
            limit: error.limit().cloned(),
            help: error.sender_help().map(str::to_owned),
            line: error.line(),
            column: error.column(),
        }
    }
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
