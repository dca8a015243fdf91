//! A value that may be `null`, as opposed to one that may be absent.

use std::ops::{Deref, DerefMut};

use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

/// A value, or an explicit `null`. As a field it must be present; `Option<Nullable<T>>` need not be.
///
/// ```
/// use schema_core::{JsonSchema, Nullable};
///
/// #[derive(JsonSchema)]
/// struct Patch {
///     nickname: Option<Nullable<String>>,
/// }
///
/// assert_eq!(Patch::decode("{}")?.nickname, None);
/// assert_eq!(Patch::decode(r#"{"nickname": null}"#)?.nickname, Some(Nullable::Null));
/// # Ok::<(), schema_core::DecodeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Nullable<T> {
    /// JSON's `null`.
    Null,
    /// Any other value.
    Value(T),
}

impl<T> Nullable<T> {
    /// Whether it is `Null`.
    pub const fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// Whether it holds a value.
    pub const fn is_value(&self) -> bool {
        !self.is_null()
    }

    /// `Null` as `None`.
    pub fn into_option(self) -> Option<T> {
        match self {
            Self::Null => None,
            Self::Value(value) => Some(value),
        }
    }

    /// Borrows the value.
    pub const fn as_ref(&self) -> Nullable<&T> {
        match self {
            Self::Null => Nullable::Null,
            Self::Value(value) => Nullable::Value(value),
        }
    }

    /// Borrows the value mutably.
    pub const fn as_mut(&mut self) -> Nullable<&mut T> {
        match self {
            Self::Null => Nullable::Null,
            Self::Value(value) => Nullable::Value(value),
        }
    }

    /// Borrows what the value points at, such as the `str` of a `String`.
    pub fn as_deref(&self) -> Nullable<&T::Target>
    where
        T: Deref,
    {
        self.as_ref().map(Deref::deref)
    }

    /// Borrows what the value points at, mutably.
    pub fn as_deref_mut(&mut self) -> Nullable<&mut T::Target>
    where
        T: DerefMut,
    {
        self.as_mut().map(DerefMut::deref_mut)
    }

    /// Changes the value, if there is one.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Nullable<U> {
        self.into_option().map(change).into()
    }

    /// Changes the value, if there is one, into a value or `Null`.
    pub fn and_then<U>(self, change: impl FnOnce(T) -> Nullable<U>) -> Nullable<U> {
        self.into_option().map_or(Nullable::Null, change)
    }

    /// Keeps the value only if `keep` says so.
    #[must_use]
    pub fn filter(self, keep: impl FnOnce(&T) -> bool) -> Self {
        self.into_option().filter(keep).into()
    }

    /// This if it holds a value, or else `other`.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        if self.is_value() { self } else { other }
    }

    /// The value, or `error`.
    ///
    /// # Errors
    ///
    /// If it is `Null`.
    pub fn ok_or<E>(self, error: E) -> Result<T, E> {
        self.into_option().ok_or(error)
    }

    /// The value.
    ///
    /// # Panics
    ///
    /// If it is `Null`.
    #[track_caller]
    pub fn unwrap(self) -> T {
        self.expect("called `Nullable::unwrap()` on `Null`")
    }

    /// The value.
    ///
    /// # Panics
    ///
    /// With `message`, if it is `Null`.
    #[track_caller]
    pub fn expect(self, message: &str) -> T {
        self.into_option().expect(message)
    }

    /// The value, or `fallback`.
    pub fn unwrap_or(self, fallback: T) -> T {
        self.into_option().unwrap_or(fallback)
    }

    /// The value, or what `fallback` makes.
    pub fn unwrap_or_else(self, fallback: impl FnOnce() -> T) -> T {
        self.into_option().unwrap_or_else(fallback)
    }

    /// The value, or the type's default.
    pub fn unwrap_or_default(self) -> T
    where
        T: Default,
    {
        self.into_option().unwrap_or_default()
    }

    /// Takes the value out and leaves `Null`.
    #[must_use = "to discard the value, assign `Nullable::Null`"]
    pub const fn take(&mut self) -> Self {
        std::mem::replace(self, Self::Null)
    }

    /// Iterates over the value, if there is one.
    pub fn iter(&self) -> std::option::IntoIter<&T> {
        self.as_ref().into_iter()
    }
}

impl<T: Clone> Nullable<&T> {
    /// Clones the borrowed value.
    pub fn cloned(self) -> Nullable<T> {
        self.map(T::clone)
    }
}

impl<T: Copy> Nullable<&T> {
    /// Copies the borrowed value.
    pub fn copied(self) -> Nullable<T> {
        self.map(|value| *value)
    }
}

#[expect(clippy::derivable_impls, reason = "as for `Option`, `T` needs no default")]
impl<T> Default for Nullable<T> {
    fn default() -> Self {
        Self::Null
    }
}

impl<T> From<T> for Nullable<T> {
    fn from(value: T) -> Self {
        Self::Value(value)
    }
}

impl<T> From<Option<T>> for Nullable<T> {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Null, Self::Value)
    }
}

impl<T> From<Nullable<T>> for Option<T> {
    fn from(nullable: Nullable<T>) -> Self {
        nullable.into_option()
    }
}

impl<T> IntoIterator for Nullable<T> {
    type Item = T;
    type IntoIter = std::option::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.into_option().into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Nullable<T> {
    type Item = &'a T;
    type IntoIter = std::option::IntoIter<&'a T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Serialize> Serialize for Nullable<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_ref().into_option().serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Nullable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Option::<T>::deserialize(deserializer).map(Self::from)
    }
}
