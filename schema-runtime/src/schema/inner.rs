//! Looks through a schema that is not lowered yet, and through the definitions that it refers to.

use super::tree::{Kind, Notes};
use super::{Generator, Subschema};

/// Calls `$visit` on each schema directly inside `$kind`. It is a macro so that it serves `&` and `&mut` alike.
macro_rules! each_inner {
    ($kind:expr, $visit:ident, $($reference:tt)+) => {
        match $($reference)+ $kind {
            Kind::Array(item) => $visit(item),
            Kind::Tuple { items: schemas, .. } | Kind::Union { branches: schemas, .. } => {
                schemas.into_iter().for_each($visit);
            }
            Kind::External(variants) => {
                variants.into_iter().flat_map(|variant| $($reference)+ variant.data).for_each($visit);
            }
            Kind::Object(object) => {
                for property in $($reference)+ object.properties {
                    $visit($($reference)+ property.schema);
                }
                for part in $($reference)+ object.parts {
                    $visit($($reference)+ part.schema);
                }
                if let Some(rest) = $($reference)+ object.rest {
                    $visit($($reference)+ rest.key);
                    $visit($($reference)+ rest.value);
                }
                ($($reference)+ object.conditions).into_iter().for_each($visit);
            }
            _ => {}
        }
    };
}

impl Subschema {
    #[inline]
    fn each_inner<'s>(&'s self, visit: &mut dyn FnMut(&'s Self)) {
        each_inner!(self.kind, visit, &);
    }

    #[inline]
    pub(super) fn each_inner_mut(&mut self, visit: &mut dyn FnMut(&mut Self)) {
        each_inner!(self.kind, visit, &mut);
    }
}

impl Generator {
    /// Whether `schema`, or any schema that it leads to, has notes that are `wanted`.
    #[inline]
    pub(super) fn leads_to(&self, schema: &Subschema, wanted: &dyn Fn(&Notes) -> bool) -> bool {
        let (mut pending, mut followed) = (vec![schema], Vec::new());
        while let Some(schema) = pending.pop() {
            match schema.kind {
                _ if wanted(&schema.notes) => return true,
                Kind::Reference(id) if !followed.contains(&id) => {
                    followed.push(id);
                    pending.push(&self.definition(id).schema);
                }
                _ => schema.each_inner(&mut |inner| pending.push(inner)),
            }
        }
        false
    }

    #[inline]
    pub(crate) fn holds_secret(&self, schema: &Subschema) -> bool {
        self.conceal.is_some() && self.leads_to(schema, &|notes| notes.secret)
    }
}
