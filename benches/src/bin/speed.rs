//! Decoding speed beside the peers.

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use benches::catalog::{self, Entry};
use benches::harness::{OURS, heap, speed, table};
use lexopt::prelude::*;

const USAGE: &str = "usage: speed [--corpus DIR] [FILTER]
       speed [--corpus DIR] WORKLOAD --repeat N [--decoder NAME]";

fn main() -> Result<()> {
    heap::keep_warm()?;
    let (mut corpus, mut filter) = (None, String::new());
    let (mut calls, mut decoder) = (None, None);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("corpus") => corpus = Some(PathBuf::from(parser.value()?)),
            Long("repeat") => calls = Some(parser.value()?.parse()?),
            Long("decoder") => decoder = Some(parser.value()?.string()?),
            Value(value) if filter.is_empty() => filter = value.string()?,
            _ => bail!("{}\n{USAGE}", argument.unexpected()),
        }
    }
    ensure!(
        !serde_json_rounds_correctly()?,
        "serde_json was built with `float_roundtrip`, which slows it; build without `--workspace`"
    );

    let entries = catalog::select(corpus.as_deref(), &filter)?;
    match (calls, &entries[..]) {
        (Some(calls @ 1..), [entry]) => repeat(entry, decoder.as_deref().unwrap_or(OURS), calls),
        (None, _) if decoder.is_none() => compare(&entries),
        _ => bail!(USAGE),
    }
}

/// Tells whether `float_roundtrip` is on, by numbers that serde_json gets wrong without it.
fn serde_json_rounds_correctly() -> Result<bool> {
    for divisor in 1..1000 {
        let number = 1.0 / f64::from(divisor);
        if serde_json::from_str::<f64>(&number.to_string())? != number {
            return Ok(false);
        }
    }
    Ok(true)
}

fn compare(entries: &[Entry]) -> Result<()> {
    let rows = entries.iter().map(|entry| Ok((entry.name.as_str(), entry.target, entry.build()?)));
    speed::report_with_means(&mut rows.collect::<Result<Vec<_>>>()?, &catalog::means());
    Ok(())
}

/// Runs one decoder alone, for a profiler.
fn repeat(entry: &Entry, decoder: &str, calls: usize) -> Result<()> {
    let mut workload = entry.build()?;
    let batch = workload.batch_size();
    let side = workload.side(decoder)?;
    let batches = (0..calls).step_by(batch).map(|done| batch.min(calls - done));
    let total: f64 = batches.map(|calls| speed::time_batch(side, calls)).sum();
    println!("{}, {decoder}: {} a call", entry.name, table::seconds(total / calls as f64));
    Ok(())
}
