//! The derive macros of `schema-core`. Use them through that crate.
//!
//! The stages are `parse` (attributes into the `model`), `check` (the model against itself) and
//! `expand` (the model into calls to the runtime).

#![forbid(unsafe_code)]

mod analyze;
mod check;
mod errors;
mod expand;
mod model;
mod parse;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Gives a type its JSON Schema and a decoder that accepts exactly the same documents.
///
/// It implements `JsonSchema` and `Decode`, and reads `#[schema(...)]` and `#[serde(...)]`.
#[proc_macro_derive(JsonSchema, attributes(schema, json_schema, serde))]
pub fn derive_json_schema(input: TokenStream) -> TokenStream {
    parse::under_either_name(parse_macro_input!(input as DeriveInput), expand::json_schema).into()
}

/// Writes a type as the JSON that its schema describes.
///
/// It implements `Encode` and `serde::Serialize`, and reads the same attributes as `JsonSchema`.
///
/// # What is written
///
/// These cases are written so that the text decodes to an equal value.
///
/// | Case | What is written |
/// |---|---|
/// | An absent field | Nothing, also if the `Option` is behind a type alias, a type parameter, `Box` or `transparent`. |
/// | `None` in a `nullable` field whose default is `Some` | `null`, as leaving it out would bring the default back |
/// | A default that the field itself would refuse, such as `""` under `min_length = 1` or an infinite float | Nothing, as only an absent key decodes to it. A tuple struct ends before it. |
/// | A flattened `Some`, or a flattened field that differs from its default, whose fields are all absent | Its first `nullable` field, as `null` |
/// | `alias` | The main name |
/// | `other` | The variant's own name |
/// | A flattened unit variant of an externally tagged enum | `"Name": null` |
/// | `from_str` | The value's `Display` |
/// | `into = Wire` | A clone, converted into `Wire` |
/// | `skip` | Nothing |
/// | A `skip_deserializing` field | Its value, unless the object denies unknown keys or has a flattened map to catch it |
///
/// To learn whether a field would refuse its default, the encoder evaluates the default and runs the field's decoder and
/// `check` on it. That happens once in a process, or at each write if the type is generic. If the field's type is a type
/// parameter, only the constraints on the field itself are checked.
///
/// A field with `via_serde` or `serialize_with` is written by serde's code, but a `None` is still left out. `encode` refuses
/// NaN from that code too; another serializer treats it in its own way.
///
/// # What does not compile
///
/// | Mistake | Fix |
/// |---|---|
/// | `from` or `try_from` alone | Add `into`. |
/// | `rename` or `rename_all` with another name for `serialize` | Use one name, and `alias` for others that are read. |
/// | `skip_serializing` or `skip_serializing_if` on a required field | Give it a `default`, or make it an `Option`. |
/// | Either of them on an item of a tuple | Remove it, or use `skip`. |
/// | `serialize_with` on a variant | Move it to the variant's field. |
#[proc_macro_derive(Encode, attributes(schema, json_schema, serde))]
pub fn derive_encode(input: TokenStream) -> TokenStream {
    parse::under_either_name(parse_macro_input!(input as DeriveInput), expand::encode).into()
}
