//! What an input can cost, held by counts of allocated bytes and of values read.
//!
//! It is a binary of its own because counting slows down every allocation.

#![expect(dead_code, reason = "most values are only built")]

mod caps;
mod errors;
mod nesting;
mod value;

/// The most bytes that `work` holds at once, and what it gives.
fn peak<T>(work: impl FnOnce() -> T) -> (usize, T) {
    let mut outcome = None;
    let usage = allocation_counter::measure(|| outcome = Some(work()));
    (usage.bytes_max.try_into().unwrap(), outcome.unwrap())
}

fn nested(open: &str, middle: &str, close: &str, levels: usize) -> String {
    [&open.repeat(levels), middle, &close.repeat(levels)].concat()
}

fn joined(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(",")
}
