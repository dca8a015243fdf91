//! Numbers are judged by their digits.

#![expect(dead_code, reason = "only the verdicts matter")]

use std::collections::HashSet;

use schema_core::{DecodeOwned, ErrorKind, JsonSchema, Limit, Node};
use serde_json::{Number, Value, json};

use crate::support::{decoded, messages, places};

#[track_caller]
fn verdicts<T: DecodeOwned>(accepted: &[&str], refused: &[&str]) {
    for text in accepted {
        assert!(T::decode(text).is_ok(), "{text}: {:?}", T::decode(text).err());
    }
    for text in refused {
        assert!(T::decode(text).is_err(), "{text}");
    }
}

#[test]
fn a_limit_is_the_decimal_that_the_schema_prints() {
    #[derive(JsonSchema)]
    struct AtLeast<T>(#[schema(minimum = 1e30)] T);
    #[derive(JsonSchema)]
    struct AtMost<T>(#[schema(maximum = 1e23)] T);
    #[derive(JsonSchema)]
    struct Single<T>(#[schema(maximum = f32::MAX)] T);
    #[derive(JsonSchema)]
    struct Above<T>(#[schema(exclusive_minimum = 1e23)] T);

    fn check<T: DecodeOwned>() {
        verdicts::<AtLeast<T>>(&["1e30", "1000000000000000000000000000001"], &["999999999999999999999999999999"]);
        verdicts::<AtMost<T>>(&["1e23", "100000000000000000000000"], &["100000000000000000000001"]);
        verdicts::<Single<T>>(&["3.4028235e38"], &["3.40282350000000000001e38"]);
        verdicts::<Above<T>>(&["100000000000000000000001"], &["1e23", "99999999999999999999999"]);
    }
    check::<f64>();
    check::<f32>();
    check::<Number>();
    verdicts::<AtLeast<u128>>(&["1e30"], &["999999999999999999999999999999"]);
    verdicts::<AtMost<i128>>(&["1e23"], &["100000000000000000000001"]);
    assert_eq!(Limit::from(1e30), Limit::from(10_u128.pow(30)));
    assert!(Limit::from(1e23) > Limit::from(10_u128.pow(23) - 1));
}

#[test]
fn limits_of_different_types_may_meet() {
    #[derive(JsonSchema)]
    struct Tenth(#[schema(minimum = 1.0_f32 / 10.0, maximum = 0.1)] f64);
    verdicts::<Tenth>(&["0.1"], &["0.100000001"]);
}

#[test]
fn digits_that_a_float_drops_still_count() {
    #[derive(JsonSchema)]
    struct Share(#[schema(minimum = 0, maximum = 1)] f64);
    #[derive(JsonSchema)]
    struct Shares(#[schema(each(minimum = -0.3))] Vec<f64>);
    verdicts::<Share>(
        &["1", "1.000000000000000000000", "0.99999999999999999999", "0", "-0.0", "1e-400"],
        &["1.000000000000000001", "-1e-400"],
    );
    assert_eq!(messages::<Share>("1.00000000000000000001"), ["expected at most 1, got 1.00000000000000000001"]);
    assert_eq!(places::<Shares>("[-0.3, -0.29999999999999999999, -0.30000000000000000001]"), ["[2] minimum"]);
}

#[test]
fn an_f64_never_equals_its_exclusive_limit() {
    #[derive(JsonSchema)]
    struct Inside(#[schema(exclusive_minimum = 0, exclusive_maximum = 1)] f64);
    assert_eq!(decoded::<Inside>("5e-324").0, 5e-324);
    assert_eq!(places::<Inside>("1e-400"), ["unrepresentable"]);
    assert_eq!(places::<Inside>("0.99999999999999999999"), ["unrepresentable"]);
    assert_eq!(places::<Inside>("1.00000000000000000001"), ["exclusive_maximum"]);
}

#[test]
fn a_set_refuses_two_spellings_of_one_number() {
    #[derive(PartialEq, Eq, Hash, JsonSchema)]
    #[schema(untagged)]
    enum Id {
        Name(String),
        Number(Number),
    }
    assert_eq!(places::<HashSet<Number>>("[1, 1.0]"), ["[1] unique_items"]);
    assert_eq!(places::<HashSet<Option<Id>>>(r#"["1", 100, 1e2]"#), ["[2] unique_items"]);
    assert_eq!(decoded::<HashSet<Number>>("[1, 1.5]").len(), 2);
}

#[test]
fn an_integer_that_a_value_has_rounded_is_refused() {
    let parsed = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    // With serde_json's `arbitrary_precision`, nothing is rounded.
    let keeps_digits = parsed("18446744073709551617") != parsed("18446744073709551618");
    for text in ["18446744073709551617", "-100000000000000000001", "9007199254740993.0"] {
        let (value, exact) = (parsed(text), decoded::<i128>(text));
        let expected = if keeps_digits { Ok(exact) } else { Err(ErrorKind::Unrepresentable) };
        assert_eq!(i128::decode_value(&value).map_err(|error| error.kind()), expected, "{text}");
        assert_eq!(Node::from(&value).decode::<i128>().map_err(|error| error.kind()), expected, "{text}");
        assert!(f64::decode_value(&value).is_ok());
    }
    assert_eq!(u128::decode_value(&json!(u64::MAX)), Ok(u64::MAX.into()));
    assert_eq!(u64::decode_value(&json!(1e18)), Ok(10_u64.pow(18)));
}
