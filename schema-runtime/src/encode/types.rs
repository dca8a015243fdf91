//! `Encode` for the types of the standard library and of serde_json.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::marker::PhantomData;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::{NonZero, Saturating, Wrapping};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use serde_core::ser::{Error, SerializeMap};
use serde_core::{Serialize, Serializer};
use serde_json::{Map, Number, Value};

use super::finite::require_finite;
use super::toml::write_null;
use super::{AsSerde, Claims, Encode, Object, Presence};
use crate::Nullable;

/// Implements `Encode` for types whose `Serialize` writes what their schema describes.
macro_rules! encode_as_serde {
    ($($type:ty),+) => {$(
        impl Encode for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.serialize(serializer)
            }
        }
    )+};
}

macro_rules! integers {
    ($($integer:ty),+) => {
        encode_as_serde!($($integer, NonZero<$integer>),+);
    };
}

integers!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);
encode_as_serde!(bool, char, str, String, Path, PathBuf, Number);

/// serde writes these in a compact form of its own for binary formats.
macro_rules! addresses {
    ($($address:ty),+) => {$(
        impl Encode for $address {
            fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                if serializer.is_human_readable() { self.serialize(serializer) } else { serializer.collect_str(self) }
            }
        }
    )+};
}

addresses!(IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6);

/// MessagePack has no integers past 64 bits, and would write bytes for any value of these types.
macro_rules! wide_integers {
    ($($integer:ty),+) => {$(
        impl Encode for $integer {
            fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match (u64::try_from(*self), i64::try_from(*self)) {
                    (Ok(unsigned), _) => serializer.serialize_u64(unsigned),
                    (_, Ok(signed)) => serializer.serialize_i64(signed),
                    _ => self.serialize(serializer),
                }
            }
        }

        impl Encode for NonZero<$integer> {
            fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.get().write_to(serializer)
            }
        }
    )+};
}

wide_integers!(u128, i128);

/// serde writes a struct, which MessagePack turns into an array.
impl Encode for Duration {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return self.serialize(serializer);
        }
        serializer.collect_map([("secs", self.as_secs()), ("nanos", self.subsec_nanos().into())])
    }
}

impl Encode for SystemTime {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Ok(since) = self.duration_since(Self::UNIX_EPOCH) else {
            return Err(S::Error::custom("a `SystemTime` before 1970 has no JSON form"));
        };
        serializer
            .collect_map([("secs_since_epoch", since.as_secs()), ("nanos_since_epoch", since.subsec_nanos().into())])
    }
}

macro_rules! floats {
    ($($float:ty),+) => {$(
        impl Encode for $float {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                require_finite((*self).into())?;
self.serialize(serializer)
            }
        }
    )+};
}

floats!(f32, f64);

/// Implements `Encode` for collections of `T`.
macro_rules! encode_sequences {
    ($($(#[$feature:meta])? [$($generics:tt)*] $sequence:ty;)+) => {$(
        $(#[$feature])?
        impl<T: $crate::Encode, $($generics)*> $crate::Encode for $sequence {
            fn write_to<W: $crate::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
                serializer.collect_seq(self.iter().map($crate::encode::AsSerde))
            }
        }
    )+};
}

encode_sequences! {
    [] [T];
    [] Vec<T>;
    [] VecDeque<T>;
    [] LinkedList<T>;
    [] BinaryHeap<T>;
    [const N: usize] [T; N];
    [] BTreeSet<T>;
    [S] HashSet<T, S>;
}

/// Implements `Encode` for maps.
macro_rules! encode_maps {
    ($($(#[$feature:meta])? [$($generics:tt)*] $map:ty;)+) => {$(
        $(#[$feature])?
        impl<$($generics)*> $crate::Encode for $map {
            fn write_to<W: $crate::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
                use $crate::encode::{AsSerde, MapValue};
                serializer.collect_map(self.iter().map(|(key, value)| (AsSerde(key), MapValue(value))))
            }

            fn write_members<M: serde_core::ser::SerializeMap>(
                value: &Self,
                object: &mut $crate::encode::Object<'_, M>,
            ) -> Result<(), M::Error> {
                object.entries(value)
            }

            fn claim(_: Option<&Self>, claims: &mut $crate::encode::Claims) {
                claims.mind_rest(true);
            }
        }
    )+};
}

encode_maps! {
    [K: Encode, V: Encode] BTreeMap<K, V>;
    [K: Encode, V: Encode, S] HashMap<K, V, S>;
    [] Map<String, Value>;
}

impl Encode for Value {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.serialize(serializer)
    }

    fn write_members<M: SerializeMap>(value: &Self, object: &mut Object<'_, M>) -> Result<(), M::Error> {
        object.value(value)
    }

    fn claim(_: Option<&Self>, claims: &mut Claims) {
        claims.mind_rest(true);
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $first_item:ident $($rest:ident $rest_item:ident)*) => {
        impl<$first: Encode, $($rest: Encode),*> Encode for ($first, $($rest,)*) {
            fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let ($first_item, $($rest_item,)*) = self;
                (AsSerde($first_item), $(AsSerde($rest_item),)*).serialize(serializer)
            }
        }
        tuples!($($rest $rest_item)*);
    };
}

