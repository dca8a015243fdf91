use std::fmt::Debug;

use chrono::{FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeZone, Utc};
use jiff::{Timestamp, civil};
use schema_core::{DecodeOwned, Encode, JsonSchema};
use serde_json::{Value, json};
use time::{OffsetDateTime, PrimitiveDateTime, UtcDateTime};

use super::external::near;
use super::{Tally, agree, as_serde_does};

#[track_caller]
fn exact_near<T: DecodeOwned + Encode + PartialEq + Debug>(seeds: &[&str]) {
    let tally = agree::<T>(near(seeds, "01234569:-+.,TtZz \n"));
    assert!(tally.decoded > 0 && tally.refused > 0 && tally.unrepresentable == 0, "{tally:?}");
}

#[test]
fn each_type_takes_what_its_schema_takes() {
    let dates = &["2024-02-29", "0000-12-31"];
    exact_near::<NaiveDate>(dates);
    exact_near::<civil::Date>(dates);
    exact_near::<time::Date>(dates);

    let times = &["23:59:50", "00:00:00.1234567891"];
    exact_near::<NaiveTime>(times);
    exact_near::<civil::Time>(times);
    exact_near::<time::Time>(times);

    let locals = &["2000-02-29T23:59:50.5", "9999-12-31 00:00:00"];
    exact_near::<NaiveDateTime>(locals);
    exact_near::<civil::DateTime>(locals);
    exact_near::<PrimitiveDateTime>(locals);

    let instants = &["2024-02-29T09:30:00.5Z", "0000-01-01T00:00:00+23:59", "1969-12-31T20:00:00-00:30"];
    exact_near::<chrono::DateTime<Utc>>(instants);
    exact_near::<chrono::DateTime<FixedOffset>>(instants);
    exact_near::<Timestamp>(instants);
    exact_near::<OffsetDateTime>(instants);
    exact_near::<UtcDateTime>(instants);
}

#[test]
fn the_pattern_knows_the_calendar() {
    let leap_days = (0..=9999).map(|year| json!(format!("{year:04}-02-29T00:00:00")));
    assert_eq!(agree::<NaiveDateTime>(leap_days).decoded, 2425);
    let days = (0..=13).flat_map(|month| (0..=32).map(move |day| json!(format!("2023-{month:02}-{day:02}T00:00:00"))));
    assert_eq!(agree::<NaiveDateTime>(days).decoded, 365);
}

#[test]
fn what_a_type_cannot_hold_is_never_moved_to_fit() {
    let (held, beyond) = (Tally { decoded: 1, ..Tally::default() }, Tally { unrepresentable: 1, ..Tally::default() });
    let leap_second = || [json!("2016-12-31T15:59:60.5-08:00")];
    assert_eq!(agree::<chrono::DateTime<Utc>>(leap_second()), held);
    assert_eq!(agree::<Timestamp>(leap_second()), beyond);
    assert_eq!(agree::<OffsetDateTime>(leap_second()), beyond);

    let last = || [json!("9999-12-31T23:59:59-23:59")];
    assert_eq!(agree::<chrono::DateTime<Utc>>(last()), held);
    assert_eq!(agree::<OffsetDateTime>(last()), held);
    assert_eq!(agree::<UtcDateTime>(last()), beyond);
    assert_eq!(agree::<Timestamp>(last()), beyond);

    assert_eq!(
        NaiveDate::MAX.encode().unwrap_err().reason(),
        "+262142-12-31 is outside the dates and times of RFC 3339"
    );
    assert!(chrono::DateTime::<Utc>::MAX_UTC.encode().is_err());
    assert!(Timestamp::MIN.encode().is_err());
    assert!(time::Date::MIN.encode().is_err());
    let odd_offset = FixedOffset::east_opt(30).unwrap().timestamp_opt(0, 0).unwrap();
    assert_eq!(odd_offset.encode().unwrap(), r#""1970-01-01T00:00:00Z""#);
}

#[test]
fn serde_writes_what_is_read() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let (seconds, offset) = (random.i64(-60_000_000_000..250_000_000_000), random.i32(-1439..=1439) * 60);
        let nanos = random.u32(0..1000) * 10_u32.pow(random.u32(0..=6)) * random.u32(0..=1);

        let fixed = FixedOffset::east_opt(offset).unwrap().timestamp_opt(seconds, nanos).unwrap();
        let local = fixed.naive_local();
        as_serde_does((fixed, fixed.to_utc(), local, local.date(), local.time()));

        let timestamp = Timestamp::new(seconds, nanos.cast_signed()).unwrap();
        let local = jiff::tz::Offset::UTC.to_datetime(timestamp);
        as_serde_does((timestamp, local, local.date(), local.time()));

        let instant = OffsetDateTime::from_unix_timestamp_nanos(timestamp.as_nanosecond()).unwrap();
        let instant = instant.to_offset(time::UtcOffset::from_whole_seconds(offset).unwrap());
        let written: Value = time::serde::rfc3339::serialize(&instant, serde_json::value::Serializer).unwrap();
        assert_eq!(instant.encode().unwrap(), written.to_string());
        assert_eq!(OffsetDateTime::decode_value(&written).unwrap(), instant);
        let locals = (instant.date().with_time(instant.time()), instant.date(), instant.time());
        assert_eq!(JsonSchema::decode(&serde_json::to_string(&locals).unwrap()), Ok(locals));
    }
}
