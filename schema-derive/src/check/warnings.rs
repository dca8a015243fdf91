//! Attributes that are valid, but probably do not mean what the user thinks.

use proc_macro2::Span;

use crate::model::{Container, Data, Enum, Tagging};

pub(crate) struct Warning {
    pub(crate) span: Span,
    /// A few words in `snake_case`, which the compiler shows before the message.
    pub(crate) name: &'static str,
    pub(crate) message: String,
}

pub(crate) fn warnings(container: &Container) -> Vec<Warning> {
    match &container.data {
        _ if container.conversion.is_some() => Vec::new(),
        Data::Struct(_) => Vec::new(),
        Data::Enum(data) => Vec::from_iter(unstated_repr(data)),
    }
}

/// serde_repr reads such an enum as integers, and serde's own derive as strings.
fn unstated_repr(data: &Enum) -> Option<Warning> {
    let could_be_integers = matches!(data.tagging, Tagging::External)
        && data.variants.iter().all(|variant| variant.body.fields.is_empty() && !variant.untagged)
        && data.variants.iter().any(|variant| variant.has_discriminant);
    let integer_type = data.integer_type.as_ref()?;
    (could_be_integers && data.repr.is_none() && !data.has_scalar_tags()).then(|| Warning {
        span: integer_type.span(),
        name: "names_or_integers",
        message: "this enum is read and written as its variants' names; add `#[schema(repr)]` to use the discriminants, as serde_repr does, or `#[schema(repr = false)]` to keep the names".to_owned(),
    })
}
