//! Tables of the keys of a struct or the names of an enum, built at compile time.

use std::borrow::Cow;

use crate::json::look_ahead::{SCATTER, fingerprint};
use crate::json::scan;

const NONE: u32 = u32::MAX;
/// From this many keys, a byte cannot hold the position of each and one past the end.
const HUGE_TABLE: usize = 256;
/// The longest name whose quotes and colon leave a byte to spare in a block of 32.
const LONGEST_SPELLED: usize = 28;

/// One entry of a table. A table lists each field's main name in order, and then the aliases.
///
/// The slice is also a chained hash table. Each entry holds four buckets, so that most chains have one key, and the
/// processor can predict where a search ends. In a huge table, each holds one.
// Aligned, so that `spelled` is compared straight from memory.
#[derive(Clone, Debug)]
#[repr(C, align(16))]
pub struct Key {
    /// `"name":`, as it most likely stands in a document. If the name is too long or needs
    /// escapes, this is a byte that no UTF-8 text has.
    spelled: [u8; 32],
    /// A bit for each byte of `spelled` that lies past the key, and so is not compared.
    padding: u32,
    /// The length of the key in `spelled`, with the quotes and the colon.
    len: u8,
    /// Set in the first entry if the filter does not cover every name.
    is_unfiltered: bool,
    name: Cow<'static, str>,
    /// The field or variant that this key names.
    index: u32,
    /// The first entry of each bucket here: a byte for each of four, or all four bytes for one.
    buckets: [u8; 4],
    next_in_bucket: u32,
    /// This entry's share of a Bloom filter of the table's names, whatever their letter case.
    in_any_case: u32,
}

// The compiler runs the functions that build a table for every key of every type, in a slow interpreter. There
// a call costs as much as dozens of steps, and an index or a sum several.
impl Key {
    const BLANK: Self = Self {
        spelled: [0xff; 32],
        padding: 0,
        len: 0,
        name: Cow::Borrowed(""),
        index: NONE,
        buckets: NONE.to_le_bytes(),
        next_in_bucket: NONE,
        in_any_case: 0,
        is_unfiltered: false,
    };

