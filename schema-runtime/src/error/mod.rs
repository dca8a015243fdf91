//! Errors. The reader records a [`Fault`], which is an offset and a cause. Once it has stopped,
//! [`Source`] goes over the text again for the path and the position, and makes a [`DecodeError`].

mod amend;
mod conceal;
mod deferred;
mod explain;
mod fault;
mod finding;
mod invalid;
mod kind;
mod list;
mod long_path;
mod patch;
mod path;
mod position;
mod problem;
mod render;
mod serialize;
#[cfg(feature = "source-map")]
#[allow(dead_code, reason = "each front end needs only a part of it")]
mod source_map;

mod path_finder;
mod syntax;
mod text;

use std::ops::Range;
use std::sync::Arc;
use std::{fmt, io};

pub(crate) use conceal::SecretRuns;
use deferred::Deferred;
pub(crate) use explain::{KnownValue, Source, in_text};
pub(crate) use fault::{Cause, Fault};
pub(crate) use finding::Finding;
pub use invalid::Invalid;
pub(crate) use invalid::is_literal;
pub use kind::ErrorKind;
pub use list::DecodeErrors;
use long_path::{LongPath, SharedSteps};
pub(crate) use path::{Step, spell_path};
pub(crate) use path_finder::{path_at_end, path_within, steps_at_end};
pub(crate) use position::{Checkpoints, Origin};
use position::{Excerpt, Position};
pub(crate) use problem::{MOST_UNKNOWN_KEYS, Problem};
pub(crate) use schema_core_keywords::suggest;
#[cfg(feature = "source-map")]
#[allow(unused_imports, reason = "the feature alone brings no front end")]
pub(crate) use source_map::{Place, SourceMap, SourceText};
pub(crate) use text::quoted;

/// Why a document was refused, and where.
///
/// ```
/// use schema_core::{ErrorKind, JsonSchema};
///
/// #[derive(Debug, JsonSchema)]
/// struct Cluster {
///     ports: Vec<u16>,
/// }
///
/// let error = Cluster::decode(r#"{"ports": [80, "443"]}"#).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::TypeMismatch);
/// assert_eq!(error.pointer(), "/ports/1");
/// assert_eq!(error.help(), Some("remove the quotes"));
/// assert_eq!(error.to_string(), "at ports[1]: expected integer, got string (line 1, column 16)");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DecodeError(Box<Deferred>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    /// The text of every [`Part`], one after the other, so that they take one allocation.
    parts: String,
    /// Where each part ends in `parts`.
    ends: [usize; Part::COUNT],
    /// If the path is long, it is here, and the parts that would spell it are empty.
    long_path: Option<Box<LongPath>>,
    /// As in [`Problem`].
    sender_help: Option<&'static str>,
    is_near_secret: bool,
    code: Option<&'static str>,
    limit: Option<Arc<serde_json::Value>>,
    position: Option<Position>,
    source_name: Option<Arc<SourceName>>,
    alternatives: Vec<Alternative>,
    source: Option<IoSource>,
    is_warning: bool,
}

/// The texts of an error. The last three are its line of the input: before, in and after the span.
#[derive(Clone, Copy)]
enum Part {
    Path,
    Pointer,
    /// `at path: `, with which the message starts.
    Place,
    Reason,
    Expected,
    Actual,
    Help,
    Before,
    Marked,
    After,
}

impl Part {
    const COUNT: usize = Self::After as usize + 1;
}

/// Which of several sources an error is in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "only the config loader has several sources")]
pub(crate) enum SourceName {
    File(String),
    Variable(String),
    /// The path that was given to `Loader::set`.
    Set(String),
}

/// Lets an error be cloned and compared, which `io::Error` cannot be.
#[derive(Clone)]
struct IoSource(Arc<io::Error>);

impl PartialEq for IoSource {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

impl Eq for IoSource {}

/// Why one more variant of an untagged enum did not fit. See [`DecodeError::alternatives`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternative {
    variant: &'static str,
    error: DecodeError,
}

impl Alternative {
    /// The name of the variant.
    pub fn variant(&self) -> &str {
        self.variant
    }

    /// Its first error.
    pub fn error(&self) -> &DecodeError {
        &self.error
    }
}

impl DecodeError {
    /// An error for a required field that is absent. `path` is written as [`path`](Self::path) gives it.
    ///
    /// ```
    /// let error = schema_core::DecodeError::missing("items[2].name");
    /// assert_eq!(error.message(), "at items[2].name: required field is missing");
    /// assert_eq!(error.pointer(), "/items/2/name");
    /// ```
    pub fn missing(path: impl AsRef<str>) -> Self {
        Self::at_path(path.as_ref(), &Problem::missing("", None))
    }

