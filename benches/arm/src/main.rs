//! Decodes one headline document some number of times. The script `count` runs this.

/// The benchmark's models, without the peers that take minutes to build.
#[path = "../../src/models"]
#[allow(dead_code, reason = "they also make the other workloads")]
mod models {
    pub mod canada;
    pub mod citm_catalog;
    mod fake;
    pub mod orders;
    pub mod request;
    pub mod twitter;

    use serde::Serialize;

    fn to_json(value: &impl Serialize) -> String {
        serde_json::to_string(value).expect("the models have only string keys")
    }
}

use std::hint::black_box;
use std::{env, fs, mem};

use anyhow::{Result, bail};
use models::{canada, citm_catalog, orders, request, twitter};
use schema_core::DecodeOwned;

fn main() -> Result<()> {
    let arguments = Vec::from_iter(env::args());
    let [_, corpus, name, calls] = &arguments[..] else { bail!("usage: arm DIR DOCUMENT CALLS") };
    let (calls, file) = (calls.parse()?, || fs::read_to_string(format!("{corpus}/{name}.json")));
    match name.as_str() {
        "twitter" => decode::<twitter::Search>(&file()?, calls),
        "citm_catalog" => decode::<citm_catalog::Catalog>(&file()?, calls),
        "canada" => decode::<canada::FeatureCollection>(&file()?, calls),
        "orders" => decode::<Vec<orders::Order>>(&orders::batch(), calls),
        "request" => decode::<request::Request>(&request::valid(), calls),
        _ => bail!("there is no document called {name}"),
    }
}

/// As in the timed benchmark, dropping the value does not count.
fn decode<T: DecodeOwned>(text: &str, calls: usize) -> Result<()> {
    for _ in 0..calls {
        mem::forget(black_box(T::decode(black_box(text))?));
    }
    Ok(())
}
