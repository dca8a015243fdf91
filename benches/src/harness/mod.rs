//! Checking and measuring, with no knowledge of any one workload.

mod agreement;
pub mod heap;
mod side;
pub mod speed;
pub mod table;
mod workload;

pub use side::Side;
pub use speed::{Mean, Target};
pub use workload::{Comparison, Model, OwnDerives, Workload};

pub const OURS: &str = "schema-core";
pub const SERDE_JSON: &str = "serde_json";
pub const PATH_TO_ERROR: &str = "serde_path_to_error";
pub const JSONY: &str = "jsony";
pub const STRUCTIO: &str = "structio";
pub const GARDE: &str = "garde";
pub const SIMD_JSON: &str = "simd-json";
pub const SONIC_RS: &str = "sonic-rs";
/// Our own decoder with its default options.
pub const STRICT: &str = "strict";
/// Not a decoder: cloning the decoded value shows the floor that allocation sets.
pub const CLONE: &str = "clone";
/// No peer: serde_json writing the `Serialize` that our derive gives.
pub const OUR_SERIALIZE: &str = "our Serialize";
