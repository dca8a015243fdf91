//! The types that all sides decode, and seeded documents for those that have no file.

pub mod canada;
pub mod citm_catalog;
pub mod events;
mod fake;
pub mod messages;
pub mod orders;
pub mod products;
pub mod request;
pub mod twitter;

fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("the models have only string keys")
}
