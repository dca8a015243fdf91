//! The errors of `impl_deserialize`, which must be of the format's type.

use serde_core::de::Error;

use super::relay;
use super::transcript::{KEEP_SERDES_DERIVE, Transcript};
use crate::decode::Reader;
use crate::decode::serde_bridge::Tape;
use crate::error::{Cause, DecodeError, DecodeErrors, Problem, path_at_end};
use crate::json::Mark;
use crate::schema::{Generator, Subschema};
use crate::secret::Secrets;

/// Words the errors about one value.
#[derive(Clone, Copy)]
pub(super) struct Report {
    pub(super) describe: fn(&mut Generator) -> Subschema,
    /// Where the value starts on the tape, if a relay passes it.
    pub(super) start: Option<usize>,
}

impl Report {
    /// One line, because some formats escape the line breaks in a message. It has no positions of ours,
    /// which would count from the start of the value and not of the document.
    #[cold]
    pub(super) fn of_decoder<E: Error>(self, errors: DecodeErrors) -> E {
        let (outer, mut lines) = (self.path(), Vec::new());
        for error in &errors {
            let mut error = error.clone();
            if !outer.is_empty() {
                error.set_path(&joined(&outer, error.path()));
            }
            let help = error.help().map(|help| format!(" (help: {help})")).unwrap_or_default();
            lines.push(format!("{}{help}", error.message()));
        }
        lines.extend(errors.is_truncated().then(|| "and more".to_owned()));
        self.error(lines.join(" | "))
    }

    /// The format's own `error`, unless it lacks a path or advice, or may repeat a secret.
    #[cold]
    pub(super) fn of_format<E: Error>(self, error: E, transcript: &Transcript<'_>) -> E {
        let (message, json) = (error.to_string(), transcript.json());
        // With nothing written, the format has refused the value as a whole.
        let concealed = (transcript.asking.refused.is_some() || transcript.is_in_serde_code || json.is_empty())
            .then(|| self.concealed(&path_at_end(json), &Problem::custom(&message), json));
        if let Some(concealed) = concealed.flatten() {
            return self.of_decoder(concealed.into());
        }
        match transcript.asking.refused.as_ref().map(|path| joined(&self.path(), path)) {
            _ if says_it_cannot_describe(&message) => self.error(format!("{message}: {KEEP_SERDES_DERIVE}")),
            Some(path) if !message.contains(&format!("at {path}: ")) => self.error(format!("at {path}: {message}")),
            _ => error,
        }
    }

    /// Takes the secrets out of the faults and warnings that the type has left in the reader of another, since it had
    /// these `counts`. That other type may hold this one through serde code, and then its schema does not show them.
    #[cold]
    #[inline]
    pub(super) fn conceal_on(self, reader: &mut Reader<'_, '_>, start: Mark, counts: (usize, usize)) {
        reader.amend_since(counts, start, &|fault, path, json| {
            let Cause::Value(problem) = &mut fault.cause else { return };
            let concealed = path.and_then(|path| self.concealed(path, problem, json));
            if concealed.as_ref().is_some_and(|error| Some(error.path()) != path) {
                // The path has a secret key in it.
                (fault.at, fault.below) = (start.pos, Vec::new());
            }
            if concealed.is_some() || path.is_none() {
                *problem = problem.clone().concealed();
            }
            problem.is_near_secret = true;
        });
    }

    /// The error for `problem` at `path` in `json`, if it had to be reworded to keep a secret.
    #[inline]
    fn concealed(self, path: &str, problem: &Problem, json: &str) -> Option<DecodeError> {
        let plain = DecodeError::at_path(path, problem);
        let concealed = Secrets::OfType(self.describe).concealed(plain.clone(), json);
        (concealed.message() != plain.message() || concealed.help() != plain.help()).then_some(concealed)
    }

    #[inline]
    fn path(self) -> String {
        self.start.map(|start| Tape::with(|tape| tape.path_at(start))).unwrap_or_default()
    }

    fn error<E: Error>(self, message: String) -> E {
        if self.start.is_some() { relay::placed(message) } else { E::custom(message) }
    }
}

#[inline]
fn joined(outer: &str, inner: &str) -> String {
    let needs_dot = !outer.is_empty() && !inner.is_empty() && !inner.starts_with('[');
    [outer, if needs_dot { "." } else { "" }, inner].concat()
}

/// Whether a format's error says that it cannot tell what a value is. serde has no way to ask, so this goes by the
/// words of bincode and its like. A wrong guess only adds or omits advice.
#[inline]
fn says_it_cannot_describe(message: &str) -> bool {
    let signs = ["deserialize_any", "deserialize_identifier", "AnyNotSupported", "IdentifierNotSupported"];
    signs.iter().any(|sign| message.contains(sign)) && !message.contains(KEEP_SERDES_DERIVE)
}
