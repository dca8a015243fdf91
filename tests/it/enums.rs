//! The four forms of enum.

use schema_core::JsonSchema;

use crate::support::{decoded, messages, places};

#[derive(Debug, PartialEq, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Point {
    x: u8,
}

#[test]
fn unit_variants_are_strings() {
    #[derive(Debug, PartialEq, JsonSchema)]
    enum Priority {
        Low,
        #[serde(alias = "Normal")]
        Medium,
        High,
    }
    assert_eq!(
        decoded::<Vec<Priority>>(r#"["Low","Normal","H\u0069gh"]"#),
        [Priority::Low, Priority::Medium, Priority::High]
    );
    assert_eq!(messages::<Priority>(r#""critical""#), [r#"expected one of [Low, Medium, High], got "critical""#]);
}

#[test]
fn externally_tagged() {
    #[derive(Debug, PartialEq, JsonSchema)]
    enum Shape {
        Dot,
        At(Point),
        Line(u8, u8),
        Circle {
            radius: u8,
        },
        #[serde(other)]
        Unknown,
    }
    assert_eq!(
        decoded::<Vec<Shape>>(r#"["Dot",{"At":{"x":1}},{"Line":[1,2]},{"Circle":{"radius":3}},"Star"]"#),
        [Shape::Dot, Shape::At(Point { x: 1 }), Shape::Line(1, 2), Shape::Circle { radius: 3 }, Shape::Unknown]
    );
    assert_eq!(messages::<Shape>(r#"{"At":{"x":true}}"#), ["at At.x: expected integer, got boolean"]);
    for text in [r#""At""#, r#"{"Dot":null}"#, "{}", r#"{"Line":[1,2],"At":{"x":1}}"#, "1"] {
        assert_eq!(places::<Shape>(text).len(), 1, "{text}");
    }
}

#[test]
fn internally_tagged_with_the_tag_anywhere() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(tag = "type")]
    enum Event {
        Ping,
        Move(Point),
        Say {
            text: String,
            loud: Option<bool>,
        },
        #[serde(other)]
        Unknown,
    }
    let text = r#"[{"type":"Ping"},{"x":1,"type":"Move"},{"text":"a","type":"Say","loud":true},{"a":1,"type":"?"}]"#;
    let say = Event::Say { text: "a".into(), loud: Some(true) };
    assert_eq!(decoded::<Vec<Event>>(text), [Event::Ping, Event::Move(Point { x: 1 }), say, Event::Unknown]);
    assert_eq!(places::<Event>(r#"{"y":1,"x":"1","type":"Move"}"#), ["y unknown_field", "x type_mismatch"]);
    assert_eq!(places::<Event>(r#"{"text":"a"}"#), ["type missing_field"]);
    for text in [
        r#"{"type":"Ping","type":"Ping"}"#,
        r#"{"type":"Say","text":"","type":"Ping"}"#,
        r#"{"type":"Move","type":"Move","x":1}"#,
    ] {
        assert_eq!(places::<Event>(text), ["type duplicate_key"], "{text}");
    }
}

#[test]
fn a_newtype_variant_passes_over_its_own_tag_only() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(tag = "type")]
    enum Shape {
        Dot(Point),
        Pair(Box<Pair>),
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(deny_unknown_fields)]
    struct Pair {
        shape: Shape,
        point: Point,
    }
    let pair = Shape::Pair(Box::new(Pair { shape: Shape::Dot(Point { x: 1 }), point: Point { x: 2 } }));
    for tag in [r#""type":"Pair""#, r#" "type" : "Pair" "#, r#""t\u0079pe":"P\u0061ir""#] {
        let (shape, point) = (r#""shape":{"x":1,"type":"Dot"}"#, r#""point":{"x":2}"#);
        for members in [[tag, shape, point], [shape, tag, point], [shape, point, tag]].map(|all| all.join(",")) {
            assert_eq!(decoded::<Shape>(&format!("{{{members}}}")), pair, "{members}");
            assert_eq!(places::<Shape>(&format!("{{{members},{tag}}}")), ["type duplicate_key"], "{members}");
            let repeated = Shape::decode(&format!(r#"{{{members},"type":"Dot"}}"#)).unwrap_err();
            assert_eq!(repeated.column(), Some(members.len() + 3), "{members}");
            let stray = members.replace(r#""x":2"#, &format!(r#"{tag},"x":2"#));
            assert_eq!(places::<Shape>(&format!("{{{stray}}}")), ["point.type unknown_field"], "{stray}");
        }
    }
}

#[test]
fn an_untagged_variant_is_not_tried_without_its_keys() {
    fn never(_: &u8) -> Result<(), &'static str> {
        unreachable!("the object has no `url`")
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(untagged)]
    enum Event {
        View {
            #[schema(check = never)]
            at: u8,
            url: String,
        },
        Search {
            at: u8,
            #[serde(alias = "q")]
            query: u8,
            page: Option<u8>,
        },
    }
    for text in [r#"{"at":1,"query":2}"#, r#"{"at":1,"q":2,"more":{"url":"url"}}"#] {
        assert_eq!(decoded::<Event>(text), Event::Search { at: 1, query: 2, page: None });
    }
}

#[test]
fn adjacently_tagged_in_either_order() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(tag = "t", content = "c")]
    enum Reply {
        Done,
        Count(Option<u8>),
    }
    let text = r#"[{"t":"Done"},{"c":null,"t":"Done"},{"c":1,"t":"Count"}]"#;
    assert_eq!(decoded::<Vec<Reply>>(text), [Reply::Done, Reply::Done, Reply::Count(Some(1))]);
    assert_eq!(places::<Reply>(r#"{"t":"Count"}"#), ["c missing_field"]);
    assert_eq!(places::<Reply>(r#"{"c":1,"t":"Done"}"#), ["c type_mismatch"]);
}

#[test]
fn untagged_takes_the_first_match_and_explains_the_furthest() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[serde(untagged)]
    enum Source {
        Small(u8),
        Large(u32),
        Git { url: String, branch: String },
        Path { path: String },
    }
    assert_eq!(decoded::<Vec<Source>>("[1,300]"), [Source::Small(1), Source::Large(300)]);
    let error = Source::decode(r#"{"url":"u","branch":1}"#).unwrap_err();
    assert_eq!(error.message(), "at branch: expected string, got integer");
    assert_eq!(error.alternatives().len(), 3);
    assert_eq!(messages::<Source>("true"), ["expected integer or object, got boolean"]);

    #[derive(Debug, PartialEq, JsonSchema)]
    enum Model {
        Fast,
        #[serde(untagged)]
        Custom(String),
    }
    assert_eq!(decoded::<Vec<Model>>(r#"["Fast","x"]"#), [Model::Fast, Model::Custom("x".into())]);
}

/// Without remembered outcomes, each of these would take 2^100 steps or more.
#[test]
fn ambiguous_recursion_is_not_exponential() {
    #[derive(Debug, JsonSchema)]
    #[serde(untagged)]
    #[expect(dead_code)]
    enum Chain {
        A { next: Box<Chain>, a: u8 },
        B { next: Box<Chain>, b: u8 },
        C { next: Box<Chain> },
        End(u8),
    }
    for (leaf, after) in [("1", ""), ("1", r#","a":1"#), ("1", r#","b":1"#), ("true", ""), ("true", r#","b":1"#)] {
        let text = r#"{"next":"#.repeat(100) + leaf + &format!("{after}}}").repeat(100);
        assert_eq!(Chain::decode(&text).is_ok(), leaf == "1");
        assert_eq!(Chain::decode_all(&text).is_ok(), leaf == "1");
    }
}
