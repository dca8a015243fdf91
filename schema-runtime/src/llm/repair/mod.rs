//! [`Options::repair`]: finding the one document in a language model's reply, and mending its syntax.
//!
//! This runs only after the ordinary read has failed. `find` lists the values in the reply, `mend` turns each into JSON,
//! and `choose` says which is the answer, with `judge`, `leftover` and `rivals`. That JSON is then decoded like any
//! other, and its errors and warnings are moved back to the reply.

mod choose;
mod cue;
mod find;
mod judge;
mod leftover;
mod mend;
mod rewritten;
mod rivals;
mod wording;

use std::cell::Cell;
use std::ops::Range;

pub(crate) use choose::document_so_far;
use choose::{Choice, choose, without_emphasis};
use find::Findings;
pub(crate) use judge::Judge;
use leftover::text_range;
pub(crate) use mend::{Mended, Open, Stop};
use rewritten::Rewritten;
use wording::Repair;

use crate::decode::reply::{Repaired, Reply};
use crate::decode::{Options, Readings};
use crate::error::{
    Cause, DecodeError, DecodeErrors, ErrorKind, Fault, Origin, Place, Problem, Source, SourceMap, SourceText,
};
use crate::input::Document;
use crate::json::{bom_len, scan, skip};

/// How often a document may have been encoded as a string. Each level can be nearly as long as the reply.
const MOST_ENCODINGS: usize = 3;

impl Options {
    /// The options for a language model's reply: [`repair`](Self::repair), [`coerce`](Self::coerce),
    /// [`null_as_absent`](Self::null_as_absent) and [`ignore_case`](Self::ignore_case).
    ///
    /// ```
    /// use schema_core::{JsonSchema, Options};
    ///
    /// #[derive(Debug, PartialEq, JsonSchema)]
    /// struct Stay {
    ///     city: String,
    ///     nights: u8,
    /// }
    ///
    /// let stay: Stay = Options::lenient().decode("Sure [1]: {City: 'Oslo', nights: '2',} Enjoy!")?;
    /// assert_eq!(stay, Stay { city: "Oslo".into(), nights: 2 });
    /// assert!(Options::lenient().decode::<Stay>(r#"{"city": "Oslo", "nights": "about 2"}"#).is_err());
    /// # Ok::<(), schema_core::DecodeError>(())
    /// ```
    pub const fn lenient() -> Self {
        Self::new().repair(true).coerce(true).null_as_absent(true).ignore_case(true)
    }

