//! Speed beside a schema validator that is given our own schema.

use anyhow::{Result, ensure};
use benches::harness::{Target, heap, speed};
use benches::{catalog, models::products::Product};
use schema_core::JsonSchema;

const PEER: &str = "jsonschema + serde_json";

fn main() -> Result<()> {
    heap::keep_warm()?;
    let validator = jsonschema::validator_for(&Vec::<Product>::json_schema().to_value())?;
    let workload = catalog::constrained_products()?
        .serde_json_peer(PEER, move |text| {
            let document = serde_json::from_str(text)?;
            ensure!(validator.is_valid(&document), "the schema refuses it");
            Ok(serde_json::from_value(document)?)
        })?
        .finish();
    speed::report(&mut [("constraints", Target::Peer(PEER, 8.0), workload)]);
    Ok(())
}