tuples!(A a B b C c D d E e F f G g H h I i J j K k L l M m N n O o P p);

impl<T: Encode> Encode for Option<T> {
    const PRESENCE: Presence = Presence::Optional;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Some(value) => serializer.serialize_some(&AsSerde(value)),
            None => serializer.serialize_none(),
        }
    }

    #[inline]
    fn is_absent(value: &Self) -> bool {
        value.is_none()
    }

    fn write_members<M: SerializeMap>(value: &Self, object: &mut Object<'_, M>) -> Result<(), M::Error> {
        value.as_ref().map_or(Ok(()), |part| object.present_part(part))
    }

    fn claim(value: Option<&Self>, claims: &mut Claims) {
        T::claim(value.and_then(Self::as_ref), claims);
    }
}

impl<T: Encode> Encode for Nullable<T> {
    #[inline]
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => write_null(serializer),
            Self::Value(_) => self.as_ref().map(AsSerde).serialize(serializer),
        }
    }
}

/// Implements `Encode` for wrappers that JSON does not see. `$inner` is `None` for a `RefCell` that is mutably borrowed.
macro_rules! wrappers {
    ($($([$($bound:tt)*] $wrapper:ty),+ => |$value:ident| $inner:expr;)+) => {$($(
        impl<T: Encode + $($bound)*> Encode for $wrapper {
            const PRESENCE: Presence = T::PRESENCE;

            #[inline]
            fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                T::write_to(&*$inner.ok_or_else(borrowed)?, serializer)
            }

            #[inline]
            fn is_absent($value: &Self) -> bool {
                $inner.as_deref().is_some_and(T::is_absent)
            }

            fn write_members<M: SerializeMap>($value: &Self, object: &mut Object<'_, M>) -> Result<(), M::Error> {
                T::write_members(&*$inner.ok_or_else(borrowed)?, object)
            }

            fn claim(value: Option<&Self>, claims: &mut Claims) {
                match value {
                    Some($value) => T::claim($inner.as_deref(), claims),
                    None => T::claim(None, claims),
                }
            }
        }
    )+)+};
}

fn borrowed<E: Error>() -> E {
    E::custom("the `RefCell` is mutably borrowed")
}

wrappers! {
    [?Sized] &T, [?Sized] Box<T>, [?Sized] Rc<T>, [?Sized] Arc<T>, [?Sized + ToOwned] Cow<'_, T> => |value| Some(&**value);
    [] Wrapping<T>, [] Saturating<T>, [] Reverse<T> => |value| Some(&value.0);
    [Copy] Cell<T> => |value| Some(&value.get());
    [?Sized] RefCell<T> => |value| value.try_borrow().ok();
}

impl Encode for () {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }

    fn write_members<M: SerializeMap>((): &Self, _: &mut Object<'_, M>) -> Result<(), M::Error> {
        Ok(())
    }
}

impl<T: ?Sized> Encode for PhantomData<T> {
    const PRESENCE: Presence = Presence::Nullable;

    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }

    fn is_absent(_: &Self) -> bool {
        true
    }
}

#[cfg(feature = "indexmap")]
pub(crate) use {encode_maps, encode_sequences};
