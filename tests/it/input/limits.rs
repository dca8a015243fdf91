//! Limits on size and depth.

#![expect(dead_code, reason = "only the verdicts matter")]

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::io::{self, Read};

use schema_core::{DecodeOwned, ErrorKind, JsonSchema, Options};
use serde_json::Value;

fn nested(open: &str, middle: &str, close: &str, levels: usize) -> String {
    [&open.repeat(levels), middle, &close.repeat(levels)].concat()
}

#[derive(Debug, JsonSchema)]
struct Skips {}

#[test]
fn max_bytes_holds_for_every_kind_of_text() {
    let options = Options::new().max_bytes(3);
    assert_eq!(options.decode("123"), Ok(123));
    assert_eq!(options.decode_reader(&b"123"[..]), Ok(123));
    for refused in [options.decode::<u32>("1234"), options.decode_slice(b"1234"), options.decode_reader(&b"1234"[..])] {
        let error = refused.unwrap_err();
        assert_eq!(
            (error.kind(), error.message()),
            (ErrorKind::TooLarge, "the input is longer than the limit of 3 bytes")
        );
    }
}

#[test]
fn an_endless_reader_is_refused_one_byte_past_the_limit() {
    let mut endless = io::repeat(b' ').take(u64::MAX);
    assert_eq!(
        Options::new().max_bytes(1000).decode_reader::<u8>(&mut endless).unwrap_err().kind(),
        ErrorKind::TooLarge
    );
    assert_eq!(u64::MAX - endless.limit(), 1001);
}

#[test]
#[ignore = "reads 256 MiB into memory"]
fn a_reader_has_a_limit_by_default() {
    assert_eq!(u8::decode_reader(io::repeat(b' ')).unwrap_err().limit(), Some(&(256 << 20).into()));
}

#[test]
fn depth_is_limited_to_128_in_read_and_skipped_values() {
    let inside_object = |levels: usize| format!(r#"{{"a":{}}}"#, nested("[", "", "]", levels - 1));
    assert!(Value::decode(&inside_object(128)).is_ok());
    assert!(Skips::decode(&inside_object(128)).is_ok());
    for levels in [129, 1_000_000] {
        let error = Value::decode(&inside_object(levels)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert_eq!(error.to_string(), "arrays and objects are nested more than 128 levels deep (line 1, column 133)");
        assert_eq!(Skips::decode(&inside_object(levels)).unwrap_err(), error);
    }
    assert!(Options::new().max_depth(1_000_000).decode::<Skips>(&inside_object(1_000_000)).is_ok());
    assert_eq!(Options::new().max_depth(0).decode::<Value>("[]").unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn a_value_has_the_same_limit_however_deep_it_is() {
    let deep = |levels| (0..levels).fold(Value::Null, |inner, _| Value::Array(vec![inner]));
    assert_eq!(Value::decode_value(&deep(128)), Ok(deep(128)));
    for levels in [129, 100_000] {
        let mut value = deep(levels);
        let error = Value::decode_value(&value).unwrap_err();
        assert_eq!((error.kind(), error.pointer()), (ErrorKind::TooDeep, &*"/0".repeat(128)));
        // Dropping it whole would overflow the stack.
        while let Some(inner) = value.as_array_mut().and_then(Vec::pop) {
            value = inner;
        }
    }
}

#[derive(Debug, JsonSchema)]
struct Plain {
    next: Option<Box<Plain>>,
    name: Option<String>,
    #[schema(max_items = 9)]
    more: Option<Vec<Plain>>,
}

#[derive(Debug, JsonSchema)]
#[schema(tag = "type")]
enum Tagged {
    Link(Flattened),
}

#[derive(Debug, JsonSchema)]
struct Flattened {
    #[schema(flatten)]
    choice: Choice,
    #[schema(flatten)]
    rest: BTreeMap<String, u8>,
}

#[derive(Debug, JsonSchema)]
#[schema(untagged)]
enum Choice {
    More { next: Box<Either> },
    End { end: bool },
}

#[derive(Debug, JsonSchema)]
#[schema(untagged)]
enum Either {
    Tagged(Tagged),
    Number(u8),
}

#[test]
fn the_default_depth_is_safe_on_a_2_mib_stack() {
    fn descend<T: DecodeOwned + Debug>(open: &str, close: &str, sound_end: &str) {
        T::decode(&nested(open, sound_end, close, 127)).unwrap();
        assert_eq!(T::decode_all(&nested(open, sound_end, close, 500)).unwrap_err()[0].kind(), ErrorKind::TooDeep);
        T::decode_all(&nested(open, "[nul]", close, 127)).unwrap_err();
    }
    let run = || {
        descend::<Value>(r#"{"a":"#, "}", "{}");
        descend::<Plain>(r#"{"next":"#, "}", "{}");
        descend::<Either>(r#"{"type":"Link","next":"#, "}", r#"{"type":"Link","end":true}"#);
        let errors = Either::decode_all(&nested(r#"{"type":"Link","next":"#, "null", "}", 128)).unwrap_err();
        assert_eq!(errors[0].pointer(), "/next".repeat(128));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn unknown_fields_can_be_denied_everywhere() {
    let text = r#"{"next": {"nmae": ""}}"#;
    assert!(Plain::decode(text).is_ok());
    let error = Options::new().deny_unknown_fields(true).decode::<Plain>(text).unwrap_err();
    assert_eq!((error.message(), error.help()), ("at next.nmae: unknown field", Some(r#"did you mean "name"?"#)));
}
