//! `impl_deserialize`: serde's trait, by running our decoder.
//!
//! | The deserializer | What the decoder reads |
//! |---|---|
//! | Our own | The same text, from where that reader stands |
//! | serde_json's, with `raw_value` | The text of the value |
//! | Any other | A [`Transcript`] of the value, in which serde code has [already read](super::direct) its fields |

use std::any::type_name;
use std::borrow::Cow;
use std::fmt;

use serde_core::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, Visitor};

use super::ask::Ask;
use super::relay::{self, is_relay};
use super::report::Report;
use super::transcript::{Hint, Hints, Transcript};
use crate::decode::serde_bridge::{self, HANDOVER, RAW_VALUE, ReadInto, Tape, options_for_copy};
use crate::decode::{Failed, Reader};
use crate::input::{Document, Input};
use crate::model::Shape;
use crate::schema::{Generator, Subschema};
use crate::secret::{self, Secrets};

/// What `deserialize` needs to know of a type.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    /// Its `SHAPE`.
    pub shape: &'static Shape,
    /// Its `describe`.
    pub describe: fn(&mut Generator) -> Subschema,
    /// Whether it may borrow from the input.
    pub borrows: bool,
    /// The text of `#[serde(expecting = "...")]`.
    pub expecting: Option<&'static str>,
}

/// A second decoder of a generic type, for arguments that have only serde's trait. Its items are those of
/// [`JsonSchema`](crate::JsonSchema) and [`Decode`](crate::Decode), so that the same code can implement them.
#[allow(missing_docs, reason = "those traits document them")]
pub trait SerdeOnly<'de>: Sized {
    const SHAPE: Shape;

    fn describe(generator: &mut Generator) -> Subschema;

    fn read(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed>;
}

/// Decodes what `deserializer` holds with `read`. The rest is compiled once for each format, not for each type.
#[inline]
pub fn deserialize<'de, T, D: Deserializer<'de>>(
    deserializer: D,
    model: &Model,
    read: fn(&mut Reader<'_, 'de>) -> Result<T, Failed>,
) -> Result<T, D::Error> {
    let mut value = None;
    let read: ReadInto<'_, 'de> = &mut |reader| read(reader).map(|it| value = Some(it));
    Call { model, rust_name: type_name::<T>(), target: read }.run(deserializer)?;
    value.ok_or_else(no_value)
}

pub(super) fn no_value<E: Error>() -> E {
    E::custom("the format has passed no value")
}

/// The type that is being read. It keeps the value.
pub(super) trait Target<'de> {
    /// Runs its decoder.
    fn read(&mut self, reader: &mut Reader<'_, 'de>) -> Result<(), Failed>;

    /// Whether [`follow`](Self::follow) gives the serde code in it the format's own deserializer.
    const HAS_LAYOUT: bool = false;

    /// Writes the transcript for that decoder, field by field.
    fn follow<D: Deserializer<'de>>(&mut self, _: D, _: &mut Transcript<'de>) -> Result<(), D::Error> {
        Err(no_value())
    }
}

impl<'de> Target<'de> for ReadInto<'_, 'de> {
    #[inline]
    fn read(&mut self, reader: &mut Reader<'_, 'de>) -> Result<(), Failed> {
        self(reader)
    }
}

pub(super) struct Call<'a, T> {
    pub(super) model: &'a Model,
    pub(super) rust_name: &'static str,
    pub(super) target: T,
}

