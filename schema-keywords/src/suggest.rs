//! Guesses what a wrong key or name was meant to be.

/// Longer words are not compared, so a guess takes bounded time whatever the input holds.
const LONGEST_WORD: usize = 64;

/// The candidate nearest to `word`, if one is near. Case and separators do not count.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (mut word_buffer, mut candidate_buffer) = (['\0'; LONGEST_WORD], ['\0'; LONGEST_WORD]);
    let a = letters(word, &mut word_buffer)?;
    let near = |candidate: &'a str| {
        let b = letters(candidate, &mut candidate_buffer)?;
        let allowed = a.len().max(b.len()) / 3;
        let edits = (a.len().abs_diff(b.len()) <= allowed).then(|| distance(a, b))?;
        (edits <= allowed && candidate != word).then_some((edits, candidate))
    };
    candidates.into_iter().filter_map(near).min_by_key(|(edits, _)| *edits).map(|(_, candidate)| candidate)
}

/// The letters and digits of `word` in lower case, if it has some and is not too long.
fn letters<'b>(word: &str, buffer: &'b mut [char; LONGEST_WORD]) -> Option<&'b [char]> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let letters = word.chars().filter(|c| c.is_alphanumeric()).filter_map(|c| c.to_lowercase().next());
    let len = buffer.iter_mut().zip(letters).map(|(slot, letter)| *slot = letter).count();
    (len > 0).then_some(&buffer[..len])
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
