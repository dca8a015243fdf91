//! Our writer gives `serde_json`'s text, byte for byte.

#![allow(clippy::cast_precision_loss)]

use std::collections::BTreeMap;
use std::io::ErrorKind;

use fastrand::Rng;
use schema_core::{Encode, Serializer};
use serde::Serialize;

/// Hands whatever a `Serialize` writes to our writer.
struct Foreign<T>(T);

impl<T: Serialize> Encode for Foreign<T> {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

#[track_caller]
fn agrees(value: impl Serialize) {
    let ours = Foreign(&value);
    let reason = |error: schema_core::EncodeError| error.reason().to_owned();
    assert_eq!(ours.encode().map_err(reason), serde_json::to_string(&value).map_err(|error| error.to_string()));
    assert_eq!(ours.encode_pretty().ok(), serde_json::to_string_pretty(&value).ok());
}

/// Every part of serde's data model.
#[derive(Serialize)]
enum Any {
    Unit,
    Null(()),
    Boolean(bool),
    Integers(i8, u32, i64, u64, i128),
    Floats { single: f32, double: f64 },
    Text(String, char),
    Displayed(#[serde(serialize_with = "displayed")] String),
    Optional(Option<Box<Any>>),
    List(Vec<Any>),
    Map(BTreeMap<String, Any>),
    Struct(Pair),
}

#[derive(Serialize)]
struct Pair {
    #[serde(rename = "a \"key\"\n")]
    first: Box<Any>,
    a_key_that_is_longer_than_two_blocks_of_bytes: Marker,
}

#[derive(Serialize)]
struct Marker;

fn displayed<S: Serializer>(text: &str, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&format_args!("{text}-{text}"))
}

fn text(rng: &mut Rng) -> String {
    let (len, rarity) = (rng.usize(..70) >> rng.u8(..4), rng.u8(1..100));
    let letter = |_| match rng.u8(..rarity) {
        0 => rng.choice(['"', '\\', '\n', '\0', '\u{1f}', '\u{8}', '\u{c}', '\u{7f}', 'é', '😀', '[', ',']).unwrap(),
        _ => rng.alphanumeric(),
    };
    (0..len).map(letter).collect()
}

fn double(rng: &mut Rng) -> f64 {
    let decimal = (rng.i64(..) >> rng.u8(10..64)) as f64 / 10_f64.powi(rng.i32(0..12));
    let value = [decimal, decimal, decimal.next_up(), f64::from_bits(rng.u64(..))][rng.usize(..4)];
    if value.is_finite() { value } else { -0.0 }
}

fn any(rng: &mut Rng, depth: usize) -> Any {
    let shift = rng.u8(..64);
    match rng.u8(..if depth == 0 { 7 } else { 11 }) {
        0 => Any::Unit,
        1 => Any::Null(()),
        2 => Any::Boolean(rng.bool()),
        3 => Any::Integers(rng.i8(..), rng.u32(..), rng.i64(..) >> shift, rng.u64(..) >> shift, rng.i128(..)),
        4 => Any::Floats { single: rng.f32() * 1e6, double: double(rng) },
        5 => Any::Text(text(rng), rng.char(..'\u{100}')),
        6 => Any::Displayed(text(rng)),
        7 => Any::Optional(rng.bool().then(|| Box::new(any(rng, depth - 1)))),
        8 => Any::List((0..rng.usize(..4)).map(|_| any(rng, depth - 1)).collect()),
        9 => Any::Map((0..rng.usize(..4)).map(|_| (text(rng), any(rng, depth - 1))).collect()),
        _ => Any::Struct(Pair {
            first: Box::new(any(rng, depth - 1)),
            a_key_that_is_longer_than_two_blocks_of_bytes: Marker,
        }),
    }
}

#[test]
fn random_values_are_written_as_serde_json_writes_them() {
    let mut rng = Rng::with_seed(1);
    (0..5000).for_each(|_| agrees(any(&mut rng, 3)));
    (0..50).for_each(|_| agrees((0..1000).map(|_| double(&mut rng)).collect::<Vec<_>>()));
}

#[test]
fn numbers_at_the_edges_are_written_alike() {
    for power in (0..20).map(|exponent| 10_u64.pow(exponent)) {
        agrees([power - 1, power, power + 1, u64::MAX]);
        for float in [power as f64, 1.0 / power as f64, power as f64 - 1e-6] {
            agrees([float.next_down(), float, float.next_up(), -float]);
        }
    }
    agrees((i64::MIN, i128::MIN, u128::MAX, 0.0, -0.0, f64::MAX, f64::MIN_POSITIVE, f32::MAX));
}

#[test]
fn floats_of_every_plain_magnitude_are_written_alike() {
    let mut rng = Rng::with_seed(7);
    for exponent in 1023 - 20..1023 + 60_u64 {
        let float = |mantissa: u64| f64::from_bits(exponent << 52 | mantissa >> 12);
        // Few bits make short decimals and ties, and rounding to a few digits makes the floats that people write.
        let few_bits: Vec<_> = (0..400).map(|_| float(rng.u64(..) << rng.u8(..64))).collect();
        let rounded = few_bits.iter().map(|value| format!("{value:.*e}", rng.usize(..17)).parse().unwrap());
        for value in rounded.chain(few_bits.iter().copied()).chain([float(0), float(u64::MAX)]) {
            assert_eq!(value.encode().unwrap(), serde_json::to_string(&value).unwrap());
        }
    }
}

#[test]
fn keys_are_quoted_or_refused_alike() {
    struct Keyed<K>(K);
    impl<K: Serialize> Serialize for Keyed<K> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_map([(&self.0, 1), (&self.0, 2)])
        }
    }
    agrees((Keyed(-1), Keyed(u128::MAX), Keyed(true), Keyed(1.5), Keyed('"'), Keyed(Some("a")), Keyed(Any::Unit)));
    agrees(Keyed(()));
    agrees(Keyed([1]));
    agrees(Keyed(None::<u8>));
    agrees(Keyed(Any::Boolean(true)));
    agrees(serde_json::json!({"number": 1.5e300, "empty": [{}, []]}));
}

#[test]
fn a_value_that_fails_leaves_the_buffer_and_the_writer_as_they_were() {
    let (good, bad) = (vec![1.5], vec![vec![1.5, f64::NAN]]);
    let (mut buffer, mut bytes) = ("[0,".to_owned(), Vec::new());
    assert_eq!(bad.encode_into(&mut buffer).unwrap_err().path(), "[0][1]");
    assert_eq!(bad.encode_to_writer(&mut bytes).unwrap_err().kind(), ErrorKind::InvalidData);
    good.encode_into(&mut buffer).unwrap();
    good.encode_to_writer(&mut bytes).unwrap();
    assert_eq!((&*buffer, &*bytes), ("[0,[1.5]", &b"[1.5]"[..]));
}
