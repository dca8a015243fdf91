//! A text that is ready for the reader.

use std::borrow::Cow;
use std::io::Read;
use std::sync::Arc;

use super::encoding::Encoding;
use super::{Visit, jsonc, too_large, unexplained};
use crate::decode::{Options, Reader, Readings};
use crate::error::{DecodeError, DecodeErrors, Fault, Origin, Source};
use crate::json::{bom_len, scan, write};

/// The input as UTF-8. Its syntax is not checked until it is read.
#[derive(Debug)]
pub(crate) struct Document<'de> {
    written: Cow<'de, str>,
    /// A copy with spaces for comments and trailing commas, if there are any and they are allowed.
    blanked: Option<String>,
    origin: Option<Origin>,
    /// The text and its readings, if a source has made them. `written` is empty then.
    readings: Option<Arc<Readings>>,
}

impl<'de> Document<'de> {
    #[inline]
    pub(crate) fn from_text(text: &'de str, options: &Options) -> Result<Self, DecodeError> {
        check_len(text.len(), options.max_bytes_in_memory())?;
        Ok(Self::new(Cow::Borrowed(text), Origin::WHOLE, options))
    }

    #[inline]
    pub(crate) fn from_bytes(bytes: &'de [u8], options: &Options) -> Result<Self, DecodeError> {
        check_len(bytes.len(), options.max_bytes_in_memory())?;
        Self::transcoded(Cow::Borrowed(bytes), Encoding::of(bytes), Origin::WHOLE, options)
    }

