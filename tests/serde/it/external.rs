//! Under `like_serde`, other crates' types are read by their own parsers.

use std::collections::BTreeMap;

use chrono::{DateTime, NaiveDate, Utc};
use schema_core::JsonSchema;

type Links = Vec<Option<url::Url>>;

twice! {
    pub struct Mixed {
        #[serde(default)] links: Links,
        at: Option<DateTime<Utc>>,
        day: Option<NaiveDate>,
        by_id: Option<BTreeMap<uuid::Uuid, u8>>,
        prices: Option<Vec<rust_decimal::Decimal>>,
        time: Option<time::OffsetDateTime>,
    }
}

#[test]
fn what_their_deserialize_reads_is_read() {
    alike!(Mixed,
        good: [
            r#"{"links": ["https://example.com/a{/b}", "https://example.com/a[bot]", "https://example.com/é", null]}"#,
            r#"{"at": "2024-01-31T09:30:00+0000", "day": "2024-1-3", "time": "2024-01-31 09:30:00.0 +00:00:00"}"#,
            r#"{"by_id": {"67e5504410b1426f9247bb680e5fe0c8": 1}, "prices": [1, 0.1, 1.50, "1.50", "1e2"]}"#,
        ],
        bad: [r#"{"links": ["nothing"]}"#, r#"{"at": "soon"}"#, r#"{"prices": ["free"]}"#],
    );
}

#[test]
fn every_spelling_of_an_instant_is_read_as_chrono_reads_it() {
    for day in ["2024-02-29T", "2024-02-29t", "2024-02-29 ", "0000-01-01T", "2024-2-9T"] {
        for time in ["09:30:00", "23:59:60", "12:00:60.5", "09:30:00.0123456789", "9:30:00"] {
            for offset in ["Z", "z", "+23:59", "-00:00", "\u{2212}01:30", "+0130", " UTC"] {
                alike!(Mixed, good: [&*format!(r#"{{"at": "{day}{time}{offset}"}}"#)]);
            }
        }
    }
}

#[test]
fn their_schemas_claim_no_format() {
    let schema = ours::Mixed::json_schema().to_string();
    assert!(!schema.contains("format") && !schema.contains("pattern"), "{schema}");
    assert_eq!(ours::Mixed::json_schema().to_value()["properties"]["at"]["type"][0], "string");
}
