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

    /// Whether it holds a value that passes `test`.
    pub fn is_value_and(self, test: impl FnOnce(T) -> bool) -> bool {
        self.into_option().is_some_and(test)
    }

    /// Whether it is `Null`, or its value passes `test`.
    pub fn is_null_or(self, test: impl FnOnce(T) -> bool) -> bool {
        self.into_option().is_none_or(test)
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

    /// The changed value, or `fallback`.
    pub fn map_or<U>(self, fallback: U, change: impl FnOnce(T) -> U) -> U {
        self.into_option().map_or(fallback, change)
    }

    /// The changed value, or what `fallback` makes.
    pub fn map_or_else<U>(self, fallback: impl FnOnce() -> U, change: impl FnOnce(T) -> U) -> U {
        self.into_option().map_or_else(fallback, change)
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

    /// This if it holds a value, or else what `other` makes.
    #[must_use]
    pub fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        if self.is_value() { self } else { other() }
    }

    /// The value, or `error`.
    ///
    /// # Errors
    ///
    /// If it is `Null`.
    pub fn ok_or<E>(self, error: E) -> Result<T, E> {
        self.into_option().ok_or(error)
    }

    /// The value, or what `error` makes.
    ///
    /// # Errors
    ///
    /// If it is `Null`.
    pub fn ok_or_else<E>(self, error: impl FnOnce() -> E) -> Result<T, E> {
        self.into_option().ok_or_else(error)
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

    /// Puts `value` in, and gives what was there.
    #[must_use = "to discard the old value, assign `Nullable::Value`"]
    pub const fn replace(&mut self, value: T) -> Self {
        std::mem::replace(self, Self::Value(value))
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

impl<T, E> Nullable<Result<T, E>> {
    /// Moves the `Result` outside, for `?` after a `map` that can fail.
    ///
    /// # Errors
    ///
    /// If it holds an error.
    pub fn transpose(self) -> Result<Nullable<T>, E> {
        self.into_option().transpose().map(Nullable::from)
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

/// As for `Option`, so serde's derive reads an absent field as `Null`.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Nullable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Option::<T>::deserialize(deserializer).map(Self::from)
    }
}

#[cfg(test)]
mod tests {
    use super::Nullable;

    #[test]
    fn helpers_do_what_those_of_option_do() {
        for mut option in [None, Some(2), Some(300)] {
            let mut nullable: Nullable<i32> = option.into();
            assert_eq!(nullable.is_value_and(|n| n > 2), option.is_some_and(|n| n > 2));
            assert_eq!(nullable.is_null_or(|n| n > 2), option.is_none_or(|n| n > 2));
            assert_eq!(nullable.map_or(7, |n| n + 1), option.map_or(7, |n| n + 1));
            assert_eq!(nullable.map_or_else(|| 7, |n| n + 1), option.map_or(7, |n| n + 1));
            assert_eq!(nullable.or_else(|| Nullable::Value(7)).into_option(), option.or(Some(7)));
            assert_eq!(nullable.ok_or_else(|| "none"), option.ok_or("none"));
            assert_eq!(
                nullable.map(u8::try_from).transpose().map(Nullable::into_option),
                option.map(u8::try_from).transpose()
            );
            assert_eq!(nullable.replace(7).into_option(), option.replace(7));
            assert_eq!(nullable.into_option(), option);
        }
    }
}
