use crate::model::{Container, Header};
use proc_macro2::TokenStream;
pub(super) fn generator() -> TokenStream {
    quote::quote!(_)
}
pub(super) fn body(header: &Header, _: &Container) -> TokenStream {
    let k = &header.krate;
    quote::quote!(#k::Subschema::any())
}
pub(super) fn present_body(header: &Header, c: &Container) -> TokenStream {
    body(header, c)
}
