use std::collections::BTreeMap;

use schema_core::{ErrorKind, JsonSchema, Options};
use serde_json::{Value, json};

use super::{located, only_error};

#[derive(Debug, Default, PartialEq, JsonSchema)]
struct Search {
    q: Option<String>,
    #[schema(maximum = 100)]
    limit: Option<u32>,
    #[schema(default)]
    exact: bool,
    order: Option<Order>,
    tag: Option<Vec<String>>,
    #[schema(default, max_items = 2, each(minimum = 1))]
    id: Vec<u8>,
    filter: Option<Range>,
}

#[derive(Debug, PartialEq, JsonSchema)]
#[schema(rename_all = "lowercase")]
enum Order {
    Newest,
    Near(f64),
}

#[derive(Debug, PartialEq, JsonSchema)]
struct Range {
    min: i32,
    max: Option<f64>,
}

#[track_caller]
fn search(query: &str) -> Search {
    Search::decode_query(query).unwrap()
}

#[test]
fn the_type_of_a_field_decides_what_its_text_is() {
    let expected = Search { q: Some("007".into()), limit: Some(7), exact: true, ..Search::default() };
    assert_eq!(search("q=007&limit=007&exact=true"), expected);
    assert_eq!(search("?exact=on&&limit=%2B7&q=007&other=x&"), expected);
    assert_eq!(search("q=true").q.unwrap(), "true");
    assert_eq!(search("q=a+b%20%26%C3%A9=%22%5C%0A\"é").q.unwrap(), "a b &é=\"\\\n\"é");
    assert_eq!(search("%71=1").q.unwrap(), "1");
    assert_eq!(search(""), Search::default());
    assert_eq!(Value::decode_query("a=1&b=2&b=true").unwrap(), json!({"a": "1", "b": ["2", "true"]}));
}

#[test]
fn a_repeated_name_is_a_list_and_one_is_a_list_of_one() {
    assert_eq!(search("tag=a&q=x&tag=b").tag.unwrap(), ["a", "b"]);
    assert_eq!(search("tag=a,b").tag.unwrap(), ["a,b"]);
    assert_eq!(search("tag[]=a&tag%5B%5D=b").tag.unwrap(), ["a", "b"]);
    assert_eq!(search("id=4").id, [4]);
    assert_eq!(search("id[1]=5&id[0]=4").id, [4, 5]);
    assert_eq!(located("q=a&limit=1&limit=1", Search::decode_query), ["limit duplicate_key 1:19 1"]);
    assert_eq!(located("q[]=a", Search::decode_query), ["q type_mismatch 1:1 q[]"]);
    assert_eq!(located("id[0]=4&id[2]=5", Search::decode_query), ["id type_mismatch 1:1 id[0]"]);
    assert_eq!(located("id=1&id[x]=5", Search::decode_query), ["id duplicate_key 1:1 id"]);
}

#[test]
fn constraints_judge_the_value_as_its_field_reads_it() {
    let errors = located("limit=101&id=0", Search::decode_query);
    assert_eq!(errors, ["limit maximum 1:7 101", "id[0] minimum 1:14 0"]);
    assert_eq!(located("id=1&id=2&id=3", Search::decode_query), ["id max_items 1:1 id"]);
}

#[test]
fn an_empty_value_is_absent_unless_the_field_is_a_string() {
    assert_eq!(search("limit=&exact=&order=&tag=&id=&filter="), Search::default());
    assert_eq!(search("limit"), Search::default());
    assert_eq!(search("q=").q.unwrap(), "");

    #[derive(Debug, JsonSchema)]
    struct Named {
        #[schema(min_length = 1)]
        name: Option<String>,
        tags: Vec<String>,
    }
    assert_eq!(located("name=&tags=", Named::decode_query), ["name min_length 1:6"]);
    let named = Named::decode_query("tags=").unwrap();
    assert_eq!((named.name, named.tags), (None, vec![String::new()]));
    assert_eq!(only_error(Range::decode_query("min=")), "at min: expected integer, got string; the value is empty");
}

#[test]
fn brackets_make_objects() {
    assert_eq!(search("filter[min]=-1&q=&filter[max]=.5").filter, Some(Range { min: -1, max: Some(0.5) }));
    assert_eq!(search("order=newest").order, Some(Order::Newest));
    assert_eq!(search("order[near]=1e3").order, Some(Order::Near(1000.0)));

    let rows = BTreeMap::<String, Vec<Range>>::decode_query("r[0][min]=1&r[1][min]=2").unwrap();
    assert_eq!(rows["r"], [Range { min: 1, max: None }, Range { min: 2, max: None }]);
    let numbered = BTreeMap::<String, BTreeMap<u8, bool>>::decode_query("r[0]=on&r[1]=false").unwrap();
    assert_eq!(numbered["r"], [(0, true), (1, false)].into());
    assert_eq!(Value::decode_query("a[=1&[b]=2&c[d]e=3").unwrap(), json!({"a[": "1", "[b]": "2", "c[d]e": "3"}));
    assert_eq!(located("r[][min]=1", Value::decode_query), ["syntax 1:1 r[][min]"]);
}

