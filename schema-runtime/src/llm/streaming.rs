//! A reply that is still arriving.
//!
//! Only the text is kept. Each look at it closes what is open and runs the ordinary decoder on that, so the outcome
//! cannot depend on where the chunks were cut.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::preview::Preview;
use super::repair::{Judge, Mended, Stop, document_so_far};
use crate::decode::{DecodeOwned, Options, Reader};
use crate::error::{DecodeError, DecodeErrors, ErrorKind, Fault, Origin};
use crate::input::Document;
use crate::json::{bom_len, scan};
use crate::node::Node;
use crate::secret::Secrets;

/// Shows a reply while it arrives.
///
/// Strings and lists grow. A number, a variant or an escape appears only when it is whole, so that nothing has to be
/// taken back. With [`Options::repair`], the document may stand in a code fence or after a block of reasoning.
///
/// ```
/// use schema_core::llm::Streaming;
/// use schema_core::{JsonSchema, Options};
///
/// #[derive(Debug, PartialEq, JsonSchema)]
/// struct Plan {
///     title: String,
///     days: Vec<u8>,
/// }
///
/// let mut stream = Streaming::<Plan>::new(Options::new());
/// stream.push(r#"{"title": "Two cit"#);
/// assert_eq!(stream.node().field("title").str()?, "Two cit");
/// assert_eq!(stream.partial(), None);
///
/// stream.push(r#"ies", "days": [3, 1"#);
/// assert_eq!(stream.partial(), Some(Plan { title: "Two cities".into(), days: vec![3] }));
/// stream.verify()?;
///
/// stream.push("2]}");
/// assert_eq!(stream.finish()?.days, [3, 12]);
/// # Ok::<(), schema_core::DecodeError>(())
/// ```
///
/// [`push`](Self::push) only copies its chunk. [`node`](Self::node), [`partial`](Self::partial) and
/// [`verify`](Self::verify) each go over all the text so far, a few times, so on a long reply call them once for each
/// update of the screen and not for each token.
///
/// # Under `repair`
///
/// Each look takes one more decode, to find the document. An array or object is shown if it starts a line or a fence. One
/// that starts inside a line appears when it is whole, and a document that is encoded as a string only in `finish`.
///
/// A stream cannot know that the model will drop a document that it has begun outside a block of reasoning, by a
/// correction or by a closing tag alone. It then moves on to the new document, and `verify` has spoken of the old one. If
/// your chat template writes the opening `<think>` itself, push that first.
pub struct Streaming<T> {
    text: String,
    options: Options,
    preview: Preview,
    shown: Mutex<Shown>,
    /// Where the document that was last shown starts. Half a member can make it look less like the type than it did.
    shown_start: AtomicUsize,
    decodes: PhantomData<fn() -> T>,
}

/// What `partial` last gave. A pattern or a check can refuse a value that it took while that was shorter, and then the
/// shorter one stays.
#[derive(Default)]
struct Shown {
    /// Where its document starts in the text.
    start: usize,
    /// The length of `json` without the closers that were added.
    len: usize,
    json: String,
}

impl<T: DecodeOwned> Streaming<T> {
    /// A stream that has no text yet.
    pub fn new(options: Options) -> Self {
        let preview = Preview::new(&T::describe, options);
        Self {
            text: String::new(),
            options,
            preview,
            shown: Mutex::default(),
            shown_start: AtomicUsize::new(usize::MAX),
            decodes: PhantomData,
        }
    }

    /// Adds the next chunk. Past [`Options::max_bytes`], chunks are dropped, and the reply is refused.
    pub fn push(&mut self, chunk: &str) {
        if !self.is_too_long() {
            self.text.push_str(chunk);
        }
    }

