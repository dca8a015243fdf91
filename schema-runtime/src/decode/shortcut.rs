//! The fast path of `decode_value`: plain types are taken straight from the `Value`.
//!
//! It only declines. A type that has no shortcut is read from the text of its part of the `Value`. If anything fails, the
//! reader takes the whole text. So constraints, enums with data, the user's code and every error have one definition.

use std::cell::{Cell, RefCell};

use serde_json::{Map, Value};

use super::object::KeyOrder;
use super::stack::Stack;
use super::{Decode, Failed, Options, Reader};
use crate::json::write;
use crate::model::Key;

/// How a type is taken from a `Value`. It must give what [`Decode::read`] would, or `None`.
#[derive(Debug)]
pub enum Shortcut<T> {
    /// It has none.
    None,
    /// It is always a string, so it can also be taken from a key.
    OfString(fn(&str) -> Option<T>),
    /// It may be anything.
    OfValue(fn(Subtree<'_>) -> Option<T>),
}

impl<T> Shortcut<T> {
    /// For a container: `take` if the type of its entries has a shortcut. If not, one text for them all is quicker.
    pub(crate) const fn around<'de, Entry: Decode<'de>>(take: fn(Subtree<'_>) -> Option<T>) -> Self {
        if matches!(Entry::SHORTCUT, Shortcut::None) { Self::None } else { Self::OfValue(take) }
    }

    /// As [`Shortcut::around`], for a map.
    pub(crate) const fn around_map<'de, K: Decode<'de>, V: Decode<'de>>(take: fn(Subtree<'_>) -> Option<T>) -> Self {
        if matches!(K::SHORTCUT, Shortcut::OfString(_)) { Self::around::<V>(take) } else { Self::None }
    }
}

/// What all parts of one `Value` share.
struct Tree<'o> {
    options: &'o Options,
    stack: Stack,
    key_order: RefCell<KeyOrder>,
    /// Holds the latest part that was read as text.
    scratch: Cell<String>,
}

/// A part of a `Value`.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "only generated code sees it")]
pub struct Subtree<'v> {
    pub(crate) value: &'v Value,
    /// How many more containers may be opened.
    depth_left: usize,
    tree: &'v Tree<'v>,
}

/// The members of an object that a struct has fields for.
#[allow(missing_debug_implementations, reason = "only generated code sees it")]
pub struct Record<'v, const N: usize> {
    values: [Option<&'v Value>; N],
    /// Any of them, for its depth and its tree.
    inside: Subtree<'v>,
}

/// `None` if the reader has to take the text of `value`.
#[inline]
pub(crate) fn take<'de, T: Decode<'de>>(value: &Value, options: &Options) -> Option<T> {
    if matches!(T::SHORTCUT, Shortcut::None) || options.has_leniency() || options.sends_every_key {
        return None;
    }
    let tree =
        &Tree { options, stack: Stack::new(options), key_order: KeyOrder::declared().into(), scratch: Cell::default() };
    Subtree { value, depth_left: options.max_depth, tree }.take()
}

impl<'v> Subtree<'v> {
    #[inline]
    pub(crate) fn take<'de, T: Decode<'de>>(self) -> Option<T> {
        match T::SHORTCUT {
            Shortcut::None => self.read(T::read),
            Shortcut::OfString(take) => take(self.value.as_str()?),
            Shortcut::OfValue(take) => take(self),
        }
    }

