//! Decodes the fixtures of aws_lambda_events with both of its versions. The script `bench` builds this.

use std::hint::black_box;
use std::time::{Duration, Instant};

use schema_core::JsonSchema;

const WAYS: [&str; 3] = ["before, serde_json::from_slice", "after, decode_slice", "after, serde_json::from_slice"];

struct Case {
    bytes: &'static [u8],
    ways: [fn(&[u8]); 3],
}

macro_rules! case {
    ($($segment:ident)::+, $file:literal) => {{
        type Before = before::$($segment)::+;
        type After = after::$($segment)::+;
        let bytes = include_bytes!($file);
        let (before, after) = (serde_json::from_slice::<Before>(bytes).unwrap(), After::decode_slice(bytes).unwrap());
        assert_eq!(serde_json::to_value(before).ok(), serde_json::to_value(after).ok(), $file);
        Case {
            bytes,
            ways: [
                |bytes| drop(black_box(serde_json::from_slice::<Before>(bytes))),
                |bytes| drop(black_box(After::decode_slice(bytes))),
                |bytes| drop(black_box(serde_json::from_slice::<After>(bytes))),
            ],
        }
    }};
}

fn main() {
    const ROUNDS: usize = 30;
    const REPEATS: usize = 100;
    let cases = include!(concat!(env!("CARGO_MANIFEST_DIR"), "/cases.rs"));
    let mut best = vec![[Duration::MAX; 3]; cases.len()];
    for _ in 0..ROUNDS {
        for (case, best) in cases.iter().zip(&mut best) {
            for (way, best) in case.ways.iter().zip(best) {
                let start = Instant::now();
                (0..REPEATS).for_each(|_| way(black_box(case.bytes)));
                *best = start.elapsed().min(*best);
            }
        }
    }
    let bytes: usize = cases.iter().map(|case| case.bytes.len() * REPEATS).sum();
    let total = |way: usize| best.iter().map(|times| times[way].as_secs_f64()).sum::<f64>();
    println!("{} fixtures", cases.len());
    for (way, name) in WAYS.iter().enumerate() {
        let logs: f64 = best.iter().map(|times| times[0].div_duration_f64(times[way]).ln()).sum();
        let (speed, mean) = (bytes as f64 / total(way) / 1e6, (logs / cases.len() as f64).exp());
        println!("{name:32} {speed:6.0} MB/s   {:.2}x in all   {mean:.2}x as the geometric mean", total(0) / total(way));
    }
}
