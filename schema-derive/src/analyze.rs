//! The stages that every derive shares: parse the input into the model, then check the model.

use syn::DeriveInput;

use crate::errors::Errors;
use crate::model::{Container, Header};
use crate::{check, parse};

pub(crate) struct Analysis<'a> {
    /// Known even when there are mistakes, so that a stub impl can stand beside them.
    pub(crate) header: Header<'a>,
    /// The checked model, or every mistake in the input.
    pub(crate) container: syn::Result<Container<'a>>,
}

pub(crate) fn analyze_for_reading(input: &DeriveInput) -> Analysis<'_> {
    let mut analysis = analyze(input);
    analysis.container.iter_mut().for_each(parse::for_reading);
    analysis
}

pub(crate) fn analyze(input: &DeriveInput) -> Analysis<'_> {
    let mut errors = Errors::default();
    let (header, container) = parse::container(input, &mut errors);
    // A union has no shape to check the attributes against.
    if !matches!(input.data, syn::Data::Union(_)) {
        check::container(&container, &mut errors);
    }
    Analysis { header, container: errors.finish().map(|()| container) }
}

/// As [`analyze`], and then what only `Encode` minds. A mistake that both derives find has the same
/// text and place in both, so the compiler shows it once.
pub(crate) fn analyze_for_writing(input: &DeriveInput) -> Analysis<'_> {
    let Analysis { header, container } = analyze(input);
    let container = container.and_then(|mut container| {
        parse::for_writing(&mut container);
        let mut errors = Errors::default();
        check::output(&container, &mut errors);
        errors.finish().map(|()| container)
    });
    Analysis { header, container }
}
