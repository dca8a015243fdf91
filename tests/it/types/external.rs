use indexmap::{IndexMap, IndexSet};
use rust_decimal::Decimal;
use schema_core::{Encode, JsonSchema};
use serde_json::{Value, json};
use url::Url;
use uuid::Uuid;

use super::{Tally, agree, as_serde_does, sorts};

/// Each seed, and every text that is one edit from it.
pub(super) fn near(seeds: &[&str], alphabet: &str) -> Vec<Value> {
    let mut texts = Vec::new();
    for seed in seeds {
        for at in 0..=seed.len() {
            let (head, tail) = seed.split_at(at);
            let shorter = tail.get(1..).unwrap_or("");
            texts.extend([head.to_owned(), format!("{head}{shorter}")]);
            texts.extend(alphabet.chars().flat_map(|c| [format!("{head}{c}{tail}"), format!("{head}{c}{shorter}")]));
        }
    }
    texts.into_iter().map(Value::from).collect()
}

#[test]
fn uuids() {
    let id = "3F2B8C1E-7a4d-4e69-b5c0-9d1e6f8a2b47";
    let lenient = json!([id.replace('-', ""), format!("{{{id}}}"), format!("urn:uuid:{id}"), 1]);
    sorts::<Uuid>(json!([id]), lenient);
    let tally = agree::<Uuid>(near(&[id], "0fg- é"));
    assert!(tally.decoded > 0 && tally.refused > 0 && tally.unrepresentable == 0, "{tally:?}");
    as_serde_does(Uuid::max());
    sorts::<IndexMap<Uuid, u8>>(json!([{id: 1}]), json!([{"a": 1}]));
}

#[test]
fn urls() {
    sorts::<Url>(
        json!(["HTTPS://Example.com:443/a/../b?q=%20#f", "mailto:a@example.com", "http://[::1]/"]),
        json!(["/relative", " https://example.com", "https://example.com/a b", "https://é.example", "http:\\\\a"]),
    );
    let beyond = [json!("http://"), json!("http://example.com:65536"), json!("http://1.2.3.4.5")];
    assert_eq!(agree::<Url>(beyond), Tally { unrepresentable: 3, ..Tally::default() });
    let tally = agree::<Url>(near(&["https://u:p@example.com:80/a/%41?q=1#f", "x:/a//b"], "a1:/?#@[]%.'| é"));
    assert!(tally.decoded > 0 && tally.refused > 0, "{tally:?}");
    as_serde_does(Url::parse("https://é.example/a b").unwrap());

    let loose = Url::parse("http://[::1]/a|b%?ids[]=%41#a#b").unwrap();
    assert_eq!(loose.encode().unwrap(), r#""http://[::1]/a%7Cb%25?ids%5B%5D=%41#a%23b""#);
}

#[test]
fn decimals_never_round() {
    let tally = agree::<Decimal>(near(&["-19.90", "0"], "09.-+e_ \n١"));
    assert!(tally.decoded > 0 && tally.refused > 0 && tally.unrepresentable == 0, "{tally:?}");
    sorts::<Decimal>(json!(["1"]), json!([1, 1.5]));
    for value in
        [Decimal::MAX, Decimal::MIN, Decimal::new(1, 28), Decimal::new(1990, 2), Decimal::TEN / Decimal::from(3)]
    {
        as_serde_does(value);
    }

    let beyond = [
        "79228162514264337593543950336".to_owned(),
        "7.9228162514264337593543950336".to_owned(),
        format!("0.{}1", "0".repeat(28)),
        "9".repeat(100),
    ];
    assert_eq!(agree::<Decimal>(beyond.map(Value::from)), Tally { unrepresentable: 4, ..Tally::default() });
    let read = |text: &str| Decimal::decode_value(&json!(text)).unwrap().to_string();
    assert_eq!(read("-019.90"), "-19.90");
    assert_eq!(read(&format!("1.5{}", "0".repeat(100))), format!("1.5{}", "0".repeat(27)));

    let error = Decimal::decode(r#""1,5""#).unwrap_err();
    assert_eq!((error.message(), error.help()), ("expected a decimal number", Some(r#"write it like "19.99""#)));
}

#[test]
fn index_collections_keep_their_order() {
    #[derive(JsonSchema, Encode)]
    struct Menu {
        tags: IndexSet<u8>,
        #[schema(flatten)]
        prices: IndexMap<String, u8>,
    }

    let json = r#"{"tags":[2,1],"z":1,"a":2}"#;
    assert_eq!(Menu::decode(json).unwrap().encode().unwrap(), json);
    sorts::<IndexSet<u8>>(json!([[2, 1]]), json!([[1, 1], [1, 1.0]]));
    sorts::<IndexMap<u8, u8>>(json!([{"2": 1}]), json!([{"02": 1}, {"256": 1}]));
    assert!(IndexMap::<String, u8>::decode(r#"{"a": 1, "a": 1}"#).is_err());
}
