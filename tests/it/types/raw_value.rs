//! `Box<RawValue>`, which needs only serde_json's own feature.

use schema_core::{Encode, ErrorKind, JsonSchema, Options};
use serde_json::json;
use serde_json::value::RawValue;

#[derive(Debug, JsonSchema, Encode)]
struct Call {
    params: Box<RawValue>,
    #[schema(max_items = 1)]
    more: Option<Vec<Box<RawValue>>>,
}

#[test]
fn the_text_is_kept_as_it_was_sent() {
    let params = r#"{ "b":1.50, "a":"\u0041\ud800", "a":1e999 }"#;
    let call = Call::decode(&format!(r#"{{"params": {params} , "more": [null]}}"#)).unwrap();
    assert_eq!(call.params.get(), params);
    let written = format!(r#"{{"params":{params},"more":[null]}}"#);
    assert_eq!((call.encode().unwrap(), serde_json::to_string(&call).unwrap()), (written.clone(), written));
    assert_eq!(Call::json_schema().to_value()["properties"]["params"], json!({}));
}

#[test]
fn it_is_still_checked_as_json() {
    assert_eq!(Call::decode(r#"{"params": [1,]}"#).unwrap_err().kind(), ErrorKind::Syntax);
    assert!(Options::new().max_depth(2).decode::<Call>(r#"{"params": [[1]]}"#).is_err());
    assert_eq!(Call::decode("{}").unwrap_err().path(), "params");
}
