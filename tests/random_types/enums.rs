//! Enums of every form.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::{Batch, Members, Part, SAMPLES, Type};

#[derive(Clone, Copy, PartialEq)]
enum Tagging {
    External,
    Internal,
    Adjacent,
    Untagged,
}

impl Batch {
    pub(crate) fn enumeration(&mut self, depth: usize) -> Type {
        use Tagging::{Adjacent, External, Internal, Untagged};
        let (name, tag, content) = (self.name("Enum"), self.name("t"), self.name("c"));
        let tagging = self.pick(&[External, Internal, Internal, Adjacent, Untagged, Untagged, Untagged]);
        // The variants draw on the same keys, which makes untagged ones hard to tell apart.
        let keys = [(); 3].map(|()| self.name("k"));
        let (mut variants, mut samples) = (Vec::new(), Vec::new());
        let mut whole = Some(Part::default());
        let count = self.rng.usize(2..=3);
        for index in 1..=count {
            let is_untagged_alone = tagging != Untagged && index == count && self.one_in(5);
            let tagging = if is_untagged_alone { Untagged } else { tagging };
            let (variant, data) = (self.name("V"), self.data(tagging, &keys, depth));
            let attribute = if is_untagged_alone { "#[serde(untagged)] " } else { "" };
            variants.push(format!("{attribute}{variant}{}", data.as_ref().map_or("", |data| &data.rust)));

            let values = data.as_ref().map_or(vec![Value::Null], |data| data.samples.clone());
            let own = match tagging {
                External => Some(keyed(&[&variant], values.iter().map(|value| json!({&variant: value})))),
                Adjacent => {
                    Some(keyed(&[&tag, &content], values.iter().map(|value| json!({&tag: variant, &content: value}))))
                }
                Internal => {
                    let mut own =
                        data.as_ref().and_then(|data| data.part.clone()).unwrap_or_else(|| keyed(&[], [json!({})]));
                    own.samples.iter_mut().for_each(|sample| drop(sample.insert(tag.clone(), variant.as_str().into())));
                    own.keys.insert(tag.clone());
                    Some(Part { may_be_map: false, ..own })
                }
                Untagged => data.as_ref().and_then(|data| data.part.clone()),
            };
            match (tagging, &own) {
                (External, _) if data.is_none() => samples.push(vec![variant.into()]),
                (Untagged, _) | (_, None) => samples.push(values),
                (_, Some(own)) => samples.push(own.samples.iter().cloned().map(Value::Object).collect()),
            }
            whole = whole.zip(own).map(|(whole, own)| self.either(whole, own));
        }
        let form = match tagging {
            External => String::new(),
            Internal => format!("#[serde(tag = {tag:?})] "),
            Adjacent => format!("#[serde(tag = {tag:?}, content = {content:?})] "),
            Untagged => "#[serde(untagged)] ".to_owned(),
        };
        let closed = if variants.iter().any(|variant| variant.ends_with('}')) { self.closed() } else { "" };
        writeln!(self.source, "{form}{closed}enum {name} {{ {} }}", variants.join(", "))
            .expect("a string takes any text");
        let samples = (0..SAMPLES).map(|index| self.pick(&samples[index % count])).collect();
        Type { rust: name, constraints: "", samples, part: whole }
    }

    /// What a variant holds, with the source after its name as `rust`. `None` for a unit variant.
    fn data(&mut self, tagging: Tagging, keys: &[String], depth: usize) -> Option<Type> {
        let shares_object = matches!(tagging, Tagging::Internal | Tagging::Untagged);
        let held = match self.rng.u8(..10) {
            0 | 1 if tagging != Tagging::Untagged || self.one_in(4) => return None,
            2 if shares_object => Some(self.map()),
            3 | 4 if shares_object => self.named(depth).filter(|named| named.part.is_some()),
            2..=5 if tagging != Tagging::Internal => Some(self.value(depth)),
            _ => None,
        };
        if let Some(held) = held {
            return Some(Type { rust: format!("(#[schema({})] {})", held.constraints, held.rust), ..held });
        }
        let (body, part) = self.fields(keys, depth + 1);
        let samples = part.samples.iter().cloned().map(Value::Object).collect();
        Some(Type { rust: format!(" {{ {body} }}"), constraints: "", samples, part: Some(part) })
    }

    /// The part that has the variants of `earlier` and of `variant`.
    fn either(&mut self, mut earlier: Part, variant: Part) -> Part {
        earlier.samples.extend([(); 2].map(|()| self.pick(&variant.samples)));
        earlier.keys.extend(variant.keys);
        earlier.takes_rest |= variant.takes_rest;
        earlier.may_be_map |= variant.may_be_map;
        earlier.combinations += variant.combinations;
        earlier
    }
}

/// A part that has only `keys`.
fn keyed(keys: &[&String], objects: impl IntoIterator<Item = Value>) -> Part {
    let samples: Vec<Members> = objects.into_iter().filter_map(|object| object.as_object().cloned()).collect();
    Part { samples, keys: keys.iter().map(|&key| key.clone()).collect(), combinations: 1, ..Part::default() }
}
