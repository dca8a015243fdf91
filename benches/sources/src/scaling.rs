//! Time at ten times the size.

use std::time::Instant;

use anyhow::{Context, Result};
use benches::harness::{speed::median, table};

use crate::cases::{self, Case};

const ROUNDS: usize = 5;
const COUNT: usize = 5000;
/// Quadratic work takes ten times more than linear work. This leaves room for cache misses.
const SLACK: f64 = 2.5;

pub fn report() -> Result<()> {
    table::header(&["Work", "Input", "Time", "Growth", "Linear"]);
    for case in cases::all() {
        let ((small_bytes, small), (large_bytes, large)) = (measure(&case, COUNT)?, measure(&case, COUNT * 10)?);
        table::row(&[
            case.name.to_owned(),
            format!("{} → {}", table::bytes(small_bytes), table::bytes(large_bytes)),
            format!("{} → {}", table::seconds(small), table::seconds(large)),
            format!("{:.1}x", large / small),
            table::verdict(large / small <= large_bytes as f64 / small_bytes as f64 * SLACK),
        ]);
    }
    Ok(())
}

/// The length of the input, and the seconds that it takes.
fn measure(case: &Case, count: usize) -> Result<(usize, f64)> {
    let text = (case.document)(count);
    let mut samples = Vec::new();
    for _ in 0..ROUNDS {
        let start = Instant::now();
        (case.decode)(&text).context(case.name)?;
        samples.push(start.elapsed().as_secs_f64());
    }
    Ok((text.len(), median(samples)))
}