    /// Whether to find the one document among prose, code fences and reasoning, and to mend its quotes, commas, comments
    /// and Python constants.
    ///
    /// The answer is the value that is set apart most plainly, and no other stands in for it if it does not fit. A reply
    /// that is cut off is refused with [`ErrorKind::CutOff`], and one with two different documents that both fit with
    /// [`ErrorKind::Ambiguous`]. Each repair is a [warning](Self::decode_with_warnings).
    ///
    /// # What is found, mended and refused
    ///
    /// | It finds the document | Examples |
    /// |---|---|
    /// | in a code fence, closed or not | |
    /// | among prose, which may have brackets and other JSON | `See [1] and {"other": 1}. …` |
    /// | after reasoning, whose drafts are never the answer | `<think>`, `<thinking>`, `<thought>`, `<reasoning>`, `<reflection>`, `<scratchpad>`, `<analysis>`, `[THINK]`, the `analysis` channel of gpt-oss, or only the closing tag |
    /// | in gpt-oss's `commentary` channel, unless a `final` one follows | |
    /// | encoded as a string, up to three times, or once without the outer quotes | `"{\"a\": 1}"`, `{\"a\": 1}` |
    /// | as a bare variant that is the whole reply; for an enum with `other`, only an exact name or alias | `Low`, `**Low**` |
    /// | repeated, if all copies are equal | `{"a": 1}{"a": 1}` |
    ///
    /// | It mends | Examples |
    /// |---|---|
    /// | single and curly quotes | `'it's'`, `“a”` |
    /// | keys and plain words without quotes, inside an object | `{city: New York, tags: [a, b]}` |
    /// | a trailing comma, or one that is missing between lines or objects | `[{…} {…}]` |
    /// | comments | `// a`, `/* a */`, `# a` |
    /// | other languages' constants, tuples and numbers | `True`, `FALSE`, `None`, `(1, 2)`, `.25` |
    /// | raw line breaks and tabs in strings, `\'`, and Unicode spaces between tokens | |
    ///
    /// | It refuses | Code |
    /// |---|---|
    /// | a reply that is cut off, also inside its reasoning, or after a whole document at a colon, bracket or opened fence | `cut_off` |
    /// | two different documents that both fit | `ambiguous` |
    /// | a repeated key of a struct or a map | `duplicate_key` |
    /// | `"about 5"` or `2.5` for an integer | `type_mismatch` |
    /// | whatever has two readings: a bare `"` inside a string, a comment that may hold the end of one, a string with one straight and one curly quote, `"C:\dir"`, `undefined`, `NaN`, `05`, `...` | `syntax` |
    /// | more of the document outside its brackets: a further entry, a stray bracket or quote, a line that gives one of its keys another value, or a field as its label (`child: {…}`) | `syntax` |
    /// | a reply without a document | `syntax` |
    ///
    /// # Which value is the answer
    ///
    /// A fence sets a value apart most plainly, then lines of its own, then a colon, then a sentence. Among equals the last
    /// is the answer. Any other value refuses the reply, except a copy, a citation, a repeated schema, and these if they do
    /// not fit:
    ///
    /// | Passed over | Is |
    /// |---|---|
    /// | a draft | before the answer, and less plain, a template with `<name>` or `...`, or corrected by it in just one member |
    /// | a remark | flat, with none of the type's keys, or an excerpt that agrees with the answer. After the answer, an object must be shorter, and in a sentence unless the answer is fenced. |
    ///
    /// Labels count too, in English:
    ///
    /// | A value that | Is passed over | As the answer |
    /// |---|---|---|
    /// | opens the reply, or follows `Answer:` or `Now:` | only if it is a template or is corrected | allows longer remarks, and drafts that are as plain |
    /// | follows `example`, `sample`, `format`, `earlier` or `previous` | as a draft, also if it is as plain | allows no draft or remark |
    ///
    /// To fit, a value among prose needs a key that the type knows, or an item of the right type, unless it is empty and
    /// set apart. Inside a sentence it also needs quotes on its strings. A string or a number is the answer only if it fills
    /// the reply or a fence; one that fits and fills a line, or follows its colon, refuses the reply.
    ///
    /// `[1, 2]` in a line of prose is a citation if it follows `Sources:` or the type takes no numbers. So is a lone `[1]`,
    /// unless it follows `Answer:` or the colon of the reply's first line.
    ///
    /// A `Node` has no type to go by, so for it every value fits, and errors in a mended reply have no position.
    pub const fn repair(mut self, repair: bool) -> Self {
        self.repair = if repair { Some(repaired) } else { None };
        self
    }

    /// The options for JSON that the mender has written.
    pub(crate) const fn for_plain_json(self) -> Self {
        self.repair(false).jsonc(false).max_bytes(usize::MAX)
    }
}

fn repaired(Reply { source, options, visit, is_variant, conceal, warnings }: Reply<'_, '_>) -> Option<Repaired> {
    if !may_help(source.json) {
        return None;
    }
    let Source { written, origin, .. } = source;
    let mut repairer = Repairer { judge: Judge { options, visit, is_variant }, conceal, warnings };
    let mut outcome = match repairer.reply(written, origin, 0) {
        Some(outcome) => outcome,
        // For a reply that is all in brackets, the ordinary errors say more.
        None if written.trim().starts_with(['{', '[']) && written.trim().ends_with(['}', ']']) => return None,
        None => Err(whole(written, origin).error(&wording::no_document(), &Place::new(0, 0..written.len())).into()),
    };
    // Moving an error into the reply has given it another line, so it is concealed once more.
    conceal(outcome.as_mut().map_or_else(DecodeErrors::as_mut_slice, Vec::as_mut_slice), "");
    Some(outcome)
}