    /// An error for a value of the wrong type. The path of the root is `""`.
    pub fn type_mismatch(path: impl AsRef<str>, expected: impl Into<String>, actual: impl Into<String>) -> Self {
        Self::at_path(path.as_ref(), &Problem::mismatch(expected.into(), actual.into()))
    }

    /// An error that has a path, but no place in a text.
    pub(crate) fn at_path(path: &str, problem: &Problem) -> Self {
        Self::new(problem, &path::parse(path), None)
    }

    pub(crate) fn io(source: io::Error) -> Self {
        let problem = Problem::new(ErrorKind::Io, "readable input", "an I/O error")
            .worded(format!("the input could not be read: {}", text::visible(&source.to_string())));
        let mut error = Self::new(&problem, &[], None);
        error.0.source = Some(IoSource(Arc::new(source)));
        error
    }

    fn new(problem: &Problem, steps: &[Step<'_>], place: Option<(Position, Excerpt<'_>)>) -> Self {
        Self::sharing(&mut SharedSteps::default(), problem, steps, place)
    }

    /// As [`new`](Self::new), for one of several errors.
    fn sharing(
        shared: &mut SharedSteps,
        problem: &Problem,
        steps: &[Step<'_>],
        place: Option<(Position, Excerpt<'_>)>,
    ) -> Self {
        let long_path = shared.long_path(steps);
        let steps = if long_path.is_some() { &[] } else { steps };
        let (position, excerpt) = place.unzip();
        let Excerpt { before, marked, after, is_cut } = excerpt.unwrap_or_default();
        let (expected, actual) = (&*problem.expected, &*problem.actual);
        let copied = [expected, actual, problem.help.as_deref().unwrap_or(""), before, marked, after];
        let mut parts =
            String::with_capacity(copied.iter().map(|part| part.len()).sum::<usize>() + 64 + 32 * steps.len());
        let mut ends = [0; Part::COUNT];

        path::push_path(&mut parts, steps);
        ends[Part::Path as usize] = parts.len();
        path::push_pointer(&mut parts, steps);
        ends[Part::Pointer as usize] = parts.len();
        // A value that is nested too deep has a very long path, so the message leaves it out.
        if !steps.is_empty() && problem.kind != ErrorKind::TooDeep {
            parts.push_str("at ");
            parts.extend_from_within(..ends[Part::Path as usize]);
            parts.push_str(": ");
        }
        ends[Part::Place as usize] = parts.len();
        match &problem.wording {
            Some(wording) => parts.push_str(wording),
            None => parts.extend(["expected ", expected, ", got ", actual]),
        }
        ends[Part::Reason as usize] = parts.len();
        for (end, part) in ends[Part::Expected as usize..].iter_mut().zip(copied) {
            parts.push_str(part);
            *end = parts.len();
        }
        if is_cut {
            parts.push('…');
            ends[Part::After as usize] = parts.len();
        }
        let (kind, sender_help, code, limit) = (problem.kind, problem.sender_help, problem.code, problem.limit.clone());
        Self(Box::new(Deferred::Spelled(Details {
            kind,
            parts,
            ends,
            long_path,
            sender_help,
            is_near_secret: problem.is_near_secret,
            code,
            limit,
            position,
            source_name: None,
            alternatives: Vec::new(),
            source: None,
            is_warning: false,
        })))
    }

    fn part(&self, part: Part) -> &str {
        let start = (part as usize).checked_sub(1).map_or(0, |previous| self.0.ends[previous]);
        &self.0.parts[start..self.0.ends[part as usize]]
    }

    /// The class of the error, which has a stable [`code`](ErrorKind::code).
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The code that a `check` gave the error, or else that of its [`kind`](Self::kind).
    pub fn code(&self) -> &'static str {
        self.0.code.unwrap_or(self.0.kind.code())
    }

    /// The path and what is wrong there: `at db.port: expected integer, got string`.
    ///
    /// It repeats no string from the input except keys and unknown variant names, escaped and cut short.
    pub fn message(&self) -> &str {
        match &self.0.long_path {
            Some(long) if self.0.kind != ErrorKind::TooDeep => long.message(self.reason()),
            _ => &self.0.parts[self.0.ends[Part::Pointer as usize]..self.0.ends[Part::Reason as usize]],
        }
    }

    /// The [`message`](Self::message) without the path, to show beside the field in a form.
    pub fn reason(&self) -> &str {
        self.part(Part::Reason)
    }

    /// The way to the value, for people: `items[2].name` or `headers["a.b"]`. It is empty at the root.
    pub fn path(&self) -> &str {
        self.0.long_path.as_ref().map_or(self.part(Part::Path), |long| long.path())
    }

    /// The way to the value as a JSON Pointer (RFC 6901), for programs: `/items/2/name`.
    ///
    /// Its keys are exactly those that were sent. It ends before a key of more than 4 KiB.
    pub fn pointer(&self) -> &str {
        self.0.long_path.as_ref().map_or(self.part(Part::Pointer), |long| long.pointer())
    }

    /// What belongs there, such as `integer` or `at most 65535`.
    pub fn expected(&self) -> &str {
        self.part(Part::Expected)
    }

    /// What was there, such as `string` or `70000`.
    pub fn actual(&self) -> &str {
        self.part(Part::Actual)
    }

    /// How to mend the input, or the program that refuses it, where that can be guessed.
    pub fn help(&self) -> Option<&str> {
        Some(self.part(Part::Help)).filter(|help| !help.is_empty())
    }

    /// Only that part of the [`help`](Self::help) which the sender of the input can act on. Show this to
    /// an HTTP client or a language model.
    ///
    /// ```
    /// use schema_core::JsonSchema;
    ///
    /// let error = Vec::<u8>::decode("[1,]").unwrap_err();
    /// assert_eq!(error.help(), Some("remove the comma, or allow it with `Options::jsonc(true)`"));
    /// assert_eq!(error.sender_help(), Some("remove the comma"));
    /// ```
    pub fn sender_help(&self) -> Option<&str> {
        self.0.sender_help.or(self.help()).filter(|help| !help.is_empty())
    }

    /// The limit that was broken: a bound, a step or a size as a number, or a pattern or a format as a string.
    ///
    /// It is in bytes for `too_large`, and in levels for `too_deep`, which has one only if the cause is `max_depth`.
    pub fn limit(&self) -> Option<&serde_json::Value> {
        self.0.limit.as_deref()
    }

    /// The file that holds the error, if the input had several sources, as a layered config has.
    pub fn file(&self) -> Option<&str> {
        if let SourceName::File(name) = self.0.source_name.as_deref()? { Some(name) } else { None }
    }

    /// The variable that holds the error, if the input was a layered config.
    pub fn variable(&self) -> Option<&str> {
        if let SourceName::Variable(name) = self.0.source_name.as_deref()? { Some(name) } else { None }
    }

    /// The line, from 1, if the input was text.
    pub fn line(&self) -> Option<usize> {
        Some(self.0.position.as_ref()?.line)
    }

    /// The column in code points, from 1, if the input was text.
    pub fn column(&self) -> Option<usize> {
        Some(self.0.position.as_ref()?.column)
    }

    /// The bytes of the input that hold the refused value or key, or the object that lacks a field.
    pub fn span(&self) -> Option<Range<usize>> {
        Some(self.0.position.as_ref()?.span.clone())
    }

    /// If no variant of an untagged enum fits, this error is that of the variant that got furthest,
    /// and these are the reasons of the others.
    pub fn alternatives(&self) -> &[Alternative] {
        &self.0.alternatives
    }
}

/// The message and the position, with the file or the variable if the error names one. `{:#}` adds the
/// [help for the sender](DecodeError::sender_help).
impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        match (self.0.source_name.as_deref(), &self.0.position) {
            (Some(SourceName::Variable(name)), _) => write!(f, " (variable {})", text::visible(name)),
            (Some(SourceName::Set(path)), _) => write!(f, " (set {})", text::visible(path)),
            (Some(SourceName::File(name)), Some(Position { line, column, .. })) => {
                write!(f, " ({}, line {line}, column {column})", text::visible(name))
            }
            (Some(SourceName::File(name)), None) => write!(f, " ({})", text::visible(name)),
            (None, Some(Position { line, column, .. })) => write!(f, " (line {line}, column {column})"),
            (None, None) => Ok(()),
        }?;
        self.sender_help().filter(|_| f.alternate()).map_or(Ok(()), |help| write!(f, "; help: {help}"))
    }
}

/// The message, the position and the help, because this is what `unwrap` and `main` print.
impl fmt::Debug for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.help().map_or(Ok(()), |help| write!(f, "; help: {help}"))
    }
}

impl std::error::Error for DecodeError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(&*self.0.source.as_ref()?.0)
    }
}
