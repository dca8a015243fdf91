//! The result of `clean` keeps the rules that its input kept.

use schema_core::{Encode, JsonSchema};

use crate::support::{decoded, messages, places};

fn trim(text: String) -> String {
    text.trim().to_owned()
}

fn not_admin(name: &str) -> Result<(), &'static str> {
    if name == "admin" { Err("is taken") } else { Ok(()) }
}

fn lower_each(tags: Vec<String>) -> Vec<String> {
    tags.iter().map(|tag| tag.trim().to_lowercase()).collect()
}

#[derive(Debug, PartialEq, JsonSchema)]
struct User {
    #[schema(min_length = 1, max_length = 7, check = not_admin, clean = trim)]
    name: Option<String>,
    #[schema(default, unique_items, each(min_length = 1), clean = lower_each)]
    tags: Vec<String>,
    #[schema(min_length = 1, transform = trim)]
    note: Option<String>,
}

#[test]
fn the_result_is_judged_and_so_is_the_input() {
    let user = User { name: Some("a".into()), tags: vec!["b".into()], note: Some(String::new()) };
    assert_eq!(decoded::<User>(r#"{"name": " a ", "tags": ["B"], "note": " "}"#), user);

    let error = User::decode(r#"{"name": "  "}"#).unwrap_err();
    assert_eq!(error.to_string(), "at name: expected at least 1 character, got 0 (line 1, column 10)");
    assert_eq!(error.help(), Some("this is what is left once the value has been cleaned"));
    assert_eq!(messages::<User>(r#"{"name": " admin "}"#), ["at name: is taken"]);
    // The schema refuses this, so the decoder must.
    assert_eq!(places::<User>(r#"{"name": "a       "}"#), ["name max_length"]);
    let expected = ["tags[1] unique_items", "tags[2] min_length", "note type_mismatch"];
    assert_eq!(places::<User>(r#"{"tags": ["a", "A", " "], "note": 1}"#), expected);
}

#[test]
fn clean_runs_before_transform_and_keeps_the_rules_of_inner_types() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Name(#[schema(min_length = 1)] String);
    fn trim_name(name: Name) -> Name {
        Name(trim(name.0))
    }
    fn pad(name: Name) -> Name {
        Name(name.0 + " ")
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Card(#[schema(transform = pad, clean = trim_name, message = "sign it")] Name);

    assert_eq!(decoded::<Card>(r#"" a""#), Card(Name("a ".into())));
    assert_eq!(messages::<Card>(r#"" ""#), ["sign it"]);
}

#[test]
fn a_type_is_cleaned_as_a_whole() {
    #[derive(Debug, JsonSchema)]
    #[schema(min_length = 1, clean = Self::tidy)]
    struct Word(String);
    impl Word {
        fn tidy(self) -> Self {
            Self(trim(self.0))
        }
    }
    #[derive(Debug, JsonSchema)]
    #[schema(min_length = 1)]
    struct Title(#[schema(clean = trim)] String);
    #[derive(Debug, JsonSchema)]
    #[schema(clean = Self::tidy)]
    struct Login<T> {
        #[schema(min_length = 1, check = not_admin, alias = "name")]
        user: String,
        extra: Option<T>,
    }
    impl<T> Login<T> {
        fn tidy(self) -> Self {
            Self { user: trim(self.user), ..self }
        }
    }
    #[derive(Debug, JsonSchema, Encode)]
    #[schema(clean = Self::tidy)]
    enum Target {
        Host(#[schema(min_length = 1)] String),
    }
    impl Target {
        fn tidy(self) -> Self {
            let Self::Host(host) = self;
            Self::Host(trim(host))
        }
    }

    assert_eq!((decoded::<Word>(r#""a ""#).0, decoded::<Title>(r#""a ""#).0), ("a".into(), "a".into()));
    assert_eq!(places::<(Word, Title)>(r#"[" ", " "]"#), ["[0] min_length", "[1] min_length"]);
    assert_eq!(places::<Login<u8>>(r#"{"user": "admin "}"#), ["user custom"]);
    let error = Login::<u8>::decode(r#"{"extra": 1, "name": " "}"#).unwrap_err();
    assert_eq!((error.path(), error.column()), ("name", Some(22)));
    assert_eq!(places::<Target>(r#"{"Host": " "}"#), ["Host min_length"]);
}
