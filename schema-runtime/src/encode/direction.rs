//! Writing a value in a [`Direction`].
//!
//! A serializer passes on nothing but data, so the direction is kept for the thread. That way it also reaches a
//! derived type inside one that serde's derive writes. Only a `read_only` or a `write_only` field looks at it.

use std::cell::Cell;

use serde_core::{Serialize, Serializer};

use super::{Encode, EncodeError};
use crate::Direction;

thread_local! {
    static DIRECTION: Cell<Option<Direction>> = const { Cell::new(None) };
}

/// Runs `work` in `direction`.
pub(super) fn in_direction<R>(direction: Option<Direction>, work: impl FnOnce() -> R) -> R {
    struct Restore(Option<Direction>);
    impl Drop for Restore {
        #[inline]
        fn drop(&mut self) {
            DIRECTION.set(self.0);
        }
    }
    let _restore = Restore(DIRECTION.replace(direction));
    work()
}

/// Whether the serializer with this `Ok` type is to get no field that `direction` omits.
#[inline]
pub fn is_omitted<Ok>(direction: Direction) -> bool {
    DIRECTION.get() == Some(direction) && !super::inspects::<Ok>()
}

impl Direction {
    /// As [`Encode::encode`], without the fields that do not travel this way.
    ///
    /// # Errors
    ///
    /// If some part of the value has no JSON form.
    pub fn encode<T: Encode + ?Sized>(self, value: &T) -> Result<String, EncodeError> {
        in_direction(Some(self), || value.encode())
    }

    /// The value for any function that takes a `serde::Serialize`, without the fields that do not travel this way.
    pub fn as_serde<T: Encode + ?Sized>(self, value: &T) -> impl Serialize {
        Directed(self, value)
    }
}

struct Directed<'a, T: ?Sized>(Direction, &'a T);

impl<T: Encode + ?Sized> Serialize for Directed<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        in_direction(Some(self.0), || self.1.write_to(serializer))
    }
}
