use schema_core::JsonSchema;

struct Plain;

#[derive(JsonSchema)]
struct Fields<'a> {
    plain: Plain,
    nested: Vec<std::time::Instant>,
    #[schema(min_length = 1)]
    constrained: std::ffi::OsString,
    borrowed: &'a str,
    again: Plain,
    #[schema(from = Plain)]
    converted: Made,
}

struct Made;

impl From<Plain> for Made {
    fn from(_: Plain) -> Self {
        Self
    }
}

struct InVariant;
struct InTuple;
struct Flattened;
struct Wrapped;

#[derive(JsonSchema)]
enum Variants {
    Newtype(InVariant),
    Tuple(u8, InTuple),
}

#[derive(JsonSchema)]
struct Merged {
    #[schema(flatten)]
    part: Flattened,
}

#[derive(JsonSchema)]
struct Newtype(Wrapped);

#[derive(JsonSchema)]
#[schema(transparent)]
struct Transparent(Wrapped);

#[derive(JsonSchema)]
#[schema(tag = "type")]
enum Tagged {
    Beside(Box<InVariant>),
}

fn main() {}
