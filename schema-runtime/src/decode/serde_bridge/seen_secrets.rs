//! Keeps a secret that serde code has read out of the errors of the types around it.
//!
//! Take `struct Session { login: Wrapper }`, where `Wrapper` has only serde's derive and holds one of our types with a
//! secret. The schema of `Session` does not show that secret, so nothing would stop its `check` from repeating it. But
//! our type knows, and tells the reader while it is read.

use std::panic::RefUnwindSafe;
use std::sync::OnceLock;

use crate::decode::Reader;
use crate::error::{Cause, ErrorKind, Fault, SecretRuns};

#[derive(Default)]
pub(super) struct SeenSecrets {
    holders: Vec<Holder>,
    /// A pointer, so that a program without serde code does not compile the function.
    conceal: Option<Conceal>,
}

type Conceal = fn(&str, &[Holder], &mut [Fault]);

/// What knows where the secrets of a type are.
pub(crate) trait FindSecrets: Sync + RefUnwindSafe {
    /// Goes over the value that `json` starts with.
    fn secrets_in(&self, json: &str) -> FoundSecrets;
}

pub(crate) struct FoundSecrets {
    /// How far the value was read.
    pub(crate) len: usize,
    /// `None` if some were nested too deep to be collected.
    pub(crate) texts: Option<Vec<String>>,
}

/// A value whose type holds a secret. It is searched only if there is a fault.
struct Holder {
    start: usize,
    finder: &'static dyn FindSecrets,
    found: OnceLock<FoundSecrets>,
}

#[inline]
fn conceal(text: &str, holders: &[Holder], faults: &mut [Fault]) {
    let mut runs = Some(SecretRuns::default());
    for Holder { start, finder, found } in holders {
        match (&found.get_or_init(|| finder.secrets_in(text.get(*start..).unwrap_or_default())).texts, &mut runs) {
            (Some(texts), Some(runs)) => texts.iter().for_each(|text| runs.add(text)),
            _ => runs = None,
        }
    }
    faults.iter_mut().for_each(|fault| conceal_one(holders, runs.as_ref(), fault));
}

#[inline]
fn conceal_one(holders: &[Holder], runs: Option<&SecretRuns>, fault: &mut Fault) {
    fault.alternatives.iter_mut().for_each(|(_, reason)| conceal_one(holders, runs, reason));
    let Cause::Value(problem) = &mut fault.cause else { return };
    // The type that holds the secret has seen to its own faults.
    if problem.is_near_secret {
        return;
    }
    let holds = |it: &Holder| it.found.get().is_some_and(|found| (it.start..it.start + found.len).contains(&fault.at));
    let is_inside = holders.iter().any(holds);
    let may_repeat = match problem.kind {
        ErrorKind::Custom => runs.is_none_or(|runs| runs.are_in(problem.wording.as_deref().unwrap_or(&problem.actual))),
        kind => is_inside && kind.is_constraint(),
    };
    if may_repeat {
        *problem = problem.clone().concealed();
    }
    problem.is_near_secret = is_inside;
}

impl Reader<'_, '_> {
    /// Notes that the next value holds secrets, which `finder` knows.
    #[inline]
    pub(crate) fn note_secrets(&mut self, finder: &'static dyn FindSecrets) {
        let start = self.cursor.pos;
        let seen = &mut self.extras_mut().serde.secrets;
        seen.holders.push(Holder { start, finder, found: OnceLock::new() });
        seen.conceal = Some(conceal);
    }

    /// How many values' secrets have been noted.
    #[inline]
    pub(crate) fn noted_count(&self) -> usize {
        self.extras().map_or(0, |extras| extras.serde.secrets.holders.len())
    }

    /// Takes the secrets that came after the first `noted` values out of the faults after the first `faults`.
    #[inline]
    pub(crate) fn conceal_seen_secrets(&mut self, noted: usize, faults: usize) {
        if let Some(seen) = self.extras.as_ref().map(|extras| &extras.serde.secrets)
            && let Some(conceal) = seen.conceal
            && let Some(faults @ [_, ..]) = self.faults.list.get_mut(faults..)
        {
            conceal(self.cursor.text, &seen.holders[noted..], faults);
        }
    }
}
