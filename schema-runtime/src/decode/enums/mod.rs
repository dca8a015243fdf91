//! Enums in each of their forms. None buffers its input: the reader looks ahead and rewinds.

mod exact;
mod no_content;
mod tag;
mod tagged;
mod tags;
mod untagged;

pub(super) use exact::KeyRule;
pub use no_content::adjacent_or_missing;
pub use tag::{beside_tag, fits_beside_tag};
pub use tagged::{Variants, adjacent, external, internal, tag_only};
pub use tags::Tags;
pub(super) use untagged::first_match;
pub use untagged::untagged;

/// What the reader remembers for the enums that it is in.
pub(super) struct EnumState {
    /// The latest tag that was read by looking ahead.
    pub(super) last_tag: tag::Tag,
    pub(super) outer_tag: tag::OuterTag,
    attempts: untagged::Attempts,
    key_rule: KeyRule,
}

impl EnumState {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            last_tag: tag::Tag::NOWHERE,
            outer_tag: tag::OuterTag::NONE,
            attempts: untagged::Attempts::default(),
            key_rule: KeyRule::Usual,
        }
    }
}
