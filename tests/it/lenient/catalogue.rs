//! Properties of the leniencies, over every type of the catalogue.

use fastrand::Rng;
use schema_core::Options;
use schema_core_tests::catalogue::{self, Case};
use schema_core_tests::documents::{Mutator, respell};
use serde_json::Value;

const STRICT: Options = Options::new();
const COERCE: Options = STRICT.coerce(true);

fn documents(case: &Case) -> Vec<Value> {
    Mutator::new(&(case.schema)().to_value(), &case.seeds).take(40).collect()
}

#[test]
fn a_valid_document_without_unknown_keys_keeps_its_value() {
    let all = COERCE.null_as_absent(true).ignore_case(true);
    let mut rng = Rng::with_seed(1);
    let mut valid = 0;
    for case in catalogue::all() {
        for text in documents(&case).iter().map(|document| respell(document, &mut rng)) {
            let strict = (case.decode)(&STRICT, &text);
            let has_only_known_keys = (case.decode)(&STRICT.deny_unknown_fields(true), &text).is_ok();
            for options in [COERCE, STRICT.null_as_absent(true), STRICT.ignore_case(true), all] {
                let lenient = (case.decode)(&options, &text);
                if let (Ok(strict), true) = (&strict, has_only_known_keys) {
                    let is_kept = lenient.as_ref().is_ok_and(|lenient| strict.equals(&**lenient));
                    assert!(is_kept, "{}: {text} is {strict:?}, but {lenient:?} with {options:?}", case.name);
                    valid += 1;
                }
            }
        }
    }
    assert!(valid > 4000, "{valid}");
}

#[test]
fn a_container_in_a_string_decodes_as_it_does_outside() {
    let mut compared = 0;
    for case in catalogue::all() {
        for document in documents(&case).iter().filter(|document| document.is_array() || document.is_object()) {
            let (plain, quoted) = (document.to_string(), Value::from(document.to_string()).to_string());
            // A type that takes the string as it is does not look inside.
            if (case.decode)(&STRICT, &quoted).is_ok() {
                continue;
            }
            match ((case.decode)(&STRICT, &plain), (case.decode)(&COERCE, &plain), (case.decode)(&COERCE, &quoted)) {
                (Ok(_), Ok(outside), Ok(inside)) => {
                    assert!(outside.equals(&*inside), "{}: {plain}: {inside:?}", case.name)
                }
                (Err(_), Ok(_), Ok(_)) | (Err(_), Err(_), Err(_)) => {}
                outcomes => panic!("{}: {plain} gives {outcomes:?}", case.name),
            }
            compared += 1;
        }
    }
    assert!(compared > 3000, "{compared}");
}