/// Whether a text that was refused may be repaired. Sound JSON has nothing to repair, unless it is a string.
fn may_help(json: &str) -> bool {
    let bytes = json.as_bytes();
    let root = scan::whitespace_end(bytes, bom_len(json));
    let is_sound =
        || skip::value_end(bytes, root, usize::MAX).is_ok_and(|end| scan::whitespace_end(bytes, end) == bytes.len());
    root < bytes.len() && (bytes[root] == b'"' || !is_sound())
}

struct Repairer<'v, 'de> {
    judge: Judge<'v, 'de>,
    conceal: &'v dyn Fn(&mut [DecodeError], &str),
    warnings: Option<&'v Cell<Vec<Fault>>>,
}

impl<'de> Repairer<'_, 'de> {
    /// `None` if `text` has nothing that was meant as the answer. `encodings` is how many strings it stood in.
    fn reply(&mut self, text: &str, origin: Option<Origin>, encodings: usize) -> Option<Repaired> {
        let mut found = self.judge.find(text);
        // The content of a string is text, and must not be read as a number or as another string.
        found
            .candidates
            .retain(|candidate| encodings == 0 || candidate.value.is_container() || candidate.value.is_encoded());
        let map = whole(text, origin);
        let refuse = |problem, span| Some(Err(map.error(&problem, &Place::new(0, span)).into()));
        let end = text.trim_end().len();
        let name = self.bare_variant(text, &found).filter(|_| encodings == 0);
        let choice = match (&name, choose(&mut self.judge, text, &found)) {
            _ if found.is_reasoning => Choice::CutOff,
            // `None` may be a variant and Python's null.
            (Some(name), Choice::Value(constant)) if self.judge.fits(constant) => match self.judge.fits(name) {
                true => Choice::Refusal(wording::name_or_constant(), name.span.clone()),
                false => Choice::Value(constant),
            },
            (Some(name), Choice::Value(_) | Choice::Nothing) => Choice::Value(name),
            (_, choice) => choice,
        };
        let value = match choice {
            Choice::Value(value) => value,
            Choice::Refusal(problem, span) => return refuse(problem, span),
            Choice::CutOff => return refuse(wording::cut_off(), end..end),
            Choice::Nothing => return None,
        };
        if let Some(stop) = value.stop {
            return Some(Err(stopped(value, stop, text, origin).into()));
        }
        let mut outcome = relocated(self.whole_value(value, encodings), &value.json.source_map(text, origin));
        if let (Ok(warnings), Some(_)) = (&mut outcome, self.warnings) {
            let most = self.judge.options.max_errors;
            let repairs =
                surroundings(text, &found, &value.span).into_iter().take(most).chain(value.repairs.iter().cloned());
            warnings.extend(repairs.map(|(repair, span)| map.error(&repair.warning(), &Place::new(0, span))));
            warnings.sort_by_key(|warning| warning.span().map(|span| span.start));
            warnings.truncate(most);
        }
        Some(outcome)
    }

    /// The reply as a string, if it is one name and nothing else, and the type is an enum.
    fn bare_variant(&mut self, text: &str, found: &Findings) -> Option<Mended> {
        let span = match (&found.prose[..], &found.candidates[..]) {
            ([prose], []) => prose,
            ([], [constant]) => &constant.value.span,
            _ => return None,
        };
        let word = without_emphasis(&text[span.clone()]);
        // An `other` variant would take any word, such as `Sorry`.
        let is_variant = (self.judge.is_variant)(word) || self.judge.takes_only_names();
        let name = Mended::name(text, text_range(text, word)).filter(|_| is_variant)?;
        // One wrong word is an unknown variant, and several are prose.
        (!word.contains(' ') || self.judge.fits(&name)).then_some(name)
    }

    /// Decodes the value or, if that is a string which the type refuses, the document inside it.
    fn whole_value(&mut self, value: &Mended, encodings: usize) -> Repaired {
        let json = &value.json.text;
        let outcome = self.read(&plain(json.clone()));
        let may_unpack =
            outcome.is_err() && json.starts_with('"') && encodings < MOST_ENCODINGS && !self.takes_strings(json);
        let Some(content) = may_unpack.then(|| Rewritten::unescaped(json)).flatten() else { return outcome };
        let Some(inner) = self.reply(&content.text, Some(Origin::WHOLE), encodings + 1) else { return outcome };
        let map = content.source_map(json, Some(Origin::WHOLE));
        let mut warnings = relocated(inner, &map)?;
        warnings.insert(0, map.error(&Repair::Encoded.warning(), &Place::new(0, 0..json.len())));
        Ok(warnings)
    }

    /// Whether the type took `string` as a string, and refused it for a constraint or a check.
    fn takes_strings(&mut self, string: &str) -> bool {
        let faults = self.judge.faults(string.to_owned(), self.judge.options.coerce(false), 1);
        !faults.iter().all(|fault| matches!(fault.kind(), ErrorKind::TypeMismatch | ErrorKind::UnknownVariant))
    }

    fn read(&mut self, document: &Document<'de>) -> Repaired {
        let most = self.judge.options.max_errors;
        let outcome = document.read(&self.judge.options, most.saturating_add(1), self.judge.visit);
        if let Err(faults) = outcome {
            let mut errors = document.explain_up_to(most, faults);
            (self.conceal)(errors.as_mut_slice(), document.json());
            return Err(errors);
        }
        Ok(document.source().explain_all(&self.warnings.map(Cell::take).unwrap_or_default()))
    }
}