    #[inline]
    pub(crate) fn from_reader(source: &mut dyn Read, options: &Options) -> Result<Self, DecodeError> {
        let limit = options.max_bytes_streamed();
        let mut bytes = Vec::new();
        source.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes).map_err(DecodeError::io)?;
        check_len(bytes.len(), limit)?;
        let encoding = Encoding::of(&bytes);
        Self::transcoded(Cow::Owned(bytes), encoding, Origin::WHOLE, options)
    }

    #[inline]
    pub(crate) fn from_value(value: &serde_json::Value, options: &Options) -> Self {
        let mut json = String::with_capacity(512);
        write::value(&mut json, value, options.max_depth);
        Self::unseen(json)
    }

    /// A text that the user never saw, so that errors in it have no position.
    pub(crate) fn unseen(json: String) -> Self {
        Self { written: Cow::Owned(json), blanked: None, origin: None, readings: None }
    }

    /// The JSON that a source has made. The spans of its errors are offsets in [`Readings::json`].
    #[cfg(feature = "source-map")]
    #[inline]
    pub(crate) fn with_readings(mut readings: Readings) -> Self {
        readings.finish();
        Self {
            written: Cow::Owned(String::new()),
            blanked: None,
            origin: Some(Origin::WHOLE),
            readings: Some(Arc::new(readings)),
        }
    }

    #[inline]
    pub(super) fn transcoded(
        bytes: Cow<'de, [u8]>,
        encoding: Encoding,
        origin: Origin,
        options: &Options,
    ) -> Result<Self, DecodeError> {
        let origin = Origin { is_utf16: matches!(encoding, Encoding::Utf16(_)), ..origin };
        Ok(Self::new(encoding.to_text(bytes, origin)?, origin, options))
    }

    #[inline]
    fn new(written: Cow<'de, str>, origin: Origin, options: &Options) -> Self {
        let blanked = if options.jsonc { jsonc::blank(&written) } else { None };
        Self { written, blanked, origin: Some(origin), readings: None }
    }

    /// The text that the reader takes, and that offsets refer to.
    #[inline]
    pub(crate) fn json(&self) -> &str {
        match &self.readings {
            Some(readings) => readings.json(),
            None => self.blanked.as_deref().unwrap_or(&self.written),
        }
    }

    /// The offset of the root value.
    pub(crate) fn root(&self) -> usize {
        scan::whitespace_end(self.json().as_bytes(), bom_len(self.json()))
    }

    #[cold]
    pub(super) fn explain_first(&self, faults: Vec<Fault>) -> DecodeError {
        self.source().explain_first(faults).unwrap_or_else(unexplained)
    }

    #[cold]
    pub(crate) fn explain_up_to(&self, most: usize, faults: Vec<Fault>) -> DecodeErrors {
        match faults.split_at(faults.len().min(most)) {
            ([], _) => unexplained().into(),
            (wanted, left_out) => DecodeErrors::new(self.source().explain_all(wanted), !left_out.is_empty()),
        }
    }

    pub(crate) fn source(&self) -> Source<'_> {
        let written = self.readings.as_deref().map_or(&*self.written, Readings::json);
        Source { json: self.json(), written, origin: self.origin }
    }

    /// A reader on the value at `start`.
    #[inline]
    pub(crate) fn reader<'r>(&'r self, start: usize, options: &'r Options, max_faults: usize) -> Reader<'r, 'de> {
        let mut reader = self.reader_on(self.readings.as_deref(), start, options, max_faults);
        self.readings.as_ref().inspect(|readings| reader.use_readings(readings));
        reader
    }

    /// The caller has to hand it the `readings`. To do that here would cost a copy of the whole reader.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reader_on<'r>(
        &'r self,
        readings: Option<&'r Readings>,
        start: usize,
        options: &'r Options,
        max_faults: usize,
    ) -> Reader<'r, 'de> {
        let borrowable = match self.written {
            Cow::Borrowed(text) => Some(text),
            Cow::Owned(_) => None,
        };
        Reader::new(readings.map_or_else(|| self.json(), Readings::text), start, borrowable, options, max_faults)
    }

    /// Runs the reader over the whole document. Inlined, it loses the tests for what the caller's kind of input cannot be.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read(&self, options: &Options, max_faults: usize, visit: Visit<'_, 'de>) -> Result<(), Vec<Fault>> {
        let mut reader = self.reader_on(self.readings.as_deref(), bom_len(self.json()), options, max_faults);
        self.readings.as_ref().inspect(|readings| reader.use_readings(readings));
        let was_read = visit(&mut reader);
        if reader.end_document(was_read) {
            return Ok(());
        }
        match options.unquote {
            Some(unquote) if reader.wants_unquoted() => self.read_unquoted(unquote, options, max_faults, visit),
            _ => Err(reader.take_faults()),
        }
    }

    /// Hands a text that was refused to the repairer, if the options have one. `None` if the ordinary errors stand.
    #[cfg(feature = "llm")]
    #[cold]
    pub(super) fn repaired(
        &self,
        options: &Options,
        secrets: &crate::secret::Secrets<'_>,
        visit: Visit<'_, 'de>,
        warnings: Option<&std::cell::Cell<Vec<Fault>>>,
    ) -> Option<crate::decode::reply::Repaired> {
        let conceal = &|errors: &mut [DecodeError], json: &str| secrets.conceal(errors, json);
        options.repair?(crate::decode::reply::Reply {
            source: self.source(),
            options: *options,
            visit,
            is_variant: &|text| match secrets {
                crate::secret::Secrets::OfType(describe) => {
                    crate::schema::Outline::of(*describe).expected().names().iter().any(|name| name.has(text))
                }
                _ => false,
            },
            conceal,
            warnings,
        })
    }

    /// Reads again, now that the strings which hold JSON have readings. A valid document never pays for making those.
    #[cold]
    fn read_unquoted(
        &self,
        unquote: fn(&mut Readings),
        options: &Options,
        max_faults: usize,
        visit: Visit<'_, 'de>,
    ) -> Result<(), Vec<Fault>> {
        let mut readings = self.readings.as_deref().cloned().unwrap_or_else(|| Readings::new(self.json().to_owned()));
        unquote(&mut readings);
        let readings = Arc::new(readings);
        let mut reader = self.reader_on(Some(&readings), bom_len(self.json()), options, max_faults);
        reader.use_readings(&readings);
        let was_read = visit(&mut reader);
        if reader.end_document(was_read) { Ok(()) } else { Err(reader.take_faults()) }
    }
}

#[inline]
pub(crate) fn check_len(len: usize, limit: usize) -> Result<(), DecodeError> {
    if len > limit { Err(too_large(limit, "input", None)) } else { Ok(()) }
}
