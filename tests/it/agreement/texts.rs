//! The promise on texts that a `Value` cannot hold, and so the validator cannot be shown.

use fastrand::Rng;
use schema_core::ErrorKind;
use schema_core_tests::documents::{with_key_repeated, with_number_nudged};
use serde_json::Value;

use super::{Trial, is_exception};

impl Trial<'_> {
    pub(super) fn check_nudged_number(&self, document: &Value, rng: &mut Rng) -> Result<(), String> {
        let Some((text, neighbour)) = with_number_nudged(document, rng) else { return Ok(()) };
        let outcome = (self.case.decode_all)(&text);
        let agrees = match (&outcome, self.judge.is_valid(&neighbour)) {
            // Two numbers that differ only in such digits are one item to a set.
            (Err(errors), true) => {
                errors.iter().all(|error| is_exception(self.case, error) || error.kind() == ErrorKind::UniqueItems)
            }
            (outcome, is_valid) => outcome.is_ok() == is_valid,
        };
        ensure!(agrees, "{text} gives {outcome:?}, and the schema says otherwise of {neighbour}");

        let parsed = serde_json::from_str(&text).map_err(|error| format!("{text} is not JSON: {error}"))?;
        if let (Ok(exact), Ok(rounded)) = (outcome, (self.case.decode_value)(&parsed)) {
            // Only a wide integer is written with so many digits.
            let is_wide = |json: String| json.split(|c: char| !c.is_ascii_digit()).any(|digits| digits.len() > 22);
            let must_be_exact = exact.encoded().is_ok_and(is_wide);
            ensure!(!must_be_exact || exact.equals(&*rounded), "{text} is {exact:?}, and {rounded:?} as a `Value`");
        }
        Ok(())
    }

    /// A validator's parser keeps the last of two members. The decoder does too, or refuses the repeat.
    pub(super) fn check_repeated_key(&self, document: &Value, rng: &mut Rng) -> Result<(), String> {
        let Some([same, other]) = with_key_repeated(document, rng) else { return Ok(()) };
        let (with_same, with_other) = ((self.case.decode_all)(&same), (self.case.decode_all)(&other));
        if !self.judge.is_valid(document) {
            ensure!(with_same.is_err() && with_other.is_err(), "the schema refuses {same} and {other}");
            return Ok(());
        }
        match with_same {
            Ok(_) => ensure!(with_other.is_ok(), "a value that is replaced counts in {other}: {with_other:?}"),
            Err(errors) => {
                let counts_it = |error: &schema_core::DecodeError| error.kind() == ErrorKind::MaxProperties;
                let is_untagged = errors.iter().any(|error| !error.alternatives().is_empty());
                ensure!(is_untagged || !errors.iter().any(counts_it), "a key counts twice in {same}: {errors}");
            }
        }
        Ok(())
    }
}
