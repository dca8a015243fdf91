//! Queries, TOML and YAML beside their serde crates, and each source at ten times the size.

mod cases;
mod models;
mod pair;
mod scaling;

use anyhow::{Result, bail};
use benches::harness::{Target, heap, speed};
use models::{Config, Search, Signup};
use pair::pair;
use schema_core::JsonSchema;

const URLENCODED: &str = "serde_urlencoded";
const TOML: &str = "toml";
const SAPHYR: &str = "serde-saphyr";
/// At most 1.5 times the peer's time, as a ratio of speeds.
const FILE_TARGET: f64 = 0.67;

fn main() -> Result<()> {
    heap::keep_warm()?;
    match std::env::args().nth(1).as_deref() {
        None => compare(),
        Some("scaling") => scaling::report(),
        Some(_) => bail!("usage: sources [scaling]"),
    }
}

fn compare() -> Result<()> {
    let search =
        |text: &str| pair(text.into(), Search::decode_query, URLENCODED, |text| serde_urlencoded::from_str(text));
    let signup =
        |text: &str| pair(text.into(), Signup::decode_query, URLENCODED, |text| serde_urlencoded::from_str(text));
    let toml = |count| pair(models::toml(count), Config::decode_toml, TOML, |text| toml::from_str(text));
    let yaml = |count| pair(models::yaml(count), Config::decode_yaml, SAPHYR, |text| serde_saphyr::from_str(text));
    speed::report(&mut [
        ("query-page", Target::Peer(URLENCODED, 1.0), search(models::PAGE)?),
        ("query-search", Target::Peer(URLENCODED, 1.0), search(models::SEARCH)?),
        ("form-signup", Target::Peer(URLENCODED, 1.0), signup(models::SIGNUP)?),
        ("toml-small", Target::Peer(TOML, FILE_TARGET), toml(3)?),
        ("toml-large", Target::Peer(TOML, FILE_TARGET), toml(1000)?),
        ("yaml-small", Target::Peer(SAPHYR, FILE_TARGET), yaml(3)?),
        ("yaml-large", Target::Peer(SAPHYR, FILE_TARGET), yaml(1000)?),
    ]);
    Ok(())
}
