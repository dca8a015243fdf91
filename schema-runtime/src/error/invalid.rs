//! The error that a `check` returns to blame one part of its value.

use std::fmt;

use super::path::{Step, spell_path};
use super::{Finding, Problem};

/// Why a `check` refuses a value, and which part of the value is to blame.
///
/// A check may return it alone or in a `Vec`. Each becomes an error with the path and the position of
/// the part that it names, so that a form can mark that field.
///
/// ```
/// use schema_core::{Invalid, JsonSchema};
///
/// #[derive(Debug, JsonSchema)]
/// #[schema(check = in_order)]
/// struct Task {
///     start: u32,
///     due: u32,
/// }
///
/// fn in_order(task: &Task) -> Result<(), Invalid> {
///     if task.due < task.start {
///         return Err(Invalid::new("too early").at("due").with_code("due_before_start"));
///     }
///     Ok(())
/// }
///
/// let error = Task::decode(r#"{"start": 5, "due": 3}"#).unwrap_err();
/// assert_eq!(error.to_string(), "at due: too early (line 1, column 21)");
/// assert_eq!(error.code(), "due_before_start");
/// ```
#[derive(Clone, Debug, Eq)]
#[must_use]
pub struct Invalid {
    message: String,
    steps: Vec<Step<'static>>,
    code: Option<&'static str>,
    is_literal: bool,
}

impl PartialEq for Invalid {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (&self.message, &self.steps, self.code) == (&other.message, &other.steps, other.code)
    }
}

impl Invalid {
    /// Blames the whole value. The message is shown to whoever sent it, after the path.
    pub fn new(message: impl fmt::Display) -> Self {
        Self { is_literal: is_literal(&message), message: message.to_string(), steps: Vec::new(), code: None }
    }

    /// Goes down to `key`, which is spelled as on the wire. Call it again to go further down.
    ///
    /// The first key is also found if it was sent under an alias.
    pub fn at(mut self, key: impl Into<String>) -> Self {
        self.steps.push(Step::Key(key.into().into()));
        self
    }

    /// Goes down to the item at `index`: `.at("lines").at_index(2).at("sku")` blames `lines[2].sku`.
    #[inline]
    pub fn at_index(mut self, index: usize) -> Self {
        self.steps.push(Step::Index(index));
        self
    }

    /// Sets what [`DecodeError::code`](crate::DecodeError::code) gives in place of `custom`. The kind stays `Custom`.
    #[inline]
    pub fn with_code(self, code: &'static str) -> Self {
        Self { code: Some(code), ..self }
    }

    #[inline]
    pub(crate) fn to_finding(&self) -> Finding {
        let problem = Problem { code: self.code, ..Problem::custom(&self.message) };
        Finding { steps: self.steps.clone(), problem, is_literal: self.is_literal }
    }
}

/// Whether `message` is a `&str`, and so was not formatted.
pub(crate) fn is_literal<M>(_message: &M) -> bool {
    typeid::of::<M>() == typeid::of::<&str>()
}

/// The path below the checked value, if there is one, and the message.
impl fmt::Display for Invalid {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.steps.is_empty() {
            write!(f, "at {}: ", spell_path(&self.steps))?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Invalid {}

/// Lets `?` pass one up from a check that may return several.
impl From<Invalid> for Vec<Invalid> {
    #[inline]
    fn from(invalid: Invalid) -> Self {
        vec![invalid]
    }
}
