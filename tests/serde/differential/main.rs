//! The catalogue under `like_serde`, beside serde's derive: what serde_json reads, we read to an equal value.
//!
//! `SCHEMA_CORE_DOCUMENTS` sets how many documents each type gets.

#[path = "../../src/documents/mod.rs"]
#[allow(dead_code, unreachable_pub, unused_imports, reason = "it is also a part of a library")]
mod documents;

use std::fmt::Debug;

use schema_core::{DecodeError, DecodeOwned, ErrorKind, JsonSchema};
use serde::de::DeserializeOwned;
use serde_json::Value;

use documents::{Mutator, respell};

#[allow(dead_code, unused_imports, unfulfilled_lint_expectations, reason = "the keys that used these are gone")]
mod catalogue {
    macro_rules! types {
        ($($item:item)+) => {
            $(#[derive(Debug, PartialEq, serde::Deserialize, schema_core::JsonSchema)] #[schema(like_serde)] $item)+
        };
    }

    macro_rules! cases {
        ($($type:ty => $seeds:tt;)+) => {
            #[test]
            fn is_read_as_serde_reads_it() {
                crate::report([$(crate::compare::<$type>(stringify!($type), stringify!($seeds))),+].into());
            }
        };
    }

    include!(concat!(env!("OUT_DIR"), "/catalogue.rs"));
}

/// The types in which a listed difference shows as another value or another error, so that it cannot be told by its kind.
const DIFFER_BY_VALUE: &[&str] = &[
    // An array for a tagged enum, or an index for its tag, in a variant before the one that we choose.
    "OnEnums",
    "MixedInternal",
    "With<Option<Internal>>",
    // A flattened `Option` that does not fit still takes all its keys. serde's takes those up to the mistake.
    "Both<Option<Point>, Option<Few>>",
    // A flattened `Option` inside another, or inside a newtype.
    "With<Option<Option<Point>>>",
    "With<MaybeNewtype>",
    // We read content beside an unknown tag, so the flattened `Option` is `Some`.
    "With<Option<AdjacentClosed>>",
];

#[derive(Debug, Default)]
struct Tally {
    equal: usize,
    /// Read differently for a reason that `docs/serde.md` lists.
    listed: usize,
    failures: Vec<String>,
}

fn report(tallies: Vec<Tally>) {
    let failures = Vec::from_iter(tallies.iter().flat_map(|tally| tally.failures.iter().take(5).cloned()));
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    let (equal, listed) = tallies.iter().fold((0, 0), |sum, tally| (sum.0 + tally.equal, sum.1 + tally.listed));
    println!("{} types, {equal} equal values, {listed} listed differences", tallies.len());
    assert!(equal > 10 * tallies.len() && listed < equal / 10);
}

/// What each side makes of a text, with the type erased so that the rest is compiled once.
struct Outcome {
    theirs: Option<String>,
    ours: Result<String, DecodeError>,
    are_equal: bool,
}

/// Puts a map or a set under `like_serde` too.
#[derive(JsonSchema)]
#[schema(like_serde)]
struct Root<T>(T);

fn compare<T: DeserializeOwned + DecodeOwned + PartialEq + Debug>(name: &str, seeds: &str) -> Tally {
    run(name, seeds, &Root::<T>::json_schema().to_value(), |text| {
        let (theirs, ours) = (serde_json::from_str::<T>(text).ok(), Root::<T>::decode(text).map(|root| root.0));
        let are_equal = theirs.as_ref() == ours.as_ref().ok();
        Outcome { theirs: theirs.map(|it| format!("{it:?}")), ours: ours.map(|it| format!("{it:?}")), are_equal }
    })
}

fn run(name: &str, seeds: &str, schema: &Value, read: fn(&str) -> Outcome) -> Tally {
    let count = std::env::var("SCHEMA_CORE_DOCUMENTS").map_or(120, |count| count.parse().expect("a count"));
    let seeds: Vec<Value> = serde_json::from_str(seeds).unwrap();
    let judge = jsonschema::draft202012::options().should_validate_formats(true).build(schema).unwrap();
    let (mut tally, mut rng) = (Tally::default(), fastrand::Rng::with_seed(1));
    for document in Mutator::new(schema, &seeds).take(count) {
        let (plain, respelled) = (document.to_string(), respell(&document, &mut rng));
        for text in [plain, respelled] {
            let Outcome { theirs, ours, are_equal } = read(&text);
            let mut fail =
                |what: &str| tally.failures.push(format!("{name}: {what}\n  {text}\n  {theirs:?}\n  {ours:?}"));
            if ours.is_ok() && !judge.is_valid(&document) {
                fail(&format!("the schema refuses what is decoded: {schema}"));
            }
            match &theirs {
                None => {}
                Some(_) if are_equal => tally.equal += 1,
                Some(theirs) if is_listed(theirs, &ours) || DIFFER_BY_VALUE.contains(&name) => tally.listed += 1,
                Some(_) => fail("serde reads another value"),
            }
        }
    }
    tally
}

fn is_listed(theirs: &str, ours: &Result<String, DecodeError>) -> bool {
    match ours {
        Err(error) => is_listed_refusal(error) || error.alternatives().iter().any(|it| is_listed_refusal(it.error())),
        Ok(ours) => differ_in_last_bits(theirs, ours),
    }
}

fn is_listed_refusal(error: &DecodeError) -> bool {
    match error.kind() {
        // An array for a struct, an index for a tag, or an object for a unit variant.
        ErrorKind::TypeMismatch => {
            let is = |expected: &str, actual: &str| error.expected().contains(expected) && error.actual() == actual;
            is("object", "array") || is("string", "integer") || is("string", "object") || is("null", "object")
        }
        // An object for a unit variant, or two variants of a flattened enum.
        ErrorKind::VariantForm => true,
        // A number that is infinite as an `f32`.
        ErrorKind::Unrepresentable => true,
        ErrorKind::Maximum => error.path().contains("nanos"),
        // serde makes a flattened `Option` of that `None`.
        _ => error.message().contains("field is given twice"),
    }
}

/// Without its feature `float_roundtrip`, serde_json does not always find the nearest float.
fn differ_in_last_bits(theirs: &str, ours: &str) -> bool {
    let words = |text| str::split(text, |c: char| !c.is_alphanumeric() && !".-".contains(c));
    let are_near = |a: &str, b: &str| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(x), Ok(y)) => a.contains(['.', 'e']) && b.contains(['.', 'e']) && (x - y).abs() <= x.abs() * 1e-15,
        _ => false,
    };
    words(theirs).count() == words(ours).count()
        && words(theirs).zip(words(ours)).all(|(a, b)| a == b || are_near(a, b))
}
