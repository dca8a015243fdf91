//! Peak memory and allocations of one decode, beside serde_json's.

use std::path::PathBuf;

use anyhow::{Result, bail};
use benches::catalog;
use benches::harness::heap::{self, Counting, Usage};
use benches::harness::{OURS, SERDE_JSON, Side, table};
use lexopt::prelude::*;

#[global_allocator]
static ALLOCATOR: Counting = heap::counting();

fn main() -> Result<()> {
    let (mut corpus, mut filter) = (None, String::new());
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Long("corpus") => corpus = Some(PathBuf::from(parser.value()?)),
            Value(value) if filter.is_empty() => filter = value.string()?,
            _ => bail!("{}\nusage: memory [--corpus DIR] [FILTER]", argument.unexpected()),
        }
    }
    let entries = catalog::select(corpus.as_deref(), &filter)?;

    println!("Pairs are ours / serde_json's. The value's own allocations are those that dropping it frees.\n");
    table::header(&["Work", "Peak", "Ratio", "No higher", "Resizes", "Allocations", "The value's own", "No others"]);
    for entry in entries {
        let mut workload = entry.build()?;
        if !workload.valid {
            continue;
        }
        let (ours, own) = measure(workload.side(OURS)?);
        let (theirs, _) = measure(workload.side(SERDE_JSON)?);
        table::row(&[
            entry.name.to_owned(),
            format!("{} / {}", table::bytes(ours.peak), table::bytes(theirs.peak)),
            format!("{:.3}", ours.peak as f64 / theirs.peak as f64),
            table::verdict(ours.peak <= theirs.peak),
            format!("{} / {}", ours.resizes, theirs.resizes),
            format!("{} / {}", ours.allocations, theirs.allocations),
            own.to_string(),
            if ours.allocations > own && workload.text.contains('\\') {
                "no, but the input has escapes".to_owned()
            } else {
                table::verdict(ours.allocations == own)
            },
        ]);
    }
    Ok(())
}

/// Gives what one call uses, and the number of blocks that its value holds. One-time costs, such as
/// compiling a pattern, were paid when the workload was checked.
fn measure(side: &mut dyn Side) -> (Usage, usize) {
    let decoding = heap::usage(&ALLOCATOR, || side.run(1));
    let dropping = heap::usage(&ALLOCATOR, || side.reset());
    (decoding, dropping.frees)
}
