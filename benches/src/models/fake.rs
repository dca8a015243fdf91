//! Plausible field values, the same on every run.

use std::ops::RangeInclusive;

use fastrand::Rng;

const WORDS: &[&str] = &[
    "adjustable",
    "bamboo",
    "cable",
    "café",
    "ceramic",
    "charger",
    "compact",
    "cotton",
    "desk",
    "for",
    "green",
    "kettle",
    "lamp",
    "large",
    "notebook",
    "oak",
    "of",
    "portable",
    "set",
    "steel",
    "travel",
    "waterproof",
    "wireless",
    "with",
];

pub(super) fn list<T>(count: usize, mut item: impl FnMut(&mut Rng) -> T) -> Vec<T> {
    let mut rng = Rng::with_seed(1);
    (0..count).map(|_| item(&mut rng)).collect()
}

pub(super) fn some<T>(rng: &mut Rng, count: RangeInclusive<u32>, item: impl Fn(&mut Rng) -> T) -> Vec<T> {
    (0..rng.u32(count)).map(|_| item(rng)).collect()
}

pub(super) fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.u32(..choices.len() as u32) as usize]
}

pub(super) fn word(rng: &mut Rng) -> String {
    pick(rng, WORDS).to_owned()
}

pub(super) fn words(rng: &mut Rng, count: RangeInclusive<u32>) -> String {
    some(rng, count, word).join(" ")
}

pub(super) fn id(rng: &mut Rng, prefix: &str) -> String {
    format!("{prefix}_{:016x}", rng.u64(..))
}

pub(super) fn sku(rng: &mut Rng) -> String {
    let letters: String = (0..3).map(|_| rng.uppercase()).collect();
    format!("{letters}-{:05}", rng.u32(..100_000))
}

pub(super) fn email(rng: &mut Rng) -> String {
    let name: String = some(rng, 4..=12, Rng::lowercase).into_iter().collect();
    format!("{name}@example.com")
}

pub(super) fn price(rng: &mut Rng) -> f64 {
    f64::from(rng.u32(99..50_000)) / 100.0
}

pub(super) fn timestamp(rng: &mut Rng) -> String {
    let (month, day) = (rng.u8(1..=12), rng.u8(1..=28));
    let (hour, minute, second) = (rng.u8(..24), rng.u8(..60), rng.u8(..60));
    format!("2025-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z")
}
