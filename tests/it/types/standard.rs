use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::{BinaryHeap, LinkedList};
use std::num::{Saturating, Wrapping};
use std::time::Duration;

use schema_core::{Encode, JsonSchema};
use serde_json::json;

use super::{as_serde_does, sorts};

#[test]
fn lists() {
    sorts::<LinkedList<u8>>(json!([[], [1, 1]]), json!([[256], {}, null]));
    sorts::<Cow<'static, [u8]>>(json!([[], [1, 1]]), json!([[256], "ab"]));
    let heap = BinaryHeap::<u8>::decode("[1, 3, 1]").unwrap();
    assert_eq!(Vec::<u8>::json_schema().to_value(), BinaryHeap::<u8>::json_schema().to_value());
    assert_eq!(BinaryHeap::<u8>::decode(&heap.encode().unwrap()).unwrap().into_sorted_vec(), [1, 1, 3]);
}

#[test]
fn a_list_of_numbers_has_no_room_to_spare() {
    for len in 0..100 {
        let numbers = Vec::from_iter(0..len);
        for text in [format!("[{numbers:?},[1,2]]"), format!("[{numbers:#?},[1,2]]").replace(",\n]", "\n]")] {
            let (list, _) = <(Vec<u32>, Vec<u32>)>::decode(&text).unwrap();
            assert_eq!((&list, list.capacity()), (&numbers, numbers.len()), "{text}");
        }
    }
}

#[test]
fn durations() {
    assert_eq!(Duration::json_schema().to_value()["properties"]["nanos"]["maximum"], 999_999_999);
    sorts::<Duration>(
        json!([{"secs": 0, "nanos": 999_999_999}, {"nanos": 0, "secs": 1.0}]),
        json!([{"secs": 0, "nanos": 1_000_000_000}, {"secs": -1, "nanos": 0}, {"secs": 1}, {"secs": 1, "nanos": 0, "x": 0}, [1, 0]]),
    );
    as_serde_does(Duration::MAX);
}

#[test]
fn wrappers_are_their_value() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Counters {
        #[schema(minimum = 1)]
        hits: Cell<Option<u8>>,
        name: RefCell<Option<String>>,
    }

    sorts::<Counters>(json!([{}, {"hits": 1, "name": "a"}]), json!([{"hits": 0}, {"hits": null}, {"name": 1}]));
    sorts::<Wrapping<u8>>(json!([255]), json!([256]));
    as_serde_does((Wrapping(1_u8), Saturating(2_u8), Reverse(3_u8), Cell::new(4_u8), RefCell::new(5_u8)));

    let counters = Counters::decode("{}").unwrap();
    let _writing = counters.name.borrow_mut();
    assert_eq!(counters.encode().unwrap_err().to_string(), "at name: the `RefCell` is mutably borrowed");
}

#[test]
fn system_time_and_ranges_are_serdes_objects() {
    use std::time::{Duration, SystemTime};

    use schema_core::{Encode, JsonSchema};

    super::as_serde_does(SystemTime::UNIX_EPOCH + Duration::new(1_700_000_000, 500));
    super::as_serde_does((1..2, 'a'..='z', 0.5.., ..-1));
    let far = serde_json::json!({"secs_since_epoch": u64::MAX, "nanos_since_epoch": 0});
    assert_eq!(super::agree::<SystemTime>([far]).unrepresentable, 1);
    assert!((SystemTime::UNIX_EPOCH - Duration::from_secs(1)).encode().is_err());
    let errors = <std::ops::Range<u8>>::decode_all(r#"{"start": -1, "step": 1}"#).unwrap_err();
    assert_eq!(errors.iter().map(|error| error.path()).collect::<Vec<_>>(), ["start", "step", "end"]);
}
