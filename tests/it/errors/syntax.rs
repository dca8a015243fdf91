//! Text that is not JSON is refused with its cause in plain words.

use schema_core::{ErrorKind, JsonSchema};
use serde_json::Value;

use super::{assert_summaries, error};

#[test]
#[rustfmt::skip]
fn what_jsonc_allows_is_named() {
    assert_summaries::<Value>(&[
        (r#"{"a": [1, ]}"#, "syntax: at a: a trailing comma is not JSON | remove the comma, or allow it with `Options::jsonc(true)`"),
        ("{\"a\": 1,\r\n}", "syntax: a trailing comma is not JSON | remove the comma, or allow it with `Options::jsonc(true)`"),
        ("// top\n{}", "syntax: a comment is not JSON | remove the comment, or allow it with `Options::jsonc(true)`"),
        (r#"{"a": 1 /* one */}"#, "syntax: a comment is not JSON | remove the comment, or allow it with `Options::jsonc(true)`"),
        ("{} // end", "syntax: a comment is not JSON | remove the comment, or allow it with `Options::jsonc(true)`"),
        ("{\n# hash\n}", "syntax: a comment is not JSON | remove the comment, or start it with `//` and use `Options::jsonc(true)`"),
        ("{ /* open }", "syntax: the comment is never closed | remove it, or end it with `*/` and use `Options::jsonc(true)`"),
    ]);
    assert_eq!(error::<Value>("[1 ,\n]").span(), Some(3..4));
}

#[test]
#[rustfmt::skip]
fn wrong_quotes() {
    assert_summaries::<Value>(&[
        ("{'a': 1}", "syntax: a key in single quotes is not JSON | use double quotes"),
        (r#"{"a": 'b'}"#, "syntax: at a: a string in single quotes is not JSON | use double quotes"),
        ("{“a”: 1}", "syntax: a key in curly quotes is not JSON | use double quotes (\"), the straight ones that a plain-text editor types"),
        (r#"{"a”: "b"}"#, r#"syntax: at ["a”: "]: expected `:`, got text | use double quotes ("), the straight ones that a plain-text editor types"#),
        ("{\"a\": \"b”,\n\"c\": 1}", "syntax: at a: the string is not closed on its line | use double quotes (\"), the straight ones that a plain-text editor types"),
        ("{name: 1}", "syntax: this key has no quotes | use double quotes around it"),
        (r#"{"a": hunter2}"#, "syntax: at a: this string has no quotes | use double quotes around it"),
        (r#"["say "hi" now"]"#, r#"syntax: expected `,` or `]`, got text | a quote inside a string needs a backslash: \""#),
        (r#"{\"a\": 1}"#, r"syntax: expected a key, got `\` | remove the backslashes before the quotes"),
    ]);
}

#[test]
#[rustfmt::skip]
fn words_of_other_languages() {
    assert_summaries::<Value>(&[
        ("[NaN]", "syntax: at [0]: `NaN` is not JSON | JSON has only finite numbers: write one, or null where that is allowed"),
        ("Infinity", "syntax: `Infinity` is not JSON | JSON has only finite numbers: write one, or null where that is allowed"),
        ("[-Infinity]", "syntax: at [0]: `-Infinity` is not JSON | JSON has only finite numbers: write one, or null where that is allowed"),
        (r#"{"a": None}"#, "syntax: at a: `None` is not JSON | write null, or leave the value out"),
        ("[1, undefined]", "syntax: at [1]: `undefined` is not JSON | write null, or leave the value out"),
        (r#"{"a": True}"#, "syntax: at a: `True` is not JSON | write true or false, in lower case"),
    ]);
    // The cause is the same whatever type was wanted there.
    assert_eq!(error::<Vec<f64>>("[-Infinity]"), error::<Value>("[-Infinity]"));
    assert_eq!(error::<Vec<bool>>("[True]"), error::<Value>("[True]"));
    assert_eq!(error::<Vec<String>>("[None]"), error::<Value>("[None]"));
}

#[test]
#[rustfmt::skip]
fn windows_paths() {
    assert_summaries::<Value>(&[
        (r#"{"dir": "C:\Program Files"}"#, r#"syntax: at dir: this backslash starts no JSON escape | in a Windows path or a pattern, double the backslash, as in "C:\\Users""#),
        (r#"{"dir": "C:\users"}"#, r#"syntax: at dir: `\u` must be followed by four hex digits | if this is a Windows path, double the backslash, as in "C:\\Users""#),
        (r#"{"dir": "C:\temp\", "a": 1}"#, r#"syntax: expected `,` or `}`, got text | double the backslash, as in "C:\\Users""#),
        (r#"{"dir": "C:\temp\"}"#, r#"unexpected_end: at dir: the document is cut off: 1 string and 1 object are still open | double the backslash, as in "C:\\Users""#),
    ]);
}

#[test]
#[rustfmt::skip]
fn text_around_the_document() {
    assert_summaries::<Value>(&[
        ("```json\n{}\n```", "syntax: a Markdown code fence is not JSON | remove the fence, and any text outside it"),
        ("Here it is:\n```\n{}\n```", "syntax: a Markdown code fence is not JSON | remove the fence, and any text outside it"),
        ("{}\n```", "syntax: a Markdown code fence is not JSON | remove the fence, and any text outside it"),
        ("Sure! {}", "syntax: expected a value, got text | remove any text before the document; if this is meant as a string, use double quotes"),
        ("{}}", "syntax: expected the end of the document, got `}` | remove what follows the document"),
        (
            "<think>```</think>{}",
            "syntax: a model's reasoning is not JSON | remove the block, or skip it with `Options::repair` of the feature `llm`",
        ),
        ("<!DOCTYPE html>", "syntax: expected a value, got `<` | this looks like HTML or XML, such as an error page"),
        ("{}\n{}\n", "syntax: there is more than one document | it looks like JSON Lines; use `decode_lines`"),
        ("1\n2", "syntax: there is more than one document | it looks like JSON Lines; use `decode_lines`"),
    ]);
    assert_summaries::<Vec<Value>>(&[
        ("{}\n{}\n", "type_mismatch: expected array, got object | it looks like JSON Lines; use `decode_lines`"),
    ]);
}

#[test]
#[rustfmt::skip]
fn empty_and_cut_off() {
    assert_summaries::<Value>(&[
        ("", "unexpected_end: the document is empty"),
        ("\u{feff} \r\n", "unexpected_end: the document is empty"),
        ("tru", "unexpected_end: the document is cut off in the middle of a value"),
        ("{", "unexpected_end: the document is cut off: 1 object is still open"),
        (r#"{"a": [{"b": "te"#, "unexpected_end: at a[0].b: the document is cut off: 1 string, 1 array and 2 objects are still open"),
        ("{\"a\": [1, 2\n", "unexpected_end: at a: the document is cut off: 1 array and 1 object are still open"),
    ]);
}

#[test]
fn every_prefix_of_a_document_is_cut_off_at_its_end() {
    let text = r#"{"a": [true, false, null, -1.5e+3, "\u00e9\n"], "b\t": {"c": {}}}"#;
    for len in 0..text.len() {
        let error = Value::decode(&text[..len]).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::UnexpectedEnd, "{}", &text[..len]);
        assert_eq!(error.column(), Some(text[..len].trim_end().len() + 1));
    }
}

#[test]
#[rustfmt::skip]
fn other_slips() {
    assert_summaries::<Value>(&[
        ("{\"a\": 1\n\"b\": 2}", "syntax: expected `,` or `}`, got a string | a comma is missing before this"),
        ("[1 2]", "syntax: expected `,` or `]`, got a number | a comma is missing before this"),
        ("[1}", "syntax: expected `,` or `]`, got `}`"),
        ("[1,,2]", "syntax: at [1]: expected a value, got `,`"),
        (r#"{"a" = 1}"#, "syntax: at a: expected `:`, got `=`"),
        ("[007]", "syntax: at [0]: a number cannot have a leading zero | remove the zero, or put the digits in double quotes if they are text"),
        ("[.5]", "syntax: at [0]: expected a value, got `.` | a number starts with a digit or a minus sign, as in 0.5 or -1"),
        ("[1.]", "syntax: at [0]: expected a digit, got `]`"),
        ("[\u{a0}1]", "syntax: at [0]: expected a value, got U+00A0 | remove this invisible character"),
        ("[\"a\tb\"]", r"syntax: at [0]: a string cannot hold the control character U+0009 | write it as \t"),
        ("[\"a\nb\"]", r"syntax: at [0]: the string is not closed on its line | add the closing quote, or write the line break as \n"),
        (r#"["it\'s"]"#, r"syntax: at [0]: `\'` is not a JSON escape | remove the backslash"),
    ]);
}
