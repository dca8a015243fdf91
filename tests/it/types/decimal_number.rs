//! A `Decimal` as a JSON number.

use schema_core::{DecimalNumber, Encode, ErrorKind, JsonSchema, MergePatch, Serializer, Validate};

#[test]
fn every_digit_is_read_and_written() {
    for (sent, written) in [
        ("19.90", "19.90"),
        ("-0.1234567890123456789012345678", "-0.1234567890123456789012345678"),
        ("79228162514264337593543950335", "79228162514264337593543950335"),
        ("-1.5e3", "-1500"),
        ("25E-4", "0.0025"),
        ("0e999999999999", "0"),
    ] {
        assert_eq!([DecimalNumber::decode(sent).unwrap()].encode().unwrap(), format!("[{written}]"));
    }
    for rounded in ["79228162514264337593543950336", "1e29", "1e-29", "1e-9999999999999999999999"] {
        assert_eq!(DecimalNumber::decode(rounded).unwrap_err().kind(), ErrorKind::Unrepresentable, "{rounded}");
    }
    assert_eq!(DecimalNumber::decode(r#""1""#).unwrap_err().message(), "expected number, got string");
    assert_eq!(DecimalNumber::json_schema().to_string(), r#"{"type":"number"}"#);
}

#[test]
fn another_serializer_never_gets_a_rounded_number() {
    let through_serde = |text| serde_json::to_string(&DecimalNumber::decode(text).unwrap());
    assert_eq!(through_serde("19.90").unwrap(), "19.9");
    assert_eq!(through_serde("18446744073709551615").unwrap(), "18446744073709551615");
    assert!(through_serde("0.1234567890123456789012").unwrap_err().to_string().contains("would round"));
}

#[test]
fn a_field_can_stay_a_decimal() {
    #[derive(JsonSchema, Encode)]
    struct Item {
        #[schema(from = DecimalNumber, into = DecimalNumber, minimum = 0)]
        price: Option<rust_decimal::Decimal>,
    }
    let text = r#"{"price":0.1234567890123456789012}"#;
    let item = Item::decode(text).unwrap();
    assert_eq!((item.encode().unwrap(), item.validate()), (text.to_owned(), Ok(())));
    assert_eq!(Item::decode(r#"{"price": -1}"#).err().unwrap().kind(), ErrorKind::Minimum);
    assert!(Item { price: Some((-1).into()) }.validate().is_err());
    assert_eq!(MergePatch::<Item>::decode("{}").unwrap().apply(&item).unwrap().price, item.price);
}

#[test]
fn bytes_stay_an_array_beside_it() {
    struct Bytes;
    impl Encode for Bytes {
        fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_bytes(b"1")
        }
    }
    assert_eq!((DecimalNumber::default(), Bytes).encode().unwrap(), "[0,[49]]");
}
