//! The programs to compile. Both sides get the same types and do the same with them.

const FIELD_TYPES: [&str; 10] =
    ["u64", "String", "bool", "Option<String>", "f64", "Vec<String>", "i32", "Option<u32>", "String", "Vec<u64>"];

#[derive(Clone, Copy)]
pub enum Side {
    Ours,
    Serde,
}

/// Type definitions without their derives, by name.
pub struct Program(Vec<(String, String)>);

impl Program {
    /// 200 structs of ten fields and 40 enums of five variants. Each struct holds one of the enums,
    /// and four in five also hold another struct.
    pub fn large() -> Self {
        let enums = (0..40).map(|index| enumeration(index, 5));
        let structs = (0..200).map(|index| {
            let mut types = field_types(index, 10);
            types[8] = format!("Enum{}", index % 40);
            if index % 5 != 0 {
                types[9] = format!("Vec<Struct{}>", index - 1);
            }
            structure(index, &types)
        });
        Self(enums.chain(structs).collect())
    }

    pub fn quickstart() -> Self {
        Self(vec![structure(0, &field_types(0, 4))])
    }

    /// Several structs, so that they outweigh the fixed cost of a build.
    pub fn with_fields(fields: usize) -> Self {
        Self((0..4).map(|index| structure(index, &field_types(index, fields))).collect())
    }

    /// Several enums, of all the forms.
    pub fn with_variants(variants: usize) -> Self {
        Self((0..4).map(|index| enumeration(index, variants)).collect())
    }

    pub fn source(&self, side: Side) -> String {
        let (import, derives) = match side {
            Side::Ours => ("schema_core::JsonSchema", "JsonSchema"),
            Side::Serde => ("{schemars::JsonSchema, serde::Deserialize}", "Deserialize, JsonSchema"),
        };
        let (mut items, mut calls) = (String::new(), String::new());
        for (name, definition) in &self.0 {
            items += &format!("#[derive({derives})]\n{definition}\n\n");
            let (schema, decode) = match side {
                Side::Ours => (format!("{name}::json_schema()"), format!("{name}::decode(text)")),
                Side::Serde => (
                    format!("schemars::schema_for!({name}).as_value()"),
                    format!("serde_json::from_str::<{name}>(text)"),
                ),
            };
            // A function for each type, as one huge `main` would be slow to compile by itself.
            items += &format!("fn use_{name}(text: &str) {{\n    show(&{schema}, {decode});\n}}\n\n");
            calls += &format!("use_{name}, ");
        }
        format!(
            r#"#![allow(dead_code, non_snake_case)]
use std::{{fmt::Display, hint::black_box}};
use {import};

{items}fn show<T>(schema: &dyn Display, result: Result<T, impl Display>) {{
    println!("{{schema}}");
    if let Err(error) = black_box(result) {{
        println!("{{error}}");
    }}
}}

fn main() {{
    let text = std::env::args().nth(1).unwrap_or_default();
    for call in black_box([{calls}]) {{
        call(&text);
    }}
}}
"#
        )
    }
}

fn field_types(offset: usize, count: usize) -> Vec<String> {
    FIELD_TYPES.iter().cycle().skip(offset).take(count).map(ToString::to_string).collect()
}

/// No two types share their keys, or the optimizer could merge their code.
fn structure(index: usize, types: &[String]) -> (String, String) {
    let field = |(field, ty)| format!("    field_{index}_{field}: {ty},\n");
    let fields: String = types.iter().enumerate().map(field).collect();
    (format!("Struct{index}"), format!("struct Struct{index} {{\n{fields}}}"))
}

/// Half of the enums are plain choices; the rest carry data, tagged externally or internally.
fn enumeration(index: usize, variants: usize) -> (String, String) {
    let attribute = if index % 4 == 3 { "#[serde(tag = \"type\")]\n" } else { "" };
    let variant = |variant| match index % 4 {
        0 | 1 => format!("    Variant{index}x{variant},\n"),
        _ => format!("    Variant{index}x{variant} {{ id_{variant}: u64, name_{variant}: String }},\n"),
    };
    let variants: String = (0..variants).map(variant).collect();
    (format!("Enum{index}"), format!("{attribute}enum Enum{index} {{\n{variants}}}"))
}
