//! What client generators need of OpenAPI: formats and discriminators.
#![expect(dead_code, reason = "the types are only described")]

use schema_core::{Components, Dialect, JsonSchema};
use serde_json::{Value, json};

fn schemas<T: JsonSchema>(mut components: Components) -> Value {
    let first = components.add::<T>().unwrap();
    let schemas = components.schemas();
    assert_eq!((components.add::<T>().unwrap(), components.schemas()), (first, schemas.clone()));
    schemas.into()
}

#[test]
fn numbers_have_the_format_that_holds_them() {
    #[derive(JsonSchema)]
    #[schema(repr)]
    enum Level {
        Low = 1,
        High = 2,
    }

    fn format<T: JsonSchema>() -> Value {
        assert_eq!(T::json_schema().to_value().get("format"), None);
        let [old, new] = [Dialect::OpenApi30, Dialect::OpenApi31].map(|it| T::json_schema_for(it).unwrap().to_value());
        assert_eq!(old["format"], new["format"]);
        new["format"].clone()
    }

    assert_eq!(
        [format::<u8>(), format::<u16>(), format::<i32>(), format::<Option<i8>>(), format::<Level>()],
        ["int32"; 5]
    );
    assert_eq!([format::<u32>(), format::<i64>(), format::<u64>(), format::<std::num::NonZeroI64>()], ["int64"; 4]);
    assert_eq!([format::<f32>(), format::<f64>()], ["float", "double"]);
    assert_eq!([format::<i128>(), format::<serde_json::Number>()], [Value::Null, Value::Null]);
    // 3.0 has no tuples, and no one format holds for all items.
    let mixed = <(f32, f64)>::json_schema_for(Dialect::OpenApi30).unwrap();
    assert_eq!(mixed.to_value()["items"], json!({"type": "number"}));
}

#[derive(JsonSchema)]
struct Size {
    side: f64,
}

#[derive(JsonSchema)]
#[schema(tag = "type", rename_all = "snake_case")]
enum Shape {
    /// Round.
    #[schema(alias = "disc")]
    Circle {
        radius: f64,
    },
    Square(Size),
    Group {
        shapes: Vec<Option<Shape>>,
    },
}

#[test]
fn a_tagged_enum_maps_each_name_to_a_named_variant() {
    for components in [Components::openapi_3_0(), Components::openapi_3_1()] {
        let schemas = schemas::<Shape>(components);
        let [circle, square, group] =
            ["circle", "square", "group"].map(|it| format!("#/components/schemas/Shape_{it}"));
        assert_eq!(
            schemas["Shape"],
            json!({
                "oneOf": [{"$ref": circle}, {"$ref": square}, {"$ref": group}],
                "discriminator": {
                    "propertyName": "type",
                    "mapping": {"circle": circle, "disc": circle, "square": square, "group": group},
                },
            })
        );
        assert_eq!(schemas["Shape_circle"]["description"], "Round.");
        assert_eq!(schemas["Shape_square"]["required"], json!(["type", "side"]));
    }
    assert!(!Shape::json_schema().to_string().contains("discriminator"));
}

#[test]
fn only_a_tag_that_decides_is_a_discriminator() {
    #[derive(JsonSchema)]
    #[schema(tag = "t", content = "c")]
    enum Adjacent {
        A(u8),
        B,
    }

    #[derive(JsonSchema)]
    struct Flat {
        #[schema(flatten)]
        shape: Shape,
    }

    #[derive(JsonSchema)]
    #[schema(tag = "type")]
    enum Open {
        A,
        #[schema(other)]
        Other,
    }

    #[derive(JsonSchema)]
    #[schema(tag = "type")]
    enum Mixed {
        A,
        #[schema(untagged)]
        B(Size),
    }

    let schemas = schemas::<(Adjacent, Flat, Open, Mixed)>(Components::openapi_3_1());
    let tags =
        ["Adjacent", "Flat", "Open", "Mixed"].map(|name| schemas[name]["discriminator"]["propertyName"].as_str());
    assert_eq!(tags, [Some("t"), Some("type"), None, None]);
}
