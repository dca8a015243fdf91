//! The builder, held against the derive.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::panic::{UnwindSafe, catch_unwind};

use schema_core::build::{
    Decoder, array, boolean, dynamic_object, integer, map, nullable, number, object, of, one_of, string, try_one_of,
};
use schema_core::{Constraint, DecodeOwned, Dialect, ErrorKind, Format, JsonSchema, Nullable, Options};
use serde_json::{Value, json};

const DIALECTS: [Dialect; 8] = {
    use Dialect::*;
    [Draft202012, Draft07, OpenApi30, OpenApi31, OpenAi, Anthropic, Gemini, Mcp]
};

/// Values that are put in the place of each part of a valid document.
const REPLACEMENTS: &str = r#"[null, true, 0, -1, 3.0, 7, 2.5, 0.125, 1e3, 1e30, "", "a", "low", "Low", "5", "a@b.co",
    "far too long for a name", [], [1], ["a", "a"], ["", 1, "", "A"], [1, 2, 3, 4], {}, {"a": 1}, {"a": -1, "b": "", "c": 1}]"#;

/// `valid`, and every document that is one change away from it.
fn neighbours(valid: &Value) -> Vec<String> {
    let replacements: Vec<Value> = serde_json::from_str(REPLACEMENTS).unwrap();
    let mut texts = Vec::from_iter(replacements.iter().chain([valid]).map(Value::to_string));
    let (open, close, entries): (_, _, Vec<(String, &Value)>) = match valid {
        Value::Array(items) => ('[', ']', items.iter().map(|item| (String::new(), item)).collect()),
        Value::Object(map) => ('{', '}', map.iter().map(|(key, value)| (format!("{key:?}:"), value)).collect()),
        _ => return texts,
    };
    let spelled = Vec::from_iter(entries.iter().map(|(key, value)| format!("{key}{value}")));
    for (at, (key, value)) in entries.iter().enumerate() {
        let changed = neighbours(value).into_iter().map(|value| vec![format!("{key}{value}")]);
        for change in changed.chain([vec![], vec![spelled[at].clone(); 2], vec![spelled[at].to_uppercase()]]) {
            texts.push(format!("{open}{}{close}", [&spelled[..at], &change, &spelled[at + 1..]].concat().join(",")));
        }
    }
    texts
}

/// Checks the schemas, and the values and errors around `valid`. `seen` shows what the two sides have in common.
#[track_caller]
fn assert_twins<T: DecodeOwned, U: 'static, Seen: Debug + PartialEq>(
    built: &Decoder<U>,
    valid: &Value,
    seen: (impl Fn(T) -> Seen, impl Fn(U) -> Seen),
) {
    assert_eq!(built.json_schema().to_string(), T::json_schema().to_string());
    for dialect in DIALECTS {
        assert_eq!(built.json_schema_for(dialect), T::json_schema_for(dialect), "{dialect:?}");
    }
    built.decode_value(valid).unwrap();
    let plain = Options::new();
    for options in [plain, plain.deny_unknown_fields(true).max_errors(2), plain.dialect(Dialect::OpenAi).max_depth(2)] {
        let built = built.clone().with_options(options);
        for text in neighbours(valid) {
            assert_eq!(built.decode(&text).map(&seen.1), options.decode(&text).map(&seen.0), "{text}");
            assert_eq!(built.decode_all(&text).map(&seen.1), options.decode_all(&text).map(&seen.0), "{text}");
        }
    }
}

#[track_caller]
fn assert_same<T: DecodeOwned + Debug + PartialEq + 'static>(built: &Decoder<T>, valid: &Value) {
    assert_twins(built, valid, (|value: T| value, |value| value));
}

#[derive(Debug, PartialEq, JsonSchema)]
struct User {
    /// Full name
    name: String,
    age: i64,
    email: Option<String>,
}

