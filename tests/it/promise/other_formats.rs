//! `Encode` writes what the schema describes through any serde format, or fails.

use std::collections::BTreeMap;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::time::Duration;

use schema_core::{Checked, Encode, JsonSchema, Nullable};
use serde_json::Value;

use crate::support::decoded;

#[test]
fn binary_formats_get_the_values_of_the_schema() {
    #[derive(Debug, PartialEq, JsonSchema, Encode)]
    struct Peer {
        any: IpAddr,
        v4: Ipv4Addr,
        v6: Ipv6Addr,
        seen: BTreeMap<IpAddr, Duration>,
        wide: (u128, i128),
    }
    let text = r#"{"any":"1.2.3.4","v4":"10.0.0.1","v6":"::1","seen":{"1::2":{"secs":1,"nanos":2}},"wide":[7,-7]}"#;
    let (peer, json) = (decoded::<Peer>(text), decoded::<Value>(text));

    let packed = rmp_serde::to_vec(&peer).unwrap();
    assert_eq!(rmp_serde::from_slice::<Checked<Value>>(&packed).unwrap().0, json);
    assert_eq!(rmp_serde::from_slice::<Checked<Peer>>(&packed).unwrap().0, peer);

    let mut cbor = Vec::new();
    ciborium::into_writer(&peer, &mut cbor).unwrap();
    assert_eq!(ciborium::from_reader::<Checked<Value>, _>(&cbor[..]).unwrap().0, json);
    assert_eq!(ciborium::from_reader::<Checked<Peer>, _>(&cbor[..]).unwrap().0, peer);
}

#[test]
fn a_null_that_toml_would_drop_is_an_error() {
    #[derive(Encode)]
    struct Holder<T> {
        key: T,
    }
    #[derive(Encode)]
    struct Defaults {
        #[schema(default = Nullable::Null)]
        null: Nullable<u8>,
        #[schema(default = 1)]
        one: Nullable<u8>,
    }
    let null = Nullable::<u8>::Null;
    for outcome in [
        toml::to_string(&Holder { key: null }),
        toml::to_string(&Holder { key: Holder { key: Some(null) } }),
        toml::to_string(&Holder { key: BTreeMap::from([("a", None::<u8>)]) }),
        toml::to_string(&Holder { key: BTreeMap::from([("a", null)]) }),
        toml::to_string(&Defaults { null, one: null }),
    ] {
        assert!(outcome.as_ref().is_err_and(|error| error.to_string().contains("TOML has no null")), "{outcome:?}");
    }
    assert!(toml::Table::try_from(Holder { key: null }).is_err());
    // Leaving these keys out loses nothing.
    assert_eq!(toml::to_string(&Holder { key: None::<u8> }).unwrap(), "");
    assert_eq!(toml::to_string(&Defaults { null, one: Nullable::Value(2) }).unwrap(), "one = 2\n");
}
