//! Errors below long keys share their paths.

use std::collections::BTreeMap;

use schema_core::JsonSchema;

use crate::{joined, nested, peak};

#[derive(JsonSchema)]
#[schema(untagged)]
enum Tree {
    Number(u8),
    List(Vec<Tree>),
    Map(BTreeMap<String, Tree>),
}

#[test]
fn a_hundred_errors_take_a_few_times_the_input() {
    for (key, escaped) in
        [("k".repeat(4000), "k".repeat(4000)), ("/".repeat(4000), "~1".repeat(4000)), ("k".repeat(64), "k".repeat(64))]
    {
        let text = nested(&format!(r#"{{"{key}":"#), &format!("[{}]", joined(200, |_| "true".to_owned())), "}", 100);
        let (bytes, errors) = peak(|| Tree::decode_all(&text).err().unwrap());
        // However short the input, each error has its own wording, excerpt and alternatives.
        assert!(bytes < 4 * text.len() + 100 * 24_000, "{bytes} bytes for {}", text.len());
        assert_eq!(errors.len(), 100);
        for index in [0, 99] {
            assert!(errors[index].pointer() == format!("{}/{index}", format!("/{escaped}").repeat(100)));
            assert!(errors[index].path().ends_with(&format!("[{index}]")));
            assert!(errors[index].message().starts_with(&format!("at {}: expected", errors[index].path())));
        }
        assert!(errors[0] == Tree::decode(&text).err().unwrap() && errors[0] != errors[1]);
    }
}
