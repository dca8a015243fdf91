//! Shows a language model's reply while it arrives, and runs the tool that the model calls.

use schema_core::llm::{Streaming, Tools};
use schema_core::{DecodeError, JsonSchema, Options};

/// A plan for a trip.
#[derive(Debug, PartialEq, JsonSchema)]
pub struct Plan {
    pub title: String,
    // With a default, the plan can be shown before its first stop.
    #[schema(default)]
    pub stops: Vec<Stop>,
}

#[derive(Debug, PartialEq, JsonSchema)]
pub struct Stop {
    pub city: String,
    #[schema(minimum = 1, maximum = 14)]
    pub nights: u8,
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(rename_all = "snake_case")]
pub enum Call {
    /// Books a room.
    BookRoom(Stop),
    /// Lists the rooms that are booked.
    ListRooms,
}

/// The chunks of a reply, written to stand in for a model's.
pub const CANNED_CHUNKS: [&str; 6] = [
    "<think>Two cities will do.</think>Here you go:\n```js",
    "on\n{\"title\": \"Fjords a",
    "nd fish\", \"stops\": [{\"city\": \"Oslo\", \"nights\": 1",
    "0}, {\"city\": \"Ber",
    "gen\", \"nights\": \"3\"},",
    "]}\n```\nEnjoy!",
];

/// The names and arguments of some tool calls, written in the same way.
pub const CANNED_CALLS: [(&str, &str); 3] =
    [("book_rom", "{}"), ("book_room", r#"{"city": "Oslo", "nights": "10"}"#), ("list_rooms", "")];

/// Reads a plan from `chunks`, and calls `show` with as much of it as has arrived.
///
/// # Errors
///
/// If the reply does not fit. It takes no more chunks once that is certain.
pub fn stream_plan<'c>(
    chunks: impl IntoIterator<Item = &'c str>,
    mut show: impl FnMut(&Plan),
) -> Result<Plan, DecodeError> {
    let mut stream = Streaming::new(Options::lenient());
    for chunk in chunks {
        stream.push(chunk);
        stream.verify()?;
        if let Some(plan) = stream.partial() {
            show(&plan);
        }
    }
    stream.finish()
}

/// Runs a call, and gives the text that goes back to the model: the result, or what to put right.
pub fn dispatch(tools: &Tools<Call>, booked: &mut Vec<Stop>, name: &str, arguments: &str) -> String {
    match tools.decode(name, arguments) {
        Ok(Call::BookRoom(stop)) => {
            booked.push(stop);
            "Booked.".to_owned()
        }
        Ok(Call::ListRooms) => {
            let rooms: Vec<_> = booked.iter().map(|stop| format!("{} nights in {}", stop.nights, stop.city)).collect();
            rooms.join(", ")
        }
        Err(errors) => format!("{errors:#}"),
    }
}
