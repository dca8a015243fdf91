//! Fields that their own type does not write: `from_str` and `serialize_with`.

use std::fmt::Display;
use std::marker::PhantomData;
use std::str::FromStr;

use serde_core::Serializer;
use serde_core::ser::SerializeMap;

use super::inspect::{inspects, may_inspect};
use super::{Encode, Object, Presence};
use crate::Nullable;
use crate::user_code::{Inside, Itself};

/// Writes the `Display` of `value` as a string.
pub fn write_text<S: Serializer>(value: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

/// Reaches the value inside `Option`, `Nullable` and `Box`, as `FromText` does.
#[diagnostic::on_unimplemented(
    message = "`from_str` cannot write a `{Self}`",
    label = "implement `Display` for this type, giving the text that its `FromStr` reads"
)]
pub trait AsText<Via> {
    /// The value with its innermost part written as a string.
    fn as_text(value: &Self) -> impl Encode;
}

struct Text<'a, T>(&'a T);

impl<T: Display> Encode for Text<'_, T> {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_text(self.0, serializer)
    }
}

/// `Box<T>` has `Display` too. Requiring `FromStr`, which it lacks, leaves only one impl that fits it.
impl<T: FromStr + Display> AsText<Itself> for T {
    fn as_text(value: &Self) -> impl Encode {
        Text(value)
    }
}

impl<Via, U: AsText<Via>> AsText<Inside<Via>> for Option<U> {
    fn as_text(value: &Self) -> impl Encode {
        value.as_ref().map(U::as_text)
    }
}

impl<Via, U: AsText<Via>> AsText<Inside<Via>> for Nullable<U> {
    fn as_text(value: &Self) -> impl Encode {
        value.as_ref().map(U::as_text)
    }
}

impl<Via, U: AsText<Via>> AsText<Inside<Via>> for Box<U> {
    fn as_text(value: &Self) -> impl Encode {
        U::as_text(value)
    }
}

/// Calls the `N`th `serialize_with` function of a type, which takes a `T`.
pub trait WriteWith<T, const N: usize> {
    /// Calls the function.
    fn write_with<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;
}

/// A field of `Owner` that has `serialize_with`.
#[derive(Debug)]
pub struct With<'a, Owner, T, const N: usize> {
    value: &'a T,
    is_absent: bool,
    owner: PhantomData<Owner>,
}

impl<'a, Owner, T, const N: usize> With<'a, Owner, T, N> {
    /// `is_absent` says whether the field is left out.
    pub fn new(value: &'a T, is_absent: bool) -> Self {
        Self { value, is_absent, owner: PhantomData }
    }
}

impl<Owner: WriteWith<T, N>, T, const N: usize> Encode for With<'_, Owner, T, N> {
    /// This is only read when `is_absent` is true, and then the field's type is optional.
    const PRESENCE: Presence = Presence::Optional;

    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Owner::write_with(self.value, serializer)
    }

    fn is_absent(value: &Self) -> bool {
        value.is_absent
    }
}

/// Says whether an `Option` is absent, even if its value has no `Encode`.
/// For other types the compiler falls back on [`NeverAbsent`].
#[derive(Debug)]
pub struct IfOption<T>(PhantomData<T>);

impl<T> IfOption<Option<T>> {
    /// Whether a field of the type may be absent.
    pub const OPTIONAL: bool = true;
    /// The value of an absent field.
    pub const ABSENT: Option<Option<T>> = Some(None);

    /// Whether a field that holds this value is left out.
    pub fn is_absent(value: &Option<T>) -> bool {
        value.is_none()
    }
}

/// As [`IfOption`], for any type that has `Encode`.
#[derive(Debug)]
pub struct IfEncode<T>(PhantomData<T>);

impl<T: Encode> IfEncode<T> {
    /// Whether `T` has `Encode`.
    pub const IS_ENCODE: bool = true;

    /// The field as its own type writes it.
    pub fn own(value: &T) -> &T {
        value
    }

    /// The field as `with` writes it, except to a serializer that inspects. The function may hide or round
    /// the value, and the decoder reads it as a `T`.
    pub fn own_or<W>(value: &T, with: W) -> OwnOr<'_, T, W> {
        OwnOr(value, with)
    }

    /// Whether a field of the type may be absent.
    pub const OPTIONAL: bool = T::PRESENCE.is_optional();

    /// Whether a field that holds this value is left out.
    pub fn is_absent(value: &T) -> bool {
        T::is_absent(value)
    }
}

/// The fallback for [`IfOption`] and [`IfEncode`].
pub trait NeverAbsent<T> {
    /// `T` has no `Encode`.
    const IS_ENCODE: bool = false;

    /// Something that is absent.
    fn own(_value: &T) -> &Option<()> {
        &None
    }

    /// Only `with` can write the field.
    fn own_or<W>(_value: &T, with: W) -> W {
        with
    }

    /// Whether a field of the type may be absent.
    const OPTIONAL: bool = false;
    /// It has no value when it is absent.
    const ABSENT: Option<T> = None;

    /// Whether a field that holds this value is left out.
    fn is_absent(_value: &T) -> bool {
        false
    }
}

impl<T> NeverAbsent<T> for IfOption<T> {}
impl<T> NeverAbsent<T> for IfEncode<T> {}

/// See [`IfEncode::own_or`].
#[derive(Debug)]
pub struct OwnOr<'a, T, W>(&'a T, W);

impl<T: Encode, W: Encode> Encode for OwnOr<'_, T, W> {
    const PRESENCE: Presence = W::PRESENCE;

    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if const { may_inspect::<S::Ok>() } && inspects::<S::Ok>() {
            return self.0.write_to(serializer);
        }
        self.1.write_to(serializer)
    }

    fn is_absent(value: &Self) -> bool {
        W::is_absent(&value.1)
    }

    fn write_members<M: SerializeMap>(value: &Self, object: &mut Object<'_, M>) -> Result<(), M::Error> {
        if const { may_inspect::<M::Ok>() } && inspects::<M::Ok>() {
            return T::write_members(value.0, object);
        }
        W::write_members(&value.1, object)
    }
}
