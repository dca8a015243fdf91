//! What must hold of every error.

use schema_core::DecodeError;

/// Checks that `error` points into `input`, and is short and safe to print in each of its forms.
pub fn check_error(error: &DecodeError, input: &[u8]) {
    if let Some(span) = error.span() {
        assert!(span.start <= span.end && span.end <= input.len(), "{error:?} has the span {span:?}");
    }
    assert!(!format!("{error:?}").contains(char::is_control), "{error:?}");
    assert!(error.message().len() < error.path().len() + 1000, "{error:?}");
    let rendered = error.render("input.json");
    assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'), "{rendered:?}");
    serde_json::to_string(error).expect("an error serializes");
}
