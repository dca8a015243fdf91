//! From what the caller has to a text that the reader can take, and from the reader to a result.
//!
//! Every entry point is an [`Input`] that becomes a [`Document`]. Only the closure that reads the
//! root value depends on the decoded type, so the rest is compiled once.

mod document;
mod encoding;
mod jsonc;
mod lines;
mod transcript;
mod value;

use std::io::Read;

pub(crate) use document::Document;
pub(crate) use encoding::mark_len;
pub use lines::Lines;
pub(crate) use transcript::Transcript;

use crate::error::{Origin, Problem};
use crate::{DecodeError, DecodeErrors, ErrorKind, Failed, Options, Reader};

/// Reads the root value into the caller's variable, and says whether it could.
type Visit<'v, 'de> = &'v mut dyn FnMut(&mut Reader<'_, 'de>) -> bool;

/// Something to decode. Decoded values may borrow for `'de`.
pub(crate) enum Input<'i, 'de> {
    Text(&'de str),
    Bytes(&'de [u8]),
    Reader(&'i mut dyn Read),
    Value(&'i serde_json::Value),
    /// The whole of a document that is already prepared.
    Document(&'i Document<'de>),
}

impl<'de> Input<'_, 'de> {
    /// Decodes with `read`, up to the first error.
    #[inline]
    pub(crate) fn decode<T>(
        self,
        options: &Options,
        mut read: impl FnMut(&mut Reader<'_, 'de>) -> Result<T, Failed>,
    ) -> Result<T, DecodeError> {
        let mut value = None;
        self.first_error(options, &mut |reader| read(reader).map(|read| value = Some(read)).is_ok())?;
        value.ok_or_else(unexplained)
    }

    /// Decodes with `read`, collecting errors.
    #[inline]
    pub(crate) fn decode_all<T>(
        self,
        options: &Options,
        mut read: impl FnMut(&mut Reader<'_, 'de>) -> Result<T, Failed>,
    ) -> Result<T, DecodeErrors> {
        let mut value = None;
        self.all_errors(options, &mut |reader| read(reader).map(|read| value = Some(read)).is_ok())?;
        value.ok_or_else(|| unexplained().into())
    }

    fn first_error(self, options: &Options, visit: Visit<'_, 'de>) -> Result<(), DecodeError> {
        self.with_document(options, |document| match document.read(options, 1, visit).first() {
            Some(fault) => Err(document.explain(fault)),
            None => Ok(()),
        })
    }

    fn all_errors(self, options: &Options, visit: Visit<'_, 'de>) -> Result<(), DecodeErrors> {
        self.with_document(options, |document| {
            // One more than is wanted shows whether any were left out.
            let faults = document.read(options, options.max_errors.saturating_add(1), visit);
            if faults.is_empty() {
                return Ok(());
            }
            let (wanted, left_out) = faults.split_at(faults.len().min(options.max_errors));
            Err(DecodeErrors::new(document.source().explain_all(wanted), !left_out.is_empty()))
        })
    }

    #[inline]
    fn with_document<E: From<DecodeError>>(
        self,
        options: &Options,
        run: impl FnOnce(&Document<'de>) -> Result<(), E>,
    ) -> Result<(), E> {
        let prepared;
        let document = match self {
            Self::Document(document) => document,
            Self::Text(text) => {
                prepared = Document::from_text(text, options)?;
                &prepared
            }
            Self::Bytes(bytes) => {
                prepared = Document::from_bytes(bytes, options)?;
                &prepared
            }
            Self::Reader(source) => {
                prepared = Document::from_reader(source, options)?;
                &prepared
            }
            Self::Value(value) => {
                prepared = Document::from_value(value, options);
                &prepared
            }
        };
        run(document)
    }
}

/// Only a hand-written decoder that returns the `Failed` of some other reader leads here.
#[cold]
pub(crate) fn unexplained() -> DecodeError {
    DecodeError::at_path("", &Problem::custom(&"the decoder failed without giving a reason"))
}

/// `line` is where the line starts, if the input is one of JSON Lines.
#[cold]
fn too_large(limit: usize, line: Option<Origin>) -> DecodeError {
    let what = if line.is_some() { "line" } else { "input" };
    let problem = Problem::new(ErrorKind::TooLarge, format!("at most {limit} bytes"), "more")
        .worded(format!("the {what} is longer than the limit of {limit} bytes"))
        .with_help("if it is meant to be this long, raise `Options::max_bytes`")
        .with_limit(limit);
    match line {
        Some(origin) => crate::error::in_text(&problem, "", origin, 0..0),
        None => DecodeError::at_path("", &problem),
    }
}
