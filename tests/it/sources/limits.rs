//! Input that is too long, too deep, or made to multiply.

use std::fmt::Debug;

use schema_core::config::Loader;
use schema_core::{DecodeErrors, ErrorKind, JsonSchema, Options};
use serde_json::Value;

use super::Folder;

#[track_caller]
fn kind<T: Debug>(outcome: Result<T, DecodeErrors>) -> ErrorKind {
    outcome.unwrap_err()[0].kind()
}

/// For each source, a document whose value has `depth` levels.
fn nested(options: Options, depth: usize) -> [Result<Value, DecodeErrors>; 7] {
    let inner = depth - 1;
    let variable = format!("APP_A{}", "__A".repeat(inner));
    [
        options.decode_query(&format!("a{}=1", "[a]".repeat(inner))),
        options.decode_query(&format!("a{}=1", "[0]".repeat(inner))),
        options.decode_toml(&format!("a = {}1{}", "[".repeat(inner), "]".repeat(inner))),
        options.decode_toml(&format!("a{} = 1", ".a".repeat(inner))),
        options.decode_yaml(&format!("{}1{}", "[".repeat(depth), "]".repeat(depth))),
        options.decode_yaml(&format!("{}1", "- ".repeat(depth))),
        Loader::new().options(options).vars("APP", [(variable, "1")]).load(),
    ]
}

#[test]
fn max_depth_holds_for_each_source() {
    let options = Options::new().max_depth(40);
    assert_eq!(nested(options, 40).map(|outcome| outcome.err()), [const { None }; 7]);
    assert_eq!(nested(options, 41).map(kind), [ErrorKind::TooDeep; 7]);
    assert_eq!(nested(Options::new(), 100_000).map(kind), [ErrorKind::TooDeep; 7]);
}

#[test]
fn nesting_that_the_parsers_do_not_count_is_limited_too() {
    let level = format!("{}a = {{", "a.".repeat(70));
    assert_eq!(kind(Value::decode_toml(&format!("{}{}", level.repeat(70), "}".repeat(70)))), ErrorKind::TooDeep);

    let chain = |link: &dyn Fn(usize) -> String| (1..300).fold("- &a0 {}\n".to_owned(), |text, n| text + &link(n));
    assert_eq!(kind(Value::decode_yaml(&chain(&|n| format!("- &a{n} [*a{}]\n", n - 1)))), ErrorKind::TooDeep);
    assert_eq!(kind(Value::decode_yaml(&chain(&|n| format!("- &a{n} {{<<: *a{}}}\n", n - 1)))), ErrorKind::TooDeep);
}

#[test]
fn aliases_that_multiply_are_refused() {
    for width in [2, 9] {
        let level = |n: usize| format!("a{n}: &a{n} [{}]\n", format!("*a{},", n - 1).repeat(width));
        let text = (1..100).fold("a0: &a0 x\n".to_owned(), |text, n| text + &level(n));
        assert_eq!(kind(Value::decode_yaml(&text)), ErrorKind::TooLarge);
    }
    let wide = format!("- &a {}\n{}", "x".repeat(100_000), "- *a\n".repeat(10_000));
    assert_eq!(kind(Value::decode_yaml(&wide)), ErrorKind::TooLarge);

    let defaults: String = (0..50).map(|n| format!("key{n}: {n}, ")).collect();
    let shared = format!("- &a {{{defaults}}}\n{}", "- <<: *a\n".repeat(500));
    assert_eq!(Value::decode_yaml(&shared).unwrap()[500]["key49"], 49);
}

#[test]
fn max_bytes_holds_for_each_source() {
    let folder = Folder::new();
    let outcomes = |limit| {
        let options = Options::new().max_bytes(limit);
        let loader = || Loader::new().options(options);
        [
            options.decode_query::<Value>("a=1234"),
            options.decode_toml("a = 12"),
            options.decode_yaml("a: 123"),
            options.decode_path_parameters(&[("a", "123456")]),
            loader().file(folder.write("a.yaml", "a: 123")).load(),
            loader().vars("APP", [("APP_A", "123456")]).load(),
        ]
    };
    assert_eq!(outcomes(6).map(|outcome| outcome.err()), [const { None }; 6]);
    assert_eq!(outcomes(5).map(kind), [ErrorKind::TooLarge; 6]);
}

#[test]
fn a_large_index_allocates_nothing() {
    let value = Value::decode_query("a[4000000000]=1").unwrap();
    assert_eq!(value["a"]["4000000000"], "1");
}

/// Every text gives a value or errors, and each error marks a part of that text.
#[test]
fn damaged_documents_never_panic() {
    let seeds = [
        "a=1&b[]=%C3%A9&b[]=+&c[0][d]=é&c[1][d]=",
        "a = 0x1\n[b.c]\nd = [1.5, {e = 07:32}]\n[[f]]\ng = '''é'''\n",
        "a: &x [1, !T {b: é}]\n? c\n: - !U\n  - <<: {d: *x}\n    e: |\n      f\n---\n",
    ];
    let pieces: Vec<_> =
        "[ ] { } & * ! : - \n \r % = . \" ' # , é \u{feff} \t << *x ? \0".split(' ').chain([" "]).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for round in 0..6000 {
        let mut parts: Vec<_> = seeds[round % 3].split_inclusive(|_| true).collect();
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..parts.len());
            parts.splice(start..parts.len().min(start + rng.usize(..3)), rng.choice(pieces.iter().copied()));
        }
        let text = parts.concat();
        match [Value::decode_query, Value::decode_toml, Value::decode_yaml][round % 3](&text) {
            Ok(_) => accepted += 1,
            Err(errors) => {
                assert!(
                    errors.iter().all(|error| error.span().is_some_and(|span| text.get(span).is_some())),
                    "{text:?}"
                );
                assert!(errors.render("input").starts_with("error["));
            }
        }
    }
    assert!((1000..5000).contains(&accepted), "{accepted}");
}
