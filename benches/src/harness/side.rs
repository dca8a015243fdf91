//! One contestant on one document.

use std::hint::black_box;
use std::rc::Rc;

use serde::de::DeserializeOwned;

/// Splits a decoder's work into what is measured and what is not.
pub trait Side {
    /// Decodes `calls` times, at most a batch, and keeps the results.
    fn run(&mut self, calls: usize);
    /// Drops the results and gets ready for the next `run`.
    fn reset(&mut self);
}

/// How many calls to time as one, so that reading the clock is no part of a small document's time.
pub(super) fn batch_size(text: &str) -> usize {
    4096_usize.div_ceil(text.len())
}

pub(super) struct Function<F, R> {
    text: Rc<str>,
    decode: F,
    results: Vec<R>,
}

impl<F: Fn(&str) -> R, R> Function<F, R> {
    pub(super) fn new(text: &Rc<str>, decode: F) -> Self {
        Self { text: Rc::clone(text), decode, results: Vec::with_capacity(batch_size(text)) }
    }
}

impl<F: Fn(&str) -> R, R> Side for Function<F, R> {
    fn run(&mut self, calls: usize) {
        for _ in 0..calls {
            self.results.push((self.decode)(black_box(&self.text)));
        }
        black_box(&self.results);
    }

    fn reset(&mut self) {
        self.results.clear();
    }
}

/// simd-json at its best. It overwrites its input, so each call needs a fresh copy; a caller who
/// owns the bytes would make none, so that copy is not measured. Its work buffers are reused.
pub(super) struct SimdJson<T> {
    text: Rc<str>,
    copies: Vec<Vec<u8>>,
    buffers: simd_json::Buffers,
    results: Vec<simd_json::Result<T>>,
}

impl<T> SimdJson<T> {
    pub(super) fn new(text: &Rc<str>) -> Self {
        let batch = batch_size(text);
        Self {
            text: Rc::clone(text),
            copies: vec![text.as_bytes().to_vec(); batch],
            buffers: simd_json::Buffers::new(text.len()),
            results: Vec::with_capacity(batch),
        }
    }
}

impl<T: DeserializeOwned> Side for SimdJson<T> {
    fn run(&mut self, calls: usize) {
        for copy in &mut self.copies[..calls] {
            let result = simd_json::serde::from_slice_with_buffers(copy, &mut self.buffers);
            self.results.push(result);
        }
        black_box(&self.results);
    }

    fn reset(&mut self) {
        for result in self.results.drain(..) {
            result.expect("simd-json decodes the same with reused buffers");
        }
        for copy in &mut self.copies {
            copy.copy_from_slice(self.text.as_bytes());
        }
    }
}
