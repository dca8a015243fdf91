//! The bridge from serde, in the directions of a service.

use serde_core::{Serialize, Serializer};

use crate::{Direction, Encode, Options};

/// As [`Checked`](crate::Checked), but it deserializes a request and serializes a response.
///
/// With the feature `schemars`, its schema is that of the response under schemars' serialize contract, and otherwise
/// that of the request.
///
/// ```
/// use schema_core::directed::Checked;
/// use schema_core::{Encode, JsonSchema};
///
/// #[derive(JsonSchema, Encode)]
/// struct User {
///     #[schema(read_only)]
///     id: u32,
///     #[schema(write_only)]
///     password: String,
/// }
///
/// let user: Checked<User> = serde_json::from_str(r#"{"password": "x"}"#)?;
/// assert_eq!(serde_json::to_string(&user)?, r#"{"id":0}"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checked<T>(pub T);

crate::checked::wrapper!(Checked, Options::new().direction(Direction::Request), describe_directed);

impl<T: Encode> Serialize for Checked<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Direction::Response.as_serde(&self.0).serialize(serializer)
    }
}