fn user() -> Decoder<User> {
    object()
        .field("name", string().describe("Full name"))
        .field("age", integer())
        .optional("email", string())
        .build(|(name, age, email)| User { name, age, email })
}

#[test]
fn a_plain_object_has_the_exact_text() {
    assert_eq!(
        user().json_schema().to_string(),
        r#"{"type":"object","properties":{"name":{"type":"string","description":"Full name"},"age":{"type":"integer"},"email":{"type":"string"}},"required":["name","age"]}"#,
    );
    assert_eq!(user().json_schema(), User::json_schema());
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(title = "Presence", deny_unknown_fields)]
struct Presence {
    plain: bool,
    nullable: Nullable<i64>,
    optional: Option<f64>,
    #[schema(nullable)]
    lenient: Option<String>,
    #[schema(default = 80, minimum = 1)]
    filled: u16,
}

#[test]
fn presence_is_that_of_the_derive() {
    let built = object()
        .field("plain", boolean())
        .field("nullable", nullable(integer()))
        .optional("optional", number())
        .optional_or_null("lenient", string())
        .field_or("filled", of::<u16>().minimum(1), 80)
        .deny_unknown_fields()
        .build(|(plain, nullable, optional, lenient, filled)| Presence { plain, nullable, optional, lenient, filled });
    let valid = json!({"plain": true, "nullable": 1, "optional": 1.5, "lenient": "a", "filled": 2});
    assert_same(&built.title("Presence"), &valid);

    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(title = "Patch")]
    struct Patch {
        #[schema(max_length = 3)]
        both: Option<Nullable<String>>,
    }
    let patch = object().optional("both", nullable(string()).max_length(3)).build(|(both,)| Patch { both });
    assert_same(&patch.title("Patch"), &json!({"both": "a"}));
}

#[test]
fn a_dynamic_object_is_that_of_the_derive() {
    let mut built = dynamic_object().deny_unknown_fields();
    built.field("plain", boolean()).unwrap();
    built.field("nullable", nullable(integer())).unwrap();
    built.optional("optional", number()).unwrap();
    built.optional_or_null("lenient", string()).unwrap();
    built.field_or("filled", of::<u16>().minimum(1), 80).unwrap();
    let as_json = |Presence { plain, nullable, optional, lenient, filled }| {
        let mut all =
            json!({"plain": plain, "nullable": nullable, "optional": optional, "lenient": lenient, "filled": filled});
        all.as_object_mut().unwrap().retain(|key, value| key == "nullable" || !value.is_null());
        all
    };
    let valid = json!({"plain": true, "nullable": 1, "optional": 1.5, "lenient": "a", "filled": 2});
    assert_twins(&built.build().title("Presence"), &valid, (as_json, Value::Object));
}

