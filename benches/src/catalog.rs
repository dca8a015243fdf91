//! The workloads, with their speed targets.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use garde::Validate;

use crate::harness::{Comparison, Model, PATH_TO_ERROR, SERDE_JSON, Target, Workload};
use crate::models::{canada, citm_catalog, events, messages, orders, products, request, twitter};

const GARDE: &str = "serde_json + garde";

pub struct Entry {
    pub name: &'static str,
    pub target: Target,
    build: Box<dyn Fn() -> Result<Workload>>,
}

impl Entry {
    fn new(name: &'static str, target: Target, build: impl Fn() -> Result<Workload> + 'static) -> Self {
        Self { name, target, build: Box::new(build) }
    }

    fn generated<T: Model>(name: &'static str, target: Target, text: fn() -> String) -> Self {
        Self::new(name, target, move || Comparison::<T>::complete(text())?.against_all())
    }

    fn file<T: Model>(name: &'static str, corpus: &Path) -> Self {
        let path = corpus.join(name).with_extension("json");
        Self::new(name, Target::Headline, move || {
            let text = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
            Comparison::<T>::complete(text)?.against_all()
        })
    }

    /// Makes the document and checks that the sides agree on it.
    pub fn build(&self) -> Result<Workload> {
        (self.build)().with_context(|| format!("workload {}", self.name))
    }
}

/// The workload named `filter`, or else all whose names contain it.
pub fn select(corpus: Option<&Path>, filter: &str) -> Result<Vec<Entry>> {
    let mut entries = corpus.map(files).unwrap_or_default();
    entries.extend(generated());
    let names: Vec<_> = entries.iter().map(|entry| entry.name).collect();
    let exact = names.contains(&filter);
    entries.retain(|entry| if exact { entry.name == filter } else { entry.name.contains(filter) });
    ensure!(!entries.is_empty(), "{filter:?} matches none of {names:?}; files need --corpus");
    Ok(entries)
}

fn files(corpus: &Path) -> Vec<Entry> {
    vec![
        Entry::file::<twitter::Search>("twitter", corpus),
        Entry::file::<citm_catalog::Catalog>("citm_catalog", corpus),
        Entry::file::<canada::FeatureCollection>("canada", corpus),
    ]
}

fn generated() -> Vec<Entry> {
    use events::{Flattened, NewtypeVariants, StructVariants, Untagged};

    let awkward = Target::FastestPeer(1.1);
    let buffered = Target::Peer(SERDE_JSON, 2.0);
    vec![
        Entry::generated::<Vec<orders::Order>>("orders", Target::Headline, orders::batch),
        Entry::generated::<request::Request>("request", Target::Headline, request::valid),
        Entry::generated::<Vec<orders::Order>>("shuffled-keys", awkward, orders::shuffled),
        Entry::new("skipped-fields", awkward, || {
            Comparison::<Vec<orders::Summary>>::partial(orders::batch())?.against_all()
        }),
        Entry::generated::<Vec<messages::Message>>("unicode-escapes", awkward, messages::escaped),
        Entry::generated::<Vec<StructVariants>>("tag-first-struct", buffered, events::tag_first),
        Entry::generated::<Vec<StructVariants>>("tag-last-struct", buffered, events::tag_last),
        Entry::generated::<Vec<NewtypeVariants>>("tag-first-newtype", buffered, events::tag_first),
        Entry::generated::<Vec<NewtypeVariants>>("tag-last-newtype", buffered, events::tag_last),
        Entry::generated::<Vec<Untagged>>("untagged", buffered, events::untagged),
        Entry::generated::<Vec<Flattened>>("flatten", buffered, events::flattened),
        Entry::new("constraints", Target::Peer(GARDE, 2.0), || {
            let comparison = constrained_products()?.serde_json_peer(GARDE, |text| {
                let products: Vec<products::Product> = serde_json::from_str(text)?;
                products.validate()?;
                Ok(products)
            })?;
            Ok(comparison.finish())
        }),
        Entry::new("failing-request", Target::Peer(PATH_TO_ERROR, 1.0), || {
            Workload::failing::<request::Request>(request::invalid())
        }),
    ]
}

/// The model with constraints, ready for a peer that enforces them all.
pub fn constrained_products() -> Result<Comparison<Vec<products::Product>>> {
    // serde_json alone checks nothing, so it joins before the refusals are asked for.
    Comparison::complete(products::batch())?.serde_json()?.refusing(products::invalid())
}
