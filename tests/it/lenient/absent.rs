use std::collections::BTreeMap;

use schema_core::{JsonSchema, Nullable, Options};

use super::{refusals, warned};

const NULL_AS_ABSENT: Options = Options::new().null_as_absent(true);

#[derive(Debug, PartialEq, JsonSchema)]
struct Profile {
    id: u8,
    email: Option<String>,
    #[schema(default = 80, minimum = 1)]
    port: u16,
    nickname: Option<Nullable<String>>,
}

#[test]
fn null_is_absent_only_where_it_would_be_refused_and_the_key_is_optional() {
    let (profile, warnings) = warned(NULL_AS_ABSENT, r#"{"email": null, "port": null, "nickname": null, "id": 1}"#);
    assert_eq!(Profile { id: 1, email: None, port: 80, nickname: Some(Nullable::Null) }, profile);
    assert_eq!(warnings, ["at email: null was read as absent", "at port: null was read as absent"]);
    assert_eq!(refusals::<Profile>(NULL_AS_ABSENT, r#"{"id": null}"#), ["at id: expected integer, got null"]);
    assert_eq!(refusals::<Vec<u8>>(NULL_AS_ABSENT, "[null]"), ["at [0]: expected integer, got null"]);
    let twice = r#"{"id": 1, "email": null, "email": "a"}"#;
    assert_eq!(refusals::<Profile>(NULL_AS_ABSENT, twice), ["at email: field is given twice"]);
}

#[test]
fn a_map_drops_the_entry_and_does_not_count_it() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Scores(#[schema(min_properties = 1, max_properties = 1)] BTreeMap<u8, u8>);
    assert_eq!(NULL_AS_ABSENT.decode(r#"{"1": null, "2": 5}"#), Ok(Scores([(2, 5)].into())));
    assert_eq!(refusals::<Scores>(NULL_AS_ABSENT, r#"{"1": null}"#), ["expected at least 1 key, got 0"]);
}

#[test]
fn a_flattened_option_of_only_nulls_is_none_unless_it_takes_them() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Part<T> {
        limit: T,
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(deny_unknown_fields)]
    struct Search<T> {
        #[schema(flatten)]
        part: Option<Part<T>>,
    }
    let text = r#"{"limit": null}"#;
    let expected = (Search::<u8> { part: None }, vec!["at limit: null was read as absent".to_owned()]);
    assert_eq!(warned(NULL_AS_ABSENT, text), expected);
    assert_eq!(NULL_AS_ABSENT.decode(text), Ok(Search { part: Some(Part { limit: Nullable::<u8>::Null }) }));
}

#[test]
fn a_variant_that_takes_the_null_wins() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(untagged)]
    enum Either {
        Optional { a: Option<u8>, b: Option<u8> },
        Null { a: () },
    }
    assert_eq!(NULL_AS_ABSENT.decode(r#"{"a": null}"#), Ok(Either::Null { a: () }));
    assert_eq!(NULL_AS_ABSENT.decode(r#"{"b": null}"#), Ok(Either::Optional { a: None, b: None }));
}
