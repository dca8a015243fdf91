//! A case's type inside a list, a map, a flattened map and an untagged variant.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use schema_core::{DecodeErrors, JsonSchema, Schema};
use schema_core_tests::catalogue::Case;

use super::Outcome;
use crate::stand_in::{StandIn, stand_in_for};

/// The text before and after the value, for each variant of [`Placed`].
pub(super) static PLACES: LazyLock<[(String, &str); 5]> = LazyLock::new(|| {
    // Each level is first read as the wrong variant, which makes the reader probe all that follows.
    let wasteful = format!("{}[{:1500}]{}", r#"{"next":"#.repeat(8), "", "}".repeat(8));
    [
        (r#"{"content":["#.into(), r#"],"place":"List"}"#),
        (r#"{"place":"Map","content":{"key":"#.into(), "}}"),
        (r#"{"place":"Rest","content":{"key":"#.into(), r#","own":true}}"#),
        (r#"{"bare":["#.into(), "]}"),
        (format!(r#"{{"before":{wasteful},"bare":["#), "]}"),
    ]
});

#[derive(JsonSchema)]
#[schema(untagged)]
#[expect(dead_code, reason = "it is only there to be read")]
enum Wasteful {
    Left { next: Box<Self>, left: () },
    Right { next: Box<Self> },
    End(Vec<()>),
}

#[derive(JsonSchema)]
#[schema(tag = "place", content = "content")]
enum Placed {
    List(Vec<StandIn>),
    Map(BTreeMap<String, StandIn>),
    Rest {
        #[schema(rename = "own")]
        _own: bool,
        #[schema(flatten)]
        rest: BTreeMap<String, StandIn>,
    },
    #[schema(untagged)]
    Bare {
        #[schema(rename = "before")]
        _before: Option<Wasteful>,
        bare: Vec<StandIn>,
    },
}

pub(super) fn schema(case: &Case) -> Schema {
    stand_in_for(case);
    Placed::json_schema()
}

/// Decodes a document of one of [`PLACES`], and takes the value out of its place.
pub(super) fn decode(case: &Case, text: &str) -> Outcome<DecodeErrors> {
    stand_in_for(case);
    let value = match Placed::decode_all(text)? {
        Placed::List(mut list) | Placed::Bare { bare: mut list, .. } => list.pop(),
        Placed::Map(mut map) | Placed::Rest { rest: mut map, .. } => map.remove("key"),
    };
    Ok(value.expect("each place holds one value").0)
}