    /// The reply so far, as it was sent.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The JSON that has arrived, whether or not it makes a `T` yet. Before the document starts, this is an empty
    /// object or array. Its errors have no line and column.
    pub fn node(&self) -> Node<'static> {
        let json = self.document().map(|document| document.closed(self.preview.levels(&document).as_json));
        let empty =
            || ["{}", "[]"].into_iter().find(|empty| self.preview.root_can_be(empty.as_bytes()[1])).unwrap_or("");
        Node::from_mended(json.filter(|json| !json.is_empty()).unwrap_or_else(|| empty().to_owned()), self.options)
    }

    /// The value so far, as soon as every required field of the root has begun.
    ///
    /// It keeps every constraint and check. An unfinished entry that does not yet keep them, lacks a required field, or
    /// could still become another variant is left out. So is an unfinished item of a set, or string that is parsed or has
    /// a `format`. A field that has not arrived is `None` or has its default.
    ///
    /// It takes a decode, and one more for an open string and for each unfinished level that is left out.
    pub fn partial(&self) -> Option<T> {
        let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        match self.document().and_then(|document| self.longest_value(&document)) {
            Some((value, latest)) if latest.start != shown.start || latest.len >= shown.len => {
                *shown = latest;
                Some(value)
            }
            _ => self.decode(&shown.json).ok(),
        }
    }

    /// Looks for a mistake that no further text can put right, so that you can stop the model early.
    ///
    /// # Errors
    ///
    /// The first whole value or key that is wrong, broken syntax, or a string, list or map that is already too long.
    /// What is merely missing is no error yet, and a `check` counts only once the value that it judges is whole.
    pub fn verify(&self) -> Result<(), DecodeError> {
        if self.is_too_long() {
            return self.options.decode::<T>(&self.text).map(drop);
        }
        let Some(document) = self.document() else { return Ok(()) };
        if document.stop != Some(Stop::CutOff) {
            // After the document, a comment or a second document may still be unfinished.
            let is_loose = document.stop.is_none() && (self.options.repair.is_some() || self.options.jsonc);
            return self
                .options
                .decode::<T>(&self.text[..if is_loose { document.span.end } else { self.text.len() }])
                .map(drop);
        }
        let levels = self.preview.levels(&document).as_value;
        let (json, options) = (document.closed(levels), self.options.for_plain_json());
        let closers = json.len() - levels..json.len();
        let closed = Document::from_text(&json, &options)?;
        let faults = closed.read(&options, options.max_errors, &mut |reader| T::read(reader).is_ok()).err();
        let mut faults = faults.filter(|_| !json.is_empty()).into_iter().flatten();
        let Some(fault) = faults.find(|fault| is_certain(fault, &document, &closers)) else { return Ok(()) };
        let (mut errors, secrets) = ([closed.source().explain(&fault)], Secrets::OfType(T::describe));
        secrets.conceal(&mut errors, &json);
        document.json.source_map(&self.text, Some(Origin::WHOLE)).relocate(&mut errors);
        secrets.conceal(&mut errors, "");
        let [error] = errors;
        Err(error)
    }

    /// Ends the stream.
    ///
    /// # Errors
    ///
    /// As [`Options::decode`] on the whole text.
    pub fn finish(self) -> Result<T, DecodeError> {
        self.options.decode(&self.text)
    }

    /// Ends the stream, with every error for a retry.
    ///
    /// # Errors
    ///
    /// As [`Options::decode_all`] on the whole text.
    pub fn finish_all(self) -> Result<T, DecodeErrors> {
        self.options.decode_all(&self.text)
    }

    fn is_too_long(&self) -> bool {
        self.text.len() > self.options.max_bytes_in_memory()
    }

    fn document(&self) -> Option<Mended> {
        if self.options.repair.is_some() {
            // While the reply is one string, nothing inside that is a document.
            let quote = self.root().filter(|&root| self.text[root..].starts_with('"'));
            if let Some(string) = quote.map(|quote| Mended::read(&self.text, quote, &self.options))
                && (string.stop == Some(Stop::CutOff) || self.text[string.span.end..].trim_start().is_empty())
            {
                return self.preview.root_can_be(b'"').then_some(string);
            }
            let visit = &mut |reader: &mut Reader<'_, '_>| T::read(reader).is_ok();
            let document =
                document_so_far(&mut Judge::new(&self.options, visit), &self.text, self.shown_start.load(Relaxed))?;
            if !document.entries.is_empty() {
                self.shown_start.store(document.span.start, Relaxed);
            }
            // A bracket of the wrong kind belongs to the prose, as in `[TOOL_CALLS]`.
            let closer = if document.json.text.starts_with('{') { b'}' } else { b']' };
            return self.preview.root_can_be(closer).then_some(document);
        }
        let document = Mended::read(&self.text, self.root()?, &self.options);
        // A number or a word at the very end may go on.
        let may_go_on = document.open.is_empty()
            && !document.json.text.starts_with(['{', '[', '"'])
            && self.text[document.span.end..].chars().all(char::is_alphanumeric);
        (!may_go_on).then_some(document)
    }

    /// Where the document starts in a reply that has nothing else, but for comments under [`Options::jsonc`].
    fn root(&self) -> Option<usize> {
        let mut pos = bom_len(&self.text);
        loop {
            pos = scan::whitespace_end(self.text.as_bytes(), pos);
            let rest = &self.text[pos..];
            pos += match rest.as_bytes() {
                [b'/', b'/', ..] if self.options.jsonc => rest.find(['\n', '\r'])?,
                [b'/', b'*', ..] if self.options.jsonc => rest[2..].find("*/")? + 4,
                [] | [b'/'] => return None,
                _ => return Some(pos),
            };
        }
    }

    /// Leaves out one open value after another, from the inside, until the rest decodes.
    fn longest_value(&self, document: &Mended) -> Option<(T, Shown)> {
        let mut levels = self.preview.levels(document).as_value;
        if levels == document.open.len() && self.is_in_parsed_string(document) {
            levels -= 1;
        }
        loop {
            let json = document.closed(levels);
            match self.decode(&json) {
                Ok(value) => {
                    return Some((value, Shown { start: document.span.start, len: json.len() - levels, json }));
                }
                Err(error) => {
                    let at = error.span()?.start;
                    levels = document.open[..levels].iter().rposition(|open| open.start <= at)?;
                }
            }
        }
    }

    /// Whether the open string is more than free text, like the `"1.2.3"` that may become `"1.2.30"`. The schema does not
    /// show what `from_str` parses, so this tries whether the type takes the string with a NUL at its end.
    fn is_in_parsed_string(&self, document: &Mended) -> bool {
        let Some(string) = document.open.last().filter(|open| open.closer == b'"') else { return false };
        let mut json = document.closed(document.open.len());
        json.insert_str(json.len() - document.open.len(), "\\u0000");
        self.decode(&json).is_err_and(|error| error.span().is_some_and(|span| span.start == string.start))
    }

    fn decode(&self, json: &str) -> Result<T, DecodeError> {
        self.options.for_plain_json().decode(json)
    }
}

/// Whether a fault in the closed JSON of `document` stays, however the document goes on. `closers` are the bytes that were added.
fn is_certain(fault: &Fault, document: &Mended, closers: &Range<usize>) -> bool {
    use ErrorKind::{MaxItems, MaxLength, MaxProperties, TypeMismatch};
    let stays = if document.open.iter().any(|open| open.start == fault.at) {
        fault.below.is_empty() && matches!(fault.kind(), TypeMismatch | MaxLength | MaxItems | MaxProperties)
    } else {
        // What was found only past an added closer is a verdict on an unfinished value, such as that of a `check`
        // which blames one of its finished fields.
        !(closers.start + 1..=closers.end).contains(&fault.found)
    };
    stays && fault.alternatives.iter().all(|(_, other)| is_certain(other, document, closers))
}

/// The length of the text, but not the text, which may be huge or secret.
impl<T> fmt::Debug for Streaming<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Streaming").field("len", &self.text.len()).finish_non_exhaustive()
    }
}
