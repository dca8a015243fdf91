//! The schemas of objects that have flattened parts.

use super::*;

#[derive(JsonSchema)]
struct Range {
    from: u8,
    to: Option<u8>,
}

#[test]
fn a_simple_flattened_part_stays_one_object_in_order() {
    #[derive(JsonSchema)]
    struct Query {
        a: (),
        #[schema(flatten)]
        range: Option<Range>,
        z: (),
    }
    let text = Query::json_schema().to_string();
    assert!(text.starts_with(r#"{"type":"object""#));
    assert!(["\"a\"", "\"from\"", "\"to\"", "\"z\""].map(|key| text.find(key)).is_sorted());
    assert_eq!(agreed::<Query>(objects(json!({"a": [null], "z": [null], "from": [1, ""], "to": [1], "x": [1]}))), 6);
}

#[test]
fn flattened_parts_are_judged_on_their_merged_keys() {
    #[derive(JsonSchema)]
    enum Mode {
        #[schema(alias = "no")]
        Off,
        On(u8),
    }
    #[derive(JsonSchema)]
    #[schema(deny_unknown_fields)]
    struct Strict {
        #[schema(alias = "s2")]
        s: u8,
    }
    #[derive(JsonSchema)]
    #[schema(tag = "t")]
    enum Tagged {
        Strict(Strict),
        Rest(BTreeMap<u8, u8>),
        #[schema(other)]
        Unknown,
    }
    #[derive(JsonSchema)]
    #[schema(untagged)]
    enum Either {
        Range(Range),
        Strict(Strict),
    }
    #[derive(JsonSchema)]
    struct Pair<A, B> {
        #[schema(flatten)]
        a: A,
        #[schema(flatten)]
        b: B,
    }
    #[derive(JsonSchema)]
    struct Small(#[schema(max_properties = 2, each(maximum = 1))] BTreeMap<String, u8>);

    let all = objects(json!({
        "Off": [null], "no": [null], "On": [1, null], "s": [1], "s2": [1], "t": ["Strict", "Rest", "?"],
        "from": [1], "to": [1], "7": [1, 2],
    }));
    let counts = [
        agreed::<Pair<Mode, Tagged>>(all.clone()),
        agreed::<Pair<Option<Mode>, Option<Tagged>>>(all.clone()),
        agreed::<Pair<Option<Either>, Mode>>(all.clone()),
        agreed::<Pair<Either, Option<BTreeMap<u8, u8>>>>(all.clone()),
        agreed::<Pair<Option<Pair<Option<Range>, Strict>>, ()>>(all.clone()),
        agreed::<Pair<Small, Option<Range>>>(all.clone()),
        agreed::<Pair<Option<Small>, Strict>>(all.clone()),
        agreed::<Pair<Value, Option<Strict>>>(all.clone()),
    ];
    assert!(counts.iter().all(|count| (1..all.len()).contains(count)), "{counts:?}");
}

#[test]
fn a_variant_may_flatten_its_own_enum() {
    #[derive(JsonSchema)]
    enum Chain {
        End,
        Link {
            #[schema(flatten)]
            next: Box<Chain>,
        },
    }
    assert_eq!(agreed::<Chain>([json!({"Link": {"Link": {"End": null}}}), json!({"Link": {"Link": "End"}})]), 1);
}
