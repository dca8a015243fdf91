use schema_core::JsonSchema;

fn of_text(_: &str) -> Result<(), String> {
    Ok(())
}

fn by_value(_: u8) -> Result<(), String> {
    Ok(())
}

fn predicate(_: &u8) -> bool {
    true
}

fn silent(_: &u8) -> Result<(), ()> {
    Ok(())
}

fn widen(value: u8) -> u16 {
    value.into()
}

struct Opaque;

#[derive(JsonSchema)]
struct Calls {
    #[schema(check = of_text)]
    other_type: u8,
    #[schema(check = by_value)]
    no_reference: u8,
    #[schema(check = predicate)]
    no_result: u8,
    #[schema(check = silent)]
    no_message: u8,
    #[schema(transform = widen)]
    changes_type: u8,
    #[schema(default = true)]
    bad_default: String,
    #[schema(skip)]
    no_default: Opaque,
    #[schema(from_str)]
    no_parser: Vec<u8>,
}

#[derive(JsonSchema)]
#[schema(try_from = String)]
struct NoConversion;

#[derive(JsonSchema)]
struct NoEncoder(u8);

#[derive(JsonSchema)]
#[schema(message = "no effect")]
struct Worded {
    value: u8,
}

#[derive(JsonSchema)]
struct Cleaned {
    #[schema(clean = std::convert::identity::<NoEncoder>)]
    value: NoEncoder,
}

fn main() {}
