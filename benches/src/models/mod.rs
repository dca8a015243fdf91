//! The types that all sides decode, and seeded documents for those that have no file.
//!
//! structio is given `rename_all` even where that changes no name, as it then knows its keys at compile time.

pub mod canada;
pub mod citm_catalog;
pub mod events;
mod fake;
pub mod messages;
pub mod orders;
pub mod products;
pub mod request;
pub mod twitter;

use serde::Serialize;

/// The headline models once more, from `build.rs`, with our `Encode` in the place of serde's `Serialize`.
pub mod encoded {
    use schema_core::Encode as Serialize;

    include!(concat!(env!("OUT_DIR"), "/encoded.rs"));
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the models have only string keys")
}