#[test]
fn constraints_notes_and_checks_are_those_of_the_derive() {
    #[derive(Debug, PartialEq, JsonSchema)]
    enum Level {
        Low,
        High,
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Tag(#[schema(min_length = 1)] String);
    fn is_odd(number: &i64) -> Result<(), &'static str> {
        if number % 2 == 0 { Err("must be odd") } else { Ok(()) }
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(title = "Order")]
    struct Order {
        #[schema(minimum = 1, maximum = 9, check = is_odd, example = 3, read_only)]
        count: i64,
        #[schema(exclusive_minimum = 0, exclusive_maximum = 99.5, multiple_of = 0.25, write_only)]
        price: f64,
        #[schema(min_length = 2, max_length = 8, pattern = "^[a-z]", format = "email")]
        email: String,
        #[schema(min_items = 1, max_items = 3, unique_items)]
        tags: Vec<Tag>,
        #[schema(min_properties = 1, max_properties = 2, each(minimum = 0))]
        stock: BTreeMap<String, i64>,
        level: Nullable<Level>,
        users: Vec<User>,
    }
    let level = one_of(["Low", "High"]).map(|name| if name == "Low" { Level::Low } else { Level::High });
    let built = object()
        .field("count", integer().minimum(1).maximum(9).check(is_odd).example(3).read_only())
        .field("price", number().exclusive_minimum(0).exclusive_maximum(99.5).multiple_of(0.25).write_only())
        .field("email", string().min_length(2).max_length(8).pattern("^[a-z]").format(Format::Email))
        .field("tags", array(string().min_length(1).map(Tag)).min_items(1).max_items(3).unique_items())
        .field("stock", map(integer().minimum(0)).min_properties(1).max_properties(2))
        .field("level", nullable(level))
        .field("users", array(user()))
        .build(|(count, price, email, tags, stock, level, users)| Order {
            count,
            price,
            email,
            tags,
            stock,
            level,
            users,
        });
    let valid = json!({
        "count": 3, "price": 0.5, "email": "a@b.c", "tags": ["a", "b"], "stock": {"a": 1}, "level": "High",
        "users": [{"name": "", "age": 1, "email": ""}],
    });
    assert_same(&built.title("Order"), &valid);
}

#[test]
fn derived_parts_share_their_definitions() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(title = "Pair")]
    struct Pair {
        /// The first
        a: User,
        b: Option<User>,
    }
    let built = object().field("a", of().describe("The first")).optional("b", of()).build(|(a, b)| Pair { a, b });
    assert!(built.json_schema().to_value()["$defs"]["User"].is_object());
    assert_same(&built.title("Pair"), &json!({"a": {"name": "", "age": 1}, "b": {"name": "", "age": 2}}));
}

