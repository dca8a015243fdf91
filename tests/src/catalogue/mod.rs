//! A wide set of types, each with valid documents that between them reach every part of it.
//!
//! To cover a new shape, declare a type in the fitting module and add a line to its `cases!`.

/// Lists types with their valid documents, as `Type => [document, document];`.
macro_rules! cases {
    ($($type:ty => $seeds:tt;)+) => {
        pub(super) fn cases() -> Vec<super::Case> {
            vec![$(super::Case::of::<$type>(stringify!($type), stringify!($seeds))),+]
        }
    };
}

/// Declares types with the derives that a case needs.
macro_rules! types {
    ($($item:item)+) => {
        $(#[derive(Debug, PartialEq, schema_core::JsonSchema, schema_core::Encode)] $item)+
    };
}

mod built;
mod case;
mod constraints;
mod conversions;
mod enums;
mod flatten;
mod flatten_enums;
mod many_parts;
mod random;
mod standard;
mod structs;
mod tags;
mod user_code;

pub use case::{Case, Decoded};

/// The cases of one topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Standard,
    Structs,
    Enums,
    /// Enums with integer or boolean tags, or with a default variant.
    Tags,
    Flatten,
    FlattenEnums,
    ManyParts,
    Constraints,
    /// Made with the builder.
    Built,
    /// Types with `check`, `try_from` or `from_str`, which refuse more than their schemas do.
    UserCode,
    /// Fields that are converted or parsed, and fields where `null` gives the default.
    Conversions,
}

impl Group {
    pub const ALL: [Self; 11] = [
        Self::Standard,
        Self::Structs,
        Self::Enums,
        Self::Tags,
        Self::Flatten,
        Self::FlattenEnums,
        Self::ManyParts,
        Self::Constraints,
        Self::Built,
        Self::UserCode,
        Self::Conversions,
    ];

    pub fn cases(self) -> Vec<Case> {
        match self {
            Self::Standard => standard::cases(),
            Self::Structs => structs::cases(),
            Self::Enums => enums::cases(),
            Self::Tags => tags::cases(),
            Self::Flatten => flatten::cases(),
            Self::ManyParts => many_parts::cases(),
            Self::FlattenEnums => flatten_enums::cases(),
            Self::Constraints => constraints::cases(),
            Self::Built => built::cases(),
            Self::UserCode => user_code::cases(),
            Self::Conversions => conversions::cases(),
        }
    }
}

/// The random types. They are in no group, as they may have any shape and change with the seed.
pub fn random() -> Vec<Case> {
    random::cases()
}

/// The cases of every group.
pub fn all() -> Vec<Case> {
    Group::ALL.into_iter().flat_map(Group::cases).collect()
}
