//! The workloads, with their speed targets.

use std::fs;
use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use garde::Validate;
use schema_core::{DecodeOwned, Encode};
use serde::Serialize;

use crate::harness::{
    Comparison, GARDE, Mean, Model, OwnDerives, SERDE_JSON, SONIC_RS, STRICT, STRUCTIO, Target, Workload,
};
use crate::models::{canada, citm_catalog, encoded, events, messages, orders, products, request, twitter};

const SERDE_JSON_AND_GARDE: &str = "serde_json + garde";

const HEADLINE: Target = Target::FastestPeer(1.5);

/// Ahead of the nearest peer on small objects if that one is built, and else the `usual` target.
const fn ahead_of_structio(usual: Target) -> Target {
    if cfg!(feature = "structio") { Target::Peer(STRUCTIO, 1.15) } else { usual }
}

/// Reads or makes a document.
type Text = Rc<dyn Fn() -> Result<String>>;

fn made(make: fn() -> String) -> Text {
    Rc::new(move || Ok(make()))
}

/// The same document with the keys of each object sorted, as a `serde_json::Value` writes them.
fn sorted(text: Text) -> Text {
    Rc::new(move || Ok(serde_json::from_str::<serde_json::Value>(&text()?)?.to_string()))
}

/// The targets that are for the five headline documents together.
pub fn means() -> [Mean; 4] {
    let mean = |title, prefix: &str, peers, wanted| {
        let rows = ["twitter", "citm_catalog", "canada", "orders", "request"].map(|name| format!("{prefix}{name}"));
        Mean { title, rows: rows.into(), peers, wanted }
    };
    [
        mean("Decoding", "", &[SERDE_JSON], 2.6),
        mean("Decoding a Value", "value-", &[SERDE_JSON], 0.9),
        mean("Encoding", "encode-", &[SERDE_JSON], 2.0),
        mean("Encoding", "encode-", &[SERDE_JSON, SONIC_RS], 1.7),
    ]
}

pub struct Entry {
    pub name: String,
    pub target: Target,
    build: Box<dyn Fn() -> Result<Workload>>,
}

impl Entry {
    fn new(name: &str, target: Target, build: impl Fn() -> Result<Workload> + 'static) -> Self {
        Self { name: name.to_owned(), target, build: Box::new(build) }
    }

    fn generated<T: Model>(name: &'static str, target: Target, text: fn() -> String) -> Self {
        Self::new(name, target, move || Comparison::<T>::complete(text())?.against_all())
    }

    /// The options for a language model's reply may cost a valid document a tenth more time.
    fn lenient<T: Model>(name: &str, text: fn() -> String) -> Self {
        Self::new(name, Target::Peer(STRICT, 0.91), move || Workload::lenient::<T>(text()))
    }

    /// A document of a model that the peers with a derive of their own can read too.
    fn with_own_derives<T: OwnDerives>(name: &str, target: Target, text: Text) -> Self {
        Self::new(name, target, move || Comparison::<T>::complete(text()?)?.own_derives()?.against_all())
    }

    /// The rows of a headline document: decoding its text, decoding its `Value`, and writing it.
    fn headline<T, Ours>(name: &str, target: Target, text: Text) -> [Self; 3]
    where
        T: OwnDerives,
        Ours: DecodeOwned + Encode + Serialize + 'static,
    {
        let (for_value, for_encoding) = (Rc::clone(&text), Rc::clone(&text));
        let target = if cfg!(debug_assertions) { Target::Peer(SERDE_JSON, 0.8) } else { target };
        [
            Self::with_own_derives::<T>(name, target, text),
            Self::new(&format!("value-{name}"), Target::Peer(SERDE_JSON, 0.9), move || {
                Workload::from_value::<T>(for_value()?)
            }),
            Self::new(&format!("encode-{name}"), Target::FastestPeer(1.0), move || {
                Workload::encoding::<T, Ours>(&for_encoding()?)
            }),
        ]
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
    let names: Vec<_> = entries.iter().map(|entry| entry.name.clone()).collect();
    let exact = names.iter().any(|name| name == filter);
    entries.retain(|entry| if exact { entry.name == filter } else { entry.name.contains(filter) });
    ensure!(!entries.is_empty(), "{filter:?} matches none of {names:?}; files need --corpus");
    Ok(entries)
}

fn files(corpus: &Path) -> Vec<Entry> {
    let file = |name: &str| -> Text {
        let path = corpus.join(name).with_extension("json");
        Rc::new(move || fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display())))
    };
    let headlines = [
        Entry::headline::<twitter::Search, encoded::twitter::Search>("twitter", HEADLINE, file("twitter")),
        Entry::headline::<citm_catalog::Catalog, encoded::citm_catalog::Catalog>(
            "citm_catalog",
            HEADLINE,
            file("citm_catalog"),
        ),
        Entry::headline::<canada::FeatureCollection, encoded::canada::FeatureCollection>(
            "canada",
            HEADLINE,
            file("canada"),
        ),
    ];
    let sorted =
        Entry::with_own_derives::<twitter::Search>("sorted-twitter", Target::FastestPeer(1.8), sorted(file("twitter")));
    headlines.into_iter().flatten().chain([sorted]).collect()
}

