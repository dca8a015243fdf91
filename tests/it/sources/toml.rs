use std::collections::BTreeMap;

use schema_core::JsonSchema;
use serde_json::{Value, json};

use super::{located, only_error};

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(deny_unknown_fields)]
struct Config {
    name: String,
    #[schema(minimum = 1)]
    port: u16,
    #[schema(default)]
    admins: Vec<Admin>,
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Admin {
    #[schema(format = "email")]
    email: String,
}

#[test]
fn every_error_stands_on_its_own_line_in_the_order_of_the_file() {
    let text = "port = \"5\"\nnmae = 'é'\n\n[[admins]]\nemail = 'é'\n\n[[admins]]\n";
    let expected = [
        "port type_mismatch 1:8 \"5\"",
        "nmae unknown_field 2:1 nmae",
        "admins[0].email format 5:9 'é'",
        "admins[1].email missing_field 7:1 [[admins]]",
        "name missing_field 1:1",
    ];
    for text in [text.to_owned(), text.replace('\n', "\r\n"), format!("\u{feff}{text}")] {
        assert_eq!(located(&text, Config::decode_toml), expected);
    }
    assert_eq!(
        Config::decode_toml("name = 'a'\nport = '5' # HTTP\n").unwrap_err().render("app.toml"),
        "error[type_mismatch]: at port: expected integer, got string
 --> app.toml:2:8
  |
2 | port = '5' # HTTP
  |        ^^^
  = help: remove the quotes"
    );
}

#[test]
fn values_keep_their_types() {
    assert_eq!(
        only_error(Config::decode_toml("name = 5\nport = 5")),
        "at name: expected string, got integer; put it in quotes"
    );
    let numbers = Value::decode_toml("a = [+1_000, 0xff, 0o17, 0b11, -0.5, +1e0_2, true]\nb.c = {d = '''\n\"\\'''}");
    assert_eq!(
        numbers.unwrap()["a"].to_string().replace("1e02", "100.0").replace("1e+02", "100.0"),
        "[1000,255,15,3,-0.5,100.0,true]"
    );
    assert_eq!(Value::decode_toml("b.'c.\"' = {d = '''\n\"\\'''}").unwrap(), json!({"b": {"c.\"": {"d": "\"\\"}}}));
    assert_eq!(BTreeMap::<String, u64>::decode_toml("a = 18446744073709551615").unwrap()["a"], u64::MAX);
    assert_eq!(Value::decode_toml("# nothing").unwrap(), json!({}));
}

#[test]
fn dates_and_times_are_strings_in_rfc_3339() {
    let text = "a = [07:32, 07:32:05.250, 1979-05-27, 1979-05-27 07:32z, 1979-05-27T07:32:00-07:00]";
    let expected = ["07:32:00", "07:32:05.25", "1979-05-27", "1979-05-27T07:32:00Z", "1979-05-27T07:32:00-07:00"];
    assert_eq!(Value::decode_toml(text).unwrap()["a"], json!(expected));
}

#[test]
fn what_json_cannot_hold_is_an_error_at_its_place() {
    let errors = located("a = nan\nb = -inf\nc = 'x'", BTreeMap::<String, f64>::decode_toml);
    assert_eq!(errors, ["a type_mismatch 1:5 nan", "b type_mismatch 2:5 -inf", "c type_mismatch 3:5 'x'"]);
    assert_eq!(only_error(Value::decode_toml("a = -inf")), "at a: expected a finite number, got -inf");
}

#[test]
fn a_syntax_error_has_its_line() {
    assert_eq!(located("a = 1\nb = oops\n", Value::decode_toml), ["syntax 2:5 oops"]);
    assert_eq!(located("a = 1\na = 2\n", Value::decode_toml), ["duplicate_key 2:1 a"]);
    assert!(only_error(Value::decode_toml("a = 'x")).starts_with("invalid TOML: "));
    assert!(only_error(Value::decode_toml("a =\u{a0}1")).contains("no-break space"));
    assert!(only_error(Value::decode_toml("```toml\na = 1\n```")).contains("code fence"));
}
