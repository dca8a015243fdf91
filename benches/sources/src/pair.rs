//! A workload of two sides: we, and the serde crate of a format.

use std::fmt::Debug;
use std::hint::black_box;
use std::rc::Rc;

use anyhow::{Result, ensure};
use benches::harness::{OURS, Side, Workload};
use schema_core::DecodeErrors;

/// Both sides must decode `text` to the same value.
pub fn pair<T: Debug + PartialEq + 'static, E: std::error::Error + 'static>(
    text: String,
    ours: fn(&str) -> Result<T, DecodeErrors>,
    peer: &'static str,
    theirs: fn(&str) -> Result<T, E>,
) -> Result<Workload> {
    let their_value = theirs(&text).map_err(|error| anyhow::anyhow!("{peer} fails: {error}"))?;
    ensure!(ours(&text)? == their_value, "{peer} decodes another value");
    let text = Rc::<str>::from(text);
    let sides = vec![(OURS, side(&text, ours)), (peer, side(&text, theirs))];
    Ok(Workload { text, valid: true, sides, notes: Vec::new() })
}

fn side<R: 'static>(text: &Rc<str>, decode: fn(&str) -> R) -> Box<dyn Side> {
    Box::new(Decoder { text: Rc::clone(text), decode, results: Vec::new() })
}

struct Decoder<R> {
    text: Rc<str>,
    decode: fn(&str) -> R,
    results: Vec<R>,
}

impl<R> Side for Decoder<R> {
    fn run(&mut self, calls: usize) {
        self.results.extend((0..calls).map(|_| (self.decode)(black_box(&self.text))));
        black_box(&self.results);
    }

    fn reset(&mut self) {
        self.results.clear();
    }
}
