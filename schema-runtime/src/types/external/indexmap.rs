//! indexmap's map and set.

use std::hash::{BuildHasher, Hash};

use indexmap::{IndexMap, IndexSet};

use crate::encode::{encode_maps, encode_sequences};
use crate::types::maps::{map_schemas, read_map, read_map_like_serde};
use crate::types::sequences::{array_schemas, read_set};
use crate::{Constraint, Decode, Encode, Failed, Reader};

map_schemas! {
    #[cfg(feature = "indexmap")]
    [S] IndexMap<K, V, S>;
}

encode_maps! {
    #[cfg(feature = "indexmap")]
    [K: Encode, V: Encode, S] IndexMap<K, V, S>;
}

#[cfg(feature = "indexmap")]
impl<'de, K: Decode<'de> + Eq + Hash, V: Decode<'de>, S: BuildHasher + Default> Decode<'de> for IndexMap<K, V, S> {
    fn read(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
        let mut map = Self::default();
        read_map(reader, |key, value| map.insert(key, value).is_none()).map(|()| map)
    }

    fn read_like_serde(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
        let mut map = Self::default();
        read_map_like_serde(reader, Reader::key_like_serde, |key, value| map.insert(key, value).is_none()).map(|()| map)
    }
}

array_schemas! {
    #[cfg(feature = "indexmap")]
    [S] IndexSet<T, S> => &[Constraint::UniqueItems];
}

encode_sequences! {
    #[cfg(feature = "indexmap")]
    [S] IndexSet<T, S>;
}

#[cfg(feature = "indexmap")]
impl<'de, T: Decode<'de> + Eq + Hash, S: BuildHasher + Default> Decode<'de> for IndexSet<T, S> {
    fn read(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
        let mut set = Self::default();
        read_set(reader, |item| set.insert(item)).map(|()| set)
    }

    fn read_like_serde(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
        Vec::read_like_serde(reader).map(Self::from_iter)
    }
}
