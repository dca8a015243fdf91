//! An error inside serde code keeps its whole path and its position.

use std::collections::BTreeMap;

use schema_core::{ErrorKind, JsonSchema};
use serde::Deserialize;

use crate::support::{Even, Foreign, messages};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(dead_code)]
struct Theirs {
    id: u8,
    kind: Option<Kind>,
    pair: Option<(u8, u8)>,
    by_number: Option<BTreeMap<u8, Even>>,
    tagged: Option<Tagged>,
    ours: Option<Ours>,
}

#[derive(Debug, Deserialize)]
#[allow(dead_code)]
enum Kind {
    Plain,
    Sized { size: Even },
}

#[derive(Debug, Deserialize)]
#[serde(tag = "t")]
#[allow(dead_code)]
enum Tagged {
    A { a: u8, b: Option<Foreign<u8>> },
}

#[derive(Debug, JsonSchema)]
#[schema(impl_deserialize)]
#[allow(dead_code)]
struct Ours {
    #[schema(minimum = 1)]
    a: u8,
    b: String,
}

#[derive(Debug, JsonSchema)]
#[allow(dead_code)]
struct Root {
    #[schema(via_serde)]
    list: Vec<Theirs>,
    after: Option<bool>,
}

#[track_caller]
fn inside(members: &str) -> Vec<String> {
    messages::<Root>(&format!(r#"{{"list": [{{"id": 0}}, {{{members}}}]}}"#))
}

#[test]
fn each_of_serdes_errors_has_its_place() {
    for (members, message) in [
        (r#""id": "1""#, "at list[1].id: expected integer, got string"),
        (r#""id": 256"#, "at list[1].id: expected u8, got 256"),
        ("", "at list[1].id: required field is missing"),
        (r#""id": 1, "id": 1"#, "at list[1].id: field is given twice"),
        (r#""idd": 1"#, "at list[1].idd: unknown field"),
        (r#""kind": "Plane""#, r#"at list[1].kind: expected one of [Plain, Sized], got "Plane""#),
        (r#""kind": {"Sized": {"size": 1}}"#, "at list[1].kind.Sized.size: must be even"),
        (r#""pair": [1, 2, 3]"#, "at list[1].pair: expected 2 items, got 3"),
        (r#""by_number": {"x": 2}"#, "at list[1].by_number.x: expected an integer as the key, got other text"),
        (r#""tagged": {"t": "A"}"#, "at list[1].tagged.a: required field is missing"),
        // serde has buffered this object, so the place inside it is lost.
        (r#""tagged": {"t": "A", "a": 1, "b": {}}"#, r#"at list[1].tagged: required field "inner" is missing"#),
    ] {
        assert_eq!(inside(members), [message]);
    }
}

#[test]
fn our_type_inside_gives_all_its_errors() {
    let expected = ["at list[1].ours.a: expected at least 1, got 0", "at list[1].ours.b: required field is missing"];
    assert_eq!(inside(r#""ours": {"a": 0}"#), expected);
}

#[test]
fn an_error_has_its_line_and_reading_goes_on() {
    let errors = Root::decode_all("{\"list\": [\n  {\"id\": true}],\n \"after\": 1}").unwrap_err();
    let places = Vec::from_iter(errors.iter().map(|error| (error.path(), error.line(), error.column())));
    assert_eq!(places, [("list[0].id", Some(2), Some(10)), ("after", Some(3), Some(11))]);
}

#[test]
fn broken_and_deep_text_is_refused() {
    let text = r#"{"list": [{"id": 1, "kind": {"Sized": {"size": 2}}, "ours": {"a": 1, "b": "b"}}]}"#;
    for end in 0..text.len() {
        assert!(!Root::decode(&text[..end]).unwrap_err().kind().is_data(), "{}", &text[..end]);
    }

    #[derive(Debug, JsonSchema)]
    struct Any(#[schema(via_serde)] serde_json::Value);
    let deep = "[".repeat(100_000);
    assert_eq!(Any::decode(&deep).map(|any| any.0).unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn through_serde_json_the_error_lists_every_place() {
    let error = serde_json::from_str::<Ours>(r#"{"a": 0, "b": 1}"#).unwrap_err().to_string();
    assert!(error.starts_with("at a: expected at least 1, got 0 | at b: expected string, got integer"), "{error}");
}

#[test]
fn the_users_own_words_say_what_was_expected() {
    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    #[serde(expecting = "a table of limits")]
    struct Limits {
        _size: Option<Size>,
    }

    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    #[serde(untagged, expecting = "give bytes or a range")]
    #[allow(dead_code)]
    enum Size {
        Bytes(u32),
        Range { min: u32 },
    }

    assert_eq!(messages::<Limits>("1"), ["expected a table of limits, got integer"]);
    assert_eq!(messages::<Limits>(r#"{"_size": true}"#), ["at _size: give bytes or a range"]);
    let inside = "at _size.min: required field is missing; give bytes or a range";
    assert_eq!(messages::<Limits>(r#"{"_size": {}}"#), [inside]);
    assert!(serde_yaml::from_str::<Limits>("1").unwrap_err().to_string().contains("expected a table of limits"));
}

#[test]
fn a_secret_stays_one_behind_serde_code() {
    #[derive(Debug, JsonSchema)]
    #[schema(impl_deserialize)]
    struct Login {
        #[schema(secret)]
        _pin: u8,
        _age: Option<u8>,
    }

    #[derive(Debug, JsonSchema)]
    #[schema(like_serde)]
    struct Logins {
        #[serde(default, deserialize_with = "Vec::deserialize")]
        _list: Vec<Login>,
        _foreign: Option<Foreign<Login>>,
    }

    let error = Logins::decode(r#"{"_list": [{"_age": 300, "_pin": 4711}]}"#).unwrap_err();
    assert!(error.message().ends_with("got 300") && !error.render("").contains("4711"), "{error:?}");
    let expected =
        ["at _foreign.inner._pin: expected at most 255", "at _foreign.inner._age: expected at most 255, got 300"];
    assert_eq!(messages::<Logins>(r#"{"_foreign": {"inner": {"_pin": 4711, "_age": 300}}}"#), expected);
}

#[derive(Debug, JsonSchema)]
#[schema(impl_deserialize, transparent)]
struct Pin(#[schema(secret)] u16);

#[derive(Debug, Deserialize)]
struct Newtype<T>(T);

#[test]
fn a_type_around_serde_code_repeats_no_secret_behind_it() {
    #[derive(Debug, JsonSchema)]
    #[schema(impl_deserialize)]
    struct Login {
        name: String,
        #[schema(secret)]
        password: String,
    }

    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, check = refuse)]
    struct Session {
        #[serde(default)]
        logins: Vec<Newtype<Login>>,
        nested: Option<Foreign<Login>>,
        #[schema(maximum = 999)]
        pin: Option<Newtype<Pin>>,
        #[schema(maximum = 9)]
        _tries: Option<u8>,
    }

    fn refuse(session: &Session) -> Result<(), String> {
        let nested = session.nested.as_ref().map(|nested| &nested.inner);
        match (session.logins.last().map(|login| &login.0).or(nested), &session.pin) {
            (Some(login), _) if login.name == "root" => Err(format!("{} is taken", login.name)),
            (Some(login), _) => Err(format!("{} is weak", login.password[1..].to_uppercase())),
            (None, pin) => Err(format!("{:?} is easy", pin.as_ref().map(|pin| pin.0.0))),
        }
    }

    #[derive(Debug, JsonSchema)]
    #[schema(untagged, like_serde)]
    #[allow(dead_code)]
    enum Either {
        Session(Session),
        Other { nested: BTreeMap<String, BTreeMap<String, String>>, missing: u8 },
    }

    let withheld = "the value is not valid; the reason is withheld, as it might repeat a secret";
    let login = r#"{"name": "ada", "password": "hunter\u0032"}"#;
    let nested = format!(r#"{{"nested": {{"inner": {login}}}}}"#);
    for (text, expected) in [
        (&*format!(r#"{{"logins": [{{"name": "bo", "password": "other"}}, {login}]}}"#), &[withheld][..]),
        (&nested, &[withheld]),
        (r#"{"pin": 471}"#, &[withheld]),
        (r#"{"logins": [{"name": "root", "password": "hunter2"}]}"#, &["root is taken"]),
        (r#"{"pin": 4711, "_tries": 10}"#, &["at pin: expected at most 999", "at _tries: expected at most 9, got 10"]),
        // Here the secret's own type refuses it too.
        (r#"{"pin": 471100}"#, &["at pin: expected at most 999"]),
    ] {
        assert_eq!(messages::<Session>(text), expected, "{text}");
    }
    for text in [&*nested, r#"{"pin": 4711}"#] {
        let shown = Either::decode(text).unwrap_err().render("").to_lowercase();
        assert!(shown.contains("as variant") && !shown.contains("unter") && !shown.contains("4711"), "{shown}");
    }
}

#[test]
fn a_type_with_a_secret_between_serde_code_repeats_none_further_in() {
    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, impl_deserialize, check = refuse)]
    struct Card {
        #[schema(secret)]
        _number: Option<String>,
        #[schema(maximum = 999)]
        pin: Newtype<Pin>,
        #[schema(maximum = 9)]
        _tries: Option<u8>,
    }

    fn refuse(card: &Card) -> Result<(), String> {
        Err(format!("{} is easy", card.pin.0.0))
    }

    #[derive(Debug, JsonSchema)]
    #[schema(like_serde)]
    struct Wallet {
        _card: Newtype<Card>,
    }

    assert_eq!(
        messages::<Wallet>(r#"{"_card": {"pin": 471}}"#),
        ["at _card: the value is not valid; the reason is withheld, as it might repeat a secret"]
    );
    assert_eq!(
        messages::<Wallet>(r#"{"_card": {"pin": 4711, "_tries": 10}}"#),
        ["at _card.pin: expected at most 999", "at _card._tries: expected at most 9, got 10"]
    );
}

#[test]
fn a_secret_stays_one_inside_a_parameter() {
    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Login {
        #[schema(secret)]
        _pin: u8,
    }

    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Page<T> {
        _items: Vec<T>,
    }

    let error = serde_json::from_str::<Page<Login>>(r#"{"_items": [{"_pin": 4711}]}"#).unwrap_err().to_string();
    assert!(error.starts_with("at _items[0]._pin: ") && !error.contains("4711"), "{error}");
}
