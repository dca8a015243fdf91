//! secrecy's types, which are `#[schema(secret)]` wherever they stand.

use secrecy::zeroize::Zeroize;
use secrecy::{ExposeSecret, SecretBox, SecretSlice, SecretString};
use serde_core::ser::Error;

use crate::decode::{Decode, Failed, Reader};
use crate::encode::{Code, Encode, Rules, Walk, hand_over, is_judging, is_walking};
use crate::json_schema::JsonSchema;
use crate::model::{Contents, Shape};
use crate::schema::{Generator, Subschema};
use serde_core::Serializer;

#[cfg(feature = "secrecy")]
impl<T: JsonSchema + Zeroize + ?Sized> JsonSchema for SecretBox<T> {
    const SHAPE: Shape = T::SHAPE.without_flatten();
    const ITEM_KINDS: u8 = T::ITEM_KINDS;
    const CONTENTS: Contents = T::CONTENTS;

    fn describe(generator: &mut Generator) -> Subschema {
        let exposed = T::describe(generator);
        generator.secret(exposed)
    }
}

#[cfg(feature = "secrecy")]
impl<'de, T: Decode<'de> + Zeroize> Decode<'de> for SecretBox<T> {
    fn read(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
        reader.read().map(Self::new)
    }
}

#[cfg(feature = "secrecy")]
impl Decode<'_> for SecretString {
    #[inline]
    fn read(reader: &mut Reader<'_, '_>) -> Result<Self, Failed> {
        reader.str().map(Self::from)
    }
}

#[cfg(feature = "secrecy")]
impl<'de, T: Decode<'de>> Decode<'de> for SecretSlice<T>
where
    [T]: Zeroize,
{
    fn read(reader: &mut Reader<'_, 'de>) -> Result<Self, Failed> {
        reader.read().map(Self::new)
    }
}

/// Writing one is an error, as secrecy lets no secret out by accident. `Validate` and `MergePatch` do see it.
#[cfg(feature = "secrecy")]
impl<T: Encode + Zeroize + ?Sized> Encode for SecretBox<T> {
    fn write_to<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if is_walking::<S::Error>() {
            return hand_over(self, serializer);
        }
        if is_judging() {
            return self.expose_secret().write_to(serializer);
        }
        Err(Error::custom(
            "a secret is not written; mark it `write_only` and encode with `Direction::Response`, or expose it with `serialize_with`",
        ))
    }

    fn tell_walk(value: &Self, walk: &mut Walk) {
        walk.field(const { &Rules { secret: true, ..Rules::NONE } }, value.expose_secret(), Code::NONE);
    }
}
