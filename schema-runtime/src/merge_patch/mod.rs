//! JSON Merge Patch (RFC 7396) for any type with both derives.
//!
//! No code is derived for it. `schema` makes the patch's schema from the type's, and `read` decodes a
//! patch by that schema. To apply one, `merge` joins it with the old value's JSON, and the type's own
//! decoder reads the result.

mod merge;
mod plan;
mod read;
mod schema;

use std::fmt;
use std::marker::PhantomData;

use crate::encode::capture;
use crate::error::Problem;
use crate::input::{Document, Input};
use crate::secret::Secrets;
use crate::{
    Decode, DecodeError, DecodeErrors, Encode, ErrorKind, Failed, Generator, JsonSchema, Options, Reader, Subschema,
    Validate,
};

/// Changes to a `T`, written as a JSON Merge Patch (RFC 7396): a key that is absent keeps its value,
/// `null` removes it, an object is merged, and anything else replaces it.
///
/// Its schema and decoder follow from those of `T`, so one struct serves to create, read and patch.
///
/// ```
/// use schema_core::{Encode, JsonSchema, MergePatch};
///
/// #[derive(Debug, PartialEq, JsonSchema, Encode)]
/// struct Task {
///     #[schema(read_only)]
///     id: u64,
///     #[schema(min_length = 1)]
///     title: String,
///     note: Option<String>,
/// }
///
/// let task = Task { id: 7, title: "Pack".into(), note: Some("by noon".into()) };
/// let patch = MergePatch::<Task>::decode(r#"{"title": "Ship", "note": null}"#)?;
/// assert_eq!(patch.apply(&task)?, Task { id: 7, title: "Ship".into(), note: None });
///
/// let errors = MergePatch::<Task>::decode_all(r#"{"id": 8, "title": ""}"#).unwrap_err();
/// assert_eq!(errors[0].message(), "at id: field is read-only");
/// assert_eq!(errors[1].message(), "at title: expected at least 1 character, got 0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct MergePatch<T> {
    /// Spelled as the encoder spells it: with no alias, and with every leniency resolved.
    json: String,
    /// That of the options which the patch was read with.
    max_depth: usize,
    target: PhantomData<fn(&T) -> T>,
}

impl<T: Decode<'static> + Encode> MergePatch<T> {
    /// A new value: `value` with these changes. Fields that JSON does not hold, such as those marked
    /// `skip`, are cloned into it. `clean` and `transform` run only on what the patch has changed.
    ///
    /// # Errors
    ///
    /// Each rule that the new value would break, with its path and no position. Also if `value` has
    /// no JSON form, or has a field that would be lost because it cannot be cloned.
    pub fn apply(&self, value: &T) -> Result<T, DecodeErrors> {
        let secrets = Secrets::OfType(T::describe);
        let old = capture(value).map_err(|error| {
            let problem = Problem { kind: ErrorKind::Unrepresentable, ..Problem::custom(&error.reason()) };
            secrets.concealed(DecodeError::at_path(error.path(), &problem), "")
        })?;
        let (json, patched) = merge::merge(&old, &self.json);
        let document = Document::unseen(json);
        let mut options = Options::new().max_depth(self.max_depth.max(Options::DEFAULT.max_depth));
        options.is_patching = true;
        let read = |reader: &mut Reader<'_, 'static>| T::read(reader).inspect_err(|_| reader.explain_second_variants());
        let new = patched.during(document.json(), || Input::decode_all(&document, &options, &secrets, read))?;
        // Decoding judges neither a default nor the result of a `transform`.
        new.validate().map(|()| new)
    }
}

impl<T: JsonSchema> JsonSchema for MergePatch<T> {
    fn describe(generator: &mut Generator) -> Subschema {
        let target = T::describe(generator);
        // A patch has its secrets where its target has them.
        if generator.seeks_secrets { target } else { schema::patch_of(generator, vec![target]) }
    }
}

impl<T: JsonSchema> Decode<'_> for MergePatch<T> {
    fn read(reader: &mut Reader<'_, '_>) -> Result<Self, Failed> {
        let json = read::read(reader, &plan::Plan::of(typeid::of::<T>(), Self::describe))?;
        Ok(Self { json, max_depth: reader.options().max_depth, target: PhantomData })
    }
}

impl<T> Clone for MergePatch<T> {
    fn clone(&self) -> Self {
        Self { json: self.json.clone(), ..*self }
    }
}

/// Shows none of the changes, because they may hold a password.
impl<T> fmt::Debug for MergePatch<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MergePatch").finish_non_exhaustive()
    }
}
