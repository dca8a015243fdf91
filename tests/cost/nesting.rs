//! A recursive untagged enum costs about the same around a large array, however many levels it has.

use std::cell::Cell;

use schema_core::{Decode, DecodeOwned, Failed, Generator, JsonSchema, Options, Reader, Subschema};
use serde_json::Value;

use crate::{joined, nested};

const ITEMS: usize = 3000;

thread_local! {
    static READS: Cell<usize> = const { Cell::new(0) };
}

/// A byte that counts how often one is read.
#[derive(Debug, PartialEq)]
struct Counted(u8);

impl JsonSchema for Counted {
    fn describe(generator: &mut Generator) -> Subschema {
        u8::describe(generator)
    }
}

impl Decode<'_> for Counted {
    fn read(reader: &mut Reader<'_, '_>) -> Result<Self, Failed> {
        READS.set(READS.get() + 1);
        reader.read().map(Self)
    }
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(untagged)]
enum Tree {
    Left { next: Box<Tree>, left: u8 },
    Middle { next: Box<Tree>, middle: u8 },
    Right { next: Box<Tree>, right: u8 },
    Leaf(Vec<Counted>),
}

/// An array whose last item is `last`, inside `levels` of objects that each end in `close`.
fn document(last: &str, close: &str, levels: usize) -> String {
    nested(r#"{"next":"#, &format!("[{},{last}]", joined(ITEMS, |_| "1".to_owned())), close, levels)
}

/// How many bytes decoding reads as a `Counted` and how many it allocates, and whether it succeeds.
fn cost<T: DecodeOwned>(options: Options, text: &str) -> (usize, u64, bool) {
    let mut is_valid = false;
    READS.set(0);
    let usage = allocation_counter::measure(|| {
        is_valid = options.decode::<T>(text).is_ok();
        assert_eq!(options.decode_all::<T>(text).is_ok(), is_valid);
    });
    (READS.get(), usage.bytes_total, is_valid)
}

#[track_caller]
fn reads_stay_few<T: DecodeOwned>(last: &str, close: &str, is_valid: bool) {
    for options in [Options::new(), Options::new().coerce(true).ignore_case(true)] {
        let [one, deep] = [1, 120].map(|levels| cost::<T>(options, &document(last, close, levels)));
        assert_eq!((one.2, deep.2), (is_valid, is_valid));
        assert!(one.0 >= ITEMS && deep.0 <= 4 * one.0, "{} reads, and {} at one level", deep.0, one.0);
    }
}

#[test]
fn variants_that_differ_after_the_recursive_field() {
    reads_stay_few::<Tree>("1", r#","right":1}"#, true);
    reads_stay_few::<Tree>("true", r#","right":1}"#, false);
    reads_stay_few::<Tree>("1", "}", false);
    reads_stay_few::<Tree>("true", "}", false);
}

#[test]
fn variants_that_differ_in_a_nested_enum_or_a_constraint() {
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Few {
        Null,
        List(#[schema(max_items = 2)] Vec<u8>),
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Tree {
        Few {
            next: Box<Tree>,
            extra: Few,
        },
        Small {
            next: Box<Tree>,
            #[schema(each(maximum = 0))]
            extra: Vec<u8>,
        },
        Any {
            next: Box<Tree>,
            extra: Vec<u8>,
        },
        Leaf(Vec<Counted>),
    }
    reads_stay_few::<Tree>("1", &format!(r#","extra":{:?}}}"#, [1; 30]), true);
}

#[test]
fn variants_that_are_flattened() {
    #[derive(JsonSchema)]
    struct Node {
        next: Link,
        #[schema(flatten)]
        side: Side,
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Side {
        Left { left: u8 },
        Right { right: u8 },
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Link {
        Node(Box<Node>),
        Leaf(Vec<Counted>),
    }
    for (last, is_valid) in [("1", true), ("true", false)] {
        // An unoptimized build takes more stack for 120 of these than a thread has by default.
        let run = move || {
            let options = Options::new().max_stack(usize::MAX);
            let [one, deep] = [1, 120].map(|levels| cost::<Node>(options, &document(last, r#","right":1}"#, levels)));
            assert!(deep.2 == is_valid && deep.0 <= 4 * one.0, "{deep:?}, and {one:?} at one level");
        };
        std::thread::Builder::new().stack_size(16 << 20).spawn(run).unwrap().join().unwrap();
    }
}

#[test]
fn a_variant_that_takes_any_value() {
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Tree {
        Left { next: Box<Tree>, left: u8 },
        Right { next: Box<Tree>, right: u8 },
        Any(Value),
    }
    for (last, close, is_valid) in [("1", "}", true), ("1", r#","right":1}"#, true), ("1e999", r#","right":1}"#, false)]
    {
        let [one, deep] = [1, 120].map(|levels| cost::<Tree>(Options::new(), &document(last, close, levels)));
        // With serde_json's `arbitrary_precision`, a `Value` holds any number.
        let is_valid = is_valid || Value::decode(last).is_ok();
        assert!(deep.2 == is_valid && deep.1 <= 5 * one.1, "{close}: {deep:?}, and {one:?} at one level");
    }
}

#[test]
fn the_value_and_the_errors_are_those_of_a_short_document() {
    let closes = [r#","left":1}"#, r#","right":2}"#, r#","middle":3,"right":4}"#];
    let text = (0..120).fold(document("7", "", 0), |inner, level| format!(r#"{{"next":{inner}{}"#, closes[level % 3]));
    let leaf = Tree::Leaf((0..=ITEMS).map(|index| Counted(if index < ITEMS { 1 } else { 7 })).collect());
    let expected = (0..120).fold(leaf, |inner, level| match (level % 3, Box::new(inner)) {
        (0, next) => Tree::Left { next, left: 1 },
        (1, next) => Tree::Right { next, right: 2 },
        (_, next) => Tree::Middle { next, middle: 3 },
    });
    assert!(Tree::decode(&text).unwrap() == expected);

    let errors = Tree::decode_all(&format!(r#"{{"next":{text},"right":-1}}"#)).unwrap_err();
    assert_eq!(
        errors.iter().map(|error| error.message()).collect::<Vec<_>>(),
        ["at right: expected at least 0, got -1"]
    );
    assert_eq!(errors[0].alternatives().len(), 3);
}

#[test]
fn a_check_still_moves_on_to_the_next_variant() {
    fn is_no_leaf(tree: &Checked) -> Result<(), &'static str> {
        if matches!(tree, Checked::Leaf(_)) { Err("a leaf") } else { Ok(()) }
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Checked {
        Left {
            next: Box<Checked>,
            left: u8,
        },
        Inner {
            #[schema(check = is_no_leaf)]
            next: Box<Checked>,
            right: u8,
        },
        Last {
            next: Box<Checked>,
            right: bool,
        },
        Spare {
            next: Box<Checked>,
            spare: u8,
        },
        Leaf(Vec<u8>),
    }
    let with_innermost = |close: &str| nested(r#"{"next":"#, &document("1", close, 1), r#","right":1}"#, 50);
    let mut tree = &Checked::decode(&with_innermost(r#","right":1,"spare":1}"#)).unwrap();
    for _ in 0..50 {
        let Checked::Inner { next, .. } = tree else { panic!("another variant was chosen") };
        tree = next;
    }
    assert!(matches!(tree, Checked::Spare { .. }));
    assert!(Checked::decode(&with_innermost(r#","right":1}"#)).is_err());
}
