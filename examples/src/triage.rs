//! Asks a language model for a typed answer, and hands its errors back until the answer fits.

use std::error::Error;

use schema_core::{DecodeOwned, Dialect, JsonSchema, Options};
use serde_json::{Value, json};

/// A support ticket.
#[derive(Debug, PartialEq, JsonSchema)]
pub struct Ticket {
    /// What is wrong, in a few words.
    #[schema(min_length = 1, max_length = 40)]
    pub title: String,
    pub priority: Priority,
    #[schema(unique_items)]
    pub labels: Vec<String>,
    /// The order that it is about, if the customer names one.
    pub order: Option<u32>,
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(rename_all = "lowercase")]
pub enum Priority {
    Low,
    High,
}

/// A prompt for a [`Ticket`].
pub const PROMPT: &str = "File a ticket: I was charged twice this morning and need the money back today.";

/// Replies to [`PROMPT`], written to stand in for a model's. The first fits the strict schema, and
/// breaks the two constraints that the dialect can state only in a description.
pub const CANNED_REPLIES: [&str; 2] = [
    r#"{"title":"The customer was charged twice and wants a refund today","priority":"high","labels":["billing","billing"],"order":null}"#,
    r#"{"title":"Charged twice","priority":"high","labels":["billing"],"order":null}"#,
];

/// Asks for a `T`, with up to `retries` further tries. `model` takes the body of a chat completion
/// request, less the model's name, and gives the content of the reply.
///
/// # Errors
///
/// If strict mode cannot express `T`, `model` fails, or the last reply does not fit.
pub fn ask<T: DecodeOwned>(
    prompt: &str,
    retries: usize,
    mut model: impl FnMut(&Value) -> Result<String, Box<dyn Error>>,
) -> Result<T, Box<dyn Error>> {
    const REPLIES: Options = Options::new().dialect(Dialect::OpenAi);

    let schema = T::json_schema_for(Dialect::OpenAi)?;
    let format = json!({"type": "json_schema", "json_schema": {"name": "answer", "strict": true, "schema": schema}});
    let mut messages = vec![json!({"role": "user", "content": prompt})];
    let mut retries = 0..retries;
    loop {
        let reply = model(&json!({"messages": messages, "response_format": format}))?;
        let errors = match REPLIES.decode_all(&reply) {
            Ok(answer) => return Ok(answer),
            Err(errors) if retries.next().is_none() => return Err(errors.into()),
            Err(errors) => errors,
        };
        messages.push(json!({"role": "assistant", "content": reply}));
        messages.push(json!({"role": "user", "content": format!("Mend these errors and answer again:\n{errors:#}")}));
    }
}
