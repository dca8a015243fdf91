//! Why a value could not be written.

use std::fmt;

use crate::error::path_at_end;

/// Why a value has no JSON form, and where in the document it would stand.
///
/// ```
/// use schema_core::Encode;
///
/// #[derive(Encode)]
/// struct Series {
///     points: Vec<f64>,
/// }
///
/// let error = Series { points: vec![1.0, f64::NAN] }.encode().unwrap_err();
/// assert_eq!(error.path(), "points[1]");
/// assert_eq!(error.to_string(), "at points[1]: JSON has no number for NaN");
/// assert_eq!(format!("{error:?}"), error.to_string());
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct EncodeError {
    path: String,
    reason: String,
    is_at_start: bool,
}

impl EncodeError {
    /// Writing keeps no path: the `json` that was written before the error leads to where it stopped.
    #[cold]
    pub(super) fn after(json: &str, reason: &serde_json::Error) -> Self {
        Self { path: path_at_end(json), reason: reason.to_string(), is_at_start: json.is_empty() }
    }

    /// The way to the value, written as in [`DecodeError::path`](crate::DecodeError::path).
    pub fn path(&self) -> &str {
        &self.path
    }

    /// What is wrong, without the path.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// Whether nothing had been written yet.
    pub(super) fn is_at_start(&self) -> bool {
        self.is_at_start
    }
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path.is_empty() {
            write!(f, "at {}: ", self.path)?;
        }
        f.write_str(&self.reason)
    }
}

/// Shows the message, because this is what `unwrap` and a failed `main` print.
impl fmt::Debug for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for EncodeError {}
