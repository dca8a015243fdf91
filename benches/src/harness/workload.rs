//! A document and its sides. A side gets in only after it has been seen to agree with us.

use std::hint::black_box;
use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};
use jsony::{FromJson, ToJson};
use schema_core::{DecodeOwned, Encode, JsonSchema};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

use super::agreement::{FloatDrift, no_key_skipped};
use super::side::{Function, Side, SimdJson, batch_size};
use super::{CLONE, GARDE, JSONY, OUR_SERIALIZE, OURS, PATH_TO_ERROR, SERDE_JSON, SIMD_JSON, SONIC_RS, STRICT};

/// With default features serde_json does not round floats correctly. Other peers must match exactly.
const SERDE_JSON_ULPS: u64 = 2;

/// A type that every side can decode.
pub trait Model: JsonSchema + DecodeOwned + DeserializeOwned + Serialize + Clone + 'static {}

impl<T: JsonSchema + DecodeOwned + DeserializeOwned + Serialize + Clone + 'static> Model for T {}

/// A model for the peers that do not go through serde.
pub trait OwnDerives: Model + ToJson + for<'a> FromJson<'a> + Default + Structio {}

impl<T: Model + ToJson + for<'a> FromJson<'a> + Default + Structio> OwnDerives for T {}

#[cfg(not(feature = "structio"))]
use Sized as Structio;
#[cfg(feature = "structio")]
use structio::json::ReadWrite as Structio;

pub struct Workload {
    pub text: Rc<str>,
    /// Whether the sides turn the text into values. Only that work is compared for memory.
    pub valid: bool,
    /// Ours is the first.
    pub sides: Vec<(&'static str, Box<dyn Side>)>,
    /// Where a peer's values are not quite ours.
    pub notes: Vec<String>,
}

impl Workload {
    fn without_sides(text: String, valid: bool) -> Self {
        Self { text: text.into(), valid, sides: Vec::new(), notes: Vec::new() }
    }

    fn new<T: Model>(text: String, valid: bool) -> Self {
        let mut workload = Self::without_sides(text, valid);
        workload.add(OURS, |text| T::decode(text));
        workload
    }

    /// A document that is no `T`, for the decoders that can say where the fault is.
    pub fn failing<T: Model>(text: String) -> Result<Self> {
        let (Err(ours), Err(theirs)) = (T::decode(&text), with_path::<T>(&text)) else {
            bail!("a side accepts the bad document");
        };
        ensure!(
            ours.message().starts_with(&format!("at {}:", theirs.path())),
            "the sides blame different places: {ours}; {theirs}"
        );
        let mut workload = Self::new::<T>(text, false);
        workload.add(SERDE_JSON, |text| serde_json::from_str::<T>(text));
        workload.add(PATH_TO_ERROR, with_path::<T>);
        Ok(workload)
    }

    /// As [`Workload::failing`], where each side also turns its error into text.
    pub fn failing_and_shown<T: Model>(text: String) -> Result<Self> {
        let mut workload = Self { sides: Vec::new(), ..Self::failing::<T>(text)? };
        workload.add(OURS, |text| T::decode(text).map_err(|error| error.to_string()));
        workload.add(SERDE_JSON, |text| serde_json::from_str::<T>(text).map_err(|error| error.to_string()));
        workload.add(PATH_TO_ERROR, |text| with_path::<T>(text).map_err(|error| error.to_string()));
        Ok(workload)
    }

    /// A valid document under `Options::lenient`, beside our own strict decoder.
    pub fn lenient<T: Model>(text: String) -> Result<Self> {
        let options = schema_core::Options::lenient();
        let [lenient, strict] = [options.decode::<T>(&text)?, T::decode(&text)?].map(serde_json::to_value);
        ensure!(lenient? == strict?, "the sides decode different values");
        let mut workload = Self::without_sides(text, false);
        workload.add(OURS, move |text| options.decode::<T>(text));
        workload.add(STRICT, |text| T::decode(text));
        Ok(workload)
    }

