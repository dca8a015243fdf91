//! Annotations: they appear in the schema and leave decoding alone.

use proc_macro2::TokenStream;
use syn::LitStr;

#[derive(Default)]
pub(crate) struct Notes {
    pub(crate) title: Option<Text>,
    pub(crate) description: Option<Text>,
    /// Input for `serde_json::json!`.
    pub(crate) examples: Vec<TokenStream>,
    /// The note of `#[deprecated]`, which may be empty.
    pub(crate) deprecated: Option<String>,
    pub(crate) read_only: bool,
    pub(crate) write_only: bool,
    /// Distinct keywords, each with input for `serde_json::json!`.
    pub(crate) extensions: Vec<(LitStr, TokenStream)>,
}

pub(crate) enum Text {
    Literal(String),
    /// A constant expression of type `&str`.
    Const(TokenStream),
    /// Doc comments with macro calls among them: arguments for `concat!`, line breaks included.
    /// Only the generated code can trim the ends of the result.
    Concat(Vec<TextPart>),
}

pub(crate) enum TextPart {
    Literal(String),
    Macro(TokenStream),
}
