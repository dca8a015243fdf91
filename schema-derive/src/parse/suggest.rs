//! Guesses what a wrong word was meant to be.

/// Our spelling for a key of garde, validator, schemars or JSON Schema itself.
pub(super) fn for_foreign_key(name: &str) -> Option<String> {
    let ours = match name {
        "length" => "`min_length = ..` and `max_length = ..` for a string, or `min_items` and `max_items` for an array",
        "range" => "`minimum = ..` and `maximum = ..`",
        "min" => "`minimum`, `min_length` or `min_items`",
        "max" => "`maximum`, `max_length` or `max_items`",
        "regex" | "contains" | "prefix" | "suffix" | "ascii" | "alphanumeric" => "`pattern = \"...\"`",
        "email" | "ipv4" | "ipv6" | "uuid" | "uri" => {
            return Some(format!("use `format = \"{name}\"`"));
        }
        "url" => "`format = \"uri\"`",
        "inner" | "items" => "`each(...)`",
        "custom" | "validate" => "`check = path::to::function`",
        "unique" => "`unique_items`",
        "deprecated" => "Rust's own `#[deprecated]`",
        "doc" => "a doc comment or `description = \"...\"`",
        "schema_with" => "a newtype with `try_from`, or implement the trait by hand",
        "required" | "optional" => {
            return Some("remove it: a field is required unless it is an `Option` or has a `default`".into());
        }
        "dive" | "nested" => return Some("remove it: nested types are always checked".into()),
        _ => return None,
    };
    Some(format!("use {ours}"))
}

/// The candidate nearest to `word`, if one is near. Case and separators do not count.
pub(super) fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = letters(word);
    candidates
        .into_iter()
        .map(|candidate| (distance(&word, &letters(candidate)), candidate))
        .filter(|(edits, candidate)| *edits <= word.len().max(candidate.len()) / 3)
        .min_by_key(|(edits, _)| *edits)
        .map(|(_, candidate)| candidate)
}

/// The end of a message about a value that is not among `choices`.
pub(super) fn choose_from(word: &str, choices: &[&str]) -> String {
    match closest(word, choices.iter().copied()) {
        Some(meant) => format!("did you mean \"{meant}\"?"),
        None => format!("use one of \"{}\"", choices.join("\", \"")),
    }
}

fn letters(word: &str) -> Vec<char> {
    word.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_lowercase()).collect()
}

/// Counts insertions, deletions, replacements and swaps of neighbours.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
