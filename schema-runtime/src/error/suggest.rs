//! Guesses what a wrong key or name was meant to be.

use smallvec::SmallVec;

/// Longer words are not compared, so a guess takes bounded time whatever the input holds.
const LONGEST_WORD: usize = 64;

/// How many keys of an object are searched for a misspelling, which keeps that cheap in a huge one.
pub(crate) const MOST_STRANGERS: usize = 64;

type Letters = SmallVec<[char; LONGEST_WORD]>;

/// The candidate nearest to `word`, if one is near. Case and separators do not count.
pub(crate) fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters_of_word = letters(word)?;
    let near = |candidate: &'a str| {
        let (a, b) = (&letters_of_word, letters(candidate)?);
        let allowed = a.len().max(b.len()) / 3;
        let edits = (a.len().abs_diff(b.len()) <= allowed).then(|| distance(a, &b))?;
        (edits <= allowed && candidate != word).then_some((edits, candidate))
    };
    candidates.into_iter().filter_map(near).min_by_key(|(edits, _)| *edits).map(|(_, candidate)| candidate)
}

fn letters(word: &str) -> Option<Letters> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let letters: Letters =
        word.chars().filter(|c| c.is_alphanumeric()).filter_map(|c| c.to_lowercase().next()).collect();
    (!letters.is_empty()).then_some(letters)
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut last: [u8; LONGEST_WORD + 1] = std::array::from_fn(|j| j as u8);
    let mut before_last = last;
    for i in 0..a.len() {
        let mut row = [i as u8 + 1; LONGEST_WORD + 1];
        for j in 0..b.len() {
            row[j + 1] = (last[j] + u8::from(a[i] != b[j])).min(last[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                row[j + 1] = row[j + 1].min(before_last[j - 1] + 1);
            }
        }
        before_last = std::mem::replace(&mut last, row);
    }
    last[b.len()].into()
}