fn generated() -> Vec<Entry> {
    use events::{Flattened, NewtypeVariants, StructVariants, Untagged};

    let buffered = Target::Peer(SERDE_JSON, 2.0);
    let headlines = [
        Entry::headline::<Vec<orders::Order>, Vec<encoded::orders::Order>>(
            "orders",
            Target::Peer(SERDE_JSON, 2.2),
            made(orders::batch),
        ),
        Entry::headline::<request::Request, encoded::request::Request>(
            "request",
            ahead_of_structio(HEADLINE),
            made(request::valid),
        ),
    ];
    let others = [
        Entry::with_own_derives::<Vec<orders::Order>>(
            "sorted-orders",
            Target::FastestPeer(1.6),
            sorted(made(orders::batch)),
        ),
        Entry::with_own_derives::<Vec<orders::Order>>(
            "shuffled-keys",
            ahead_of_structio(Target::FastestPeer(1.35)),
            made(orders::shuffled),
        ),
        Entry::new("skipped-fields", Target::FastestPeer(1.5), || {
            Comparison::<Vec<orders::Summary>>::partial(orders::batch())?.own_derives()?.against_all()
        }),
        Entry::generated::<Vec<messages::Message>>("unicode-escapes", Target::FastestPeer(1.1), messages::escaped),
        Entry::generated::<Vec<StructVariants>>("tag-first-struct", buffered, events::tag_first),
        Entry::generated::<Vec<StructVariants>>("tag-last-struct", buffered, events::tag_last),
        Entry::generated::<Vec<NewtypeVariants>>("tag-first-newtype", buffered, events::tag_first),
        Entry::generated::<Vec<NewtypeVariants>>("tag-last-newtype", buffered, events::tag_last),
        Entry::generated::<Vec<Untagged>>("untagged", buffered, events::untagged),
        Entry::generated::<Vec<Flattened>>("flatten", buffered, events::flattened),
        Entry::new("constraints", Target::Peer(SERDE_JSON_AND_GARDE, 2.0), || {
            let comparison = constrained_products()?.serde_json_peer(SERDE_JSON_AND_GARDE, |text| {
                let products: Vec<products::Product> = serde_json::from_str(text)?;
                products.validate()?;
                Ok(products)
            })?;
            Ok(comparison.finish())
        }),
        Entry::new("validate", Target::Peer(GARDE, 2.0), || {
            Workload::validating::<Vec<products::Product>>(products::batch(), 0)
        }),
        Entry::new("validate-flawed", Target::Peer(GARDE, 0.5), || {
            Workload::validating::<Vec<products::Product>>(products::flawed_batch(), 20)
        }),
        Entry::lenient::<Vec<orders::Order>>("lenient-orders", orders::batch),
        Entry::lenient::<Vec<orders::Summary>>("lenient-skipped-fields", orders::batch),
        Entry::lenient::<Vec<Untagged>>("lenient-untagged", events::untagged),
        Entry::new("failing-request", Target::Peer(SERDE_JSON, 1.0), || {
            Workload::failing::<request::Request>(request::invalid())
        }),
        Entry::new("failing-request-shown", Target::Peer(SERDE_JSON, 1.0), || {
            Workload::failing_and_shown::<request::Request>(request::invalid())
        }),
    ];
    headlines.into_iter().flatten().chain(others).collect()
}

/// The model with constraints, ready for a peer that enforces them all.
pub fn constrained_products() -> Result<Comparison<Vec<products::Product>>> {
    // serde_json alone checks nothing, so it joins before the refusals are asked for.
    Comparison::complete(products::batch())?.serde_json()?.refusing(products::invalid())
}
