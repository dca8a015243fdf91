//! Captures a value for a patch: its whole JSON, and a clone of each field that JSON does not hold.

use std::any::Any;
use std::cell::RefCell;
use std::io::{self, Write};
use std::marker::PhantomData;
use std::rc::Rc;

use serde_core::ser::Error;
use serde_json::ser::Formatter;

use super::inspect::{inspects, may_inspect};
use super::transcribe::transcribe;
use super::{Compact, Encode, EncodeError};
use crate::decode::{Carried, Restore, with_local};

thread_local! {
    /// Derived code reaches the capture here, because a serializer takes nothing but data.
    static CAPTURE: RefCell<Option<Rc<RefCell<Capture>>>> = const { RefCell::new(None) };
}

#[derive(Default)]
struct Capture {
    json: Vec<u8>,
    /// Where each open object starts.
    open_objects: Vec<usize>,
    carried: Vec<(usize, Rc<Carried>)>,
}

pub(crate) struct Captured {
    pub(crate) json: String,
    /// Each with the offset of the value that has the field, in the order of those offsets.
    pub(crate) carried: Vec<(usize, Rc<Carried>)>,
}

pub(crate) fn capture<T: Encode + ?Sized>(value: &T) -> Result<Captured, EncodeError> {
    let capture = Rc::new(RefCell::new(Capture::default()));
    let outcome = with_local(&CAPTURE, Rc::clone(&capture), || transcribe(value, Sink(&capture), Sink(&capture)));
    let Capture { json, mut carried, .. } = capture.take();
    // A flattened part comes after what the fields before it hold.
    carried.sort_by_key(|(offset, _)| *offset);
    // serde_json writes only UTF-8, so nothing is lost.
    let json = String::from_utf8(json).unwrap_or_default();
    outcome.map_err(|error| EncodeError::after(&json, &error))?;
    Ok(Captured { json, carried })
}

/// Takes the text, and as the formatter notes where objects start.
struct Sink<'c>(&'c RefCell<Capture>);

impl Write for Sink<'_> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().json.write(bytes)
    }

    #[inline]
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Formatter for Sink<'_> {
    fn write_byte_array<W: Write + ?Sized>(&mut self, out: &mut W, bytes: &[u8]) -> io::Result<()> {
        Compact.write_byte_array(out, bytes)
    }

    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        let start = self.0.borrow().json.len();
        self.0.borrow_mut().open_objects.push(start);
        out.write_all(b"{")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.0.borrow_mut().open_objects.pop();
        out.write_all(b"}")
    }
}

/// The derive implements this for a type that has fields which its JSON does not hold.
pub trait Carries {
    /// Adds each such field of this value to `fields`.
    fn carried_fields(&self, fields: &mut CarriedFields);
}

/// The fields of one value that are to outlast a patch.
#[derive(Default)]
pub struct CarriedFields {
    cloned: Vec<(usize, Option<&'static str>, Restore)>,
    /// The name of one that cannot be cloned.
    lost: Option<&'static str>,
}

impl CarriedFields {
    /// Adds the `T` called `name` under its `number`. `key` is that by which a patch can set it.
    pub fn add<T>(&mut self, number: usize, name: &'static str, key: Option<&'static str>, restore: Option<Restore>) {
        match restore {
            _ if size_of::<T>() == 0 => {}
            Some(restore) => self.cloned.push((number, key, restore)),
            None => self.lost = Some(name),
        }
    }
}

/// Hands the carried fields of `value` to the capture, if the serializer with these types makes one.
/// With `is_open` the value's object has been started, and otherwise the value comes next.
#[inline]
pub fn carry<T: Carries, Ok, E: Error>(value: &T, is_open: bool) -> Result<(), E> {
    if const { may_inspect::<Ok>() }
        && inspects::<Ok>()
        && typeid::of::<E>() == typeid::of::<serde_json::Error>()
        && let Some(capture) = CAPTURE.with_borrow(Option::clone)
    {
        let mut fields = CarriedFields::default();
        value.carried_fields(&mut fields);
        if let Some(name) = fields.lost {
            return Err(E::custom(format_args!(
                "a patch would lose `{name}`, which is not on the wire; its type must be `Clone + 'static`"
            )));
        }
        let capture = &mut *capture.borrow_mut();
        let offset = capture.open_objects.last().filter(|_| is_open).map_or(capture.json.len(), |start| *start);
        for (field, key, restore) in fields.cloned {
            capture.carried.push((offset, Rc::new(Carried { owner: typeid::of::<T>(), field, key, restore })));
        }
    }
    Ok(())
}

/// Clones a field. For a type without `Clone`, the compiler falls back on [`NoClone`].
#[derive(Debug)]
pub struct IfClone<T>(PhantomData<T>);

impl<T: Clone + 'static> IfClone<T> {
    /// A function that assigns this value to a field of the same type.
    pub fn restorer(value: &T) -> Option<Restore> {
        let value = value.clone();
        Some(Box::new(move |place: &mut dyn Any| {
            if let Some(place) = place.downcast_mut::<T>() {
                *place = value.clone();
            }
        }))
    }
}

/// The fallback for [`IfClone`].
pub trait NoClone<T> {
    /// There is none.
    fn restorer(_value: &T) -> Option<Restore> {
        None
    }
}

impl<T> NoClone<T> for IfClone<T> {}
