//! Streaming a root array.

use std::cell::Cell;
use std::io::{self, Read};

use fastrand::Rng;
use schema_core::{DecodeError, ErrorKind, JsonSchema, Options};
use serde_json::Value;

use super::in_every_encoding;

#[derive(Debug, PartialEq, JsonSchema)]
struct Row {
    id: u32,
    note: Option<Value>,
}

/// Gives at most this many bytes at a time, and is interrupted in between.
struct Trickle<'a>(&'a [u8], usize, bool);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.2 = !self.2;
        if self.2 { Err(io::ErrorKind::Interrupted.into()) } else { self.0.read(&mut buffer[..self.1]) }
    }
}

/// All that an error says, but for the part of its line that it keeps.
fn said(error: &DecodeError) -> String {
    format!("{} {error:?} {:?}", error.pointer(), error.span())
}

fn outcomes(options: Options, source: impl Read) -> Vec<Result<u32, String>> {
    let outcome = |item: Result<Row, DecodeError>| {
        item.map(|row| row.id).map_err(|error| format!("{} {}", error.path(), error.kind()))
    };
    options.decode_items(source).map(outcome).collect()
}

/// The stream must give the values of the whole document, or its first error.
#[track_caller]
fn assert_as_whole(options: Options, bytes: &[u8], chunk: usize) {
    let streamed: Result<Vec<Row>, _> = options.decode_items(Trickle(bytes, chunk, false)).collect();
    let text = String::from_utf8_lossy(bytes);
    match (options.decode_slice::<Vec<Row>>(bytes), streamed) {
        (Ok(whole), Ok(streamed)) => assert_eq!(whole, streamed, "{text}"),
        // If an item has both, the stream reports its broken syntax and not an earlier mismatch.
        (Err(whole), Err(streamed)) if whole.kind().is_data() && !streamed.kind().is_data() => {
            assert_eq!(said(&options.decode_slice::<Value>(bytes).unwrap_err()), said(&streamed), "{text}");
        }
        // In a whole document, `jsonc` takes the comma of `[1,}` for a trailing one.
        (Err(whole), Err(streamed)) if whole.actual() == "`}`" => assert_eq!(whole.span(), streamed.span(), "{text}"),
        (Err(whole), Err(streamed)) => assert_eq!(said(&whole), said(&streamed), "{text}"),
        outcomes => panic!("{text} gives {outcomes:?}"),
    }
}

const SAMPLE: &str =
    " [\r\n {\"id\": 1, \"note\": \"é🦀 \\\"],\"}, {\"id\":2,\"note\":[[],{\"a\":[1,2]}]},\n\n\t{\"id\": 3}\n] \n";

#[test]
fn it_gives_what_the_whole_document_gives() {
    let texts = [
        SAMPLE,
        "[]",
        " [ ] ",
        "",
        " \n",
        "[",
        "[,]",
        "[{\"id\":1},]",
        "[{\"id\":1},,{\"id\":2}]",
        "[{\"id\":1} {\"id\":2}]",
        "[{\"id\":1}",
        "[{\"id\":1},",
        "[{\"id\":1}]]",
        "[{\"id\":1}] [{\"id\":2}]",
        "[] x",
        "{\"id\":1}\n{\"id\":2}",
        "5",
        "x[]",
        "[{\"id\":1},\n {\"id\":\"é\"}]",
        "[{\"id\":1}, {\"ib\":2}]",
        "[{\"id\":1}}]",
        "[// note\n]",
    ];
    for bytes in texts.into_iter().flat_map(in_every_encoding) {
        for chunk in [1, 3, 4096] {
            assert_as_whole(Options::new(), &bytes, chunk);
        }
    }
}

#[test]
fn a_mistake_at_any_place_is_reported_as_in_the_whole_document() {
    let mut rng = Rng::with_seed(15);
    let commented = SAMPLE.replace("\n\n", "// ],\n/* \"[ **/").replace("3}", "3,},").replace(" [\r", "/*[*/[\r");
    for (options, sample) in [(Options::new(), SAMPLE), (Options::new().jsonc(true), &commented)] {
        assert_eq!(outcomes(options, sample.as_bytes()), [Ok(1), Ok(2), Ok(3)]);
        for _ in 0..1500 {
            let mut text: Vec<char> = sample.chars().collect();
            let at = rng.usize(..text.len());
            match rng.u8(..4) {
                0 => text.truncate(at),
                1 => _ = text.remove(at),
                _ => text.insert(at, char::from(rng.choice(*b"\"\\,:[]{}x1\n").unwrap())),
            }
            let bytes = rng.choice(in_every_encoding(&String::from_iter(text))).unwrap();
            assert_as_whole(options, &bytes, rng.usize(1..9));
        }
    }
}