#[test]
fn a_field_may_have_brackets_in_its_name() {
    #[derive(Debug, JsonSchema)]
    struct Page {
        #[schema(rename = "page[size]")]
        size: u8,
        #[schema(rename = "id[]")]
        ids: Vec<u8>,
    }
    let page = Page::decode_query("page%5Bsize%5D=5&id[]=1").unwrap();
    assert_eq!((page.size, page.ids), (5, vec![1]));
}

#[test]
fn numbers_are_read_under_flatten_and_in_enums() {
    #[derive(Debug, PartialEq, JsonSchema)]
    struct Listing {
        #[schema(flatten)]
        range: Range,
        #[schema(flatten)]
        view: View,
        key: Key,
        #[schema(flatten)]
        rest: BTreeMap<String, u8>,
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(tag = "view")]
    enum View {
        Grid { columns: u8 },
    }
    #[derive(Debug, PartialEq, JsonSchema)]
    #[schema(untagged)]
    enum Key {
        Id(u32),
        Name(String),
    }
    let listing = Listing::decode_query("columns=3&x=9&min=1&key=12&view=Grid").unwrap();
    let (range, rest) = (Range { min: 1, max: None }, [("x".into(), 9)].into());
    assert_eq!(listing, Listing { range, view: View::Grid { columns: 3 }, key: Key::Id(12), rest });
    assert_eq!(Listing::decode_query("columns=3&min=1&key=1a&view=Grid").unwrap().key, Key::Name("1a".into()));
}

#[test]
fn bad_percent_encoding_is_an_error() {
    assert_eq!(located("q=100%&limit=x", Search::decode_query), ["q syntax 1:6 %", "limit type_mismatch 1:14 x"]);
    assert_eq!(located("q=%zz", Search::decode_query), ["q syntax 1:3 %"]);
    assert_eq!(located("q=%+1", Search::decode_query), ["q syntax 1:3 %"]);
    assert_eq!(located("unknown=caf%E9", Search::decode_query), ["unknown encoding 1:9 caf%E9"]);
    assert_eq!(located("q=1&a%2=1", Search::decode_query), ["syntax 1:6 %"]);
}

#[test]
fn errors_speak_of_the_query() {
    let error = |query| only_error(Search::decode_query(query));
    assert_eq!(error("limit=ten"), "at limit: expected integer, got string; write a whole number in digits");
    assert_eq!(error("limit=1.5"), "at limit: expected integer, got number");
    assert_eq!(error("exact=yes"), "at exact: expected boolean, got string; write true or false");
    assert_eq!(error("order=near"), "at order: variant \"near\" needs data; write it as `name[Variant]=data`");
    assert_eq!(
        error("filter={\"min\":1}"),
        "at filter: expected object, got string; give each key in brackets, as in `name[key]=value`"
    );
    assert_eq!(
        Search::decode_query("q=é&filter[min]=x").unwrap_err().render("query"),
        "error[type_mismatch]: at filter.min: expected integer, got string
 --> query:1:17
  |
1 | q=é&filter[min]=x
  |                 ^
  = help: write a whole number in digits"
    );
}

#[test]
fn options_apply() {
    let strict = Options::new().deny_unknown_fields(true);
    assert_eq!(located("q=a&limt=1", |query| strict.decode_query::<Search>(query)), ["limt unknown_field 1:5 limt"]);
    let errors = Options::new().max_errors(1).decode_query::<Search>("limit=x&exact=x").unwrap_err();
    assert!(errors.len() == 1 && errors.is_truncated());
    let search: Search = Options::new().ignore_case(true).decode_query("LIMIT=1&Order=NEWEST").unwrap();
    assert_eq!((search.limit, search.order), (Some(1), Some(Order::Newest)));
}

#[test]
fn path_parameters_are_taken_by_name_in_order_or_alone() {
    let options = Options::new();
    let range: Range = options.decode_path_parameters(&[("max", "2"), ("min", "1")]).unwrap();
    assert_eq!(range, Range { min: 1, max: Some(2.0) });
    assert_eq!(options.decode_path_parameters(&[("a", "007"), ("b", "007")]), Ok(("007".to_owned(), 7u8)));
    assert_eq!(options.decode_path_parameters(&[("order", "newest")]), Ok(Order::Newest));
    assert_eq!(options.decode_path_parameters(&[("on", "true")]), Ok(true));
    assert_eq!(options.decode_path_parameters(&[("min", "1")]), Ok(Range { min: 1, max: None }));

    let errors = options.decode_path_parameters::<(u8, u8)>(&[("a", "1"), ("b", "256")]).unwrap_err();
    assert_eq!(errors.to_string(), "at b: expected at most 255, got 256");
    let errors = options.decode_path_parameters::<u8>(&[("id", "x")]).unwrap_err();
    assert_eq!((errors[0].pointer(), errors[0].kind()), ("/id", ErrorKind::TypeMismatch));
}
