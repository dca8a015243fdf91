//! Verdicts and values at the edges of the promise, where the agreement test's validator or its
//! documents cannot reach.

mod flatten;
mod numbers;
mod other_formats;
mod repeated_keys;
mod schema_size;
mod stack;
