//! The bridge from serde: whatever a `Deserializer` holds is written as JSON, and that is decoded.

use crate::Options;

/// Lets serde read a `T` through its decoder, so that TOML, YAML and other self-describing formats
/// get the same checks and paths as JSON.
///
/// The format's error lists everything that is wrong, with ` | ` between the errors.
/// [`Options::decode_serde`] gives them as data. With the feature `schemars`, `Checked<T>` also has
/// schemars' `JsonSchema`, for crates such as rmcp that ask for it.
///
/// ```
/// use schema_core::{Checked, JsonSchema};
///
/// #[derive(Debug, JsonSchema)]
/// struct Server {
///     #[schema(minimum = 1)]
///     port: u16,
/// }
///
/// let server: Checked<Server> = serde_json::from_str(r#"{"port": 80}"#)?;
/// assert_eq!(server.port, 80);
///
/// let error = serde_json::from_str::<Checked<Server>>(r#"{"port": 0}"#).unwrap_err();
/// assert_eq!(error.to_string(), "at port: expected at least 1, got 0");
/// # Ok::<(), serde_json::Error>(())
/// ```
///
/// It can be a field of a serde type, and paths then start at that field. If the format's own error shows a position, it is
/// that of the whole value, not of the mistake.
///
/// # What the decoder sees
///
/// | In the document | The decoder sees |
/// |---|---|
/// | the order of keys, a repeated key, a 128-bit integer | the same, if the format passes it on (toml sorts keys without its feature `preserve_order`) |
/// | an integer or boolean key | a string, so `404: text` fits a map with integer keys |
/// | a TOML date or time | a string, such as `"2024-05-27T07:32:00Z"` |
/// | bytes | an array of integers |
/// | an enum value, such as YAML's `!Name value` | `{"Name": value}` |
///
/// No value is converted to another type. In YAML, a `String` refuses `version: 1.10`, which is a number, and
/// `country: no`, if the YAML crate takes that for a boolean. An `Option` refuses `motd:`, which is `null`.
///
/// What JSON cannot say is an error at its path: NaN and infinity, even under an unknown key, and a key that is no string,
/// integer or boolean. An integer type refuses a float of 2⁵³ or more, whose digits may have been rounded. The object
/// `{"$__toml_private_datetime": "…"}` is read as its string, as that is how toml passes a date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Checked<T>(pub T);

/// The impls of a `$wrapper<T>` that serde reads through `T`'s decoder, with `$options`.
/// Given the function that describes it to schemars, it leaves `Serialize` to the caller.
macro_rules! wrapper {
    ($wrapper:ident, $options:expr) => {
        crate::checked::wrapper!($wrapper, $options, describe);

        impl<T: serde_core::Serialize> serde_core::Serialize for $wrapper<T> {
            fn serialize<S: serde_core::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.serialize(serializer)
            }
        }
    };
    ($wrapper:ident, $options:expr, $describe:ident) => {
        const _: () = {
            use std::fmt;
            use std::ops::{Deref, DerefMut};

            use serde_core::de::Error as _;
            use serde_core::{Deserialize, Deserializer};

            use crate::Decode;

            impl<T> $wrapper<T> {
                /// The decoded value.
                pub fn into_inner(self) -> T {
                    self.0
                }
            }

            impl<'de, T: Decode<'de>> Deserialize<'de> for $wrapper<T> {
                fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    match $options.decode_serde(deserializer)? {
                        Ok(value) => Ok(Self(value)),
                        // One line, because some formats escape the line breaks in a message.
                        Err(errors) => Err(D::Error::custom(format!("{errors:#}").replace('\n', " | "))),
                    }
                }
            }

            impl<T> Deref for $wrapper<T> {
                type Target = T;

                fn deref(&self) -> &T {
                    &self.0
                }
            }

            impl<T> DerefMut for $wrapper<T> {
                fn deref_mut(&mut self) -> &mut T {
                    &mut self.0
                }
            }

            impl<T> AsRef<T> for $wrapper<T> {
                fn as_ref(&self) -> &T {
                    &self.0
                }
            }

            impl<T> AsMut<T> for $wrapper<T> {
                fn as_mut(&mut self) -> &mut T {
                    &mut self.0
                }
            }

            impl<T> From<T> for $wrapper<T> {
                fn from(value: T) -> Self {
                    Self(value)
                }
            }

            impl<T: fmt::Display> fmt::Display for $wrapper<T> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    self.0.fmt(f)
                }
            }
        };

        #[cfg(feature = "schemars")]
        crate::__neighbours::schemars::bridge!($wrapper, $describe);
    };
}

pub(crate) use wrapper;

wrapper!(Checked, Options::new());
