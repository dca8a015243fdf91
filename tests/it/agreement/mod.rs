//! The promise: the decoder accepts a document exactly when the schema does, as judged by an
//! independent validator, and the encoder writes only such documents.
//!
//! `SCHEMA_CORE_DOCUMENTS` sets how many documents each type gets.

/// Ends a check with a report, so that one run shows every type that fails.
macro_rules! ensure {
    ($holds:expr, $($report:tt)+) => {
        if !$holds {
            return Err(format!($($report)+));
        }
    };
}

mod places;
mod texts;

use std::fmt::Debug;

use fastrand::Rng;
use jsonschema::Validator;
use schema_core::{DecodeError, DecodeErrors, ErrorKind, Options, Schema};
use schema_core_tests::catalogue::{self, Case, Decoded, Group};
use schema_core_tests::documents::{Mutator, respell};
use serde_json::Value;

use places::PLACES;

#[test]
fn standard_types() {
    agree(Group::Standard);
}

#[test]
fn structs() {
    agree(Group::Structs);
}

#[test]
fn enums() {
    agree(Group::Enums);
}

#[test]
fn tags() {
    agree(Group::Tags);
}

#[test]
fn flatten() {
    agree(Group::Flatten);
}

#[test]
fn flattened_enums() {
    agree(Group::FlattenEnums);
}

#[test]
fn many_parts() {
    agree(Group::ManyParts);
}

#[test]
fn constraints() {
    agree(Group::Constraints);
}

#[test]
fn built() {
    agree(Group::Built);
}

#[test]
fn user_code() {
    agree(Group::UserCode);
}

#[test]
fn conversions() {
    agree(Group::Conversions);
}

#[test]
fn random_types() {
    agree_on("Random", &catalogue::random(), Origin::Generated);
}

/// A generated type may accept every mutation, and may have values that its own text does not tell apart.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Written,
    Generated,
}

fn agree(group: Group) {
    agree_on(&format!("{group:?}"), &group.cases(), Origin::Written);
}

fn agree_on(name: &str, cases: &[Case], origin: Origin) {
    let count = std::env::var("SCHEMA_CORE_DOCUMENTS").map_or(120, |count| count.parse().expect("a count"));

    let mut tally = Tally::default();
    let mut failures = Vec::new();
    for case in cases {
        if let Err(failure) = Trial::new(case, origin).and_then(|trial| trial.run(count, &mut tally)) {
            failures.push(format!("{}: {failure}\n  schema: {}", case.name, (case.schema)()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));

    println!("{name}: {} types, {tally:?}", cases.len());
    let total = cases.len() * count;
    assert!(tally.accepted > total / 8 && tally.refused > total / 4 && tally.excepted < total / 8, "{tally:?}");
}

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    /// Valid by the schema, and refused under one of the promise's exceptions.
    excepted: usize,
}

struct Trial<'a> {
    case: &'a Case,
    origin: Origin,
    judge: Validator,
    placed_judge: Validator,
}

impl<'a> Trial<'a> {
    fn new(case: &'a Case, origin: Origin) -> Result<Self, String> {
        Ok(Self { case, origin, judge: judge(&(case.schema)())?, placed_judge: judge(&places::schema(case))? })
    }

    fn run(&self, count: usize, tally: &mut Tally) -> Result<(), String> {
        let Case { seeds, schema, .. } = self.case;
        let mut rng = Rng::with_seed(1);
        let refused_before = tally.refused;
        for (index, document) in Mutator::new(&schema().to_value(), seeds).take(count).enumerate() {
            let text = respell(&document, &mut rng);
            let accepted = self
                .check(&document, &text, &PLACES[index % PLACES.len()], tally)
                .map_err(|failure| format!("{failure}\n  document: {document}\n  as text: {text:?}"))?;
            ensure!(accepted || index >= seeds.len(), "the seed {document} is refused");
            self.check_nudged_number(&document, &mut rng)?;
            self.check_repeated_key(&document, &mut rng)?;
        }
        ensure!(tally.refused > refused_before || self.origin == Origin::Generated, "no mutation is invalid");
        Ok(())
    }

    /// Whether the decoder accepts `document`, of which `text` is one spelling.
    fn check(&self, document: &Value, text: &str, place: &(String, &str), tally: &mut Tally) -> Result<bool, String> {
        let is_valid = self.judge.is_valid(document);
        let outcome = (self.case.decode_all)(text);
        match &outcome {
            Ok(_) if is_valid => tally.accepted += 1,
            Err(_) if !is_valid => tally.refused += 1,
            Err(errors) if errors.iter().all(|error| is_exception(self.case, error)) => tally.excepted += 1,
            Ok(value) => return Err(format!("the schema refuses what decodes to {value:?}")),
            Err(errors) => return Err(format!("the schema accepts what the decoder refuses: {errors}")),
        }
        self.check_other_calls(document, text, &outcome)?;
        self.check_in_place(document, text, place, is_valid, &outcome)?;
        if let Ok(value) = &outcome {
            self.check_encoding(document, &**value)?;
        }
        Ok(outcome.is_ok())
    }

