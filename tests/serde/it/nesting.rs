//! serde's types and ours, nested in turns. The work is counted, not timed.

use std::cell::Cell;

use schema_core::JsonSchema;
use serde::{Deserialize, Deserializer};

use crate::support::Foreign;

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

/// Counts how often it is read, and notes whether it could borrow from the caller's input.
#[derive(Debug)]
struct Counted {
    is_borrowed: bool,
}

impl<'de> Deserialize<'de> for Counted {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        READS.set(READS.get() + 1);
        Ok(Self { is_borrowed: <&str>::deserialize(deserializer).is_ok() })
    }
}

fn nested(depth: usize, open: &str, innermost: &str, close: &str) -> String {
    open.repeat(depth) + innermost + &close.repeat(depth)
}

#[test]
fn the_innermost_value_is_read_once_and_in_place() {
    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    struct Turn {
        next: Option<Foreign<Box<Turn>>>,
        leaf: Option<Counted>,
        #[schema(maximum = 1)]
        _n: Option<u8>,
    }

    let mut turn = Turn::decode(&nested(60, r#"{"next":{"inner":"#, r#"{"leaf":"a"}"#, "}}")).unwrap();
    while let Some(next) = turn.next {
        turn = *next.inner;
    }
    // A copy of the text at any level would have nothing to borrow from.
    assert!(turn.leaf.unwrap().is_borrowed);
    assert_eq!(READS.get(), 1);

    let error = Turn::decode(&nested(3, r#"{"next":{"inner":"#, r#"{"_n":2}"#, "}}")).unwrap_err();
    assert_eq!((error.path(), error.column()), ("next.inner.next.inner.next.inner._n", Some(58)));
}

#[test]
fn ambiguous_variants_do_not_double_the_work_with_each_turn() {
    #[derive(Debug, JsonSchema)]
    #[schema(like_serde, impl_deserialize)]
    #[serde(untagged)]
    #[allow(dead_code)]
    enum Turn {
        A { next: Foreign<Box<Turn>>, last: u8 },
        B { next: Foreign<Box<Turn>>, last: bool },
        Leaf(Vec<Counted>),
    }

    assert!(Turn::decode(&nested(30, r#"{"next":{"inner":"#, r#"["a"]"#, r#"},"last":true}"#)).is_ok());
    assert!(READS.get() <= 2 * 30, "{}", READS.get());
    assert!(Turn::decode_all(&nested(30, r#"{"next":{"inner":"#, "0", r#"},"last":true}"#)).is_err());
}

#[test]
fn a_wire_type_that_holds_its_owner_does_not_double_the_work() {
    #[derive(Debug, JsonSchema)]
    #[schema(impl_deserialize)]
    #[allow(dead_code)]
    struct Node {
        #[schema(via_serde = Vec<Node>)]
        children: Vec<Node>,
        #[schema(via_serde)]
        leaf: Option<Counted>,
    }

    assert!(Node::decode(&nested(30, r#"{"children":["#, r#"{"children":[],"leaf":"a"}"#, "]}")).is_ok());
    assert!(READS.get() <= 31, "{}", READS.get());
}
