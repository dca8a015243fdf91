//! Decides which of a reply's candidates is the answer. A refusal costs a retry, and a wrong value costs an action.
//!
//! The answer is the candidate that is set apart most plainly, and the last of those. That is settled before asking
//! whether it fits, so no other value can stand in for it. The others can only refuse the reply, as `rivals` says.

use std::ops::Range;

use super::cue::Cue;
use super::find::{Findings, Setting};
use super::judge::{Fit, Judge, NO_NAME, Verdict};
use super::leftover::{leftover, text_range};
use super::mend::{Mended, Stop};
use super::rivals::{gives_way, is_remark};
use super::wording;
use crate::decode::{Options, Reader};
use crate::error::Problem;
use crate::model::Constraint;

pub(super) enum Choice<'f> {
    /// The answer or, if the reply is refused, the value whose errors say why.
    Value(&'f Mended),
    /// A problem with these bytes of the reply.
    Refusal(Problem, Range<usize>),
    CutOff,
    Nothing,
}

pub(super) fn choose<'f>(judge: &mut Judge<'_, '_>, text: &str, found: &'f Findings) -> Choice<'f> {
    // Whatever came before, the answer may be the one that is cut off.
    if let Some(endless) = found.candidates.last().filter(|candidate| candidate.is_endless) {
        return judge.verdict(endless, found).map_or(Choice::Nothing, |verdict| refusal(&verdict));
    }
    let mut all = Vec::from_iter(found.candidates.iter().filter_map(|candidate| judge.verdict(candidate, found)));
    // Models often repeat the schema before they answer.
    if all.len() > 1 && all[0].fit != Fit::Yes && all[0].candidate.value.is_schema() {
        all.remove(0);
    }
    let offered = all.iter().filter(|value| value.candidate.is_alone() || value.known > 0);
    let Some(answer) = offered.max_by_key(|value| value.candidate.rank()) else {
        return if found.unfinished_at.is_some() { Choice::CutOff } else { Choice::Nothing };
    };
    let span = &answer.candidate.value.span;
    if found.unfinished_at >= Some(span.end) {
        return Choice::CutOff;
    }
    // What looks like a later excerpt may be the real answer, cut short by a quote.
    let excerpt = all.iter().rfind(|other| other.fit == Fit::LacksFields && other.known > 0);
    let mut parts = [answer].into_iter().chain(excerpt.filter(|other| other.candidate.value.span.start >= span.end));
    if let Some(sign) = parts.find_map(|part| leftover(judge, text, found, part.candidate)) {
        return Choice::Refusal(wording::only_a_part(), sign);
    }
    if answer.fit != Fit::Yes {
        return refusal(answer);
    }
    let fitting = Vec::from_iter(all.iter().filter(|value| value.fit == Fit::Yes).map(|value| &value.candidate.value));
    if let Some(pair) = fitting.windows(2).find(|pair| !is_same(pair[0], pair[1])) {
        return Choice::Refusal(wording::two_documents(), pair[1].span.clone());
    }
    if let Some(scalar) = scalar_in_prose(judge, text, found, &answer.candidate.value) {
        return Choice::Refusal(wording::two_documents(), scalar);
    }
    let last_word = text[..span.start].rfind(char::is_alphabetic);
    let is_harmless = |other: &&Verdict<'_>| match other.candidate.value.span.end {
        _ if other.fit == Fit::Yes => true,
        _ if answer.candidate.cue == Cue::Example => false,
        end if end <= span.start => gives_way(other, answer, text, last_word >= Some(end)),
        _ => is_remark(other, answer),
    };
    match all.iter().rfind(|other| !is_harmless(other)) {
        Some(rival) => refusal(rival),
        None if answer.candidate.may_be_citation() || has_answer_in_words(text, found, &all, span.end) => {
            Choice::Refusal(wording::doubtful(), span.clone())
        }
        None if ends_at_colon(text, found) => Choice::CutOff,
        None => Choice::Value(&answer.candidate.value),
    }
}

