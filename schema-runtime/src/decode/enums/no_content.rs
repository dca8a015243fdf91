//! An adjacently tagged enum under `like_serde`, whose content may be absent as a field may.

use super::{Variants, adjacent};
use crate::decode::{Failed, Read, Reader};
use crate::model::Key;

/// As [`adjacent`]. If the object has no content, `missing` gives what each variant is then, if anything.
pub fn adjacent_or_missing<'r, 'de, T>(
    reader: &mut Reader<'r, 'de>,
    keys: &'static [Key],
    variants: &Variants<'_>,
    deny_unknown: bool,
    reads: &[Read<'r, 'de, T>],
    missing: &[Read<'r, 'de, Option<T>>],
) -> Result<T, Failed> {
    let (start, content) = (reader.mark(), keys[1].name());
    let is_content = |reader: &mut Reader<'_, '_>, key: &str| {
        key == content || reader.options.ignore_case && key.eq_ignore_ascii_case(content)
    };
    let has_content = reader.cursor.byte() != b'{' || reader.find_member(is_content)?.is_some();
    reader.rewind(start);
    if has_content {
        return adjacent(reader, keys, variants, deny_unknown, reads);
    }
    let without_data = Variants { has_data: &vec![false; reads.len()], ..*variants };
    adjacent(reader, keys, &without_data, deny_unknown, missing)?.ok_or_else(|| reader.missing(start, content))
}