/// The error for a value that is not whole, with its path.
fn stopped(value: &Mended, stop: Stop, text: &str, origin: Option<Origin>) -> DecodeError {
    let mut json = value.json.clone();
    let at = json.text.len();
    // The help for a syntax error comes from what follows it.
    json.copy(text, value.span.end..text.len());
    let error = |cause| plain(json.text.clone()).source().explain(&Fault::new(at, at, cause));
    let own = |problem: Problem, span| {
        let mut error = error(Cause::Value(problem));
        whole(text, origin).put(&mut error, Some(&Place::new(0, span)));
        error
    };
    let end = value.span.end;
    match stop {
        Stop::CutOff => {
            let end = if text[end..].starts_with('`') { text[..end].trim_end() } else { text.trim_end() }.len();
            own(wording::cut_off(), end..end)
        }
        Stop::UnclearQuote => own(wording::unclear_quote(), end..end + 1),
        Stop::Broken(syntax) => {
            let mut errors = [error(Cause::Syntax(syntax))];
            json.source_map(text, origin).relocate(&mut errors);
            let [error] = errors;
            error
        }
    }
}

/// What stands around the `document` in `text`.
fn surroundings(text: &str, found: &Findings, document: &Range<usize>) -> Vec<(Repair, Range<usize>)> {
    let mut parts = Vec::from_iter(found.markup.iter().map(|(repair, span)| (Some(*repair), span.clone())));
    parts.extend([(None, document.clone()), (None, text.len()..text.len())]);
    parts.sort_by_key(|(_, span)| span.start);
    let (mut skipped, mut pos, mut is_in_fence) = (Vec::new(), bom_len(text), false);
    for (repair, span) in parts {
        let between = text.get(pos..span.start).unwrap_or("").trim_start();
        if !between.is_empty() {
            let start = span.start - between.len();
            skipped.push((Repair::Prose, start..start + between.trim_end().len()));
        }
        pos = span.end;
        // One warning is enough for both ends of a fence.
        is_in_fence ^= repair == Some(Repair::Fence);
        skipped.extend(repair.filter(|repair| *repair != Repair::Fence || is_in_fence).map(|repair| (repair, span)));
    }
    skipped
}

fn relocated(outcome: Repaired, map: &SourceMap<'_>) -> Repaired {
    match outcome {
        Ok(mut warnings) => {
            map.relocate(&mut warnings);
            Ok(warnings)
        }
        Err(errors) => {
            let (is_truncated, mut errors) = (errors.is_truncated(), Vec::from_iter(errors));
            map.relocate(&mut errors);
            Err(DecodeErrors::new(errors, is_truncated))
        }
    }
}

/// A map without links, for errors whose place in `text` is known.
fn whole(text: &str, origin: Option<Origin>) -> SourceMap<'_> {
    SourceMap::new(vec![SourceText::new(text, None, origin)])
}

/// A document whose errors have their offsets in `json`.
fn plain<'de>(json: String) -> Document<'de> {
    Document::with_readings(Readings::new(json))
}
