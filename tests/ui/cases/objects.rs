// What cannot share an object, or be the key of one. `cargo check` finds it, in types that nothing uses.

use std::collections::{BTreeMap, HashMap};

use schema_core::JsonSchema;

#[derive(PartialEq, Eq, Hash, JsonSchema)]
struct Point {
    x: i32,
    y: i32,
}

#[derive(JsonSchema)]
struct Clash {
    x: i32,
    #[schema(flatten)]
    at: Point,
    #[schema(flatten)]
    rest: BTreeMap<String, u8>,
}

#[derive(JsonSchema)]
struct TwoMaps {
    #[schema(flatten)]
    numbers: BTreeMap<String, u8>,
    #[schema(flatten)]
    texts: BTreeMap<String, String>,
}

#[derive(JsonSchema)]
struct NoObject {
    #[schema(flatten)]
    list: Vec<Point>,
}

#[derive(JsonSchema)]
#[schema(tag = "y")]
enum Tagged {
    Text(String),
    Point(Point),
}

#[derive(JsonSchema)]
enum External {
    Clash {
        y: i32,
        #[schema(flatten)]
        at: Point,
    },
}

#[derive(JsonSchema)]
struct Keys {
    by_point: HashMap<Point, u8>,
    by_flag: Vec<BTreeMap<bool, u8>>,
}

fn main() {}
