//! Streams a canned reply and dispatches canned tool calls. It uses no network.

use schema_core::llm::Tools;
use schema_core::{Dialect, Options};
use schema_core_examples::assistant::{CANNED_CALLS, CANNED_CHUNKS, dispatch, stream_plan};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let plan = stream_plan(CANNED_CHUNKS, |plan| println!("so far: {plan:?}"))?;
    println!("whole:  {plan:?}\n");

    let tools = Tools::new(Dialect::Anthropic)?.with_options(Options::lenient());
    println!("tools: {:#}\n", tools.definitions());
    let mut booked = Vec::new();
    for (name, arguments) in CANNED_CALLS {
        println!("model: {name}({arguments})\ntool:  {}", dispatch(&tools, &mut booked, name, arguments));
    }
    Ok(())
}
