//! Seeded documents near the valid ones, where a schema and a decoder are likeliest to part.

mod mutate;
mod spell;
mod texts;
mod vocabulary;

pub use mutate::Mutator;
pub use spell::respell;
pub use texts::{with_key_repeated, with_number_nudged};
