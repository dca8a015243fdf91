//! What `Encode` cannot write in a form that the type's own schema accepts.

use crate::errors::Errors;
use crate::model::{Body, Container, Conversion, Data, Name, Role, Skip, Style};

pub(crate) fn output(container: &Container, errors: &mut Errors) {
    if container.into.is_some() || container.written.any_rejected(&["into", "from_str", "like_serde", "via_serde"]) {
        return;
    }
    match (&container.conversion, &container.data) {
        (Some(Conversion::From(ty) | Conversion::TryFrom(ty)), _) => errors.on(
            ty,
            "the type is read through this one, so it must be written through it too; add `into` with the same type",
        ),
        (Some(Conversion::FromStr(_)), _) => {}
        (None, Data::Struct(data)) => {
            if data.tag.is_some() {
                name(&container.name, errors);
            }
            fields(&data.body, errors);
        }
        (None, Data::Enum(data)) => {
            for variant in data.variants.iter().filter(|variant| variant.is_written()) {
                if !variant.untagged {
                    name(&variant.name, errors);
                }
                if let Some(with) = &variant.serde_output.serialize_with {
                    errors
                        .at(with.key, "`Encode` takes no function for a whole variant; move it to the variant's field");
                }
                fields(&variant.body, errors);
            }
        }
    }
}

fn name(name: &Name, errors: &mut Errors) {
    if let Some(other) = &name.serialized {
        errors.at(
            other.span(),
            "the schema has one name for reading and writing; use the same for both, and `alias` for any other that is read",
        );
    }
}

fn fields(body: &Body, errors: &mut Errors) {
    for field in body.fields.iter().filter(|field| field.role != Role::Skipped(Skip::Always)) {
        let output = &field.serde_output;
        let is_written_as_itself =
            field.into.is_none() && output.serialize_with.is_none() && output.skip_serializing.is_none();
        if let Some(conversion) =
            field.conversion.as_ref().filter(|_| is_written_as_itself && field.written.rejected.is_empty())
        {
            errors.on(
                &conversion.wire,
                "the field is read through this type, so it must be written through it too; add `into` with the same type",
            );
        }
        let condition = output.skip_serializing_if.as_ref().map(|condition| condition.key);
        let left_out = match body.style {
            Style::Named if output.skip_serializing.is_none() && !field.is_flattened() => {
                name(&field.name, errors);
                None
            }
            Style::Tuple => output.skip_serializing.or(condition),
            // As in serde, a condition on the one value of a newtype is ignored.
            Style::Newtype => output.skip_serializing,
            Style::Named | Style::Unit => None,
        };
        if let Some(key) = left_out.filter(|_| field.role == Role::Normal) {
            errors.at(key, "only a field with a key can be left out when writing; remove this, or use `skip`");
        }
    }
}
