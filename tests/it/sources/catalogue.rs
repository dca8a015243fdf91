//! A value of any type in the catalogue is the same in each format that can say it.

use schema_core::config::Loader;
use schema_core::{DecodeErrors, JsonSchema};
use schema_core_tests::catalogue::{self, Case, Decoded};
use schema_core_tests::documents::Mutator;
use serde_json::Value;

use super::spell;
use crate::stand_in::{StandIn, stand_in_for};

const DOCUMENTS: usize = 60;

/// These put constraints on a value that may be a string or anything else. In a format without types it is read as a
/// string, and the constraints judge that.
const TEXT_OR_ANYTHING: [&str; 3] = ["EachOfAny", "OnUnions", "OnEnums"];

#[test]
fn toml() {
    check(spell::toml, |text| Holder::decode_toml(text), Types::Kept);
}

#[test]
fn yaml() {
    check(|value| Some(spell::yaml(value)), |text| Holder::decode_yaml(text), Types::Kept);
}

#[test]
fn query() {
    check(spell::query, |text| Holder::decode_query(text), Types::Lost);
}

#[test]
fn variables() {
    check(spell::variables, |pairs| Loader::new().vars("APP", pairs.clone()).load(), Types::Lost);
}

/// A query without brackets takes a fast path, unless it has an empty pair.
#[test]
fn the_fast_path_of_queries_agrees_with_the_general_path() {
    let texts = ["", "on", "off", "007", "1.", "-0", "1e2", "%2B1", "a+%22%5C%0A%C3%A9", "%01", "%FF", "%", "true"];
    let (mut rng, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for case in catalogue::all() {
        stand_in_for(&case);
        for members in case.seeds.iter().filter_map(Value::as_object).cycle().take(12) {
            let mut pair = |(key, value): (&String, &Value)| match spell::bare(value) {
                Some(text) if rng.u8(..4) > 0 => format!("{key}={text}"),
                _ => format!("{key}={}", texts[rng.usize(..texts.len())]),
            };
            let query = members.iter().map(&mut pair).collect::<Vec<_>>().join("&");
            let [fast, general] = [query.clone(), format!("&{query}")].map(|query| StandIn::decode_query(&query).ok());
            match (fast, general) {
                (Some(fast), Some(general)) if fast.0.equals(&*general.0) => accepted += 1,
                (None, None) => {}
                _ => panic!("the paths disagree on {query} for {}", case.name),
            }
        }
    }
    assert!(accepted > 200, "{accepted}");
}

#[derive(PartialEq)]
enum Types {
    Kept,
    /// `1` and `"1"` are written alike, so a type that takes both cannot tell which was meant.
    Lost,
}

fn check<W: std::fmt::Debug>(
    spell: fn(&Value) -> Option<W>,
    decode: fn(&W) -> Result<Holder, DecodeErrors>,
    types: Types,
) {
    let (mut same, mut ambiguous, mut failures) = (0, 0, Vec::new());
    for case in catalogue::all() {
        stand_in_for(&case);
        for document in Mutator::new(&(case.schema)().to_value(), &case.seeds).take(DOCUMENTS) {
            // An unknown variable sets nothing, not even the object around it, so unknown keys are dropped first.
            let document = if types == Types::Lost { encoded_again(&case, document) } else { document };
            let (Ok(expected), Some(written)) = ((case.decode_all)(&document.to_string()), spell(&document)) else {
                continue;
            };
            match decode(&written).map(|holder| holder.value.0) {
                Ok(value) if value.equals(&*expected) => same += 1,
                Ok(value) if types == Types::Lost && is_given_by_a_twin(&case, &document, &*value) => ambiguous += 1,
                _ if types == Types::Lost && TEXT_OR_ANYTHING.contains(&case.name) => ambiguous += 1,
                outcome => {
                    failures
                        .push(format!("{}: {document} as {written:?} gives {outcome:?}, not {expected:?}", case.name));
                    break;
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert!(same > 1000 && ambiguous < same / 10, "{same} were the same, and {ambiguous} ambiguous");
}

fn encoded_again(case: &Case, document: Value) -> Value {
    let text = (case.decode_all)(&document.to_string()).ok().and_then(|value| value.encoded().ok());
    text.map_or(document, |text| serde_json::from_str(&text).unwrap())
}

/// Whether JSON gives `value` for a document that differs only in what a format without types cannot show.
fn is_given_by_a_twin(case: &Case, document: &Value, value: &dyn Decoded) -> bool {
    twins(document).iter().any(|twin| (case.decode_all)(&twin.to_string()).is_ok_and(|other| other.equals(value)))
}

fn twins(value: &Value) -> Vec<Value> {
    const MOST: usize = 4096;
    let combinations = |values: Vec<&Value>| {
        values.into_iter().map(twins).fold(vec![Vec::new()], |heads: Vec<Vec<Value>>, lasts| {
            let longer = heads
                .iter()
                .flat_map(|head| lasts.iter().map(move |last| [&head[..], std::slice::from_ref(last)].concat()));
            longer.take(MOST).collect()
        })
    };
    match value {
        Value::Array(items) => {
            let texts = items.iter().map(|item| item.as_str().map_or_else(|| item.to_string(), str::to_owned));
            let as_text = [value.to_string(), texts.collect::<Vec<_>>().join(",")].map(Value::from);
            as_text.into_iter().chain(combinations(items.iter().collect()).into_iter().map(Value::from)).collect()
        }
        Value::Object(members) => {
            let object = |values: Vec<Value>| Value::Object(members.keys().cloned().zip(values).collect());
            let is_numbered = members.keys().zip(0..).all(|(key, index)| *key == index.to_string());
            let as_list = if is_numbered { combinations(members.values().collect()) } else { Vec::new() };
            [value.to_string().into()]
                .into_iter()
                .chain(combinations(members.values().collect()).into_iter().map(object))
                .chain(as_list.into_iter().map(Value::from))
                .collect()
        }
        scalar => {
            let text = scalar.as_str().map_or_else(|| scalar.to_string(), str::to_owned);
            let typed = serde_json::from_str(&text).ok().or_else(|| text.parse::<i64>().ok().map(Value::from));
            [Value::from(text)].into_iter().chain(typed).flat_map(|one| [one.clone(), Value::from(vec![one])]).collect()
        }
    }
}

/// TOML, a query and variables have only objects at their root.
#[derive(JsonSchema)]
struct Holder {
    value: StandIn,
}
