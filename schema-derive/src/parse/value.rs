//! Reads an entry's value in the form that its key takes. `None` means a mistake was reported.

use proc_macro2::TokenStream;
use syn::parse::Parse;
use syn::{ExprPath, LitBool, LitStr, Type};

use super::entry::{Entry, Value};
use crate::errors::Errors;

impl Entry {
    /// Reports the value as wrong. `form` is what should follow the key.
    pub(super) fn expected<T>(&self, form: &str, errors: &mut Errors) -> Option<T> {
        self.reject(&format!("expected `{}{form}`", self.key), errors)
    }

    /// Underlines the value, or the key if there is none.
    pub(super) fn reject<T>(&self, message: &str, errors: &mut Errors) -> Option<T> {
        match &self.value {
            Value::None => errors.on(&self.key, message),
            Value::List(group) => errors.on(group, message),
            Value::Assigned(tokens) | Value::Malformed(tokens) => errors.on(tokens, message),
        }
        None
    }

    pub(super) fn flag(&self, errors: &mut Errors) -> Option<()> {
        match self.value {
            Value::None => Some(()),
            _ => self.reject(&format!("`{0}` takes no value; write just `{0}`", self.key), errors),
        }
    }

    /// A flag that can also be turned off.
    pub(super) fn switch(&self, errors: &mut Errors) -> Option<bool> {
        match self.value {
            Value::None => Some(true),
            _ => self
                .parsed()
                .map(|on: LitBool| on.value)
                .or_else(|| self.reject(&format!("expected `{0}` or `{0} = false`", self.key), errors)),
        }
    }

    pub(super) fn tokens(&self, form: &str, errors: &mut Errors) -> Option<TokenStream> {
        match &self.value {
            Value::Assigned(tokens) => Some(tokens.clone()),
            _ => self.expected(form, errors),
        }
    }

    pub(super) fn list(&self, form: &str, errors: &mut Errors) -> Option<TokenStream> {
        match &self.value {
            Value::List(group) if !group.stream().is_empty() => Some(group.stream()),
            _ => self.expected(form, errors),
        }
    }

    pub(super) fn string(&self, errors: &mut Errors) -> Option<LitStr> {
        self.parsed().or_else(|| self.expected(" = \"...\"", errors))
    }

    pub(super) fn function(&self, errors: &mut Errors) -> Option<ExprPath> {
        self.code(" = path::to::function", errors)
    }

    pub(super) fn ty(&self, errors: &mut Errors) -> Option<Type> {
        self.code(" = Type", errors)
    }

    /// A path or a type, bare or in quotes.
    pub(super) fn code<T: Parse>(&self, form: &str, errors: &mut Errors) -> Option<T> {
        let code = match self.parsed::<LitStr>() {
            Some(quoted) => quoted.parse().ok(),
            None => self.parsed(),
        };
        code.or_else(|| self.expected(form, errors))
    }

    /// The assigned value, if it is a `T`. Reports nothing.
    pub(super) fn parsed<T: Parse>(&self) -> Option<T> {
        match &self.value {
            Value::Assigned(tokens) => syn::parse2(tokens.clone()).ok(),
            _ => None,
        }
    }
}
