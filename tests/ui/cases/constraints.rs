// Mistakes that only the types and constants reveal. `cargo check` finds them, in types that nothing uses.

use schema_core::{JsonSchema, Nullable};

const LOW: u8 = 10;
const HIGH: u8 = 5;
const NEGATIVE: i32 = -1;

type Name = String;

#[derive(JsonSchema)]
struct Misfits {
    #[schema(minimum = 1)]
    name: Option<Name>,
    #[schema(min_length = 1)]
    tags: Vec<String>,
    #[schema(min_items = 1, each(pattern = "a"))]
    ports: Vec<u16>,
    #[schema(minimum = LOW, maximum = HIGH)]
    level: u8,
    #[schema(max_length = NEGATIVE)]
    text: String,
    #[schema(nullable)]
    age: Nullable<u8>,
}

#[derive(JsonSchema)]
#[schema(max_items = 3)]
struct Port(u16);

#[derive(JsonSchema)]
enum Shape<'a> {
    Circle(#[schema(format = "uuid")] f64),
    Label {
        #[schema(multiple_of = 2)]
        text: std::borrow::Cow<'a, str>,
    },
}

fn main() {}
