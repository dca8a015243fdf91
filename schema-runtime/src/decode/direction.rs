//! Reading a struct in a [`Direction`]. The derive calls this only for a `read_only` or a `write_only` field.

use std::marker::PhantomData;

use super::{Failed, Options, Reader};
use crate::error::{ErrorKind, Problem, quoted};
use crate::model::Direction;

impl Options {
    /// Reads requests, which have no `read_only` field, or responses, which have no `write_only` one.
    ///
    /// Such a field is refused if it is sent. It gets its `default`, or else that of its type.
    pub const fn direction(mut self, direction: Direction) -> Self {
        self.direction = Some(direction);
        self
    }
}

/// Whether the reader omits the fields that do not travel in `direction`.
#[inline]
pub fn omits(reader: &Reader<'_, '_>, direction: Direction) -> bool {
    reader.options.direction == Some(direction)
}

/// Refuses the value of a field that `direction` omits.
#[cold]
pub fn refuse_omitted<T>(reader: &mut Reader<'_, '_>, direction: Direction) -> Result<T, Failed> {
    Err(reader.refuse(reader.mark(), || Problem::omitted(direction)))
}

/// The value of the omitted field `key`, which has no `default`: `absent`, or else the default of its type.
#[inline]
pub fn fill_omitted<T>(
    reader: &mut Reader<'_, '_>,
    key: &str,
    absent: Option<T>,
    of_type: fn() -> Option<T>,
) -> Result<Option<T>, Failed> {
    let problem = || {
        Problem::new(ErrorKind::Unrepresentable, "a default", "none")
            .worded(format!("the field {} is not sent in this direction, and has no default", quoted(key)))
            .with_programmer_help("give the field a `default`, or make it an `Option`", "")
    };
    absent.or_else(of_type).map(Some).ok_or_else(|| reader.refuse(reader.mark(), problem))
}

/// Gives the default of a type. For a type without one, the compiler falls back on [`NoDefault`].
#[derive(Debug)]
pub struct IfDefault<T>(PhantomData<T>);

impl<T: Default> IfDefault<T> {
    /// Whether there is a default.
    pub const HAS_DEFAULT: bool = true;

    /// The default.
    pub fn default_value() -> Option<T> {
        Some(T::default())
    }
}

/// The fallback for [`IfDefault`].
pub trait NoDefault<T> {
    /// There is none.
    const HAS_DEFAULT: bool = false;

    /// There is none.
    fn default_value() -> Option<T> {
        None
    }
}

impl<T> NoDefault<T> for IfDefault<T> {}
