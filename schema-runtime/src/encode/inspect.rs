//! Serializers that look at a value for this library's own use, and write nothing for others to read.
//!
//! `Validate` and `MergePatch` drive [`write_to`](super::Encode::write_to) with such a serializer, so each
//! wire form is described once, and a hand-written `Encode` passes them on to what it holds. They are
//! shown what output leaves out. Generic code recognises them by their `Ok` type.

use std::fmt;

/// The `Ok` type of a serializer that inspects. Its odd layout is what [`may_inspect`] looks for.
#[derive(Debug, Default)]
pub(crate) struct Inspected<T = ()>(pub(crate) T, pub(crate) [u16; 0]);

/// False for practically every other serializer, and known at compile time, which a comparison of types
/// is not. So a branch behind `if const { may_inspect::<Ok>() }` is not compiled for ordinary output.
pub(crate) const fn may_inspect<Ok>() -> bool {
    size_of::<Ok>() == 0 && align_of::<Ok>() == align_of::<Inspected>()
}

/// Whether the serializer with this `Ok` type is to be shown every field that is decoded.
#[inline]
pub(crate) fn inspects<Ok>() -> bool {
    (const { may_inspect::<Ok>() }) && typeid::of::<Ok>() == typeid::of::<Inspected>()
}

/// The error of the serializer behind `Validate`. The findings travel beside it, because generic code
/// can make a serializer's error only from a text.
#[derive(Debug)]
pub(crate) struct Found;

/// As [`may_inspect`], for [`validates`]. It rules out the other serializers that inspect.
pub(crate) const fn may_validate<Ok, Error>() -> bool {
    may_inspect::<Ok>() && size_of::<Error>() == 0 && align_of::<Error>() == 1
}

/// Whether the serializer with this `Error` type judges rules.
#[inline]
pub(crate) fn validates<Error>() -> bool {
    typeid::of::<Error>() == typeid::of::<Found>()
}

impl fmt::Display for Found {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value breaks a rule")
    }
}

impl std::error::Error for Found {}
