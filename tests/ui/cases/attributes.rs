// Every mistake is reported in one compile, and the types stay usable, so that nothing else fails.

use schema_core::JsonSchema;

#[derive(JsonSchema)]
#[schema(rename_all = "camel_case", deny_unknown_field)]
struct Account {
    #[schema(minLength = 1, length(max = 9))]
    name: String,
    #[schema(rename = id, tag = "type")]
    key: u64,
    #[schema(minimum = "1", maximum = 5, maximum = 6)]
    level: u8,
    #[serde(alias = "name", with = "hex")]
    token: Vec<u8>,
    #[schema(format = "datetime")]
    created: String,
    #[schema(pattern = "^(a|b$")]
    unclosed: String,
    #[schema(pattern = r"^(?=.*\d)\w+$")]
    lookahead: String,
    #[schema(min_items = 3, max_items = 2, each(check = str::is_empty))]
    tags: Vec<String>,
}

#[derive(JsonSchema)]
#[serde(tag = "type")]
enum Event {
    #[serde(untagged)]
    Raw(String),
    Moved(i32, i32),
    Created {
        r#type: String,
    },
    #[serde(other)]
    Unknown(String),
}

#[derive(JsonSchema)]
union Bits {
    byte: u8,
}

#[derive(JsonSchema)]
struct Uses {
    #[schema(flatten)]
    account: Account,
    #[schema(min_items = 1)]
    events: Vec<Event>,
    bits: Option<Bits>,
}

fn main() {
    let _ = (Account::decode("{}"), Event::json_schema(), Uses::decode("{}"));
}