    /// Decoding the `Value` of `text`.
    pub fn from_value<T: Model>(text: String) -> Result<Self> {
        let value: Rc<Value> = Rc::new(serde_json::from_str(&text)?);
        let [ours, theirs] = [T::decode_value(&value)?, T::deserialize(&*value)?].map(serde_json::to_value);
        ensure!(ours? == theirs?, "the sides decode different values");
        let (mut workload, shared) = (Self::without_sides(text, false), Rc::clone(&value));
        workload.add(OURS, move |_| T::decode_value(&value));
        workload.add(SERDE_JSON, move |_| T::deserialize(&*shared));
        Ok(workload)
    }

    /// Writing the value of `text`: we as an `Ours`, and the peers as a `T`, which has the same fields.
    pub fn encoding<T: OwnDerives, Ours: DecodeOwned + Encode + Serialize + 'static>(text: &str) -> Result<Self> {
        let (ours, theirs) = (Rc::new(Ours::decode(text)?), Rc::new(T::decode(text)?));
        let written = ours.encode()?;
        ensure!(written == serde_json::to_string(&*theirs)?, "serde_json writes another text");
        let mut workload = Self::without_sides(written, false);
        workload.add_writer::<T, _>(OURS, &ours, |value| Ok(value.encode()?))?;
        workload.add_writer::<T, _>(SERDE_JSON, &theirs, |value| Ok(serde_json::to_string(value)?))?;
        workload.add_writer::<T, _>(SONIC_RS, &theirs, |value| Ok(sonic_rs::to_string(value)?))?;
        workload.add_writer::<T, _>(JSONY, &theirs, |value| Ok(jsony::to_json(value)))?;
        #[cfg(feature = "structio")]
        workload.add_writer::<T, _>(super::STRUCTIO, &theirs, |value| Ok(structio::to_string(value)))?;
        workload.add_writer::<T, _>(OUR_SERIALIZE, &ours, |value| Ok(serde_json::to_string(value)?))?;
        Ok(workload)
    }

    fn add_writer<T: Model, V: 'static>(
        &mut self,
        name: &'static str,
        value: &Rc<V>,
        write: fn(&V) -> Result<String>,
    ) -> Result<()> {
        let read_back = serde_json::to_string(&T::decode(&write(value)?)?)?;
        ensure!(read_back == *self.text, "{name} writes another value");
        let value = Rc::clone(value);
        self.add(name, move |_| write(&value));
        Ok(())
    }

    /// Judging the value of `text`, which serde builds, beside garde. Both must find `errors` errors.
    pub fn validating<T>(text: String, errors: usize) -> Result<Self>
    where
        T: Model + schema_core::Validate + garde::Validate<Context = ()>,
    {
        let value: T = serde_json::from_str(&text)?;
        let ours = schema_core::Validate::validate(&value).map_or_else(|found| found.len(), |()| 0);
        let theirs = garde::Validate::validate(&value).map_or_else(|found| found.iter().count(), |()| 0);
        ensure!((ours, theirs) == (errors, errors), "{OURS} finds {ours} errors and {GARDE} {theirs}, not {errors}");
        let mut workload = Self::without_sides(text, false);
        let value = Rc::new(value);
        let same = Rc::clone(&value);
        workload.add(OURS, move |_| schema_core::Validate::validate(black_box(&*value)));
        workload.add(GARDE, move |_| garde::Validate::validate(black_box(&*same)));
        Ok(workload)
    }

    pub fn batch_size(&self) -> usize {
        batch_size(&self.text)
    }

    pub fn side(&mut self, name: &str) -> Result<&mut dyn Side> {
        let names: Vec<_> = self.sides.iter().map(|(name, _)| *name).collect();
        match names.iter().position(|known| *known == name) {
            Some(index) => Ok(self.sides[index].1.as_mut()),
            None => bail!("no decoder {name:?} here; there are {names:?}"),
        }
    }

    fn add<R: 'static>(&mut self, name: &'static str, decode: impl Fn(&str) -> R + 'static) {
        self.sides.push((name, Box::new(Function::new(&self.text, decode))));
    }
}

fn with_path<T: DeserializeOwned>(text: &str) -> Result<T, PathError> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut deserializer)?;
    deserializer.end().map_err(|error| PathError::new(serde_path_to_error::Track::new().path(), error))?;
    Ok(value)
}

type PathError = serde_path_to_error::Error<serde_json::Error>;

