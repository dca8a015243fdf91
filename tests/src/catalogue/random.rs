//! Seeded random types, which the build script in `random_types/` writes.

#![allow(unused_imports, dead_code, clippy::all, reason = "what is used depends on the seed")]

use std::collections::BTreeMap;

use schema_core::{DecodeOwned, Nullable};
use serde_json::Value;

fn decoded<T: DecodeOwned>(sample: &str) -> T {
    T::decode(sample).expect("each sample is valid")
}

include!(concat!(env!("OUT_DIR"), "/random.rs"));
