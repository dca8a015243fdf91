//! What a patch leaves alone stays as it was, also where JSON does not hold it.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex};

use schema_core::{Encode, JsonSchema, Serializer};

use super::found;
use super::patch::patched;
use crate::support::decoded;

#[derive(Clone, Debug, PartialEq, JsonSchema, Encode)]
struct Leaf {
    size: u8,
    #[schema(skip)]
    cache: u8,
}

const fn leaf(size: u8, cache: u8) -> Leaf {
    Leaf { size, cache }
}

#[test]
fn skipped_fields_are_kept_at_every_depth() {
    #[derive(Clone, Debug, PartialEq, JsonSchema, Encode)]
    enum Kind {
        Named {
            leaf: Leaf,
            #[schema(skip)]
            note: String,
        },
        Pair(u8, #[schema(skip)] u8, u8),
        Hidden(#[schema(skip)] u8),
    }
    #[derive(Clone, Debug, PartialEq, JsonSchema, Encode)]
    #[schema(transparent)]
    struct Label {
        text: String,
        #[schema(skip)]
        width: u8,
    }
    #[derive(Clone, Debug, PartialEq, JsonSchema, Encode)]
    struct Tree {
        shared: Arc<Leaf>,
        list: Vec<Leaf>,
        map: HashMap<String, Leaf>,
        kinds: BTreeMap<u8, Kind>,
        label: Label,
        #[schema(flatten)]
        flat: Leaf,
        #[schema(skip_deserializing)]
        revision: u8,
    }
    let named = |size| Kind::Named { leaf: leaf(size, 6), note: "n".into() };
    let old = Tree {
        shared: Arc::new(leaf(1, 1)),
        list: vec![leaf(1, 2), leaf(1, 3)],
        map: [("a".into(), leaf(1, 4)), ("b".into(), leaf(1, 5))].into(),
        kinds: [(1, named(1)), (2, Kind::Pair(1, 7, 1)), (3, Kind::Hidden(8))].into(),
        label: Label { text: "a".into(), width: 9 },
        flat: leaf(1, 10),
        revision: 11,
    };
    assert_eq!(patched(&old, r#"{"revision":0,"cache":0}"#).unwrap(), old);

    let patch = r#"{"shared":{"size":200},"map":{"a":{"size":2},"b":null,"c":{"size":2}},
        "kinds":{"1":{"Named":{"leaf":{"size":2}}},"2":{"Pair":[2,2]}},"label":"b","size":2}"#;
    let expected = Tree {
        shared: Arc::new(leaf(200, 1)),
        map: [("a".into(), leaf(2, 4)), ("c".into(), leaf(2, 0))].into(),
        kinds: [(1, named(2)), (2, Kind::Pair(2, 7, 2)), (3, Kind::Hidden(8))].into(),
        label: Label { text: "b".into(), width: 9 },
        flat: leaf(2, 10),
        ..old.clone()
    };
    assert_eq!(patched(&old, patch).unwrap(), expected);

    // An array is replaced, so its items are new. So is another variant.
    let new = patched(&old, r#"{"list":[{"size":1}],"kinds":{"2":"Hidden"}}"#).unwrap();
    assert_eq!((new.list, &new.kinds[&2]), (vec![leaf(1, 0)], &Kind::Hidden(0)));
}

#[test]
fn a_check_sees_the_skipped_fields() {
    #[derive(Debug, JsonSchema, Encode)]
    #[schema(check = within_limit)]
    struct Card {
        spent: u8,
        #[schema(skip)]
        limit: u8,
    }
    fn within_limit(card: &Card) -> Result<(), &'static str> {
        if card.spent <= card.limit { Ok(()) } else { Err("over the limit") }
    }
    let card = Card { spent: 0, limit: 5 };
    assert_eq!(patched(&card, r#"{"spent":5}"#).unwrap().spent, 5);
    assert_eq!(found(patched(&card, r#"{"spent":6}"#)), ["custom"]);
}

#[test]
fn a_field_that_cannot_be_kept_refuses_the_patch() {
    #[derive(Debug, JsonSchema, Encode)]
    struct Locked {
        #[schema(skip)]
        _lock: Mutex<u8>,
    }
    #[derive(Debug, JsonSchema, Encode)]
    struct Unbounded<'a, M> {
        #[schema(skip)]
        _meta: Option<&'a M>,
    }
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Bounded<T, M: Clone + 'static> {
        value: T,
        #[schema(skip)]
        meta: M,
        #[schema(skip)]
        marker: std::marker::PhantomData<T>,
    }
    let errors = patched(&vec![Locked { _lock: Mutex::new(1) }], "[]").unwrap_err();
    let expected =
        "at [0]: a patch would lose `Locked::_lock`, which is not on the wire; its type must be `Clone + 'static`";
    assert_eq!(errors.to_string(), expected);
    let patch = schema_core::MergePatch::<Unbounded<u8>>::decode("{}").unwrap();
    assert_eq!(found(patch.apply(&Unbounded { _meta: Some(&1) })), ["unrepresentable"]);
    let new = patched(&Bounded { value: 1_u8, meta: "m", marker: std::marker::PhantomData }, r#"{"value":2}"#).unwrap();
    assert_eq!((new.value, new.meta), (2, "m"));
}

#[test]
fn what_the_output_hides_is_kept_and_can_be_set() {
    #[derive(Clone, Debug, PartialEq, JsonSchema)]
    struct Token(String);
    fn stars<S: Serializer>(_: &String, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str("***")
    }
    fn is_small(number: &u8) -> bool {
        *number < 5
    }
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Login {
        #[schema(write_only)]
        password: String,
        #[serde(default, skip_serializing)]
        salt: String,
        #[serde(skip_serializing, alias = "key")]
        token: Option<Token>,
        #[serde(serialize_with = "stars")]
        pin: String,
        #[serde(default, skip_serializing_if = "is_small")]
        tries: u8,
    }
    let old = decoded::<Login>(r#"{"password":"p","salt":"s","token":"t","pin":"1","tries":2}"#);
    assert_eq!(patched(&old, "{}").unwrap(), old);
    let new = r#"{"password":"q","salt":"z","key":"u","pin":"2","tries":3}"#;
    assert_eq!(patched(&old, new).unwrap(), decoded(new));
    assert_eq!(patched(&old, r#"{"token":null}"#).unwrap().token, None);
}

#[test]
fn a_transform_runs_only_on_what_the_patch_changes() {
    fn bump(number: u8) -> u8 {
        number + 1
    }
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, JsonSchema, Encode)]
    struct Bumped(#[schema(transform = bump)] u8);
    #[derive(Clone, Debug, PartialEq, JsonSchema, Encode)]
    #[schema(transform = Self::count)]
    struct Counter {
        value: u8,
        saves: u8,
    }
    impl Counter {
        fn count(self) -> Self {
            Self { saves: self.saves + 1, ..self }
        }
    }
    #[derive(Clone, Debug, PartialEq, JsonSchema, Encode)]
    struct Document {
        #[schema(transform = bump)]
        a: u8,
        #[schema(clean = bump)]
        b: u8,
        list: Vec<Bumped>,
        map: BTreeMap<Bumped, Bumped>,
        inner: Counter,
        #[schema(flatten)]
        flat: Counter,
    }
    let counter = |value, saves| Counter { value, saves };
    let map = |entries: &[(u8, u8)]| entries.iter().map(|&(key, value)| (Bumped(key), Bumped(value))).collect();
    let old = Document {
        a: 1,
        b: 1,
        list: vec![Bumped(1)],
        map: map(&[(1, 1), (3, 1)]),
        inner: counter(1, 1),
        flat: counter(1, 1),
    };
    assert_eq!(patched(&old, r#"{"inner":{},"map":{}}"#).unwrap(), old);
    let new = patched(&old, r#"{"a":1,"map":{"3":5,"7":5},"inner":{"value":2}}"#).unwrap();
    assert_eq!(new, Document { a: 2, map: map(&[(1, 1), (3, 6), (8, 6)]), inner: counter(2, 2), ..old.clone() });
    let new = patched(&old, r#"{"b":1,"list":[1],"value":2}"#).unwrap();
    assert_eq!(new, Document { b: 2, list: vec![Bumped(2)], flat: counter(2, 2), ..old });
}