#[test]
fn a_bad_item_does_not_end_it_but_broken_syntax_does() {
    let text =
        br#"[{"id":1},{"id":"x"},{"id":3,"note":"caf?"},{"id":4,"note":[[[1]]]},{"id":5},{"id":true,},{"id":7}]"#;
    let text = text.map(|byte| if byte == b'?' { 0xe9 } else { byte });
    let error = |text: &str| Err(text.to_owned());
    assert_eq!(
        outcomes(Options::new().max_depth(4), &text[..]),
        [
            Ok(1),
            error("[1].id type_mismatch"),
            error("[2] encoding"),
            error("[3].note[0][0] too_deep"),
            Ok(5),
            error("[5] syntax")
        ]
    );
    assert_eq!(outcomes(Options::new(), &b"[\0\0\0]\0\0\0"[..]), [error(" encoding")]);
}

#[test]
fn an_item_past_the_limit_is_passed_over() {
    let long = format!("{{\"id\":2,\"note\":\"{}\"}}", "é],\\n".repeat(60_000));
    let text = format!("[{{\"id\":1}},{long},\n{{\"id\":-3}},{{\"id\":4}}]");
    for bytes in in_every_encoding(&text) {
        let items: Vec<_> = Options::new().max_bytes(100).decode_items::<Row>(&bytes[..]).collect();
        let [Ok(_), Err(too_long), Err(negative), Ok(_)] = &items[..] else { panic!("{items:?}") };
        assert_eq!(too_long.message(), "at [1]: the item is longer than the limit of 100 bytes");
        assert_eq!(said(negative), said(&Vec::<Row>::decode_slice(&bytes).unwrap_err()));
        assert_eq!(outcomes(Options::new(), &bytes[..]), [Ok(1), Ok(2), Err("[2].id minimum".into()), Ok(4)]);
    }
    let cut_off = outcomes(Options::new().max_bytes(100), &text.as_bytes()[..200_000]);
    assert_eq!(cut_off[1..], [Err("[1] too_large".into()), Err("[1] unexpected_end".into())]);
    assert_eq!(
        outcomes(Options::new().max_bytes(8), &b"[{\"id\":1},{\"id\":22}]"[..]),
        [Ok(1), Err("[1] too_large".into())]
    );
}

/// A start, and then one text for ever. It counts what it has given.
struct Endless<'a>(&'a [u8], &'a [u8], &'a Cell<usize>);

impl Read for Endless<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.0.is_empty() {
            self.0 = self.1;
        }
        self.0.read(buffer).inspect(|len| self.2.set(self.2.get() + len))
    }
}

#[test]
fn it_reads_no_further_than_it_must() {
    let given = Cell::new(0);
    let rows = b"{\"id\":1},\n";
    assert!(Row::decode_items(Endless(b"[", rows, &given)).take(20_000).all(|row| row.is_ok()));
    assert!(given.take() <= 20_001 * rows.len());

    // Without a check on the way, each of these would be one item without end.
    for start in ["[{\"id\":1,", "[{\"id\":1,\"note\":\"", "[[[", "{\"rows\":[", "[]"] {
        let rest: &[u8] = if start == "[[[" { b"1 " } else { rows };
        let items: Vec<_> = Row::decode_items(Endless(start.as_bytes(), rest, &given)).collect();
        assert!(matches!(&items[..], [Err(error)] if error.kind() != ErrorKind::TooLarge), "{start}: {items:?}");
        assert!(given.take() < 100_000, "{start}");
    }
}

#[test]
fn an_io_error_is_the_last_item() {
    struct Failing;
    impl Read for Failing {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("gone"))
        }
    }
    assert_eq!(outcomes(Options::new(), b"[{\"id\":1},{".chain(Failing)), [Ok(1), Err(" io".into())]);
}

#[test]
fn the_leniencies_apply_to_each_item() {
    let text = br#"["{\"id\":1}", {"ID":"2"}, "{\"id\":-1}", "{\"id\":4}"]"#;
    let outcomes = outcomes(Options::new().coerce(true).ignore_case(true), &text[..]);
    assert_eq!(outcomes, [Ok(1), Ok(2), Err("[2].id minimum".into()), Ok(4)]);
}
