//! Comments and trailing commas.

use schema_core::Options;
use serde_json::{Value, json};

const JSONC: Options = Options::new().jsonc(true);

#[test]
fn comments_may_stand_wherever_whitespace_may() {
    let tokens = ["", "{", r#""a""#, ":", "[", "1", ",", "{", "}", ",", "]", ",", "}", ""];
    for gap in ["", "/**/", "/* \" é * / \n */", "// \" /* ]\n", "//\r\n", "/***/ /*/ */"] {
        assert_eq!(JSONC.decode(&tokens.join(gap)), Ok(json!({"a": [1, {}]})), "{gap:?}");
    }
    assert_eq!(JSONC.decode("\u{feff}// first\n1 // last"), Ok(1));
}

#[test]
fn strings_are_left_alone() {
    let text = r#"["http://a/*b*/", "\"//", "\\", ",]",]"#;
    assert_eq!(JSONC.decode(text), Ok(json!(["http://a/*b*/", "\"//", "\\", ",]"])));
}

#[test]
fn nothing_else_is_let_through() {
    for (text, message) in [
        ("[,]", "at [0]: expected a value, got `,`"),
        ("{,}", "expected a key, got `,`"),
        ("[1,,]", "at [1]: expected a value, got `,`"),
        (r#"{"a":,}"#, "at a: expected a value, got `,`"),
        ("[1],", "expected the end of the document, got `,`"),
        ("[1/**/2]", "expected `,` or `]`, got a number"),
        ("[1 /* 2]", "the comment is never closed"),
        ("[1 /*/]", "the comment is never closed"),
        ("[1 / 2]", "expected `,` or `]`, got `/`"),
        ("// only this", "the document is empty"),
    ] {
        assert_eq!(JSONC.decode::<Value>(text).unwrap_err().message(), message, "{text}");
    }
}
