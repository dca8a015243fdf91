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
    holders: Vec<Holder>,
    /// A pointer, so that a program without serde code does not compile the function.
    conceal: Option<Conceal>,
}

type Conceal = fn(&[Holder], &mut [Fault]);

/// A value whose type holds a secret.
struct Holder {
    place: Range<usize>,
    /// `None` if some were nested too deep to be collected.
    secrets: Option<Vec<String>>,
}

#[inline]
fn conceal(holders: &[Holder], faults: &mut [Fault]) {
    let runs = holders.iter().try_fold(SecretRuns::default(), |mut runs, holder| {
        holder.secrets.as_ref()?.iter().for_each(|text| runs.add(text));
        Some(runs)
    });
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
    let is_inside = holders.iter().any(|holder| holder.place.contains(&fault.at));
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
    /// Notes the secrets of the value that is next. From its JSON, `find` gives its length, and their texts if it can
    /// reach them all.
    #[inline]
    pub(crate) fn note_secrets(&mut self, find: impl FnOnce(&str) -> (usize, Option<Vec<String>>)) {
        let start = self.cursor.pos;
        let (len, secrets) = find(self.cursor.text.get(start..).unwrap_or_default());
        let seen = &mut self.extras_mut().serde.secrets;
        seen.holders.push(Holder { place: start..start + len, secrets });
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
            && let Some(faults) = self.faults.list.get_mut(faults..)
        {
            conceal(&seen.holders[noted..], faults);
        }
    }
}
