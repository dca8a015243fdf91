//! Keeps a secret that serde code has read out of the errors of the types around it.
//!
//! Take `struct Session { login: Wrapper }`, where `Wrapper` has only serde's derive and holds one of our types with a
//! secret. The schema of `Session` does not show that secret, so nothing would stop its `check` from repeating it. But
//! our type knows, and tells the reader while it is read.

use std::ops::Range;

use crate::decode::Reader;
use crate::error::{Cause, ErrorKind, Fault, SecretRuns};

#[derive(Default)]
pub(super) struct SeenSecrets {
    /// Where the values stand that hold them.
    values: Vec<Range<usize>>,
    texts: Vec<String>,
    /// Some were nested too deep to be collected.
    is_incomplete: bool,
    /// A pointer, so that a program without serde code does not compile the function.
    conceal: Option<fn(&Self, &mut [Fault])>,
}

impl SeenSecrets {
    #[inline]
    fn conceal(&self, faults: &mut [Fault]) {
        let mut runs = SecretRuns::default();
        self.texts.iter().for_each(|text| runs.add(text));
        faults.iter_mut().for_each(|fault| self.conceal_one(fault, &runs));
    }

    #[inline]
    fn conceal_one(&self, fault: &mut Fault, runs: &SecretRuns) {
        fault.alternatives.iter_mut().for_each(|(_, reason)| self.conceal_one(reason, runs));
        let Cause::Value(problem) = &mut fault.cause else { return };
        // The type that holds the secret has seen to its own faults.
        if problem.is_near_secret {
            return;
        }
        let is_inside = self.values.iter().any(|value| value.contains(&fault.at));
        let may_repeat = match problem.kind {
            ErrorKind::Custom => {
                self.is_incomplete || runs.are_in(problem.wording.as_deref().unwrap_or(&problem.actual))
            }
            kind => is_inside && kind.is_constraint(),
        };
        if may_repeat {
            *problem = problem.clone().concealed();
        }
        problem.is_near_secret = is_inside;
    }
}

impl Reader<'_, '_> {
    /// Notes the secrets of the value that is next. From its JSON, `find` gives its length, and their texts if it can
    /// reach them all.
    #[inline]
    pub(crate) fn note_secrets(&mut self, find: impl FnOnce(&str) -> (usize, Option<Vec<String>>)) {
        let start = self.cursor.pos;
        let (len, texts) = find(self.cursor.text.get(start..).unwrap_or_default());
        let seen = &mut self.extras_mut().serde.secrets;
        seen.values.push(start..start + len);
        seen.is_incomplete |= texts.is_none();
        seen.texts.extend(texts.unwrap_or_default());
        seen.conceal = Some(SeenSecrets::conceal);
    }

    pub(in crate::decode) fn conceal_seen_secrets(&self, faults: &mut [Fault]) {
        if let Some(seen) = self.extras().map(|extras| &extras.serde.secrets)
            && let Some(conceal) = seen.conceal
        {
            conceal(seen, faults);
        }
    }
}
