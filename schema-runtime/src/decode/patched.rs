//! What the decoder knows while it reads a value with a patch merged into it: which parts of the text
//! the patch left alone, and the old value's fields that no text can hold.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;
use std::thread::LocalKey;

use super::Reader;
use crate::error::{Cause, Problem};
use crate::json::Mark;
use crate::model::{Shape, kinds};

thread_local! {
    /// It is no field of the reader, so that the reader stays `Send` and no other decoding pays for it.
    static PATCHED: RefCell<Option<Rc<Patched>>> = const { RefCell::new(None) };
}

/// Each list is in the order of its offsets.
#[derive(Default)]
pub(crate) struct Patched {
    /// The address of the text. A map's integer key is read from a slice of it, whose offsets differ.
    address: usize,
    /// The stretches that are copied from the old value.
    pub(crate) kept: Vec<Range<usize>>,
    /// Each old object that the patch reached, with the keys that it changed there.
    pub(crate) merged: Vec<(usize, Vec<String>)>,
    /// Each with the offset of the value that has the field.
    pub(crate) carried: Vec<(usize, Rc<Carried>)>,
}

/// Assigns a clone of an old field to the new one.
pub(crate) type Restore = Box<dyn Fn(&mut dyn Any)>;

/// A field of the old value that its JSON does not hold.
pub(crate) struct Carried {
    pub(crate) owner: TypeId,
    /// Its number among the carried fields of `owner`.
    pub(crate) field: usize,
    /// The key by which a patch can set it, if there is one.
    pub(crate) key: Option<&'static str>,
    pub(crate) restore: Restore,
}

impl Patched {
    /// Runs `decode`, which reads `text` with the option `is_patching`.
    pub(crate) fn during<T>(self, text: &str, decode: impl FnOnce() -> T) -> T {
        with_local(&PATCHED, Rc::new(Self { address: text.as_ptr().addr(), ..self }), decode)
    }

    #[inline]
    fn is_kept(&self, offset: usize, shape: &Shape) -> bool {
        let kept = self.kept.get(self.kept.partition_point(|kept| kept.end <= offset));
        let changed = self.merged.binary_search_by_key(&offset, |(at, _)| *at).map(|found| &self.merged[found].1);
        // A flattened struct is left alone if only the keys of other parts have changed.
        let has_only_its_keys = shape.kinds() == kinds::RECORD && !shape.takes_rest();
        kept.is_some_and(|kept| kept.contains(&offset))
            || changed.is_ok_and(|keys| keys.iter().all(|key| has_only_its_keys && !shape.has_key(key)))
    }
}

impl Reader<'_, '_> {
    /// Adds help to the faults of a patch that has put a new variant's key beside the old one's.
    #[cold]
    #[inline]
    pub(crate) fn explain_second_variants(&mut self) {
        for fault in &mut self.faults.list {
            if let Cause::Value(problem) = &mut fault.cause
                && *problem == Problem::second_variant()
            {
                problem.help = Some("to change the variant, also set the key of the old one to null".into());
            }
        }
    }
}

/// Runs `work` with `value` in `local`, and puts the earlier value back, also after a panic.
pub(crate) fn with_local<V, T>(local: &'static LocalKey<RefCell<Option<V>>>, value: V, work: impl FnOnce() -> T) -> T {
    struct PutBack<V: 'static>(&'static LocalKey<RefCell<Option<V>>>, Option<V>);

    impl<V> Drop for PutBack<V> {
        fn drop(&mut self) {
            self.0.replace(self.1.take());
        }
    }

    let _put_back = PutBack(local, local.replace(Some(value)));
    work()
}

/// What is known about the text, and the offset of `start` in it.
#[cold]
#[inline]
fn patched_at(reader: &Reader<'_, '_>, start: Mark) -> Option<(Rc<Patched>, usize)> {
    let patched = PATCHED.with_borrow(Option::clone)?;
    let offset = (reader.cursor.text.as_ptr().addr() + start.pos).checked_sub(patched.address)?;
    Some((patched, offset))
}

/// Whether a patch is being applied, and has left the value of this `shape` at `start` alone. Such a
/// value has been through its `clean` and `transform` already.
#[inline]
pub fn is_kept(reader: &Reader<'_, '_>, start: Mark, shape: &Shape) -> bool {
    reader.options.is_patching && patched_at(reader, start).is_some_and(|(patched, at)| patched.is_kept(at, shape))
}

/// If a patch is being applied, gives the `Owner` at `start` its old carried `field` back, in `place`.
#[inline]
pub fn restore<Owner: ?Sized>(reader: &Reader<'_, '_>, start: Mark, field: usize, place: &mut dyn Any) {
    if reader.options.is_patching {
        restore_field(reader, start, typeid::of::<Owner>(), field, place);
    }
}

#[cold]
#[inline]
fn restore_field(reader: &Reader<'_, '_>, start: Mark, owner: TypeId, field: usize, place: &mut dyn Any) {
    let Some((patched, offset)) = patched_at(reader, start) else { return };
    let from_here = &patched.carried[patched.carried.partition_point(|(at, _)| *at < offset)..];
    let mut here = from_here.iter().take_while(|(at, _)| *at == offset);
    if let Some((_, carried)) = here.find(|(_, carried)| (carried.owner, carried.field) == (owner, field)) {
        (carried.restore)(place);
    }
}