    /// Gives the text of this part to `read`.
    #[inline(never)]
    pub(crate) fn read<'de, T>(self, read: fn(&mut Reader<'_, 'de>) -> Result<T, Failed>) -> Option<T> {
        let mut taken = None;
        self.read_into(&mut |reader| read(reader).map(|value| taken = Some(value)).is_ok()).then_some(taken)?
    }

    #[inline]
    fn read_into<'de>(self, read: &mut dyn FnMut(&mut Reader<'_, 'de>) -> bool) -> bool {
        let mut json = self.tree.scratch.take();
        json.clear();
        write::value(&mut json, self.value, self.depth_left);
        let is_sound = {
            let mut reader = Reader::new(&json, 0, None, self.tree.options, 1);
            (reader.cursor.depth_left, reader.stack) = (self.depth_left, self.tree.stack);
            let was_read = read(&mut reader);
            reader.end_document(was_read)
        };
        self.tree.scratch.set(json);
        is_sound
    }

    /// One level down. The reader deals with what is too deep, and with a stack that is getting full.
    #[inline]
    fn inside(self) -> Option<Self> {
        Some(Self { depth_left: self.depth_left.checked_sub(1).filter(|_| self.tree.stack.is_shallow())?, ..self })
    }

    #[inline]
    pub(crate) fn items(self) -> Option<impl ExactSizeIterator<Item = Self>> {
        let inside = self.inside()?;
        Some(self.value.as_array()?.iter().map(move |value| Self { value, ..inside }))
    }

    /// Gives each entry of a map to `insert`, which says whether its key is new.
    #[inline]
    pub(crate) fn entries<'de, K: Decode<'de>, V: Decode<'de>>(
        self,
        mut insert: impl FnMut(K, V) -> bool,
    ) -> Option<()> {
        let (Shortcut::OfString(take_key), inside) = (K::SHORTCUT, self.inside()?) else { return None };
        for (key, value) in self.value.as_object()? {
            insert(take_key(key)?, Self { value, ..inside }.take()?).then_some(())?;
        }
        Some(())
    }

    /// Finds the members of a struct with these `keys`.
    #[inline]
    pub fn record<const N: usize>(self, keys: &[Key], deny_unknown: bool) -> Option<Record<'v, N>> {
        let (mut values, inside) = ([None; N], self.inside()?);
        inside.sort(self.value.as_object()?, keys, deny_unknown, &mut values)?;
        Some(Record { values, inside })
    }

    /// Puts each of the `members` at the index of its field.
    #[inline]
    fn sort(
        self,
        members: &'v Map<String, Value>,
        keys: &[Key],
        deny_unknown: bool,
        values: &mut [Option<&'v Value>],
    ) -> Option<()> {
        let (mut order, mut declared) = (self.tree.key_order.borrow_mut(), 0);
        for (key, value) in members {
            // With a right guess, the processor goes on while the key is still being fetched from memory.
            let start = || key.as_bytes().first_chunk().copied().unwrap_or_default();
            let mut index = order.guess(keys, declared, start);
            if index >= values.len() || !keys[index].is_named(key) {
                let Some(found) = Key::find(keys, key) else {
                    let may_skip = !deny_unknown && !self.tree.options.deny_unknown_fields;
                    (may_skip && Self { value, ..self }.can_skip()).then_some(())?;
                    continue;
                };
                order.learn(keys, declared, start(), found);
                index = found;
            }
            values[index].replace(value).is_none().then_some(())?;
            declared = index + 1;
        }
        Some(())
    }

    /// The limit on depth holds for skipped values too.
    #[inline]
    fn can_skip(self) -> bool {
        let can_skip = |value| self.inside().is_some_and(|inside| Self { value, ..inside }.can_skip());
        match self.value {
            Value::Array(items) => self.depth_left > 0 && items.iter().all(can_skip),
            Value::Object(members) => self.depth_left > 0 && members.values().all(can_skip),
            _ => true,
        }
    }
}

impl<const N: usize> Record<'_, N> {
    /// The field at `index`. Unless it is `nullable`, an `Option` does not let it be `null`.
    #[inline]
    pub fn field<'de, T: Decode<'de>>(&self, index: usize, nullable: bool) -> Option<T> {
        let Some(value) = self.values[index] else { return T::absent() };
        let subtree = Subtree { value, ..self.inside };
        let needs_text = T::OPTIONAL && value.is_null() || matches!(T::SHORTCUT, Shortcut::None);
        if needs_text && !nullable { subtree.read(T::read_present) } else { subtree.take() }
    }
}
