//! The error of an untagged enum leads with the variant that got furthest.

#![expect(dead_code, reason = "these types are only decoded to be refused")]

use schema_core::JsonSchema;

use super::{error, summary};

#[derive(Debug, JsonSchema)]
#[schema(untagged)]
enum Source {
    Name(String),
    File { path: String },
    Git { url: String, depth: u8 },
}

#[test]
fn the_other_variants_keep_their_reasons() {
    let error = error::<Vec<Source>>(r#"[{"url": "x", "depth": -1}]"#);
    assert_eq!(
        error.render("deps.json"),
        r#"error[minimum]: at [0].depth: expected at least 0, got -1
 --> deps.json:1:24
  |
1 | [{"url": "x", "depth": -1}]
  |                        ^^
  = note: as variant `Name`: at [0]: expected string, got object
  = note: as variant `File`: at [0].path: required field is missing"#
    );
    let file = &serde_json::to_value(&error).unwrap()["alternatives"][1];
    assert_eq!([&file["variant"], &file["code"], &file["pointer"]], ["File", "missing_field", "/0/path"]);
}

#[test]
fn mismatches_of_the_whole_value_become_one() {
    #[derive(Debug, JsonSchema)]
    #[schema(untagged)]
    enum Limit {
        Off(bool),
        Count(u8),
        Source(Source),
    }
    assert_eq!(summary::<Source>("1"), "type_mismatch: expected string or object, got integer");
    assert_eq!(summary::<Limit>("[]"), "type_mismatch: expected boolean, integer, string or object, got array");
    assert!(!error::<Limit>("[]").render("-").contains("note"));
}

#[test]
fn reasons_do_not_multiply_with_depth() {
    #[derive(Debug, JsonSchema)]
    #[schema(untagged)]
    enum Tree {
        Left { next: Box<Tree>, left: u8 },
        Right { next: Box<Tree>, right: u8 },
        Leaf(u8),
    }
    let error = error::<Tree>(&format!("{}true{}", r#"{"next":"#.repeat(100), "}".repeat(100)));
    assert_eq!(error.pointer(), "/next".repeat(100));
    assert!((2..20).contains(&error.alternatives().len()));
    assert!(error.alternatives().iter().all(|other| other.error().alternatives().is_empty()));
}

#[test]
fn of_variants_that_fail_alike_the_one_with_the_fewest_errors_is_reported() {
    #[derive(JsonSchema)]
    #[serde(untagged)]
    #[expect(dead_code)]
    enum Expression {
        Scaled { inner: Box<Expression>, factor: u8 },
        Plain { inner: Box<Expression> },
        Number(u8),
    }
    let errors = crate::support::places::<Expression>(r#"{"inner":{"inner":true}}"#);
    assert_eq!(errors, ["inner.inner type_mismatch"]);
}

#[test]
fn max_errors_does_not_change_which_variant_is_reported() {
    #[derive(Debug, JsonSchema)]
    #[serde(untagged)]
    #[expect(dead_code)]
    enum Shape {
        Box { id: u8, a: u8, b: u8, c: u8, d: u8 },
        Ball { id: u8, e: u8, f: u8, g: u8 },
    }
    for most in 1..=4 {
        let errors = schema_core::Options::new().max_errors(most).decode_all::<Shape>(r#"{"id":true}"#).unwrap_err();
        assert_eq!(errors.iter().map(|error| error.path()).collect::<Vec<_>>(), ["id", "e", "f", "g"][..most]);
    }
}

#[test]
fn a_variant_has_got_as_far_as_its_tag() {
    #[derive(Debug, JsonSchema)]
    struct Size {
        size: u8,
    }
    #[derive(Debug, JsonSchema)]
    #[schema(tag = "kind")]
    enum Internal {
        Fields { size: u8 },
        Newtype(Size),
    }
    #[derive(Debug, JsonSchema)]
    #[schema(tag = "kind", content = "size")]
    enum Adjacent {
        Content(u8),
    }
    #[derive(Debug, JsonSchema)]
    #[schema(untagged)]
    enum Any {
        Numbered { kind: u8 },
        Internal(Internal),
        Adjacent(Adjacent),
    }
    for kind in ["Fields", "Newtype", "Content"] {
        let error = error::<Any>(&format!(r#"{{"size": -1, "kind": "{kind}"}}"#));
        assert_eq!(error.message(), "at size: expected at least 0, got -1", "{kind}");
    }
}
