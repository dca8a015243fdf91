//! Patterns such as `^[a-z]{2}-\d+$`: from end to end, counted runs of ASCII characters.
//!
//! Most patterns on codes and names are of this kind. Their texts are so short that `regex` spends
//! more time on getting ready than on matching.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

#[derive(Debug)]
pub(crate) struct Runs(Vec<Run>);

#[derive(Debug)]
struct Run {
    /// By byte.
    members: [bool; 256],
    min: usize,
    max: usize,
}

impl Runs {
    /// `None` unless `regex` is of this kind, and each run can take all it gets without robbing the next.
    pub(crate) fn of(regex: &str) -> Option<Self> {
        /// Each has a table of its own.
        const MOST_RUNS: usize = 64;
        let HirKind::Concat(terms) = regex_syntax::parse(regex).ok()?.into_kind() else { return None };
        let [start, terms @ .., end] = &terms[..] else { return None };
        if *start != Hir::look(Look::Start) || *end != Hir::look(Look::End) {
            return None;
        }
        let mut runs = Vec::new();
        for term in terms {
            match term.kind() {
                HirKind::Literal(literal) => {
                    runs.extend(literal.0.iter().take(MOST_RUNS + 1).map(|&byte| Run::once(|member| member == byte)));
                }
                HirKind::Repetition(repeated) => runs.push(Run {
                    min: repeated.min as usize,
                    max: repeated.max.map_or(usize::MAX, |max| max as usize),
                    ..Run::of_character(&repeated.sub)?
                }),
                _ => runs.push(Run::of_character(term)?),
            }
            if runs.len() > MOST_RUNS {
                return None;
            }
        }
        runs.windows(2).all(|pair| pair[0].ends_plainly_before(&pair[1])).then_some(Self(runs))
    }

    pub(crate) fn is_match(&self, text: &str) -> bool {
        let mut rest = text.as_bytes();
        for run in &self.0 {
            let room = &rest[..rest.len().min(run.max)];
            let len = room.iter().position(|&byte| !run.members[usize::from(byte)]).unwrap_or(room.len());
            if len < run.min {
                return false;
            }
            rest = &rest[len..];
        }
        rest.is_empty()
    }
}

impl Run {
    fn once(is_member: impl Fn(u8) -> bool) -> Self {
        Self { members: std::array::from_fn(|byte| is_member(byte as u8)), min: 1, max: 1 }
    }

    /// `None` unless `term` takes exactly one character, which is ASCII.
    fn of_character(term: &Hir) -> Option<Self> {
        match term.kind() {
            HirKind::Literal(literal) if literal.0.len() == 1 => Some(Self::once(|byte| byte == literal.0[0])),
            HirKind::Class(Class::Unicode(class)) if class.is_ascii() => {
                Some(Self::once(|byte| class.iter().any(|range| (range.start()..=range.end()).contains(&byte.into()))))
            }
            _ => None,
        }
    }

    fn ends_plainly_before(&self, next: &Self) -> bool {
        let is_disjoint = || self.members.iter().zip(next.members).all(|(ours, theirs)| !(*ours && theirs));
        self.min == self.max || next.min > 0 && is_disjoint()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each way to write up to `len` of `pieces` in a row.
    fn sequences(pieces: &[&str], len: usize) -> Vec<String> {
        let shorter = if len == 0 { Vec::new() } else { sequences(pieces, len - 1) };
        let longer = shorter.iter().flat_map(|start| pieces.iter().map(move |piece| format!("{start}{piece}")));
        longer.chain([String::new()]).collect()
    }

    #[test]
    fn runs_answer_as_regex_does() {
        let terms = ["a", "é", "[ab]", "a?", "b+?", "[ab]*", "[b-]{2}", "-{1,2}", "[^a]", "(?:ab)+", "$", "|"];
        let texts = sequences(&["a", "b", "-", "é", "\n"], 4);
        let mut taken = 0;
        for pattern in sequences(&terms, 3).iter().map(|terms| format!("^{terms}$")) {
            let Some(runs) = Runs::of(&pattern) else { continue };
            let regex = regex::Regex::new(&pattern).unwrap();
            for text in &texts {
                assert_eq!(runs.is_match(text), regex.is_match(text), "{pattern} on {text:?}");
            }
            taken += 1;
        }
        assert!(taken > 200, "{taken}");
    }

    #[test]
    fn a_pattern_that_is_long_or_not_anchored_is_left_to_regex() {
        assert!(
            ["ab", "^ab", "[ab]+$", "a^b$", &format!("^{}$", "a".repeat(65))]
                .iter()
                .all(|pattern| Runs::of(pattern).is_none())
        );
    }
}
