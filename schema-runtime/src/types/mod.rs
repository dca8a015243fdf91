//! `JsonSchema` and `Decode` for the types of the standard library and of other crates.

mod duration;
mod external;
mod maps;
mod numbers;
mod sequences;
mod strings;
mod value;
mod wrappers;

pub(crate) use maps::{read_entries, read_map_like_serde};
pub(crate) use sequences::items_of;
