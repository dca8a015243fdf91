//! The patterns of the socket addresses accept exactly what std's parsers do.

use std::net::{SocketAddr, SocketAddrV4, SocketAddrV6};

use fastrand::Rng;
use schema_core::JsonSchema;
use serde_json::{Value, json};

use super::{agree, as_serde_does, sorts};

#[test]
fn ports_and_octets_end_where_their_types_do() {
    sorts::<SocketAddrV4>(
        json!(["0.0.0.0:0", "255.249.199.99:65535", "1.2.3.4:000080"]),
        json!(["1.2.3.4", "1.2.3.4:", "1.2.3.4:65536", "1.2.3.4:+1", "256.0.0.1:1", "01.2.3.4:1", "[::1]:1", "a:1"]),
    );
    let ports = (65_000..66_000).step_by(7).map(|port| json!(format!("1.2.3.4:{port}")));
    assert_eq!(agree::<SocketAddr>(ports).decoded, 77);
    as_serde_does::<SocketAddr>("[fe80::1%7]:80".parse().unwrap());
    assert_eq!(SocketAddr::decode(r#""localhost:80""#).unwrap_err().message(), "expected an IP address and a port");
}

#[test]
fn ipv6_has_a_gap_anywhere() {
    let mut rng = Rng::with_seed(1);
    let documents = std::iter::repeat_with(|| {
        let group = |rng: &mut Rng| ["0", "aF", "0123", "ffff"][rng.usize(..4)];
        let mut groups: Vec<_> = (0..rng.usize(..10)).map(|_| group(&mut rng)).collect();
        if let (Some(odd), true) = (rng.choice(&mut groups), rng.u8(..8) == 0) {
            *odd = ["", "g", "00000", "1.2.3.4"][rng.usize(..4)];
        }
        groups.extend(rng.choice([None, None, None, Some("1.2.3.4"), Some("1.2.3.04")]).flatten());
        let (before, after) = groups.split_at(rng.usize(..=groups.len()));
        let gap = if rng.u8(..4) == 0 { ":" } else { "::" };
        let scope = rng.choice(["", "", "", "%1", "%007", "%", "%eth0", "%4294967296"]).unwrap();
        Value::from(format!("[{}{gap}{}{scope}]:80", before.join(":"), after.join(":")))
    });
    let tally = agree::<SocketAddrV6>(documents.take(3000));
    assert!(tally.decoded > 500 && tally.refused > 500 && tally.unrepresentable > 50, "{tally:?}");
}
