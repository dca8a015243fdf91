//! Files as people save them.

use std::borrow::Cow;

use schema_core::{ErrorKind, JsonSchema, Options};

use super::in_every_encoding;

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(deny_unknown_fields, allow_schema_key)]
struct Note<'a> {
    text: Cow<'a, str>,
}

#[test]
fn marks_utf16_and_crlf_give_the_same_value() {
    let clean = "{\n  \"text\": \"é語🦀\"\n}\n";
    let note = Ok(Note { text: "é語🦀".into() });
    for bytes in [clean, &clean.replace('\n', "\r\n")].into_iter().flat_map(in_every_encoding) {
        assert_eq!(Note::decode_slice(&bytes), note);
        assert_eq!(Note::decode_reader(&bytes[..]), note);
    }
    assert_eq!(Note::decode(&format!("\u{feff}{clean}")), note);
    for bytes in in_every_encoding("7") {
        assert_eq!(u8::decode_slice(&bytes), Ok(7));
    }
}

#[test]
fn an_error_has_the_same_line_and_column_and_a_span_in_the_given_bytes() {
    for (index, bytes) in in_every_encoding(r#"{"text": "🦀", "é": 1}"#).iter().enumerate() {
        let error = Note::decode_slice(bytes).unwrap_err();
        assert_eq!(error.to_string(), "at é: unknown field (line 1, column 15)");
        assert_eq!(bytes[error.span().unwrap()], in_every_encoding(r#""é""#)[index % 3]);
    }
}

#[test]
fn utf8_is_still_borrowed_after_a_mark_or_a_comment() {
    let marked = Note::decode_slice("\u{feff}{\"text\": \"a\"}".as_bytes()).unwrap();
    let commented: Note<'_> = Options::new().jsonc(true).decode(r#"{/* é */ "text": "a"}"#).unwrap();
    assert!(matches!([marked.text, commented.text], [Cow::Borrowed("a"), Cow::Borrowed("a")]));
}

#[test]
fn a_legacy_code_page_is_refused_with_its_place() {
    let bytes = b"{\n  \"text\": \"caf\xe9 cr\xe8me\"\n}";
    let error = Note::decode_slice(bytes).unwrap_err();
    assert_eq!(
        error.render("note.json"),
        r#"error[encoding]: the input is not UTF-8: byte 0xE9 is invalid here
 --> note.json:2:15
  |
2 |   "text": "caf? cr?me"
  |               ^
  = help: it may be in a legacy code page such as Windows-1252; save the file as UTF-8"#
    );
    assert_eq!(bytes[error.span().unwrap()], [0xe9]);
    assert_eq!(Note::decode_reader(&bytes[..]), Err(error));
}

#[test]
fn other_broken_encodings_are_named() {
    for (bytes, message) in [
        (&b"\"\xe8\xaa"[..], "the input is not UTF-8: it ends in the middle of a character"),
        (b"\xff\xfe1\x002", "the input starts as UTF-16, but has an odd number of bytes"),
        (b"\"\x00\x00\xd8\"\x00", "the input starts as UTF-16, but has half of a surrogate pair"),
        (b"\xff\xfe\x00\x001\x00\x00\x00", "the input is not UTF-8 or UTF-16: it looks like UTF-32"),
        (b"\x00\x00\x001", "the input is not UTF-8 or UTF-16: it looks like UTF-32"),
    ] {
        let error = String::decode_slice(bytes).unwrap_err();
        assert_eq!((error.kind(), error.message()), (ErrorKind::Encoding, message));
    }
}

#[test]
fn a_config_file_may_name_its_schema() {
    assert_eq!(Note::decode(r#"{"$schema": "note.json", "text": ""}"#), Ok(Note { text: "".into() }));
    let error = Note::decode(r#"{"$schema": 1, "text": ""}"#).unwrap_err();
    assert_eq!(error.message(), "at $schema: expected string, got integer");
    assert_eq!(Note::json_schema().to_value()["properties"]["$schema"]["type"], "string");
}
