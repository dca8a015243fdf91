//! Keeps secrets out of errors.
//!
//! The reader knows nothing of secrets. Once a decode has failed, the type's schema says by their paths which errors
//! are about one. That serves every source and every decoder alike, and it knows of a secret that the reader never
//! reached. A type's schema is made once, at its first error.

mod conceal;
mod paths;
pub(crate) mod rust_type;

use std::sync::{Arc, OnceLock};

use crate::decode::Reader;
use crate::error::{DecodeError, DecodeErrors};
use crate::schema::{Decoded, Describe, Generator, Outline, Subschema, cached};

impl Generator {
    /// Marks `schema` as that of a secret, as `#[schema(secret)]` marks a field. No error repeats its value, and no
    /// `default` shows one.
    ///
    /// ```
    /// use schema_core::{Decode, Failed, Generator, JsonSchema, Reader, Subschema};
    ///
    /// struct Pin(u16);
    ///
    /// impl JsonSchema for Pin {
    ///     fn describe(generator: &mut Generator) -> Subschema {
    ///         let digits = u16::describe(generator);
    ///         generator.secret(digits)
    ///     }
    /// }
    ///
    /// impl Decode<'_> for Pin {
    ///     fn read(reader: &mut Reader<'_, '_>) -> Result<Self, Failed> {
    ///         reader.read().map(Self)
    ///     }
    /// }
    ///
    /// assert_eq!(Pin::decode("123456").err().unwrap().message(), "expected at most 65535");
    /// ```
    #[inline]
    pub fn secret(&mut self, mut schema: Subschema) -> Subschema {
        self.conceal = Some(conceal::conceal);
        schema.notes.secret = true;
        schema
    }

    /// Notes that serde code reads a value. It may hand that to a type with a secret, which only running it would tell.
    #[inline]
    pub(crate) fn suspect_secret(&mut self) {
        if self.seeks_secrets {
            self.conceal.get_or_insert(conceal::narrow_lines);
        }
    }
}

/// Where to learn the secrets of what is decoded. Nothing is done with it unless there is an error.
#[derive(Clone, Copy)]
pub(crate) enum Secrets<'a> {
    /// There are none, or the caller conceals them later.
    None,
    OfType(fn(&mut Generator) -> Subschema),
    /// The document is only the value of this key in the type's JSON.
    #[cfg(feature = "llm")]
    OfMember(fn(&mut Generator) -> Subschema, &'a str),
    Built(&'a BuiltSecrets),
}

/// The secrets of a schema that was built at run time, which has no type to be remembered by.
pub(crate) struct BuiltSecrets {
    describe: Arc<dyn Fn(&mut Generator) -> Subschema + Send + Sync>,
    outline: OnceLock<Option<Box<Outline>>>,
}

impl BuiltSecrets {
    #[inline]
    pub(crate) fn new(describe: Arc<dyn Fn(&mut Generator) -> Subschema + Send + Sync>) -> Self {
        Self { describe, outline: OnceLock::new() }
    }
}

impl Secrets<'_> {
    /// Takes the secrets out of the errors or warnings about the document `json`, which is empty if there is none.
    #[inline]
    pub(crate) fn conceal(&self, errors: &mut [DecodeError], json: &str) {
        self.conceal_below(0, errors, json);
    }

    /// As [`conceal`](Self::conceal), for a value that is `depth` steps inside a document. `json` starts with it.
    #[cold]
    pub(crate) fn conceal_below(&self, depth: usize, errors: &mut [DecodeError], json: &str) {
        let (outline, member) = match *self {
            _ if errors.is_empty() => return,
            Self::None => return,
            Self::OfType(describe) => (of_type(describe), None),
            #[cfg(feature = "llm")]
            Self::OfMember(describe, key) => (of_type(describe), Some(key)),
            Self::Built(built) => (built.outline.get_or_init(|| outline(&*built.describe)), None),
        };
        if let Some(outline) = outline
            && let Some(conceal) = outline.generator.conceal
        {
            conceal(Decoded { outline, member, depth, json }, errors);
        }
    }

    #[cold]
    pub(crate) fn concealed(&self, mut error: DecodeError, json: &str) -> DecodeError {
        self.conceal(std::slice::from_mut(&mut error), json);
        error
    }

    #[cold]
    pub(crate) fn all_concealed(&self, mut errors: DecodeErrors, json: &str) -> DecodeErrors {
        self.conceal(errors.as_mut_slice(), json);
        errors
    }
}

/// Tells the `reader` of another type about the secrets in its next value, which is of the type that has this `describe`.
#[inline]
pub(crate) fn note_on(reader: &mut Reader<'_, '_>, describe: fn(&mut Generator) -> Subschema) {
    if let Some(outline) = of_type(describe) {
        reader.note_secrets(&**outline);
    }
}

/// The outline of a type, if it may hold a secret.
fn outline(describe: Describe<'_>) -> Option<Box<Outline>> {
    let mut generator = Generator::new();
    generator.seeks_secrets = true;
    let outline = Outline::new(generator, describe);
    outline.generator.conceal.is_some().then(|| Box::new(outline))
}

fn of_type(describe: fn(&mut Generator) -> Subschema) -> &'static Option<Box<Outline>> {
    cached(describe, || outline(&describe))
}
