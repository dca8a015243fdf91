//! JSON Merge Patch (RFC 7396) for any type with both derives.
//!
//! `schema` makes the patch's schema from the type's, and `read` decodes a patch by that schema. `apply` then takes
//! these steps:
//!
//! 1. The derived walk takes a snapshot of the stored value, which knows its fields, guards and variants.
//!    `from_schema` adds the guards that no walk sees.
//! 2. `edit` matches the patch's keys with that snapshot.
//! 3. `text` writes the two as one text, and notes where each stretch of it comes from.
//! 4. The type's own decoder reads that text as a request, but judges and transforms only what is not stored.
//! 5. `guards` and a second walk judge what is left.

mod apply;
mod change;
mod edit;
mod from_schema;
mod guards;
mod plan;
mod read;
mod schema;
mod text;
mod variants;

use std::fmt;
use std::marker::PhantomData;

use apply::{Application, Target};
use serde_core::{Serialize, Serializer};

use crate::decode::{Decode, Failed, Options, Reader};
use crate::encode::{Encode, Replay};
use crate::error::DecodeErrors;
use crate::input::unexplained;
use crate::json_schema::JsonSchema;
use crate::schema::{Generator, Subschema};
use crate::secret::Secrets;

/// Changes to a `T`, written as a JSON Merge Patch (RFC 7396): a key that is absent keeps its value,
/// `null` removes it, an object is merged, and anything else replaces it.
///
/// Its schema and decoder follow from those of `T`, so one struct serves to create, read and patch.
/// The schema takes `null` where a key may be removed, and no value for a `read_only` key. The items of an array keep
/// their own schema, less their `read_only` keys.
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
    /// A new value: `value` with these changes. What the patch does not name stays as it is, and what it sends is held
    /// to the rules of a [request](crate::Direction::Request).
    ///
    /// # What is kept
    ///
    /// Most fields are kept through their JSON. So your `Encode`, `into`, `Display` or `Serialize` must write all of a
    /// value, and your `Deserialize` must not change it. A field whose JSON may not give it back is cloned, which takes
    /// `Clone + 'static`. A type parameter must declare both bounds.
    ///
    /// | The old value has | Without `Clone + 'static` |
    /// |---|---|
    /// | A `skip` or `skip_deserializing` field. It is there again before any `check` runs. | Every patch is refused. |
    /// | `skip_serializing`, or `serialize_with` alone | The field's own `Encode` is used. If it has none, a patch that leaves the field alone is refused. |
    /// | A variant that is skipped, or `None` where the default is `Some` | The same. |
    /// | A conversion, `via_serde` or a `transform` | Its JSON is read again, and the `transform` does not run. |
    ///
    /// These refusals name the field, and the axum integration answers them with 500. It does the same for a stored value
    /// that cannot be encoded, and for one whose hand-written `Encode` leaves out a `write_only` field.
    ///
    /// # Limits
    ///
    /// - Guards hold inside a hand-written `Encode` and inside serde's types. But serde copies an object for its own
    ///   `flatten` and its untagged and internally tagged enums. A patch that reaches into such a copy is refused if that
    ///   has a `read_only`, `skip`, `clean` or `transform` field of ours.
    /// - When an object is removed, a `skip` field without `PartialEq` always counts as reset, so the patch is refused.
    /// - An untagged enum takes the first variant that fits. One with a guarded value stays as it is for as long as that
    ///   fits, unless the patch has a key of another variant and an earlier one fits.
    /// - A key may be an alias, which stands for its field's name in every variant, also in one that then puts the key in a
    ///   map. It may be another spelling of a map's key, unless only serde's code knows that map.
    /// - A masked object whose type has no `Encode` cannot be merged into.
    /// - A key is judged even where it would have no effect, such as `null` for a key that `deny_unknown_fields` refuses.
    /// - The pattern of a date without an offset, or of a `Decimal`, is enforced here and not when the patch is decoded.
    ///
    /// # Errors
    ///
    /// Each rule that the new value would break, with its path and no position. Also if `value` has a part that can
    /// be kept neither by its JSON nor by a clone.
    pub fn apply(&self, value: &T) -> Result<T, DecodeErrors> {
        let old = Target { walk: &|walk| T::tell_walk(value, walk), describe: T::describe };
        let (application, mut new) = (Application::new(old, &self.json), None);
        let max_depth = self.max_depth.max(Options::DEFAULT.max_depth);
        let outcome = application
            .decode(max_depth, &mut |reader| T::read(reader).map(|value| new = Some(value)).is_ok())
            .and_then(|()| new.ok_or_else(|| unexplained().into()))
            .and_then(|new| application.judge(Target { walk: &|walk| T::tell_walk(&new, walk), ..old }).map(|()| new));
        // The stored secrets are out of the errors already. Those of the patch are the client's own.
        outcome.map_err(|errors| Secrets::OfType(T::describe).all_concealed(errors, &self.json))
    }
}

/// Writes the patch, for a client that sends it.
impl<T> Encode for MergePatch<T> {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Replay(&self.json).write_to(serializer)
    }
}

impl<T> Serialize for MergePatch<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.write_to(serializer)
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
        let json = read::read(reader, plan::Plan::of(Self::describe))?;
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