    /// What was decoded encodes to a valid document that decodes to an equal value.
    fn check_encoding(&self, original: &Value, value: &dyn Decoded) -> Result<(), String> {
        let text = value.encoded().map_err(|error| format!("{value:?} does not encode: {error}"))?;
        let written: Value = serde_json::from_str(&text).map_err(|error| format!("{text} is not JSON: {error}"))?;
        let again = (self.case.decode_all)(&text);
        if written != *original && again.as_ref().is_err_and(|errors| errors.iter().all(needs_what_was_lost)) {
            return Ok(());
        }
        ensure!(self.judge.is_valid(&written), "{value:?} encodes to {text}, which the schema refuses");
        let is_same = again.as_ref().is_ok_and(|again| value.equals(&**again) || self.origin == Origin::Generated);
        ensure!(is_same, "{value:?} is {text} and then {again:?}");
        Ok(())
    }

    fn check_other_calls(&self, document: &Value, text: &str, outcome: &Outcome<DecodeErrors>) -> Result<(), String> {
        let Case { decode, decode_slice, decode_value, .. } = self.case;
        let is_first = |errors: &DecodeErrors, error: &DecodeError| errors.iter().next() == Some(error);
        same("decode", outcome, &decode(&Options::new(), text), is_first)?;
        same("decode_slice", outcome, &decode_slice(text.as_bytes()), is_first)?;

        let plain = decode(&Options::new(), &document.to_string());
        ensure!(plain.is_ok() == outcome.is_ok(), "spelt plainly it gives {plain:?}, and not {outcome:?}");
        let from_value = decode_value(document);
        if from_value.as_ref().is_err_and(|error| error.message().contains("was parsed as a float")) {
            return Ok(());
        }
        same("decode_value", &plain, &from_value, |a, b| a.message() == b.message())
    }

    fn check_in_place(
        &self,
        document: &Value,
        text: &str,
        (before, after): &(String, &str),
        is_valid: bool,
        outcome: &Outcome<DecodeErrors>,
    ) -> Result<(), String> {
        let placed = serde_json::from_str(&format!("{before}{document}{after}")).expect("each place makes JSON");
        ensure!(self.placed_judge.is_valid(&placed) == is_valid, "the schema changes its verdict in {placed}");
        let placed_outcome = places::decode(self.case, &format!("{before}{text}{after}"));
        same(before, outcome, &placed_outcome, |alone, placed| {
            alone.iter().map(DecodeError::kind).eq(placed.iter().map(DecodeError::kind))
        })
    }
}

type Outcome<E> = Result<Box<dyn Decoded>, E>;

fn same<A: Debug, B: Debug>(
    call: &str,
    expected: &Outcome<A>,
    actual: &Outcome<B>,
    errors_match: impl Fn(&A, &B) -> bool,
) -> Result<(), String> {
    let matches = match (expected, actual) {
        (Ok(expected), Ok(actual)) => (**expected).equals(&**actual),
        (Err(expected), Err(actual)) => errors_match(expected, actual),
        _ => false,
    };
    ensure!(matches, "`{call}` gives {actual:?}, and not {expected:?}");
    Ok(())
}

fn judge(schema: &Schema) -> Result<Validator, String> {
    let schema = schema.to_value();
    jsonschema::draft202012::meta::validate(&schema).map_err(|error| format!("the meta-schema says: {error}"))?;
    jsonschema::draft202012::options().should_validate_formats(true).build(&schema).map_err(|error| error.to_string())
}

/// Whether the promise lets the decoder refuse a valid document for this reason.
fn is_exception(case: &Case, error: &DecodeError) -> bool {
    let is_past_64_bits = |limit: &Value| limit.as_f64().is_some_and(|limit| limit.abs() >= i64::MAX as f64);
    match error.kind() {
        ErrorKind::Custom | ErrorKind::Unrepresentable => true,
        // Two names of one variant as keys of a map. Those of a field are in the schema.
        ErrorKind::DuplicateKey => case.name.starts_with("BTreeMap<"),
        ErrorKind::Minimum | ErrorKind::Maximum => error.limit().is_some_and(is_past_64_bits),
        _ => false,
    }
}

/// Whether this rule may have held only by what decoding drops: a float's last digits, or an unknown key.
fn needs_what_was_lost(error: &DecodeError) -> bool {
    use ErrorKind::{ExclusiveMaximum, ExclusiveMinimum, MinProperties, UniqueItems};
    matches!(error.kind(), ExclusiveMinimum | ExclusiveMaximum | UniqueItems | MinProperties)
}
