//! The reader guesses each key from the objects before it, and passes over unknown ones quickly. Neither may show.

use fastrand::Rng;
use schema_core::{JsonSchema, Options};

#[derive(Debug, PartialEq, JsonSchema)]
struct Row {
    id: u8,
    name: Option<String>,
    a_name_of_twenty_nine_letters: Option<u8>,
    #[schema(rename = "quo\"te", alias = "quote")]
    quote: Option<u8>,
    rows: Option<Vec<Row>>,
}

const MEMBERS: [&str; 13] = [
    r#""id":1"#,
    r#""name":"a""#,
    r#""\u006eame":"b""#,
    r#""a_name_of_twenty_nine_letters":2"#,
    r#""quo\"te":3"#,
    r#""quote": 4"#,
    r#""rows":[{"x":0,"id":5},{"x":0,"id":6}]"#,
    r#""x":{"id":"y"}"#,
    r#""y" : [1, null]"#,
    r#""a_name_of_twenty_eight_signs":  "z""#,
    r#""":true"#,
    r#""broken":01"#,
    r#""id" :7"#,
];

/// With warnings and `ignore_case` off, unknown keys take the fast path. `ignore_case` sends them down the general one.
#[test]
fn a_list_of_objects_decodes_as_each_does_alone_on_the_general_path() {
    let general = Options::new().ignore_case(true);
    let mut rng = Rng::with_seed(1);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..2000 {
        let separator = [",", ",\n    ", " , "][rng.usize(..3)];
        let mut members = Vec::new();
        let mut object = || {
            // Mostly the same order as the object before, so that it is learned.
            if members.is_empty() || rng.u8(..3) == 0 {
                members = MEMBERS[1..].iter().copied().filter(|_| rng.u8(..5) == 0).chain([MEMBERS[0]]).collect();
                rng.shuffle(&mut members);
            }
            format!("{{{}}}", members.join(separator))
        };
        let objects = [(); 4].map(|()| object());
        let alone: Result<Vec<Row>, _> = objects.iter().map(|object| general.decode(object)).collect();
        let together = Vec::<Row>::decode(&format!("[{}]", objects.join(",")));
        *if together.is_ok() { &mut accepted } else { &mut refused } += 1;
        assert_eq!(together.map_err(|error| error.kind()), alone.map_err(|error| error.kind()), "{objects:?}");
    }
    assert!(accepted > 400 && refused > 400, "{accepted} {refused}");
}

#[test]
fn keys_that_start_alike_keep_their_values_in_any_order() {
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(deny_unknown_fields)]
    struct Inner {
        item_b: Option<u8>,
        x: Option<u8>,
    }

    #[derive(Debug, PartialEq, JsonSchema)]
    struct Outer {
        item_a: Option<u8>,
        #[schema(alias = "items")]
        item_c: Option<u8>,
        y: Option<u8>,
        #[schema(flatten)]
        inner: Inner,
    }

    let mut rng = Rng::with_seed(2);
    let (mut objects, mut expected) = (Vec::new(), Vec::new());
    for _ in 0..500 {
        let values @ [item_a, item_b, item_c, x, y] = [(); 5].map(|()| (rng.u8(..4) > 0).then(|| rng.u8(..)));
        let keys = ["item_a", "item_b", ["item_c", "items"][rng.usize(..2)], "x", "y"];
        let present = keys.iter().zip(values).filter_map(|(key, value)| Some(format!(r#""{key}":{}"#, value?)));
        let mut members = Vec::from_iter(present);
        rng.shuffle(&mut members);
        objects.push(format!("{{{}}}", members.join(",")));
        expected.push(Outer { item_a, item_c, y, inner: Inner { item_b, x } });
    }
    let rows = objects.join(",");
    assert_eq!(Vec::<Outer>::decode(&format!("[{rows}]")).unwrap(), expected);
    for (last, message) in [
        (r#"{"y":1,"item_a":2,"y":3}"#, "at [500].y: field is given twice"),
        (r#"{"y":1,"item_z":2}"#, "at [500].item_z: unknown field"),
    ] {
        let error = Vec::<Outer>::decode(&format!("[{rows},{last}]")).unwrap_err();
        assert!(error.message().starts_with(message), "{error}");
    }
}
