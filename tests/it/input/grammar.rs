//! The reader against independent judges: serde_json, `str::parse` and JSONTestSuite.

use std::fs;
use std::path::PathBuf;

use fastrand::Rng;
use schema_core::{ErrorKind, JsonSchema};
use serde_json::Value;

#[derive(Debug, JsonSchema)]
struct Skips {}

fn as_unknown_field(document: &[u8]) -> Vec<u8> {
    [br#"{"unknown":"#, document, b"}"].concat()
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn digits(rng: &mut Rng) -> String {
    let most = if rng.u8(..8) == 0 { 40 } else { 18 };
    (0..rng.usize(1..most)).map(|_| rng.digit(10)).collect()
}

fn number(rng: &mut Rng) -> String {
    let mut text = pick(rng, &["", "-"]).to_owned();
    text += &if rng.u8(..4) == 0 { "0".to_owned() } else { format!("{}{}", rng.u8(1..10), &digits(rng)[1..]) };
    if rng.bool() {
        text += &format!(".{}", digits(rng));
    }
    if rng.u8(..3) == 0 {
        let most = if rng.bool() { 30 } else { 340 };
        text += &format!("{}{}", pick(rng, &["e", "E", "e+", "e-", "E-0"]), rng.u32(..most));
    }
    text
}

fn string(rng: &mut Rng) -> String {
    const PIECES: &[&str] = &[
        "a",
        "more than sixteen bytes",
        "é",
        "語",
        "🦀",
        "\u{7f}",
        "]}",
        r"\\",
        r#"\""#,
        r"\/",
        r"\b\f\n\r\t",
        r"\u0000",
        r"\u00E9",
        r"\ud83e\udd80",
    ];
    format!("\"{}\"", (0..rng.usize(..6)).map(|_| pick(rng, PIECES)).collect::<String>())
}

fn document(rng: &mut Rng, depth: usize) -> String {
    const GAPS: &[&str] = &["", "", "", " ", "\t", "\r\n", "\n                    "];
    let entries = |rng: &mut Rng, key: fn(&mut Rng) -> String| {
        (0..rng.usize(..4)).map(|_| key(rng) + &document(rng, depth - 1)).collect::<Vec<_>>().join(",")
    };
    let value = match rng.u8(..if depth == 0 { 3 } else { 7 }) {
        0 => pick(rng, &["true", "false", "null"]).to_owned(),
        1 => number(rng),
        2 => string(rng),
        3 | 4 => format!("[{}]", entries(rng, |_| String::new())),
        _ => format!("{{{}}}", entries(rng, |rng| [pick(rng, GAPS), &string(rng), pick(rng, GAPS), ":"].concat())),
    };
    [pick(rng, GAPS), &value, pick(rng, GAPS)].concat()
}

fn damage(rng: &mut Rng, bytes: &mut Vec<u8>) {
    const BYTES: &[u8] = b"\"\\,:[]{}-+.eE019dtu \n\x01\x1f\x80\xc3";
    let (at, byte) = (rng.usize(..bytes.len()), BYTES[rng.usize(..BYTES.len())]);
    match rng.u8(..4) {
        0 => bytes[at] = byte,
        1 => bytes.insert(at, byte),
        2 => drop(bytes.remove(at)),
        _ => bytes.truncate(at),
    }
}

/// By default, serde_json may round a float wrongly in its last bits.
fn is_same(ours: &Value, theirs: &Value) -> bool {
    match (ours, theirs) {
        (Value::Number(a), Value::Number(b)) if a.is_f64() && b.is_f64() => {
            a.as_f64().unwrap().to_bits().abs_diff(b.as_f64().unwrap().to_bits()) <= 4
        }
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b)),
        (Value::Object(a), Value::Object(b)) => {
            a.keys().eq(b.keys()) && a.values().zip(b.values()).all(|(a, b)| is_same(a, b))
        }
        _ => ours == theirs,
    }
}

#[test]
fn the_reader_agrees_with_serde_json() {
    let mut rng = Rng::with_seed(8259);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..6_000 {
        let mut bytes = document(&mut rng, 3).into_bytes();
        if rng.bool() {
            damage(&mut rng, &mut bytes);
        }
        let shown = String::from_utf8_lossy(&bytes);
        match (Value::decode_slice(&bytes), serde_json::from_slice::<Value>(&bytes)) {
            (Ok(ours), Ok(theirs)) if is_same(&ours, &theirs) => accepted += 1,
            (Err(_), Err(_)) => refused += 1,
            verdicts => panic!("{shown}\n{verdicts:?}"),
        }
        // A skipped value need not be one that Rust can hold.
        let wrapped = as_unknown_field(&bytes);
        match (Skips::decode_slice(&wrapped), Value::decode_slice(&wrapped)) {
            (_, Err(read)) if read.kind() == ErrorKind::Unrepresentable => {}
            (skipped, read) => assert_eq!(skipped.err(), read.err(), "{shown}"),
        }
    }
    assert!(accepted > 1500 && refused > 1500, "{accepted} accepted, {refused} refused");
}

#[test]
fn floats_are_those_of_str_parse_bit_for_bit() {
    let mut rng = Rng::with_seed(754);
    let edges = [
        "-0",
        "-0.0",
        "0e999999999999999999999",
        "5e-324",
        "2.4703282292062327e-324",
        "2.4703282292062328e-324",
        "2.2250738585072011e-308",
        "1.7976931348623158e308",
        "1.7976931348623159e308",
        "9007199254740993",
        "9007199254740993.0000000000000000001",
        "1e23",
        "1.00000017881393432617187499",
        "3.4028235677973366e38",
    ];
    let random = (0..18_000).filter_map(|round| match round % 3 {
        0 => Some(f64::from_bits(rng.u64(..))).filter(|float| float.is_finite()).map(|float| format!("{float:e}")),
        1 => Some((rng.f64() * 360.0 - 180.0).to_string()),
        _ => Some(number(&mut rng)),
    });
    for text in edges.map(str::to_owned).into_iter().chain(random) {
        let double = text.parse::<f64>().ok().filter(|float| float.is_finite()).map(f64::to_bits);
        let single = text.parse::<f32>().ok().filter(|float| float.is_finite()).map(f32::to_bits);
        // Near the end of the input, the reader takes other paths.
        for padded in [&text, &format!("{text:64}")] {
            assert_eq!(f64::decode(padded).ok().map(f64::to_bits), double, "{text}");
            assert_eq!(f32::decode(padded).ok().map(f32::to_bits), single, "{text}");
        }
    }
}

#[test]
#[ignore = "needs JSONTestSuite in $SCHEMA_CORE_DATA/json-parsing"]
fn json_test_suite() {
    let folder = PathBuf::from(std::env::var_os("SCHEMA_CORE_DATA").expect("SCHEMA_CORE_DATA is not set"));
    let mut cases = 0;
    for entry in fs::read_dir(folder.join("json-parsing")).unwrap() {
        let path = entry.unwrap().path();
        let is_json = match path.file_name().unwrap().as_encoded_bytes() {
            [b'y', b'_', ..] => true,
            [b'n', b'_', ..] => false,
            _ => continue,
        };
        let bytes = fs::read(&path).unwrap();
        assert_eq!(Value::decode_slice(&bytes).is_ok(), is_json, "{path:?} as a value");
        assert_eq!(Skips::decode_slice(&as_unknown_field(&bytes)).is_ok(), is_json, "{path:?} skipped");
        cases += 1;
    }
    assert!(cases > 0, "no cases in {folder:?}");
}
