//! Timing the sides in turns, and the table of ratios.

use std::fmt;
use std::time::{Duration, Instant};

use super::{CLONE, OUR_SERIALIZE, OURS, Side, Workload, table};

const ROUNDS: usize = 41;
/// Short, so that a change in the machine's speed hits all sides of a round alike.
const TURN: Duration = Duration::from_millis(4);

/// How many times faster than a peer we mean to be.
#[derive(Clone, Copy)]
pub enum Target {
    FastestPeer(f64),
    Peer(&'static str, f64),
}

impl Target {
    /// The ratio reached and the ratio wanted.
    fn judge(self, timing: &Timing) -> (f64, f64) {
        match self {
            Self::FastestPeer(wanted) => (timing.against_fastest_peer(), wanted),
            Self::Peer(name, wanted) => (timing.against(name).expect("a target names a side"), wanted),
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::FastestPeer(wanted) => write!(f, "{wanted}x fastest peer"),
            Self::Peer(name, wanted) => write!(f, "{wanted}x {name}"),
        }
    }
}

/// A target for the geometric mean of several rows, each against the fastest of `peers`.
pub struct Mean {
    pub title: &'static str,
    pub rows: Vec<String>,
    pub peers: &'static [&'static str],
    pub wanted: f64,
}

struct Timing {
    our_seconds: f64,
    /// Each other side's time over ours in the same round, as the median of the rounds.
    ratios: Vec<(&'static str, f64)>,
}

impl Timing {
    fn measure(workload: &mut Workload) -> Self {
        let batch = workload.batch_size();
        let sides = &mut workload.sides;
        let mut seconds = vec![Vec::new(); sides.len()];
        let mut order: Vec<_> = (0..sides.len()).collect();
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..ROUNDS {
            // No side always inherits the heap from the same neighbour.
            rng.shuffle(&mut order);
            for &index in &order {
                seconds[index].push(take_turn(sides[index].1.as_mut(), batch));
            }
        }
        let ours = &seconds[0];
        let ratio = |theirs: &[f64]| median(theirs.iter().zip(ours).map(|(a, b)| a / b).collect());
        let others = sides.iter().zip(&seconds).skip(1);
        Self {
            our_seconds: median(ours.clone()),
            ratios: others.map(|((name, _), theirs)| (*name, ratio(theirs))).collect(),
        }
    }

    fn against(&self, side: &str) -> Option<f64> {
        self.ratios.iter().find(|(name, _)| *name == side).map(|(_, ratio)| *ratio)
    }

    fn against_fastest_peer(&self) -> f64 {
        let peers = self.ratios.iter().filter(|(name, _)| ![CLONE, OUR_SERIALIZE].contains(name));
        peers.map(|(_, ratio)| *ratio).fold(f64::INFINITY, f64::min)
    }
}

/// Gives the seconds that one call takes, after a batch that warms the caches.
fn take_turn(side: &mut dyn Side, batch: usize) -> f64 {
    time_batch(side, batch);
    let start = Instant::now();
    let mut samples = vec![time_batch(side, batch)];
    while start.elapsed() < TURN {
        samples.push(time_batch(side, batch));
    }
    median(samples) / batch as f64
}

pub fn time_batch(side: &mut dyn Side, calls: usize) -> f64 {
    let start = Instant::now();
    measured_calls(side, calls);
    let elapsed = start.elapsed();
    side.reset();
    elapsed.as_secs_f64()
}

/// A frame of its own, by which a profiler can tell decoding from set-up and dropping.
#[inline(never)]
fn measured_calls(side: &mut dyn Side, calls: usize) {
    side.run(calls);
    // Keeps the call above from becoming a jump, which would lose the frame.
    std::hint::black_box(());
}

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// Measures the workloads and prints a row for each.
pub fn report(rows: &mut [(&str, Target, Workload)]) {
    report_with_means(rows, &[]);
}

/// As [`report`], followed by a line for each of `means`.
pub fn report_with_means(rows: &mut [(&str, Target, Workload)], means: &[Mean]) {
    let mut peers = Vec::new();
    for (name, _) in rows.iter().flat_map(|(_, _, workload)| &workload.sides[1..]) {
        if !peers.contains(name) {
            peers.push(*name);
        }
    }
    peers.sort_by_key(|name| *name == CLONE);

    println!("A ratio is that side's time over ours, the median of {ROUNDS} rounds: above 1, we are faster.");
    println!("No side is timed while it drops its value, nor simd-json while its input is copied.\n");
    table::header(&[&["Work", "Size", OURS], &peers[..], &["Target", "Reached", "Met"]].concat());
    let mut timings = Vec::new();
    for (name, target, workload) in rows.iter_mut() {
        let timing = Timing::measure(workload);
        let (reached, wanted) = target.judge(&timing);
        let mut cells = vec![name.to_string(), table::bytes(workload.text.len()), table::seconds(timing.our_seconds)];
        let ratios = peers.iter().map(|peer| timing.against(peer));
        cells.extend(ratios.map(|ratio| ratio.map_or(String::new(), |ratio| format!("{ratio:.2}"))));
        cells.extend([target.to_string(), format!("{reached:.2}"), table::verdict(reached >= wanted)]);
        table::row(&cells);
        timings.push((*name, timing));
    }

    println!();
    means.iter().for_each(|mean| report_mean(mean, &timings));
    for (name, _, workload) in rows {
        for note in &workload.notes {
            println!("- {name}: {note}.");
        }
    }
}

/// Prints nothing unless all of the mean's rows were measured.
fn report_mean(Mean { title, rows, peers, wanted }: &Mean, timings: &[(&str, Timing)]) {
    let ratio = |row: &String| {
        let (_, timing) = timings.iter().find(|(name, _)| name == row)?;
        peers.iter().filter_map(|peer| timing.against(peer)).reduce(f64::min)
    };
    let Some(product) = rows.iter().map(ratio).product::<Option<f64>>() else { return };
    let mean = product.powf(1.0 / rows.len() as f64);
    let (peers, verdict) = (peers.join(" or "), table::verdict(mean >= *wanted));
    println!("- {title}, geometric mean of {}: **{mean:.2}x** {peers}. Target {wanted}x, met: {verdict}.", rows.len());
}
