//! From syntax to the model. This stage judges each attribute alone; `check` judges them together.
//!
//! `entry` cuts an attribute into keys and values, `keys` knows which key may stand where, `attrs`
//! gathers the values, and `container`, `variant` and `field` resolve them.

mod attrs;
mod case;
mod constraints;
mod container;
mod entry;
mod field;
mod keys;
mod name;
mod notes;
mod slot;
mod suggest;
mod tags;
mod value;
mod variant;

pub(crate) use container::container;
pub(crate) use keys::{is_constraint, is_note};
