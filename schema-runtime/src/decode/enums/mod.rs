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

use crate::json::Mark;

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

    /// Whether the value at `start` is read as it would be outside any enum.
    #[inline]
    pub(super) fn has_no_say_at(&self, start: Mark) -> bool {
        self.attempts.open == 0 && self.key_rule == KeyRule::Usual && self.outer_tag.keys_in(start).is_empty()
    }
}