#[test]
fn an_object_takes_no_field_or_24() {
    assert_eq!(object().build(|()| 7).decode(r#"{"a": 1}"#), Ok(7));
    assert_eq!(object().build(|()| 7).decode("[]").unwrap_err().message(), "expected object, got array");

    macro_rules! wide {
        ($($key:ident)+) => {(
            [$(stringify!($key)),+],
            object()$(.field(stringify!($key), of::<usize>()))+.build(|($($key),+)| [$($key),+]),
        )};
    }
    let (keys, wide) = wide!(x w v u t s r q p o n m l k j i h g f e d c b a);
    let value = Value::from_iter(keys.into_iter().zip(0..));
    assert_eq!(wide.decode_value(&value), Ok(std::array::from_fn::<_, 24, _>(|at| at)));
}

#[test]
fn keys_and_choices_may_be_many_and_odd() {
    let odd = ["", "a\"b", "tab\t", "é", "a key that is longer than thirty-two bytes"].map(String::from);
    let names = Vec::from_iter((0..2000).map(|n| format!("user{n:04}@example.com")).chain(odd));
    let choice = one_of(&names);
    let mut wide = dynamic_object();
    names.iter().for_each(|name| wide.field(name, choice.clone()).unwrap());
    let value = Value::from_iter(names.iter().zip(names.iter().rev().cloned()));
    assert_eq!(wide.build().decode_value(&value).map(Value::Object), Ok(value));
    assert_eq!(choice.decode(r#""user2000@example.com""#).unwrap_err().kind(), ErrorKind::UnknownVariant);
}

#[test]
fn every_way_in_works_with_the_options() {
    let user = user().with_options(Options::new().jsonc(true));
    let text = r#"{"name": "Ada", "age": 36,} // one"#;
    let ada = || Ok(User { name: "Ada".to_owned(), age: 36, email: None });
    let utf16 = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    assert_eq!(
        [user.decode(text), user.decode_slice(&utf16), user.decode_reader(text.as_bytes())],
        [ada(), ada(), ada()]
    );
    assert_eq!(user.decode_value(&json!({"name": 1})), User::decode_value(&json!({"name": 1})));

    let stream = format!("{text}\n\n{{}}\n{text}");
    let lines =
        user.decode_lines(stream.as_bytes()).map(|line| line.map(|user| user.age).map_err(|error| error.line()));
    assert_eq!(Vec::from_iter(lines), [Ok(36), Err(Some(3)), Ok(36)]);
}

#[test]
fn user_code_sees_only_valid_values() {
    let share = integer().minimum(1).map(|parts| 100 / parts);
    let built = object().field("share", share).deny_unknown_fields().build(|(share,)| assert_ne!(share, 100));
    assert_eq!(built.decode_all(r#"{"share": 0}"#).unwrap_err().len(), 1);
    assert_eq!(built.decode_all(r#"{"share": 1, "other": 1}"#).unwrap_err().len(), 1);

    let late = string().map(|text| text.len()).max_length(1);
    assert_eq!((late.decode(r#""é""#), late.decode(r#""ab""#).unwrap_err().kind()), (Ok(2), ErrorKind::MaxLength));
}

#[test]
fn a_decoder_is_shared_whatever_it_decodes_to() {
    fn shared<T: Clone + Debug + Send + Sync>(value: T) -> String {
        format!("{value:?}")
    }
    assert_eq!(shared(boolean().map(std::cell::Cell::new).map(std::rc::Rc::new)), r#"Decoder({"type":"boolean"})"#);
    assert_eq!(shared(object().field("a", user())), r#"Object(["a"])"#);
    assert_eq!(shared(dynamic_object()), "DynamicObject([])");
}

#[track_caller]
fn panic_of<T>(build: impl FnOnce() -> T + UnwindSafe) -> String {
    *catch_unwind(build).err().expect("the mistake was taken").downcast().unwrap()
}

#[test]
fn a_mistake_in_a_chain_panics_at_once() {
    let mistakes = [
        (panic_of(|| object().field("a", string()).optional("a", integer())), r#"the key "a" is given twice"#),
        (panic_of(|| object().field_or("a", integer().minimum(1), 0)), r#"the default of "a" is not valid: expected"#),
        (panic_of(|| one_of(["a", "b", "a"])), r#"the choice "a" is given twice"#),
        (panic_of(|| one_of([""; 0])), "there is no choice"),
        (panic_of(|| string().pattern("(a")), "`pattern`: "),
        (panic_of(|| string().pattern(r"(a)\1")), "`pattern`: backreference"),
        (panic_of(|| integer().minimum(2).maximum(1)), "`maximum`: no value is within"),
        (panic_of(|| nullable(string().max_length(1).map(drop)).min_length(2)), "`minLength`: no value is within"),
        (panic_of(|| number().maximum(f64::NAN)), "`maximum`: a limit must be a finite number"),
        (panic_of(|| number().multiple_of(0)), "`multipleOf`: "),
        (panic_of(|| string().minimum(1)), "`minimum`: this constraint is for numbers"),
        (panic_of(|| array(string()).min_length(1)), "`minLength`: this constraint is for strings"),
        (panic_of(|| user().max_properties(1)), "`maxProperties`: this constraint is for maps"),
    ];
    for (message, start) in mistakes {
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn a_mistake_in_data_is_an_error() {
    assert!(try_one_of(Vec::<String>::new()).is_err());
    assert!(try_one_of(["a", "a"]).is_err());
    assert!(string().try_pattern("[").is_err());
    assert!(integer().try_pattern("a").is_err());
    assert!(array(string()).try_constrain(Constraint::Each(&[Constraint::MinItems(1)])).is_err());
    assert!(array(string()).try_constrain(Constraint::Each(&[Constraint::MinLength(1)])).is_ok());

    let mut row = dynamic_object();
    row.field("a", integer()).unwrap();
    assert!(row.optional("a", string()).is_err());
    assert!(row.field_or("b", string(), 1).is_err());
    row.optional("b", boolean()).unwrap();
    let value = json!({"a": 1, "b": true});
    assert_eq!(row.build().decode_value(&value).map(Value::Object), Ok(value));
}
