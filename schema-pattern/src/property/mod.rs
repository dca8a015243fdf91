//! `\p{...}`. `regex` ignores case and underscores in names and knows more of them, so each is looked up first.

mod names;

use crate::class::Set;
use crate::cursor::Cursor;
use crate::error::Problem;

/// Reads what follows `\p` or `\P`.
pub(crate) fn parse(cursor: &mut Cursor) -> Result<Set, Problem> {
    if !cursor.eat("{") {
        return Err(Problem::PropertySyntax);
    }
    let text = cursor.take_while(|c| c != '}');
    if !cursor.eat("}") {
        return Err(Problem::PropertySyntax);
    }
    let set = match text.split_once('=') {
        Some(("General_Category" | "gc", value)) => category(value),
        Some(("Script" | "sc", value)) => script("sc", value),
        Some(("Script_Extensions" | "scx", value)) => script("scx", value),
        Some(_) => None,
        None if matches!(text, "Changes_When_NFKC_Casefolded" | "CWKCF") => {
            return Err(Problem::UnsupportedProperty(text.to_owned()));
        }
        None => category(text).or_else(|| binary(text)),
    };
    set.ok_or_else(|| Problem::UnknownProperty(text.to_owned()))
}

fn category(value: &str) -> Option<Set> {
    Some(match long_name(names::CATEGORIES, value)? {
        "Surrogate" => Set::default(),
        name => Set::new(format!(r"\p{{gc={name}}}")),
    })
}

fn script(property: &str, value: &str) -> Option<Set> {
    Some(match long_name(names::SCRIPTS, value)? {
        "Unknown" => Set::new(r"\p{Unassigned}\p{Private_Use}"),
        name => Set::new(format!(r"\p{{{property}={name}}}")),
    })
}

fn binary(name: &str) -> Option<Set> {
    long_name(names::BINARY, name).map(|name| Set::new(format!(r"\p{{{name}}}")))
}

fn long_name(table: &'static str, name: &str) -> Option<&'static str> {
    let mut entries = table.split_ascii_whitespace().map(|entry| entry.split('/'));
    entries.find(|aliases| aliases.clone().any(|alias| alias == name))?.next()
}

#[cfg(test)]
mod tests {
    use super::names;

    #[test]
    fn the_engine_has_a_table_for_every_name() {
        for (prefix, table) in
            [("", names::BINARY), ("gc=", names::CATEGORIES), ("sc=", names::SCRIPTS), ("scx=", names::SCRIPTS)]
        {
            for entry in table.split_ascii_whitespace() {
                let name = entry.rsplit('/').next().unwrap();
                crate::compile(&format!(r"\p{{{prefix}{name}}}{{0}}")).unwrap();
            }
        }
    }
}
