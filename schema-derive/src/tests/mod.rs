//! From source text to the model, its mistakes, or the generated code.

mod mistakes;
mod model;
mod snapshots;
