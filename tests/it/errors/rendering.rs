//! Snapshots of errors as they look in a terminal.

use std::collections::BTreeMap;

use schema_core::{JsonSchema, Options};

type Numbers = BTreeMap<String, u8>;

#[track_caller]
fn assert_renders(text: &str, snapshot: &str) {
    let rendered = Numbers::decode_all(text).unwrap_err().render("n.json");
    assert!(rendered == snapshot.trim_start(), "\n{rendered}\n");
}

#[test]
fn tabs_wide_characters_and_crlf_keep_the_caret_in_place() {
    assert_renders(
        "\u{feff}{\r\n\t\"日本🦀\":\t\"語\",\r\n\t\"e\u{301}\": true\r\n}",
        "
error[type_mismatch]: at [\"日本🦀\"]: expected integer, got string
 --> n.json:2:9
  |
2 |     \"日本🦀\":    \"語\",
  |                  ^^^^

error[type_mismatch]: at [\"e\u{301}\"]: expected integer, got boolean
 --> n.json:3:8
  |
3 |     \"e\u{301}\": true
  |          ^^^^",
    );
}

#[test]
fn a_value_of_several_lines_is_marked_on_its_first() {
    assert_renders(
        &format!("{}{{\"a\": [1,\n2]}}", "\n".repeat(9)),
        r#"
error[type_mismatch]: at a: expected integer, got array
  --> n.json:10:7
   |
10 | {"a": [1,
   |       ^^^"#,
    );
}

#[test]
fn the_end_of_a_cut_off_document_is_marked() {
    assert_renders(
        "{\"a\": 1\n\n",
        r#"
error[unexpected_end]: the document is cut off: 1 object is still open
 --> n.json:1:8
  |
1 | {"a": 1
  |        ^"#,
    );
    assert_renders("", "error[unexpected_end]: the document is empty\n --> n.json:1:1");
}

#[test]
fn no_control_character_reaches_the_terminal() {
    assert_renders(
        "{\"\u{9b}\u{202e}\": \"\u{1b}[2J\r\u{7}\"}",
        r#"
error[syntax]: at ["\u009b\u202e"]: a string cannot hold the control character U+001B
 --> n.json:1:9
  |
1 | {"\u009b\u202e": "\u001b[2J\r\u0007"}
  |                   ^^^^^^
  = help: write it as \u001b"#,
    );
    assert!(!u8::decode("").unwrap_err().render("\u{1b}[2J").contains('\u{1b}'));
}

#[test]
fn the_message_of_a_users_check_is_made_safe_too() {
    fn echo(text: &str) -> Result<(), String> {
        Err(format!("bad {text}"))
    }
    #[derive(Debug, JsonSchema)]
    #[expect(dead_code, reason = "only decoded to be refused")]
    struct Echo(#[schema(check = echo)] String);
    assert_eq!(Echo::decode(r#""\u001b[2J""#).unwrap_err().message(), r"bad \u001b[2J");
}

#[test]
fn only_a_window_of_a_huge_line_is_shown() {
    let half = "\"é\",".repeat(20_000);
    let error = Vec::<char>::decode(&format!("[{half}null,{half}\"é\"]")).unwrap_err();
    let (before, after) = ("\"é\",".repeat(10), "\"é\",".repeat(13));
    assert_eq!(
        error.render("big.json"),
        format!(
            "error[type_mismatch]: at [20000]: expected string, got null
 --> big.json:1:80002
  |
1 | …{before}null,{after}\"é…
  | {}^^^^",
            " ".repeat(41)
        )
    );
}

#[test]
fn a_huge_value_is_marked_to_the_edge_of_the_window() {
    let rendered = u8::decode(&format!("\"{}\"", "語".repeat(1000))).unwrap_err().render("-");
    assert!(rendered.ends_with(&format!("1 | \"{}…\n  | {}", "語".repeat(49), "^".repeat(99))), "{rendered}");
}

#[test]
fn comments_are_shown_as_they_were_written() {
    let errors = Options::new().jsonc(true).max_errors(1).decode_all::<Vec<u8>>("[/* é */ -1, -2]").unwrap_err();
    assert_eq!(
        errors.render("n.jsonc"),
        "error[minimum]: at [0]: expected at least 0, got -1
 --> n.jsonc:1:10
  |
1 | [/* é */ -1, -2]
  |          ^^

stopped after 1 error; there are more"
    );
}

#[test]
fn an_error_without_a_position_names_only_the_file() {
    let error = u8::decode_value(&serde_json::json!("7")).unwrap_err();
    assert_eq!(
        error.render("settings"),
        "error[type_mismatch]: expected integer, got string\n --> settings\n  = help: remove the quotes"
    );
}
