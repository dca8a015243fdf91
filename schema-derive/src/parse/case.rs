//! The conventions of `rename_all`. Like serde, they take fields to be in `snake_case` and
//! variants in `PascalCase`, and change only ASCII letters.

use proc_macro2::Span;
use syn::LitStr;

use super::suggest;
use crate::errors::Errors;

#[derive(Clone, Copy)]
enum Convention {
    Lower,
    Upper,
    Pascal,
    Camel,
    Snake,
    ScreamingSnake,
    Kebab,
    ScreamingKebab,
}

use Convention::{Camel, Kebab, Lower, Pascal, ScreamingKebab, ScreamingSnake, Snake, Upper};

const CONVENTIONS: [(&str, Convention); 8] = [
    ("lowercase", Lower),
    ("UPPERCASE", Upper),
    ("PascalCase", Pascal),
    ("camelCase", Camel),
    ("snake_case", Snake),
    ("SCREAMING_SNAKE_CASE", ScreamingSnake),
    ("kebab-case", Kebab),
    ("SCREAMING-KEBAB-CASE", ScreamingKebab),
];

#[derive(Clone, Copy)]
pub(super) struct Case {
    convention: Convention,
    pub(super) span: Span,
}

impl Case {
    pub(super) fn parse(literal: LitStr, errors: &mut Errors) -> Option<Self> {
        let text = literal.value();
        let found = CONVENTIONS.iter().find(|(name, _)| *name == text);
        if found.is_none() {
            let advice = suggest::choose_from(&text, &CONVENTIONS.map(|(name, _)| name));
            errors.on(&literal, format!("unknown case {text:?}; {advice}"));
        }
        found.map(|&(_, convention)| Self { convention, span: literal.span() })
    }

    pub(super) fn of_field(self, name: &str) -> String {
        let pascal = || name.split('_').map(|word| map_first(word, char::to_ascii_uppercase)).collect::<String>();
        match self.convention {
            Lower | Snake => name.to_owned(),
            Upper | ScreamingSnake => name.to_ascii_uppercase(),
            Pascal => pascal(),
            Camel => map_first(&pascal(), char::to_ascii_lowercase),
            Kebab => name.replace('_', "-"),
            ScreamingKebab => name.to_ascii_uppercase().replace('_', "-"),
        }
    }

    pub(super) fn of_variant(self, name: &str) -> String {
        match self.convention {
            Pascal => name.to_owned(),
            Lower => name.to_ascii_lowercase(),
            Upper => name.to_ascii_uppercase(),
            Camel => map_first(name, char::to_ascii_lowercase),
            Snake | ScreamingSnake | Kebab | ScreamingKebab => {
                let mut snake = String::new();
                for letter in name.chars() {
                    if letter.is_uppercase() && !snake.is_empty() {
                        snake.push('_');
                    }
                    snake.push(letter.to_ascii_lowercase());
                }
                self.of_field(&snake)
            }
        }
    }
}

fn map_first(word: &str, change: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    letters.next().map(|first| change(&first)).into_iter().chain(letters).collect()
}