/// Builds the [`Workload`] of a valid document.
pub struct Comparison<T> {
    workload: Workload,
    value: T,
    serialized: Value,
    invalid: Vec<String>,
}

impl<T: Model> Comparison<T> {
    /// For a type that has a field for every key of the document.
    pub fn complete(text: String) -> Result<Self> {
        let document = serde_json::from_str(&text)?;
        let comparison = Self::partial(text)?;
        no_key_skipped(&document, &comparison.serialized)?;
        Ok(comparison)
    }

    /// For a type that may skip keys.
    pub fn partial(text: String) -> Result<Self> {
        let value = T::decode(&text)?;
        Ok(Self {
            workload: Workload::new::<T>(text, true),
            serialized: serde_json::to_value(&value)?,
            value,
            invalid: Vec::new(),
        })
    }

    /// Names documents that we, and each peer added from here on, must refuse.
    pub fn refusing(mut self, invalid: Vec<String>) -> Result<Self> {
        for text in &invalid {
            ensure!(T::decode(text).is_err(), "{OURS} accepts {text}");
        }
        self.invalid = invalid;
        Ok(self)
    }

    /// Adds a peer that reads its numbers with serde_json.
    pub fn serde_json_peer(self, name: &'static str, decode: impl Fn(&str) -> Result<T> + 'static) -> Result<Self> {
        self.peer(name, SERDE_JSON_ULPS, decode)
    }

    /// Adds serde_json alone.
    pub fn serde_json(self) -> Result<Self> {
        self.peer(SERDE_JSON, SERDE_JSON_ULPS, |text| serde_json::from_str(text))
    }

    /// Adds the peers that have a derive of their own.
    pub fn own_derives(self) -> Result<Self>
    where
        T: OwnDerives,
    {
        let this = self.peer(JSONY, 0, |text| jsony::from_json::<T>(text));
        // Every other side skips an unknown key by default.
        #[cfg(feature = "structio")]
        let this = this?.peer(super::STRUCTIO, 0, |text| structio::from_str_with::<structio::SkipUnknown, T>(text));
        this
    }

    /// Adds all the general-purpose decoders and finishes.
    pub fn against_all(self) -> Result<Workload> {
        let mut this =
            self.serde_json()?
                .peer(PATH_TO_ERROR, SERDE_JSON_ULPS, with_path)?
                .peer(SONIC_RS, 0, |text| sonic_rs::from_str(text))?;
        this.check(SIMD_JSON, 0, |text| simd_json::from_slice(&mut text.as_bytes().to_vec()))?;
        let simd_json = SimdJson::<T>::new(&this.workload.text);
        this.workload.sides.push((SIMD_JSON, Box::new(simd_json)));
        Ok(this.finish())
    }

    pub fn finish(self) -> Workload {
        let Self { mut workload, value, .. } = self;
        workload.add(CLONE, move |_| value.clone());
        workload
    }

    fn peer<E: Into<anyhow::Error> + 'static>(
        mut self,
        name: &'static str,
        allowed_ulps: u64,
        decode: impl Fn(&str) -> Result<T, E> + 'static,
    ) -> Result<Self> {
        self.check(name, allowed_ulps, &decode)?;
        self.workload.add(name, decode);
        Ok(self)
    }

    fn check<E: Into<anyhow::Error>>(
        &mut self,
        name: &str,
        allowed_ulps: u64,
        decode: impl Fn(&str) -> Result<T, E>,
    ) -> Result<()> {
        for text in &self.invalid {
            ensure!(decode(text).is_err(), "{name} accepts {text}");
        }
        let theirs = decode(&self.workload.text).map_err(|error| error.into().context(format!("{name} fails")))?;
        let mut drift = FloatDrift::default();
        drift
            .compare(&self.serialized, &serde_json::to_value(theirs)?)
            .with_context(|| format!("{name} decodes another value"))?;
        let FloatDrift { count, max_ulps } = drift;
        if count > 0 {
            let note = format!("{name} differs from us on {count} floats, by up to {max_ulps} ulp");
            ensure!(max_ulps <= allowed_ulps, note);
            self.workload.notes.push(note);
        }
        Ok(())
    }
}
