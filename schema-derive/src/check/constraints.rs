//! Constraints that contradict each other. Named constants, and the fit to the Rust type, are left
//! to assertions in the generated code.

use schema_core_keywords::kinds;

use crate::errors::Errors;
use crate::model::{ArgumentValue, Constraint};

/// Checks the constraints of one value. `parsed_depth` is the number of `each(...)` around a `from_str`, if there
/// is one. The values at that depth are known to be strings.
pub(super) fn constraints<'a>(
    all: impl IntoIterator<Item = &'a Constraint>,
    parsed_depth: Option<usize>,
    errors: &mut Errors,
) {
    let mut fitting: Vec<&Constraint> = Vec::new();
    for constraint in all {
        let (name, fits) = (constraint.keyword.attribute(), constraint.keyword.fits());
        let rival = fitting.iter().find(|earlier| earlier.keyword.fits() & fits == 0);
        if parsed_depth == Some(0) && fits & kinds::STRING == 0 {
            errors.at(
                constraint.key,
                format!(
                    "`{name}` is for {}, but `from_str` reads a string; use `check` on the parsed value",
                    plural(fits)
                ),
            );
        } else if let Some(rival) = rival {
            let (rival_name, rival_kinds) = (rival.keyword.attribute(), plural(rival.keyword.fits()));
            errors.at(constraint.key, format!(
                "`{name}` is for {}, but `{rival_name}` is for {rival_kinds}; remove one, or put those for a collection's items in `each(...)`",
                plural(fits),
            ));
        } else {
            fitting.push(constraint);
        }
        constraints(constraint.each(), parsed_depth.and_then(|depth| depth.checked_sub(1)), errors);
    }
    ranges(&fitting, errors);
}

/// Reports each lower limit that leaves no value below an upper one.
fn ranges(constraints: &[&Constraint], errors: &mut Errors) {
    let literals = constraints.iter().filter_map(|constraint| match &constraint.argument {
        ArgumentValue::Number(number) => Some((constraint.keyword, number.literal?, &number.expr)),
        _ => None,
    });
    for (lower, low, _) in literals.clone() {
        for (upper, high, high_expr) in literals.clone() {
            if lower.excludes(upper, low.compare(high)) {
                let (lower, upper) = (lower.attribute(), upper.attribute());
                errors.on(
                    high_expr,
                    format!("no value meets both `{lower}` and `{upper}`; lower the first or raise the second"),
                );
            }
        }
    }
}

/// Names the [`kinds`] whose bits are set in `fits`.
fn plural(fits: u8) -> String {
    let names = [
        (kinds::NUMBER, "numbers"),
        (kinds::STRING, "strings"),
        (kinds::ARRAY, "arrays"),
        (kinds::MAP, "maps"),
        (kinds::RECORD, "structs"),
    ];
    let names: Vec<_> = names.into_iter().filter(|(kind, _)| fits & kind != 0).map(|(_, name)| name).collect();
    names.join(" and ")
}
