//! Warnings. A macro cannot emit one on a stable compiler, so each is the use of a deprecated constant.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::check::{self, Warning};
use crate::model::Container;

pub(super) fn warnings(container: &Container) -> TokenStream {
    let warning = |Warning { span, name, message }| {
        let name = Ident::new(name, span);
        quote! {
            const _: () = {
                #[deprecated(note = #message)]
                #[allow(non_upper_case_globals)]
                const #name: () = ();
                #name
            };
        }
    };
    check::warnings(container).into_iter().map(warning).collect()
}