impl<'de, T: Target<'de>> Call<'_, T> {
    pub(super) fn run<D: Deserializer<'de>>(&mut self, deserializer: D) -> Result<(), D::Error> {
        if serde_bridge::is_reader::<D>() {
            deserializer.deserialize_newtype_struct(HANDOVER, Offer { call: self, is_handover: true })
        } else if type_name::<D>().starts_with("&mut serde_json::de::Deserializer<") {
            // If anything has turned on serde_json's `raw_value`, this gives the text, and no copy is needed.
            deserializer.deserialize_newtype_struct(RAW_VALUE, Offer { call: self, is_handover: false })
        } else {
            self.through_transcript(deserializer)
        }
    }

    fn through_transcript<D: Deserializer<'de>>(&mut self, deserializer: D) -> Result<(), D::Error> {
        let hints = Hints::of(self.model.describe);
        if T::HAS_LAYOUT && hints.needs_format && !is_relay::<D>() {
            let mut call = Some(self);
            return relay::relay(deserializer, &mut |relay| call.take().ok_or_else(no_value)?.transcribe(relay, hints));
        }
        self.transcribe(deserializer, hints)
    }

    fn transcribe<D: Deserializer<'de>>(&mut self, deserializer: D, hints: &'static Hints) -> Result<(), D::Error> {
        let Model { shape, describe, borrows, expecting } = *self.model;
        let report = Report { describe, start: is_relay::<D>().then(|| Tape::with(|tape| tape.len())) };
        if report.start.is_some() && Tape::with(|tape| tape.is_out_of_stack()) {
            return Err(Error::custom(relay::TOO_DEEP));
        }
        // An argument of the type may borrow too.
        let mut transcript =
            Transcript::asking::<D::Error>(hints, borrows || self.rust_name.contains(['&', '\'']), expecting);
        let written = if T::HAS_LAYOUT && hints.needs_format {
            self.target.follow(deserializer, &mut transcript)
        } else {
            transcript.copy(deserializer, hints, root_hint(hints, shape))
        };
        match written {
            Err(error) if !transcript.is_cut => Err(report.of_format(error, &transcript)),
            _ => transcript
                .decode_with(&Secrets::OfType(describe), &mut |reader| self.target.read(reader))
                .map_err(|errors| report.of_decoder(errors)),
        }
    }
}

#[inline]
fn root_hint(hints: &Hints, shape: &Shape) -> Hint {
    match hints.root {
        // To serde, a type that asks for an `Option` may be absent.
        Hint::Option(inner) if !shape.reads_an_option() => match hints.get(inner) {
            Hint::Scalar(_) | Hint::Uuid => Hint::NewtypeOfOption(inner),
            _ => Hint::Any,
        },
        // As a key of a map, it must ask for a number.
        Hint::Any if shape.is_integer_key() => Hint::Scalar(Ask::I64),
        hint => hint,
    }
}

/// Takes the reader or the raw text, if the deserializer has it to give.
struct Offer<'c, 'a, T> {
    call: &'c mut Call<'a, T>,
    is_handover: bool,
}

impl<'de, T: Target<'de>> Visitor<'de> for Offer<'_, '_, T> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.call.through_transcript(deserializer)
    }

    fn visit_map<A: MapAccess<'de>>(self, entry: A) -> Result<(), A::Error> {
        let Call { model, target, .. } = self.call;
        let read: ReadInto<'_, 'de> = &mut |reader| target.read(reader);
        if self.is_handover { take_over(entry, model, read) } else { read_raw(entry, model, read) }
    }
}

fn take_over<'de, A: MapAccess<'de>>(entry: A, model: &Model, read: ReadInto<'_, 'de>) -> Result<(), A::Error> {
    let report = Report { describe: model.describe, start: None };
    serde_bridge::take_over(entry, model.shape, &mut |reader| {
        if !Hints::of(model.describe).has_secret {
            return read(reader);
        }
        secret::note_on(reader, model.describe);
        let (start, counts, noted) = (reader.mark(), reader.report_counts(), reader.noted_count());
        let outcome = read(reader);
        if reader.report_counts() != counts {
            // This type's schema does not show the secrets behind its own serde code.
            reader.conceal_seen_secrets(noted, counts.0);
            report.conceal_on(reader, start, counts);
        }
        outcome
    })
}

fn read_raw<'de, A: MapAccess<'de>>(mut entry: A, model: &Model, read: ReadInto<'_, 'de>) -> Result<(), A::Error> {
    entry.next_key::<IgnoredAny>()?;
    let (options, secrets) = (&options_for_copy(), &Secrets::OfType(model.describe));
    let outcome = match entry.next_value_seed(Text)? {
        Cow::Borrowed(text) => Input::decode_all(text, options, secrets, read),
        Cow::Owned(text) => Input::decode_all(&Document::unseen(text), options, secrets, read),
    };
    outcome.map_err(|errors| Report { describe: model.describe, start: None }.of_decoder(errors))
}

/// Takes a string, and borrows it if it can.
struct Text;

impl<'de> DeserializeSeed<'de> for Text {
    type Value = Cow<'de, str>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for Text {
    type Value = Cow<'de, str>;

    #[inline]
    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("JSON text")
    }

    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> Result<Self::Value, E> {
        Ok(Cow::Borrowed(text))
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        Ok(Cow::Owned(text.to_owned()))
    }

    fn visit_string<E: Error>(self, text: String) -> Result<Self::Value, E> {
        Ok(Cow::Owned(text))
    }
}
