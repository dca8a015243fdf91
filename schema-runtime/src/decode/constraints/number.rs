//! Limits on a number, judged by the digits that were sent and those that the schema prints.

use crate::decode::{Failed, Reader};
use crate::error::Problem;
use crate::json::decimal::Decimal;
use crate::model::{Constraint, Limit};

pub(super) fn judge_number(reader: &mut Reader<'_, '_>, constraints: &[Constraint]) -> Result<(), Failed> {
    let start = reader.mark();
    let text = reader.number_text("number")?;
    let nearest = fast_float2::parse(text).unwrap_or(f64::NAN);
    let mut outcome = Ok(());
    for constraint in constraints {
        if !constraint.admits_number(|limit| limit.order_of(text, nearest), |step| is_multiple(text, step)) {
            outcome = Err(reader.report(start, || Problem::broken(constraint, text)));
        } else if rounds_onto_limit(constraint, text, nearest) {
            let reason = "the number is so near its limit that as a 64-bit float it is the limit itself";
            outcome = Err(reader.report(start, || Problem::unrepresentable(reason)));
        }
    }
    outcome
}

/// Whether `text`, which keeps `constraint`, would not as the float that it is decoded to.
/// A program that asks for more than 0 must never get 0.0 from `1e-400`.
fn rounds_onto_limit(constraint: &Constraint, text: &str, nearest: f64) -> bool {
    constraint.keyword().bound().is_some_and(|bound| bound.is_exclusive)
        && constraint.limit().is_some_and(|limit| limit.nearest_float() == nearest)
        && !Decimal::new(text).is_whole()
}

fn is_multiple(text: &str, step: Limit) -> bool {
    step.is_finite() && step.with_text(|step| Decimal::new(text).is_multiple_of(Decimal::new(step))) == Some(true)
}
