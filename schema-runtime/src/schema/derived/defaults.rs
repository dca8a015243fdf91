//! Writes a default as JSON by whatever means its type has.
//!
//! Generated code calls methods on `&Probe(..)`. Method lookup takes the `By*` trait if its bound
//! holds, and else borrows once more and finds [`Unknown`].

use std::fmt::Display;

use serde_core::Serialize;
use serde_json::Value;

/// The string that a unit variant is read from. The derive implements it for external tagging.
pub trait VariantName {
    fn variant_name(&self) -> Option<&'static str>;
}

impl<T: VariantName> VariantName for Option<T> {
    fn variant_name(&self) -> Option<&'static str> {
        self.as_ref()?.variant_name()
    }
}

impl<T: VariantName> VariantName for crate::Nullable<T> {
    fn variant_name(&self) -> Option<&'static str> {
        match self {
            Self::Null => None,
            Self::Value(value) => value.variant_name(),
        }
    }
}

#[derive(Debug)]
pub struct Probe<'a, T>(pub &'a T);

pub trait ByName {
    fn by_name(&self) -> Option<Value>;
}

impl<T: VariantName> ByName for Probe<'_, T> {
    fn by_name(&self) -> Option<Value> {
        self.0.variant_name().map(Value::from)
    }
}

pub trait BySerialize {
    fn by_serialize(&self) -> Option<Value>;
}

impl<T: Serialize> BySerialize for Probe<'_, T> {
    fn by_serialize(&self) -> Option<Value> {
        // Through text, because `to_value` widens `0.1_f32` to 0.10000000149011612.
        serde_json::from_str(&serde_json::to_string(self.0).ok()?).ok()
    }
}

/// For a `from_str` field.
pub trait ByDisplay {
    fn by_display(&self) -> Option<Value>;
}

impl<T: Display> ByDisplay for Probe<'_, T> {
    fn by_display(&self) -> Option<Value> {
        Some(self.0.to_string().into())
    }
}

pub trait Unknown {
    fn by_name(&self) -> Option<Value> {
        None
    }

    fn by_serialize(&self) -> Option<Value> {
        None
    }

    fn by_display(&self) -> Option<Value> {
        None
    }
}

impl<T> Unknown for &Probe<'_, T> {}
