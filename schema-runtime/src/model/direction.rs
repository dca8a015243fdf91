//! Which way a document travels.

/// Which way a document travels, so that one type can serve as request and response.
///
/// A request has no `read_only` field, and a response no `write_only` one. Without a direction, both are ordinary
/// fields. With one, the schema forbids such a field, the encoder leaves it out, and the decoder refuses it and fills
/// in its default.
///
/// The two attributes count on a named field, on the field of a `transparent` struct, and in the `Wire` of `via_serde`.
/// Anywhere else they are only notes, and the compiler warns; write `extend("writeOnly" = true)` if a note is meant. A
/// field that holds such a `transparent` struct must be an `Option` or have a `default` to be filled in, and in a list
/// such a struct is an error to write. No decoder reads a field with `skip_deserializing`, so its key is an unknown one.
///
/// ```
/// use schema_core::{Direction, Encode, JsonSchema, Options};
///
/// #[derive(JsonSchema, Encode)]
/// struct User {
///     #[schema(read_only)]
///     id: u32,
///     name: String,
///     #[schema(write_only)]
///     password: String,
/// }
///
/// let request = Options::new().direction(Direction::Request);
/// let user: User = request.decode(r#"{"name": "Ada", "password": "x"}"#)?;
/// assert_eq!(Direction::Response.encode(&User { id: 7, ..user })?, r#"{"id":7,"name":"Ada"}"#);
///
/// let schema = Direction::Request.json_schema::<User>().to_value();
/// assert_eq!(schema["required"], serde_json::json!(["name", "password"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// From a client to a service.
    Request,
    /// From a service to a client.
    Response,
}
