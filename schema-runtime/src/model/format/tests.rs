use super::{Format, date_time};

/// Also checks the format's example, alone and with stray characters in it.
#[track_caller]
fn check(format: Format, valid: &[&str], invalid: &[&str]) {
    let example = format.example();
    for text in valid.iter().chain([&example]) {
        assert!(format.matches(text), "{text:?} should be a {}", format.name());
    }
    for text in invalid.iter().chain([&""]) {
        assert!(!format.matches(text), "{text:?} should be no {}", format.name());
    }
    for index in 0..=example.len() {
        for stray in ['٣', '\n', ' '] {
            let text = format!("{}{stray}{}", &example[..index], &example[index..]);
            assert!(!format.matches(&text), "{text:?}");
        }
    }
}

#[test]
fn dates_follow_the_calendar() {
    check(
        Format::Date,
        &["2000-02-29", "0000-02-29", "9999-12-31"],
        &["1900-02-29", "2024-04-31", "2024-00-01", "2024-13-01", "2024-01-00", "2024-1-01"],
    );
}

#[test]
fn times_need_an_offset_and_leap_at_utc_midnight() {
    check(
        Format::Time,
        &["23:59:60z", "00:59:60+01:00", "15:59:60.5-08:00"],
        &["09:30:00", "09:30:00.Z", "24:00:00Z", "23:59:60+01:00", "09:30:00+0100", "09:30:00+24:00"],
    );
}

#[test]
fn date_times_give_their_parts() {
    check(Format::DateTime, &[], &["2024-01-31 09:30:00Z", "2024-01-31"]);
    let parsed = date_time::DateTime::parse("2016-12-31t20:29:60.1234567899-03:30").unwrap();
    assert_eq!(parsed.date, date_time::Date { year: 2016, month: 12, day: 31 });
    assert_eq!(
        parsed.time,
        date_time::Time { hour: 20, minute: 29, second: 60, nanosecond: 123_456_789, offset_minutes: -210 }
    );
    assert_eq!(date_time::Time::parse("00:00:00.05Z").unwrap().nanosecond, 50_000_000);
}

#[test]
fn durations_skip_no_unit() {
    check(
        Format::Duration,
        &["P3W", "P2M10D", "P1YT5S", "PT4M5S"],
        &["P", "PT", "PD", "P12", "P1DT", "P3Y4D", "PT3H4S", "P1W2D", "P2WT3M", "PT0.5S", "P1D1D", "p1d"],
    );
}

#[test]
fn mailboxes() {
    let local = "a".repeat(64);
    check(
        Format::Email,
        &["a+b@c", r#"""@c"#, r#""a\" @"@c"#, "a@[192.0.2.1]", "a@[ipv6:::1]", &format!("{local}@c")],
        &["a.@c", "a@b@c", r#""@c"#, r#""a\"@c"#, r#""a"b"@c"#, "a@[::1]", "a@c.", "A <a@c>", &format!("{local}a@c")],
    );
}

#[test]
fn address_literals_may_have_leading_zeros() {
    check(
        Format::Email,
        &[
            "a@[1.2.3.04]",
            "a@[001.002.003.255]",
            "a@[IPv6:::ffff:1.2.3.04]",
            "a@[IPv6:1111:2222:3333:4444:5555:6666:001.2.3.4]",
        ],
        &[
            "a@[1.2.3.0004]",
            "a@[1.2.3.256]",
            "a@[1.2.3.+4]",
            "a@[1.2.3]",
            "a@[1.2.3.4.5]",
            "a@[IPv6:1.2.3.4]",
            "a@[IPv6:1:2:1.2.3.04]",
        ],
    );
}

#[test]
fn hostnames() {
    let longest = format!("{}a", "a.".repeat(126));
    check(
        Format::Hostname,
        &["3com", "r3--a.b", &"a".repeat(63), &longest],
        &["a.", "a..b", "-a", "a-.b", "a_b", &"a".repeat(64), &format!("{longest}a")],
    );
}

#[test]
fn addresses() {
    check(Format::Ipv4, &["0.0.0.0"], &["1.2.3", "1.2.3.256", "1.2.3.04"]);
    check(Format::Ipv6, &["::", "::FFFF:192.0.2.1", "1:2:3:4:5:6:7::"], &["1::2::3", "::1%eth0", "::12345"]);
}

#[test]
fn uris() {
    check(
        Format::Uri,
        &["a:", "file:///a", "a://u:p@[::1]:80?/?#/?", "a://[V1f.x:y]", "a://h:", "a:%2f"],
        &[
            "/a",
            "1a:b",
            "a:#b#",
            "a://u@v@h",
            "a://h:1:2",
            "a://::1",
            "a://[::1]x",
            "a://[v.x]",
            "a://[v1.%41]",
            "a:%2g",
            "a:?[",
        ],
    );
}

#[test]
fn uuids() {
    check(
        Format::Uuid,
        &["FFFFFFFF-ffff-FFFF-ffff-FFFFFFFFFFFF"],
        &[&"0".repeat(32), &"0".repeat(36), "00000000-0000-0000-0000-00000000000g"],
    );
}
