#![allow(missing_docs)]
use crate::{Constraint, read::IntegerRange};
#[derive(Clone, Copy, Debug)]
pub enum Dialect {
    OpenAi,
}
pub struct DialectError;
pub struct Generator;
pub struct Schema;
pub struct Subschema;
impl Schema {
    pub(crate) fn generate(_: &dyn Fn(&mut Generator) -> Subschema) -> Self {
        Self
    }
    pub(crate) fn generate_for(_: &dyn Fn(&mut Generator) -> Subschema, _: Dialect) -> Result<Self, DialectError> {
        Ok(Self)
    }
}
impl Subschema {
    pub fn any() -> Self {
        Self
    }
    pub fn null() -> Self {
        Self
    }
    pub fn boolean() -> Self {
        Self
    }
    pub fn number() -> Self {
        Self
    }
    pub fn string() -> Self {
        Self
    }
    pub fn array(_: Self) -> Self {
        Self
    }
    pub fn map(_: Self, _: Self) -> Self {
        Self
    }
    pub fn tuple(_: impl IntoIterator<Item = Self>) -> Self {
        Self
    }
    pub fn any_of(_: impl IntoIterator<Item = Self>) -> Self {
        Self
    }
    pub(crate) fn integer_in(_: IntegerRange) -> Self {
        Self
    }
    pub(crate) fn nonzero_in(_: IntegerRange) -> Self {
        Self
    }
    pub fn nullable(self) -> Self {
        Self
    }
    pub fn constrain(self, _: &[Constraint]) -> Self {
        Self
    }
}
