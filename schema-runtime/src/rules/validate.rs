//! Judging a Rust value by the rules that its decoder enforces.

use crate::encode::{Encode, MOST_FINDINGS, Purpose, Walk};
use crate::error::{DecodeErrors, Finding};

/// Judges a value that came from a database or from code, by the rules that decoding enforces.
///
/// Every type with [`Encode`](trait@Encode) has it. Import it only where you call it, and it cannot
/// clash with another crate's `validate`.
///
/// ```
/// use schema_core::{Encode, JsonSchema, Validate};
///
/// #[derive(JsonSchema, Encode)]
/// #[schema(rename_all = "camelCase")]
/// struct Booking {
///     #[schema(min_length = 1)]
///     guest_name: String,
///     #[schema(each(maximum = 120))]
///     ages: Vec<u8>,
/// }
///
/// let errors = Booking { guest_name: String::new(), ages: vec![30, 200] }.validate().unwrap_err();
/// assert_eq!(errors[0].message(), "at guestName: expected at least 1 character, got 0");
/// assert_eq!(errors[1].message(), "at ages[1]: expected at most 120, got 200");
/// ```
pub trait Validate {
    /// Holds the value, and each value inside it, to its constraints and checks. It runs no `transform`
    /// and no `clean`.
    ///
    /// It walks the fields of the value, and writes JSON only for a conversion, for a type of another crate, and for a
    /// constraint that is `multiple_of` or `unique_items`, or is broken. A `check` runs only on a value that breaks no other rule.
    ///
    /// | In the value | Is judged |
    /// |---|---|
    /// | A default, also one that `encode` leaves out, such as `""` under `min_length = 1` | yes |
    /// | The result of a `transform` | yes, so a decoded value may fail |
    /// | A `write_only` field, or one that `skip_serializing_if` leaves out | yes |
    /// | A field with `skip_serializing` | if its type has `Encode` and it is read as that type |
    /// | A field with `serialize_with` | as its own type if it has `Encode` and is read as that type, and otherwise as the function writes it |
    /// | `from_str`, `into` | as what is written, which `FromStr` or `TryFrom` must accept. In a generic type, `TryFrom` does not run. |
    /// | What `encode` refuses, but for a skipped variant and a secret | refused as `unrepresentable`, unless it is the field's default |
    /// | A field with `skip` or `skip_deserializing`, and a variant with `skip` | no |
    /// | A type whose `Encode` is hand-written, or that serde writes | only the derived types that it passes the serializer on to |
    ///
    /// # Errors
    ///
    /// Each broken rule, up to 100, with its path on the wire and no position.
    fn validate(&self) -> Result<(), DecodeErrors>;
}

impl<T: Encode + ?Sized> Validate for T {
    #[inline]
    fn validate(&self) -> Result<(), DecodeErrors> {
        let found = Walk::judge(Purpose::Validate, |walk| T::tell_walk(self, walk));
        if found.is_empty() { Ok(()) } else { Err(errors(found.into_iter().map(|it| it.finding))) }
    }
}

#[cold]
pub(crate) fn errors(findings: impl ExactSizeIterator<Item = Finding>) -> DecodeErrors {
    let is_truncated = findings.len() > MOST_FINDINGS;
    DecodeErrors::new(findings.take(MOST_FINDINGS).map(Finding::into_error).collect(), is_truncated)
}
