//! Decides what each error about a type with a secret may still say.
//!
//! Only `Generator::secret`, `suspect_secret` and `note_on` name this code, so a program that calls none of them does not
//! compile it.

use crate::decode::serde_bridge::{FindSecrets, FoundSecrets};
use crate::decode::{Failed, Options, Reader};
use crate::error::{DecodeError, ErrorKind, SecretRuns, Step, spell_path};
use crate::json::bom_len;
use crate::model::JsonType;
use crate::schema::{Decoded, Expected, Outline};

#[inline]
pub(super) fn conceal(value: Decoded<'_>, errors: &mut [DecodeError]) {
    let mut concealer = Concealer { value, runs: None };
    errors.iter_mut().for_each(|error| concealer.conceal(error));
}

/// For a type that shows no secret, but has a value that serde code reads. A type with a secret in there conceals its
/// own messages. But any line may hold that secret, even if the reader has stopped before it.
#[inline]
pub(super) fn narrow_lines(_: Decoded<'_>, errors: &mut [DecodeError]) {
    errors.iter_mut().for_each(narrow_line);
}

#[inline]
fn narrow_line(error: &mut DecodeError) {
    error.alternatives_mut().for_each(narrow_line);
    match error.steps().last() {
        Some(last) if error.kind().is_data() => error.narrow_line(last, true),
        _ => error.hide_line(),
    }
}

struct Concealer<'a> {
    value: Decoded<'a>,
    /// The secrets in the value, collected at first use. The inner `None` means that some could not be reached.
    runs: Option<Option<SecretRuns>>,
}

impl<'a> Concealer<'a> {
    #[inline]
    fn root(&self) -> Expected<'a> {
        let root = self.value.outline.expected();
        self.value.member.map(|key| root.meant_at(&Step::Key(key.into()))).unwrap_or(root)
    }

    #[inline]
    fn conceal(&mut self, error: &mut DecodeError) {
        error.alternatives_mut().for_each(|reason| self.conceal(reason));
        let steps = error.steps();
        let mut expected = self.root();
        let mut is_in_secret = false;
        for (position, step) in steps.iter().enumerate().skip(self.value.depth) {
            if let Step::Key(key) = step {
                let run_into = expected.secret_run_into(key);
                if run_into.is_some() || expected.is_secret_key(key) {
                    let mut kept = steps[..position].to_vec();
                    kept.extend(run_into.map(|name| Step::Key(format!("{name}…").into())));
                    return conceal_all_after(error, &kept);
                }
            }
            is_in_secret = expected.is_secret;
            expected = expected.meant_at(step);
        }
        if !error.kind().is_data() {
            // Where the syntax is broken, nothing says which part of the line is what.
            error.conceal_character();
            return error.hide_line();
        }
        let is_about_key = matches!(steps.last(), Some(Step::Key(key)) if error.is_about_key(key));
        let may_repeat = match error.kind() {
            _ if is_about_key => is_in_secret,
            // A scalar where a secret is expected further in may be that secret, as in `APP_AUTH=hunter2`.
            kind if quotes_scalar(kind) => expected.holds_secret(),
            _ => expected.is_secret,
        };
        if may_repeat || error.kind() == ErrorKind::Custom && self.is_repeated_in(error.reason()) {
            error.conceal_value();
            return error.hide_line();
        }
        if expected.is_secret && error.help().is_some_and(names_key_with_value) {
            error.set_help("");
        }
        match steps.last() {
            Some(last) => error.narrow_line(last, expected.is_known() && !expected.holds_secret()),
            None => error.hide_line(),
        }
    }

    /// Whether the message of the user's code may repeat a secret of the document.
    #[inline]
    fn is_repeated_in(&mut self, message: &str) -> bool {
        let (root, json) = (self.root(), self.value.json);
        let runs = self.runs.get_or_insert_with(|| {
            let mut runs = SecretRuns::default();
            secrets_in(json, &root).texts?.iter().for_each(|text| runs.add(text));
            Some(runs)
        });
        runs.as_ref().is_none_or(|runs| runs.are_in(message))
    }
}

/// Whether an error of this kind may show the string or the number that it is about.
#[inline]
fn quotes_scalar(kind: ErrorKind) -> bool {
    use ErrorKind as Kind;
    let is_about_entries =
        matches!(kind, Kind::MinItems | Kind::MaxItems | Kind::UniqueItems | Kind::MinProperties | Kind::MaxProperties);
    kind.is_constraint() && !is_about_entries
        || matches!(kind, Kind::UnknownVariant | Kind::Unrepresentable | Kind::Ambiguous | Kind::Leniency)
}

/// For an error whose path goes on into a secret key after the steps `kept`.
#[inline]
fn conceal_all_after(error: &mut DecodeError, kept: &[Step<'_>]) {
    if error.kind().is_data() {
        error.conceal_value();
    } else {
        error.conceal_character();
    }
    error.set_path(&spell_path(kept));
    error.hide_line();
    // The name of a variable spells the whole path.
    if error.file().is_none() {
        error.set_source_name(None);
    }
}

/// Whether the misspelt key that `help` quotes has a value run into it, as `password:abc` has.
#[inline]
fn names_key_with_value(help: &str) -> bool {
    help.split('"').nth(1).is_some_and(|key| key.contains([':', '=', ' ']))
}

impl FindSecrets for Outline {
    #[inline]
    fn secrets_in(&self, json: &str) -> FoundSecrets {
        secrets_in(json, &self.expected())
    }
}

/// Goes over the value that `json` starts with.
#[inline]
fn secrets_in(json: &str, root: &Expected<'_>) -> FoundSecrets {
    let (mut reader, mut texts) = (Reader::new(json, bom_len(json), None, Options::DEFAULT, 1), Vec::new());
    // No code of the user's has seen what follows a syntax error. It may have seen what is nested deeper.
    let _ = collect(&mut reader, root, &mut texts);
    let is_complete = reader.take_faults().iter().all(|fault| fault.kind() != ErrorKind::TooDeep);
    FoundSecrets { len: reader.mark().pos, texts: is_complete.then_some(texts) }
}

/// Adds the secrets in the next value to `texts`.
#[inline]
fn collect(reader: &mut Reader<'_, '_>, expected: &Expected<'_>, texts: &mut Vec<String>) -> Result<(), Failed> {
    let mut index = 0;
    match reader.peek()? {
        _ if !expected.holds_secret() => reader.skip(),
        // Where a container with a secret is expected, a string may hold that container's JSON.
        JsonType::String => reader.any_lossy_str().map(|text| texts.push(text.into_owned())),
        JsonType::Number => reader.raw().map(|digits| texts.push(digits.to_owned())),
        JsonType::Null | JsonType::Boolean => reader.skip(),
        JsonType::Array => reader.array(|reader| {
            index += 1;
            collect(reader, &expected.meant_at(&Step::Index(index - 1)), texts)
        }),
        JsonType::Object => reader.members(&mut |reader, member| {
            if expected.is_secret_key(&member.key) {
                texts.push(member.key.to_string());
            }
            collect(reader, &expected.meant_at(&Step::Key(member.key)), texts)
        }),
    }
}
