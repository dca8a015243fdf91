//! Puts off spelling the error of a short document until something is asked of it.
//!
//! Finding the path and spelling the texts takes as long as reading a small request, and a caller that only tries a
//! type needs none of it. The error keeps a copy of the document meanwhile, so a long one is explained at once.

use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

use super::{DecodeError, Details, Fault, Origin, Source};

/// The longest document that an error keeps. It is about the size of an error that is spelled.
const LONGEST: usize = 1024;

/// The details of an error, which may be made only when they are first used.
pub(super) enum Deferred {
    Spelled(Details),
    Kept(Evidence, OnceLock<DecodeError>),
}

/// All that the details are made from.
pub(super) struct Evidence {
    json: Box<str>,
    origin: Option<Origin>,
    /// The reader's own list, which spares an allocation. The error is that of its first fault.
    faults: Vec<Fault>,
}

impl Evidence {
    fn explain(&self) -> DecodeError {
        Source { json: &self.json, written: &self.json, origin: self.origin }.explain(&self.faults[0])
    }
}

impl Source<'_> {
    /// As [`explain`](Self::explain), for the first of `faults`.
    pub(crate) fn explain_first(self, faults: Vec<Fault>) -> Option<DecodeError> {
        let first = faults.first()?;
        if self.json.len() > LONGEST || !std::ptr::eq(self.json, self.written) {
            return Some(self.explain(first));
        }
        let evidence = Evidence { json: self.json.into(), origin: self.origin, faults };
        Some(DecodeError(Box::new(Deferred::Kept(evidence, OnceLock::new()))))
    }
}

impl Deref for Deferred {
    type Target = Details;

    fn deref(&self) -> &Details {
        match self {
            Self::Spelled(details) => details,
            Self::Kept(evidence, error) => &error.get_or_init(|| evidence.explain()).0,
        }
    }
}

/// An error that is changed lets go of the document. So one that is cleared of secrets holds none.
impl DerefMut for Deferred {
    #[inline]
    fn deref_mut(&mut self) -> &mut Details {
        match self {
            Self::Spelled(details) => details,
            Self::Kept(evidence, error) => {
                *self = *error.take().unwrap_or_else(|| evidence.explain()).0;
                self
            }
        }
    }
}

impl Clone for Deferred {
    #[inline]
    fn clone(&self) -> Self {
        Self::Spelled(Details::clone(self))
    }
}

impl PartialEq for Deferred {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Deferred {}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::{Cause, Problem};

    /// The error that is put off, and the one that is spelled at once, for the last item of a list of `len` bytes.
    fn errors(len: usize) -> (DecodeError, DecodeError) {
        let json = format!("[\n{}\"é\"]", " ".repeat(len - 7));
        let source = Source { json: &json, written: &json, origin: Some(Origin::WHOLE) };
        let fault = Fault::new(len - 5, len - 5, Cause::Value(Problem::mismatch("integer", "string")));
        (source.explain_first(vec![fault.clone()]).unwrap(), source.explain(&fault))
    }

    fn keeps_document(error: &DecodeError) -> bool {
        matches!(*error.0, Deferred::Kept(..))
    }

    #[test]
    fn an_error_says_the_same_whenever_it_is_spelled() {
        for len in [7, 200, LONGEST, LONGEST + 1] {
            let (late, early) = errors(len);
            assert_eq!(keeps_document(&late), len <= LONGEST);
            assert_eq!(late.clone(), early);
            assert_eq!((late.pointer(), late.line(), late.column()), ("/0", Some(2), Some(len - 6)));
            assert_eq!(late.render("a.json"), early.render("a.json"));
        }
    }

    #[test]
    fn a_changed_error_lets_go_of_the_document() {
        for is_read_first in [false, true] {
            let (mut late, mut early) = errors(200);
            assert!(!is_read_first || late == early);
            late.hide_line();
            early.hide_line();
            assert!(!keeps_document(&late));
            assert_eq!(late, early);
        }
    }
}
