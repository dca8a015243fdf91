//! Picks a few values out of a document that deserves no struct.

use schema_core::{DecodeError, JsonSchema, Node};

#[derive(JsonSchema)]
struct User {
    name: String,
}

const CONFIG: &str = r#"{
  "db": {"host": "localhost"},
  "port": 8080,
  "level": "High",
  "users": [{"name": "Ada"}, {"name": 7}]
}"#;

fn main() -> Result<(), DecodeError> {
    let node = Node::parse(CONFIG)?;
    let host = node.field("db").field("host").str()?;
    let port = node.field("port").validate_int("port must be 1-65535", |n| (1..=65535).contains(&n))?;
    let debug = node.field("debug").bool_or(false)?;
    let level = node.field("level").one_of(&["Low", "High"])?;
    println!("{host}:{port}, debug {debug}, level {level}");

    for user in node.field("users").list()? {
        match user.decode::<User>() {
            Ok(User { name }) => println!("{} is {name}", user.path()),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
