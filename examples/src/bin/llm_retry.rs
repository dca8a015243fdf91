//! Prints a round trip with a model whose replies are canned. It uses no network.

use std::error::Error;

use schema_core::{Dialect, JsonSchema};
use schema_core_examples::triage::{CANNED_REPLIES, PROMPT, Ticket, ask};

fn main() -> Result<(), Box<dyn Error>> {
    println!("schema: {:#}\n", Ticket::json_schema_for(Dialect::OpenAi)?);
    let mut replies = CANNED_REPLIES.into_iter();
    let ticket: Ticket = ask(PROMPT, 2, |request| {
        let latest = request["messages"].as_array().and_then(|messages| messages.last()?["content"].as_str());
        let reply = replies.next().ok_or("no reply is left")?;
        println!("user: {}\n\nmodel: {reply}\n", latest.unwrap_or_default());
        Ok(reply.to_owned())
    })?;
    println!("{ticket:#?}");
    Ok(())
}
