//! Applies PATCH requests to a profile, and writes the profile after each.

use schema_core::{Encode, JsonSchema, Nullable, Patch};

#[derive(Debug, PartialEq, JsonSchema, Encode)]
struct Profile {
    name: String,
    email: Option<String>,
    rating: Nullable<f64>,
}

#[derive(JsonSchema)]
#[schema(deny_unknown_fields)]
struct Changes {
    email: Option<Nullable<String>>,
    rating: Option<Nullable<f64>>,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut profile = Profile::decode(r#"{"name": "Ada", "rating": null}"#)?;
    for request in [r#"{"email": "ada@example.com"}"#, r#"{"rating": 4.5}"#, r#"{"email": null, "rating": null}"#] {
        let changes = Changes::decode(request)?;
        changes.email.apply_to(&mut profile.email);
        changes.rating.apply_to(&mut profile.rating);

        let json = profile.encode()?;
        assert_eq!(Profile::decode(&json)?, profile);
        println!("{request:32} -> {json}");
    }

    profile.rating = Nullable::Value(f64::NAN);
    if let Err(error) = profile.encode() {
        println!("error: {error}");
    }
    Ok(())
}
