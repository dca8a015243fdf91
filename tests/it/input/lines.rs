//! JSON Lines.

use std::error::Error;
use std::io::{self, BufRead, BufReader, Read};

use schema_core::{ErrorKind, JsonSchema, Options};

use super::in_every_encoding;

/// Each line's value, or the line number and the kind of its error.
fn outcomes(options: Options, source: impl BufRead) -> Vec<Result<String, (Option<usize>, ErrorKind)>> {
    options.decode_lines::<String>(source).map(|line| line.map_err(|error| (error.line(), error.kind()))).collect()
}

#[test]
fn blank_lines_are_skipped_and_bad_ones_do_not_end_it() {
    // Each half of a line feed in UTF-16 is also in one of these characters.
    let value = "\u{a0a}\u{100}\u{a00}\u{100}🦀";
    let text = format!("\n\"a\"\r\n \t\r\n1\n\"open\n\"{value}\"\n\"b\" \"c\"\n\"last\"");
    let expected = [
        Ok("a".to_owned()),
        Err((Some(4), ErrorKind::TypeMismatch)),
        Err((Some(5), ErrorKind::UnexpectedEnd)),
        Ok(value.to_owned()),
        Err((Some(7), ErrorKind::Syntax)),
        Ok("last".to_owned()),
    ];
    for bytes in in_every_encoding(&text) {
        for capacity in [1, 2, 3, 4096] {
            assert_eq!(outcomes(Options::new(), BufReader::with_capacity(capacity, &bytes[..])), expected);
        }
    }
}

#[test]
fn the_shortest_streams() {
    for (text, values) in [("", &[][..]), ("\n", &[]), ("\n\n", &[]), ("1", &[1]), ("\n1", &[1]), ("1\n2\n", &[1, 2])] {
        for bytes in in_every_encoding(text) {
            assert_eq!(u8::decode_lines(&bytes[..]).collect::<Result<Vec<_>, _>>().unwrap(), values, "{bytes:?}");
        }
    }
}

#[test]
fn spans_are_those_of_the_whole_stream() {
    for (index, bytes) in in_every_encoding("\n[1]\r\n\n[2, null]\n").iter().enumerate() {
        let error = Vec::<u8>::decode_lines(&bytes[..]).find_map(Result::err).unwrap();
        assert_eq!(error.to_string(), "at [1]: expected integer, got null (line 4, column 5)");
        assert_eq!(bytes[error.span().unwrap()], in_every_encoding("null")[index % 3]);
    }
}

#[test]
fn a_line_in_another_encoding_fails_alone() {
    let expected = [Err((Some(1), ErrorKind::Encoding)), Ok("b".to_owned())];
    assert_eq!(outcomes(Options::new(), &b"\"\xe9\"\n\"b\"\n"[..]), expected);
}

#[test]
fn a_long_line_is_refused_and_passed() {
    let text = format!("\"abc\"\r\n\"abcd\"\n\"{}\"\n\"d\"\n\"abcd\"", "x".repeat(200_000));
    let too_large = |line| Err((Some(line), ErrorKind::TooLarge));
    let expected = [Ok("abc".to_owned()), too_large(2), too_large(3), Ok("d".to_owned()), too_large(5)];
    for (bytes, limit) in in_every_encoding(&text).iter().zip([5, 10, 10]) {
        assert_eq!(outcomes(Options::new().max_bytes(limit), &bytes[..]), expected);
    }
}

#[test]
fn an_endless_line_is_refused_without_waiting_for_its_end() {
    let mut lines = Options::new().max_bytes(1000).decode_lines::<u8>(BufReader::new(io::repeat(b'1')));
    assert_eq!(lines.next().unwrap().unwrap_err().message(), "the line is longer than the limit of 1000 bytes");
}

#[test]
fn nothing_past_the_current_line_is_read() {
    let mut source = "1\n22\n333\n".as_bytes();
    assert_eq!(u8::decode_lines(&mut source).next(), Some(Ok(1)));
    assert_eq!(source, b"22\n333\n");
}

#[test]
fn a_line_with_only_a_comment_is_blank() {
    assert_eq!(outcomes(Options::new().jsonc(true), &b"// names\n\"a\" // first\n"[..]), [Ok("a".to_owned())]);
}

/// Is interrupted once, and fails from then on.
struct Failing(io::ErrorKind);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::new(std::mem::replace(&mut self.0, io::ErrorKind::ConnectionReset), "gone"))
    }
}

#[test]
fn an_io_error_has_its_source_and_ends_the_stream() {
    let source = || b"1\n2".chain(Failing(io::ErrorKind::Interrupted));
    let error = u8::decode_reader(source()).unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::Io, "the input could not be read: gone"));
    assert_eq!(error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::ConnectionReset);
    assert_eq!(u8::decode_lines(BufReader::new(source())).collect::<Vec<_>>(), [Ok(1), Err(error)]);
}
