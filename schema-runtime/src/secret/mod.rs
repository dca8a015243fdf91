//! Keeps secrets out of errors.
//!
//! The reader knows nothing of secrets. Once a decode has failed, the type's schema says by their paths which errors
//! are about one. That serves every source and every decoder alike, and it knows of a secret that the reader never
//! reached. Each thread looks at a type's schema once, at its first error.

mod conceal;
mod expected;

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use crate::schema::{Decoded, Describe};
use crate::{DecodeError, DecodeErrors, Generator, Subschema};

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
    outline: OnceLock<Option<Arc<Outline>>>,
}

impl BuiltSecrets {
    #[inline]
    pub(crate) fn new(describe: Arc<dyn Fn(&mut Generator) -> Subschema + Send + Sync>) -> Self {
        Self { describe, outline: OnceLock::new() }
    }
}

/// The schema of a type that holds a secret.
struct Outline {
    generator: Generator,
    root: Subschema,
}

thread_local! {
    /// By the address of a type's `describe`. The linker merges two of those only if they do the same.
    static OUTLINES: RefCell<Vec<(usize, Option<Arc<Outline>>)>> = const { RefCell::new(Vec::new()) };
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
            Self::OfType(describe) => (Outline::of_type(describe), None),
            #[cfg(feature = "llm")]
            Self::OfMember(describe, key) => (Outline::of_type(describe), Some(key)),
            Self::Built(built) => (built.outline.get_or_init(|| Outline::new(&*built.describe)).clone(), None),
        };
        if let Some(Outline { generator, root }) = outline.as_deref()
            && let Some(conceal) = generator.conceal
        {
            conceal(Decoded { generator, root, member, depth, json }, errors);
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

impl Outline {
    fn new(describe: Describe<'_>) -> Option<Arc<Self>> {
        let mut generator = Generator::new();
        generator.seeks_secrets = true;
        let root = describe(&mut generator);
        generator.conceal.is_some().then(|| Arc::new(Self { generator, root }))
    }

    fn of_type(describe: fn(&mut Generator) -> Subschema) -> Option<Arc<Self>> {
        let key = describe as usize;
        // `try_with` fails only while the thread ends, and then nothing is remembered.
        let known = OUTLINES.try_with(|known| known.borrow().iter().find(|(known, _)| *known == key).cloned());
        if let Ok(Some((_, outline))) = known {
            return outline;
        }
        let outline = Self::new(&describe);
        let _ = OUTLINES.try_with(|known| known.borrow_mut().push((key, outline.clone())));
        outline
    }
}