/// Whether a line such as `Answer: I cannot say` comes after `start`, and no value that fits was announced.
fn has_answer_in_words(text: &str, found: &Findings, all: &[Verdict<'_>], start: usize) -> bool {
    let later = found.prose.iter().filter(|prose| prose.start >= start);
    let mut labelled = later.flat_map(|prose| text[prose.clone()].lines()).filter_map(|line| line.split_once(':'));
    !all.iter().any(|value| value.fit == Fit::Yes && value.candidate.is_announced())
        && labelled.any(|(label, _)| Cue::ending(label) == Cue::Answer)
}

/// Whether the model was about to say more, such as a correction.
fn ends_at_colon(text: &str, found: &Findings) -> bool {
    let last_value = found.candidates.last().map(|candidate| candidate.value.span.start);
    let last_words = found.prose.last().filter(|prose| Some(prose.start) > last_value);
    last_words.is_some_and(|prose| text[prose.clone()].trim_end_matches('*').ends_with([':', '：']))
}

/// A variant or a scalar that fits too, and fills a line or follows its colon, as in `Now: "Stop"`. It is never the
/// answer, since prose has such lines.
fn scalar_in_prose(judge: &mut Judge<'_, '_>, text: &str, found: &Findings, answer: &Mended) -> Option<Range<usize>> {
    let takes_any_text = judge.faults(NO_NAME.to_owned(), judge.options, 1).is_empty();
    let lines = found.prose.iter().flat_map(|prose| text[prose.clone()].lines());
    lines.map(|line| line.rsplit(':').next().unwrap_or(line)).find_map(|tail| {
        let span = text_range(text, without_emphasis(tail));
        let scalar = Mended::read(&text[..span.end], span.start, &judge.options);
        // In `Problems: None`, the word is English and not Python.
        let is_scalar =
            scalar.stop.is_none() && scalar.span == span && !scalar.is_container() && &text[span.clone()] != "None";
        let value = if is_scalar { scalar } else { Mended::name(text, span.clone())? };
        let is_text =
            takes_any_text && !text[span.clone()].starts_with('"') && !(judge.is_variant)(&text[span.clone()]);
        (!is_text && judge.fits(&value) && !is_same(&value, answer)).then_some(span)
    })
}

/// `line` without the Markdown around it and its full stop.
pub(super) fn without_emphasis(line: &str) -> &str {
    line.trim_start_matches(['*', '`', ' ']).trim_end_matches(['*', '`', ' ', '.'])
}

fn refusal<'f>(verdict: &Verdict<'f>) -> Choice<'f> {
    let value = &verdict.candidate.value;
    match verdict.fit {
        Fit::No | Fit::LacksFields => Choice::Value(value),
        Fit::Yes | Fit::Doubtful => Choice::Refusal(wording::doubtful(), value.span.clone()),
    }
}

/// The document that an unfinished reply has given so far: the first that fits, or else the latest that starts a line and
/// has an entry that the type knows, or has none yet. The one that starts at `shown` stays while it is unfinished.
pub(crate) fn document_so_far(judge: &mut Judge<'_, '_>, text: &str, shown: usize) -> Option<Mended> {
    let (mut found, mut latest) = (judge.find(text), None);
    // A scalar is a candidate only until more text follows it.
    for (index, candidate) in found.candidates.iter().enumerate().filter(|(_, it)| it.value.is_container()) {
        let verdict = judge.verdict(candidate, &found).filter(|_| !candidate.may_be_citation());
        let Some(Verdict { fit, known, .. }) = verdict else { continue };
        let (value, starts_line) = (&candidate.value, candidate.setting >= Setting::OwnLine);
        let is_starting = value.entries.is_empty() && value.stop == Some(Stop::CutOff) && latest.is_none();
        let stays = value.span.start == shown && value.stop.is_some();
        if starts_line && (known > 0 || is_starting || stays || fit == Fit::Yes) || known > 0 && fit == Fit::Yes {
            latest = Some(index);
            if fit == Fit::Yes {
                break;
            }
        }
    }
    latest.map(|index| found.candidates.swap_remove(index).value)
}

/// Equality as `uniqueItems` defines it, where the order of keys and the spelling of numbers do not count.
fn is_same(one: &Mended, other: &Mended) -> bool {
    let pair = format!("[{},{}]", one.json.text, other.json.text);
    Reader::new(&pair, 0, None, Options::ANY_DEPTH, 1).constrained(&[Constraint::UniqueItems], Reader::skip).is_err()
}
