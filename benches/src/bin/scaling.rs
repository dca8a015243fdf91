//! Time and peak memory at ten times the size, on input that invites quadratic work.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hint::black_box;
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use benches::harness::heap::{self, Counting};
use benches::harness::{speed::median, table};
use schema_core::{DecodeOwned, JsonSchema, Node, Options};

#[global_allocator]
static ALLOCATOR: Counting = heap::counting();

const ROUNDS: usize = 7;
/// Linear work grows as the input does, and quadratic work ten times more. This leaves room for
/// cache misses and for collections that grow by doubling.
const SLACK: f64 = 2.5;
const DEEP: usize = 120;
/// How many times as long as one level [`DEEP`] levels may take.
const DEPTH_SLACK: f64 = 10.0;

/// The fields are decoded but never read.
#[allow(dead_code)]
mod types {
    use super::{HashMap, JsonSchema};

    #[derive(JsonSchema, PartialEq, Eq, Hash)]
    pub struct Item {
        id: u64,
    }

    #[derive(JsonSchema)]
    pub struct Open {
        id: u64,
        #[schema(flatten)]
        rest: HashMap<String, u64>,
    }

    #[derive(JsonSchema)]
    pub struct UniqueNumbers(#[schema(unique_items)] Vec<u64>);

    #[derive(JsonSchema)]
    pub struct UniqueObjects(#[schema(unique_items)] Vec<Item>);

    #[derive(JsonSchema)]
    #[schema(tag = "type")]
    pub enum Tree {
        Leaf { data: Vec<u64> },
        Branch { data: Vec<u64>, child: Box<Tree> },
    }

    /// Its variants differ only after the recursive field.
    #[derive(JsonSchema)]
    #[schema(untagged)]
    pub enum Ambiguous<Leaf> {
        Left { next: Box<Self>, left: u8 },
        Right { next: Box<Self>, right: u8 },
        Leaf(Leaf),
    }

    #[derive(JsonSchema)]
    pub struct Wide {
        names: Option<[String; 30]>,
    }

    #[derive(JsonSchema)]
    pub struct FewItems(#[schema(max_items = 10)] Vec<Wide>);

    #[derive(JsonSchema)]
    pub struct FewKeys(#[schema(max_properties = 10)] HashMap<String, Wide>);

    #[derive(JsonSchema)]
    #[schema(untagged)]
    pub enum Folder {
        Sizes(Vec<u8>),
        Folders(HashMap<String, Self>),
    }
}

struct Case {
    name: &'static str,
    /// The smaller of the two sizes.
    size: usize,
    document: fn(usize) -> String,
    decode: fn(&str, usize) -> Result<()>,
}

fn cases() -> Vec<Case> {
    use types::{FewItems, FewKeys, Folder, Item, Open, Tree, UniqueNumbers, UniqueObjects};

    let case = |name, size, document, decode| Case { name, size, document, decode };
    vec![
        case("long-float", 1_000_000, long_fraction as fn(_) -> _, accept::<f64> as fn(&str, _) -> _),
        case("long-integer", 1_000_000, long_whole_number, accept::<u64>),
        case("wide-hash-map", 20_000, wide_object, accept::<HashMap<String, u64>>),
        case("wide-btree-map", 20_000, wide_object, accept::<BTreeMap<String, u64>>),
        case("wide-unknown-keys", 20_000, wide_object, accept::<Item>),
        case("wide-flatten", 20_000, wide_object, accept::<Open>),
        case("hash-set", 20_000, numbers, accept::<HashSet<u64>>),
        case("btree-set", 20_000, numbers, accept::<BTreeSet<u64>>),
        case("unique-numbers", 20_000, numbers, accept::<UniqueNumbers>),
        case("unique-objects", 20_000, objects, accept::<UniqueObjects>),
        case("tag-last-wide", 100_000, leaf, accept::<Tree>),
        case("tag-last-nested", 10, branches, accept::<Tree>),
        case("errors", 100_000, numbers, refuse_each_item),
        case("max-items", 70_000, empty_objects, refuse::<FewItems>),
        case("max-properties", 10_000, empty_members, refuse::<FewKeys>),
        case("errors-below-long-keys", 400, long_keys, refuse::<Folder>),
        case("node-at", 20_000, objects, walk_items),
        case("node-field", 20_000, wide_object, walk_members),
        case("node-errors", 20_000, wide_object, probe_members),
    ]
}

/// For these the size is a depth, and the input hardly grows with it.
fn depth_cases() -> Vec<Case> {
    type Numbers = types::Ambiguous<Vec<u8>>;
    type Values = types::Ambiguous<serde_json::Value>;
    const RIGHT: &str = r#","right":1}"#;

    let case = |name, document: fn(_) -> _, decode: fn(&str, _) -> _| Case { name, size: 1, document, decode };
    vec![
        case("untagged-valid", |levels| nested_array(levels, "1", RIGHT), accept::<Numbers>),
        case("untagged-bad-item", |levels| nested_array(levels, "true", RIGHT), refuse::<Numbers>),
        case("untagged-no-variant", |levels| nested_array(levels, "1", "}"), refuse::<Numbers>),
        case("untagged-value-inside", |levels| nested_array(levels, "1", RIGHT), accept::<Values>),
        case("untagged-value-throughout", |levels| nested_array(levels, "1", "}"), accept::<Values>),
    ]
}

fn join(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(",")
}

/// Distinct, unordered and all of one width, so that ten times as many are ten times the bytes.
fn number(index: usize) -> u64 {
    10_000_000_000 + u64::from((index as u32).wrapping_mul(0x9E37_79B1))
}

fn long_fraction(digits: usize) -> String {
    format!("0.{}", "1234567890".repeat(digits / 10))
}

fn long_whole_number(digits: usize) -> String {
    format!("7{}e-{digits}", "0".repeat(digits))
}

fn wide_object(keys: usize) -> String {
    format!(r#"{{{},"id":1}}"#, join(keys, |index| format!(r#""k{}":1"#, number(index))))
}

fn numbers(count: usize) -> String {
    format!("[{}]", join(count, |index| number(index).to_string()))
}

fn objects(count: usize) -> String {
    format!("[{}]", join(count, |index| format!(r#"{{"id":{}}}"#, number(index))))
}

fn leaf(count: usize) -> String {
    format!(r#"{{"data":{},"type":"Leaf"}}"#, numbers(count))
}

/// Each level's tag comes after all the levels below it.
fn branches(depth: usize) -> String {
    let open = format!(r#"{{"data":{},"child":"#, numbers(2000));
    open.repeat(depth) + &leaf(0) + &r#","type":"Branch"}"#.repeat(depth)
}

fn empty_objects(count: usize) -> String {
    format!("[{}]", join(count, |_| "{}".to_owned()))
}

fn empty_members(count: usize) -> String {
    format!("{{{}}}", join(count, |index| format!(r#""k{}":{{}}"#, number(index))))
}

/// Over a hundred bad items, below 127 keys of `len` bytes each.
fn long_keys(len: usize) -> String {
    format!(r#"{{"{}":"#, "k".repeat(len)).repeat(127) + &numbers(200) + &"}".repeat(127)
}

/// 200 KB of numbers and then `last`, in `levels` objects that each end in `close`.
fn nested_array(levels: usize, last: &str, close: &str) -> String {
    r#"{"next":"#.repeat(levels) + &format!("[{}{last}]", "1,".repeat(100_000)) + &close.repeat(levels)
}

fn refuse<T: JsonSchema + DecodeOwned>(text: &str, _size: usize) -> Result<()> {
    ensure!(black_box(T::decode_all(text)).is_err(), "the document was accepted");
    Ok(())
}

fn accept<T: JsonSchema + DecodeOwned>(text: &str, _size: usize) -> Result<()> {
    black_box(T::decode(text)?);
    Ok(())
}

fn refuse_each_item(text: &str, items: usize) -> Result<()> {
    let Err(errors) = Options::new().max_errors(items + 1).decode_all::<Vec<String>>(text) else {
        bail!("numbers were taken for strings");
    };
    let located = errors.iter().filter(|error| error.column().is_some()).count();
    ensure!(located == items, "{located} errors with a position for {items} items");
    Ok(())
}

fn walk_items(text: &str, items: usize) -> Result<()> {
    let node = Node::parse(text)?;
    for index in 0..items {
        ensure!(node.at(index)?.field("id").decode::<u64>()? == number(index), "wrong item at {index}");
    }
    Ok(())
}

fn walk_members(text: &str, keys: usize) -> Result<()> {
    let node = Node::parse(text)?;
    for index in 0..keys {
        ensure!(node.field(&format!("k{}", number(index))).int()? == 1, "wrong member at {index}");
    }
    Ok(())
}

/// Each read fails, and its error has a path and a position.
fn probe_members(text: &str, keys: usize) -> Result<()> {
    let node = Node::parse(text)?;
    for index in 0..keys {
        for key in [format!("k{}", number(index)), "absent".to_owned()] {
            let is_located = |error: schema_core::DecodeError| error.path() == key && error.column().is_some();
            ensure!(node.field(&key).str().is_err_and(is_located), "no error at {key}");
        }
    }
    Ok(())
}

struct Cost {
    bytes: usize,
    seconds: f64,
    peak: usize,
}

fn measure(case: &Case, size: usize) -> Result<Cost> {
    let text = (case.document)(size);
    let (mut samples, mut peak) = (Vec::new(), 0);
    for _ in 0..ROUNDS {
        let mut outcome = Ok(());
        let start = Instant::now();
        peak = heap::usage(&ALLOCATOR, || outcome = (case.decode)(black_box(&text), size)).peak;
        samples.push(start.elapsed().as_secs_f64());
        outcome.with_context(|| format!("{} at size {size}", case.name))?;
    }
    Ok(Cost { bytes: text.len(), seconds: median(samples), peak })
}

fn main() -> Result<()> {
    heap::keep_warm()?;
    let filter = std::env::args().nth(1).unwrap_or_default();
    let names: Vec<_> = cases().iter().chain(&depth_cases()).map(|case| case.name).collect();
    ensure!(
        names.iter().any(|name| name.contains(&filter)),
        "usage: scaling [FILTER], which is part of one of {names:?}"
    );
    let chosen = |cases: Vec<Case>| cases.into_iter().filter(|case| case.name.contains(&filter));

    println!("Times include counting allocations and dropping the value.");
    println!("Linear means that neither time nor memory grows over {SLACK} times as much as the input.\n");
    table::header(&["Work", "Count", "Input", "Time", "Growth", "Peak memory", "Growth", "Linear"]);
    for case in chosen(cases()) {
        let (small, large) = (measure(&case, case.size)?, measure(&case, case.size * 10)?);
        let input = large.bytes as f64 / small.bytes as f64;
        let time = large.seconds / small.seconds;
        let memory = large.peak.max(1) as f64 / small.peak.max(1) as f64;
        table::row(&[
            case.name.to_owned(),
            format!("{} → {}", case.size, case.size * 10),
            format!("{} → {}", table::bytes(small.bytes), table::bytes(large.bytes)),
            format!("{} → {}", table::seconds(small.seconds), table::seconds(large.seconds)),
            format!("{time:.1}x"),
            format!("{} → {}", table::bytes(small.peak), table::bytes(large.peak)),
            format!("{memory:.1}x"),
            table::verdict(time.max(memory) <= input * SLACK),
        ]);
    }

    println!(
        "\nBounded means that {DEEP} levels around one array take under {DEPTH_SLACK} times as long as one level.\n"
    );
    table::header(&["Work", "Input", "Time", "Growth", "Peak memory", "Bounded"]);
    for case in chosen(depth_cases()) {
        let (flat, deep) = (measure(&case, case.size)?, measure(&case, DEEP)?);
        let time = deep.seconds / flat.seconds;
        table::row(&[
            case.name.to_owned(),
            format!("{} → {}", table::bytes(flat.bytes), table::bytes(deep.bytes)),
            format!("{} → {}", table::seconds(flat.seconds), table::seconds(deep.seconds)),
            format!("{time:.1}x"),
            format!("{} → {}", table::bytes(flat.peak), table::bytes(deep.peak)),
            table::verdict(time < DEPTH_SLACK),
        ]);
    }
    Ok(())
}
