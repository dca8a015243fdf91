//! An MCP server with one tool, whose arguments are checked before it runs.

use rmcp::handler::server::wrapper::Parameters;
use rmcp::{tool, tool_router};
use schema_core::{Checked, JsonSchema};

#[derive(JsonSchema)]
#[schema(deny_unknown_fields)]
struct Search {
    /// How many people are coming.
    #[schema(minimum = 1, maximum = 40)]
    people: u8,
    /// What the room must have.
    needs: Option<Need>,
}

#[derive(JsonSchema)]
#[schema(rename_all = "snake_case")]
enum Need {
    Screen,
    Whiteboard,
    AnyOf(#[schema(min_items = 1)] Vec<Need>),
    AllOf(#[schema(min_items = 1)] Vec<Need>),
}

struct Room {
    name: &'static str,
    seats: u8,
    has_screen: bool,
    has_whiteboard: bool,
}

const ROOMS: [Room; 3] = [
    Room { name: "Attic", seats: 4, has_screen: false, has_whiteboard: true },
    Room { name: "Library", seats: 12, has_screen: true, has_whiteboard: true },
    Room { name: "Hall", seats: 40, has_screen: true, has_whiteboard: false },
];

impl Room {
    fn meets(&self, need: &Need) -> bool {
        match need {
            Need::Screen => self.has_screen,
            Need::Whiteboard => self.has_whiteboard,
            Need::AnyOf(needs) => needs.iter().any(|need| self.meets(need)),
            Need::AllOf(needs) => needs.iter().all(|need| self.meets(need)),
        }
    }
}

/// The server.
#[derive(Clone, Debug)]
pub struct Rooms;

#[tool_router(server_handler)]
impl Rooms {
    /// Lists the meeting rooms that fit.
    #[tool]
    fn find_rooms(&self, Parameters(Checked(search)): Parameters<Checked<Search>>) -> String {
        let fits = |room: &&Room| room.seats >= search.people && search.needs.iter().all(|need| room.meets(need));
        let names: Vec<_> = ROOMS.iter().filter(fits).map(|room| room.name).collect();
        if names.is_empty() { "No room fits.".to_owned() } else { names.join(", ") }
    }
}
