//! The stages before expansion, from source text to the model or its mistakes.

mod mistakes;
mod model;
