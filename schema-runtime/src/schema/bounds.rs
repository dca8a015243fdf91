//! Joins the limits that a type has by itself with those that were declared.

use std::cmp::Ordering;
use std::mem;

use super::Subschema;
use super::model::Kind;
use crate::read::IntegerRange;
use crate::{Constraint, Limit};

/// How much of an integer type's range a schema states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bounds {
    /// Both ends up to 32 bits. Of a wider type, only that it is unsigned.
    Narrow,
    Exact,
}

/// Leaves one lower and one upper limit of each kind: the tightest.
pub(super) fn settle(schema: &mut Subschema, stated: Bounds) {
    let own = match &schema.kind {
        Kind::Integer { range: Some(range), .. } => of_range(*range, stated),
        Kind::Tuple { items, required } => vec![Constraint::MinItems(*required), Constraint::MaxItems(items.len())],
        _ => Vec::new(),
    };
    for constraint in own.into_iter().chain(mem::take(&mut schema.constraints)) {
        match schema.constraints.iter_mut().find_map(|known| Some((tightness(&constraint, known)?, known))) {
            Some((Ordering::Greater, known)) => *known = constraint,
            Some(_) => {}
            None => schema.constraints.push(constraint),
        }
    }
    schema.constraints.retain(|constraint| *constraint != Constraint::MinItems(0));
}

pub(super) fn of_range(range: IntegerRange, stated: Bounds) -> Vec<Constraint> {
    let both = stated == Bounds::Exact || range.max <= u32::MAX.into();
    let minimum = (both || range.min >= 0).then(|| Constraint::Minimum(range.min.into()));
    let maximum = both.then(|| Constraint::Maximum(range.max.into()));
    minimum.into_iter().chain(maximum).collect()
}

/// `Greater` if `a` is the tighter one, and `None` if the two limit different things.
fn tightness(a: &Constraint, b: &Constraint) -> Option<Ordering> {
    use Constraint as C;
    let exclusive = |bound: &C| matches!(bound, C::ExclusiveMinimum(_) | C::ExclusiveMaximum(_));
    let by_value = |x: &Limit, y: &Limit| Some(x.partial_cmp(y)?.then(exclusive(a).cmp(&exclusive(b))));
    match (a, b) {
        (C::Minimum(x) | C::ExclusiveMinimum(x), C::Minimum(y) | C::ExclusiveMinimum(y)) => by_value(x, y),
        (C::Maximum(x) | C::ExclusiveMaximum(x), C::Maximum(y) | C::ExclusiveMaximum(y)) => by_value(y, x),
        (C::MinLength(x), C::MinLength(y))
        | (C::MinItems(x), C::MinItems(y))
        | (C::MinProperties(x), C::MinProperties(y)) => Some(x.cmp(y)),
        (C::MaxLength(x), C::MaxLength(y))
        | (C::MaxItems(x), C::MaxItems(y))
        | (C::MaxProperties(x), C::MaxProperties(y)) => Some(y.cmp(x)),
        _ => None,
    }
}