    /// A table of names, each with the index of its field or variant.
    pub const fn table<const N: usize>(entries: [(&'static str, u32); N]) -> [Self; N] {
        let mut keys = [Self::BLANK; N];
        let mut i = 0;
        while i < N {
            let (name, index) = entries[i];
            if let Cow::Borrowed(blank) = &mut keys[i].name {
                *blank = name;
            }
            Self::enter(&mut keys, i, name.as_bytes(), index);
            i += 1;
        }
        keys
    }

    /// A table of names that are known only at run time, each with its position as the index.
    pub(crate) fn owned_table(names: impl IntoIterator<Item = String>) -> Vec<Self> {
        let names = Vec::from_iter(names);
        let mut keys = vec![Self::BLANK; names.len()];
        for (i, name) in names.into_iter().enumerate() {
            Self::enter(&mut keys, i, name.as_bytes(), i as u32);
            keys[i].name = name.into();
        }
        keys
    }

    /// Spells the key at `at`, and adds it to the hash table and the filter.
    #[inline]
    const fn enter(keys: &mut [Self], at: usize, name: &[u8], index: u32) {
        let (count, len) = (keys.len(), name.len());
        let bucket = bucket_of(name, count);
        let next_in_bucket = Self::first_in(keys, bucket) as u32;
        if count >= HUGE_TABLE {
            keys[bucket / 4].buckets = (at as u32).to_le_bytes();
        } else {
            keys[bucket / 4].buckets[bucket % 4] = at as u8;
        }
        match filter_bit(name, count) {
            Some((entry, bit)) => keys[entry].in_any_case |= bit,
            // A name that is not ASCII may match one that starts or ends otherwise.
            None => keys[0].is_unfiltered = true,
        }

        let key = &mut keys[at];
        key.index = index;
        key.next_in_bucket = next_in_bucket;
        if len > LONGEST_SPELLED {
            return;
        }
        let (mut from, mut to): (_, &mut [u8]) = (name, &mut key.spelled);
        while let [byte @ (b']'.. | b'#'..=b'[' | b' ' | b'!'), after @ ..] = from
            && let [_, rest @ ..] = to
            && let [next, ..] = rest
        {
            *next = *byte;
            from = after;
            to = rest;
        }
        if from.is_empty() {
            (key.spelled[0], key.spelled[len + 1], key.spelled[len + 2]) = (b'"', b'"', b':');
            key.len = len as u8 + 3;
            key.padding = u32::MAX << key.len;
        }
    }

    /// The position of the first key in `bucket`. It is past the end of `table` if there is none.
    #[inline(always)]
    const fn first_in(table: &[Self], bucket: usize) -> usize {
        if bucket / 4 >= table.len() {
            return usize::MAX;
        }
        let buckets = &table[bucket / 4].buckets;
        if table.len() >= HUGE_TABLE { u32::from_le_bytes(*buckets) as usize } else { buckets[bucket % 4] as usize }
    }

    #[inline]
    pub(crate) const fn name(&self) -> &str {
        as_str(&self.name)
    }

    /// As `==` on the names, which calls `memcmp` even for a few bytes.
    #[inline(always)]
    pub(crate) fn is_named(&self, name: &str) -> bool {
        let (a, b) = (self.name.as_bytes(), name.as_bytes());
        match a.len() {
            len if len != b.len() => false,
            4..8 => a.first_chunk::<4>() == b.first_chunk() && a.last_chunk::<4>() == b.last_chunk(),
            8..=16 => a.first_chunk::<8>() == b.first_chunk() && a.last_chunk::<8>() == b.last_chunk(),
            _ => a == b,
        }
    }

    /// The field or variant that it names.
    pub(crate) const fn index(&self) -> usize {
        self.index as usize
    }

    /// The index that `name` stands for in `table`.
    #[inline]
    pub fn find(table: &[Self], name: &str) -> Option<usize> {
        let mut next = Self::first_in(table, bucket_of(name.as_bytes(), table.len()));
        loop {
            let key = table.get(next)?;
            if key.is_named(name) {
                return Some(key.index as usize);
            }
            next = key.next_in_bucket as usize;
        }
    }

    /// `false` only if `table` has no name that differs from `name` in letter case alone. It spares `ignore_case` a
    /// comparison with each name for most unknown keys.
    #[inline(always)]
    pub(crate) fn may_find_in_any_case(table: &[Self], name: &[u8]) -> bool {
        let Some((entry, bit)) = filter_bit(name, table.len()) else { return true };
        table.get(entry).is_some_and(|key| key.in_any_case & bit != 0 || table[0].is_unfiltered)
    }

    /// Whether [`Key::find`] would find `name`, for a constant.
    #[inline]
    pub(crate) const fn contains(table: &[Self], name: &str) -> bool {
        let name = name.as_bytes();
        let mut next = Self::first_in(table, bucket_of(name, table.len()));
        while next < table.len() {
            let known = table[next].name().as_bytes();
            let mut same = 0;
            while same < known.len() && same < name.len() && known[same] == name[same] {
                same += 1;
            }
            if same == known.len() && same == name.len() {
                return true;
            }
            next = table[next].next_in_bucket as usize;
        }
        false
    }

    /// The [`fingerprint`]s of the keys that every object must spell out: those that the `states` of
    /// `Fields` require, and that have no alias.
    #[inline]
    pub(crate) const fn required_fingerprints(table: &[Self], states: &[u8]) -> u64 {
        let (mut required, mut aliased, mut keys, mut states) = (0, 0, table, states);
        while let [key, later_keys @ ..] = keys {
            if let [state, later_states @ ..] = states {
                required |= if *state == 0 { key.fingerprint() } else { 0 };
                states = later_states;
            } else {
                aliased |= table[key.index as usize].fingerprint();
            }
            keys = later_keys;
        }
        required & !aliased
    }

    /// It is 0 for a key that has no plain spelling.
    #[inline]
    const fn fingerprint(&self) -> u64 {
        let [_, a, b, c, d, e, f, g, h, ..] = self.spelled;
        if self.len == 0 { 0 } else { fingerprint(&[a, b, c, d, e, f, g, h]) }
    }

    /// The main name of `index` in `table`, and then its aliases.
    pub(crate) fn names_of(table: &[Self], index: usize) -> impl Iterator<Item = &str> {
        let aliases = Self::main_names(table).len();
        let aliases = table[aliases..].iter().filter(move |key| key.index as usize == index);
        table.get(index).into_iter().chain(aliases).map(Self::name)
    }

    pub(crate) fn main_names(table: &[Self]) -> impl ExactSizeIterator<Item = &str> + Clone {
        let mut count = table.len();
        while count > 0 && table[count - 1].index() != count - 1 {
            count -= 1;
        }
        table[..count].iter().map(Self::name)
    }

    /// The length of this key with its colon, if `window` starts with its plain spelling.
    #[inline(always)]
    pub(crate) fn len_if_at(&self, window: &[u8; 32]) -> Option<usize> {
        // `% 32` changes nothing, but lets the compiler drop the bounds checks on the window.
        scan::starts_with(window, &self.spelled, self.padding).then_some(usize::from(self.len) % 32)
    }

    /// As [`Key::len_if_at`], without the colon.
    #[inline(always)]
    pub(crate) fn string_len_if_at(&self, window: &[u8; 32]) -> Option<usize> {
        scan::starts_with(window, &self.spelled, self.padding >> 1 | self.padding).then(|| usize::from(self.len) - 1)
    }

    /// As [`Key::find`], for the short, plain key at the start of `window`. It gives the length too.
    #[inline(always)]
    pub(crate) fn find_at(table: &[Self], window: &[u8; 33]) -> Option<(usize, usize)> {
        Self::find_by(table, window, Self::len_if_at)
    }

    /// The length of the name at the start of `window` and the distance to its value, if [`Key::find_at`] would find
    /// such a key in a table that had it. So if that has found none, the key is unknown.
    #[inline(always)]
    pub(crate) fn plain_len_at(window: &[u8; 33]) -> Option<(usize, usize)> {
        let [b'"', after_quote @ ..] = window else { return None };
        let name_len = scan::short_plain_text_len(after_quote);
        match after_quote.get(name_len..).filter(|_| name_len <= LONGEST_SPELLED)? {
            [b'"', b':', b' ', ..] => Some((name_len, name_len + 4)),
            [b'"', b':', ..] => Some((name_len, name_len + 3)),
            _ => None,
        }
    }

    /// As [`Key::find_at`], for a string that is a value, and so has no colon.
    #[inline(always)]
    pub(crate) fn find_string_at(table: &[Self], window: &[u8; 33]) -> Option<(usize, usize)> {
        Self::find_by(table, window, Self::string_len_if_at)
    }

    #[inline(always)]
    fn find_by(
        table: &[Self],
        window: &[u8; 33],
        len_if_at: impl Fn(&Self, &[u8; 32]) -> Option<usize>,
    ) -> Option<(usize, usize)> {
        let name = window.get(1..=scan::short_plain_text_len(window.last_chunk()?))?;
        let mut next = Self::first_in(table, bucket_of(name, table.len()));
        loop {
            let key = table.get(next)?;
            if let Some(len) = len_if_at(key, window.first_chunk()?) {
                return Some((key.index as usize, len));
            }
            next = key.next_in_bucket as usize;
        }
    }
}

#[inline]
#[expect(clippy::ptr_arg, reason = "`Cow` cannot be dereferenced in a const fn")]
const fn as_str<'a>(name: &'a Cow<'static, str>) -> &'a str {
    match name {
        Cow::Borrowed(name) => name,
        Cow::Owned(name) => name.as_str(),
    }
}

/// Hashes only the name's ends and length, unless the table is huge. So weak a hash is safe here,
/// because the tables are the program's own and input cannot make a chain longer.
#[inline]
const fn bucket_of(name: &[u8], keys: usize) -> usize {
    let ends = match *name {
        _ if keys >= HUGE_TABLE => every_byte(name),
        [a, b, ..] => u32::from_le_bytes([a, b, name[name.len() - 2], name[name.len() - 1]]),
        [a] => a as u32,
        [] => 0,
    };
    let hash = (ends as u64 | (name.len() as u64) << 32).wrapping_mul(SCATTER) >> 32;
    ((hash * keys as u64) >> 30) as usize
}

/// The entry and the bit for a name's first two bytes and its last. `None` unless they are ASCII, as other letters can
/// change their length with their case.
#[inline]
const fn filter_bit(name: &[u8], entries: usize) -> Option<(usize, u32)> {
    let letters = match *name {
        [a, b, ..] => u32::from_le_bytes([a, b, name[name.len() - 1], 0]),
        [a] => a as u32,
        [] => 0,
    };
    if letters & 0x80_80_80 != 0 {
        return None;
    }
    let hash = ((letters | 0x20_20_20) as u64).wrapping_mul(SCATTER) >> 32;
    Some((((hash * entries as u64) >> 32) as usize, 1 << (hash % 32)))
}

/// FNV-1a. Names from data, such as addresses or stock numbers, often differ only in the middle.
#[cold]
const fn every_byte(mut name: &[u8]) -> u32 {
    let mut hash = 0x811c_9dc5_u32;
    while let [byte, rest @ ..] = name {
        hash = (hash ^ *byte as u32).wrapping_mul(0x0100_0193);
        name = rest;
    }
    hash
}

#[cfg(test)]
mod tests {
    use super::bucket_of;

    #[test]
    fn names_that_differ_in_the_middle_spread_over_a_huge_table() {
        let mut chains = [0; 5000];
        for number in 0..chains.len() {
            chains[bucket_of(format!("user{number:04}@example.com").as_bytes(), chains.len()) / 4] += 1;
        }
        assert!(chains.iter().all(|&length| length <= 10), "{:?}", chains.iter().max());
    }
}
