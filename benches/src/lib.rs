//! What the benchmark programs share: the types and documents ([`models`]), the workloads made of
//! them ([`catalog`]), and the means to check and measure those ([`harness`]).

pub mod catalog;
pub mod harness;
pub mod models;
