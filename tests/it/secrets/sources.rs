//! Secrets in queries, paths, TOML, YAML, layered config and a model's replies.

use std::path::Path;

use schema_core::config::Loader;
use schema_core::llm::{Streaming, Tools};
use schema_core::{DecodeErrors, Dialect, JsonSchema, Options};

use super::{Config, Database, assert_concealed, filled};

type Decode = fn(&str) -> Result<Config, DecodeErrors>;

#[track_caller]
fn assert_all_concealed(decode: Decode, texts: &[&str]) {
    for text in texts.iter().map(|text| filled(text)) {
        assert_concealed(&decode(&text).expect_err(&text), &text);
    }
}

#[test]
fn in_a_query() {
    let texts = [
        "db[password]=$S",
        "db[pin]=$N",
        "db[pin]=1&db[pin]=$N",
        "db[mode]=$S",
        "db[tokens][$S]=$N",
        "db[parsed]=$S",
        "db[seen]=$S",
        "port=x&db[password]=$S$S",
        "port=1&db[password]=$S$S&port=2",
        "db[password]=$S%zz$S",
        "db[password]=$S%e9$S",
        "db=$S",
        "password=$S",
    ];
    assert_all_concealed(Config::decode_query, &texts);
    let errors = Options::new().decode_path_parameters::<Database>(&[("pin", &filled("$N"))]).unwrap_err();
    assert_concealed(&errors, "a path");
}

#[test]
fn in_toml() {
    let texts = [
        "db.password = '$S'",
        "[db]\npin = $N",
        "[db]\npin = $N$N$N$N",
        "[db]\nmode = '$S'",
        "[db.tokens]\n$S = $N",
        "[db.tokens.$S]\na = 1",
        "[db]\nseen = '$S'",
        "db = { password = '$S$S', user = 5 }",
        "port = 'x' # the password is $S",
        "[db]\npassword = $S",
        "[db]\npassword = \"$S\\q\"",
        "[db]\npassword = '''\n$S\n$S",
        "[db]\npassword = '$S'\npassword = '$S'",
        "[db.tokens]\n$S = 1\n$S = 2",
    ];
    assert_all_concealed(Config::decode_toml, &texts);
    let rendered = Config::decode_toml(&filled("port = 'x'\n[db]\npassword = '$S$S'")).unwrap_err().render("app.toml");
    assert!(rendered.contains("1 | port = 'x'\n"), "{rendered}");
}

#[test]
fn in_yaml() {
    let texts = [
        "db:\n  password: $S",
        "db:\n  password: |\n    $S",
        "db:\n  pin: $N",
        "db:\n  mode: $S",
        "db:\n  mode: !$S 1",
        "db:\n  tokens:\n    $S: $N",
        "db:\n  seen: $S",
        "db: {password: $S$S, user: []}",
        "db:\n  password: $S$S\n  user: root",
        "db:\n  - password: $S",
        "db: password $S",
        "db:\n  password: *$S",
        "db:\n  password: @$S",
        "db:\n  password: !$S!x y",
        "db:\n  password: $S: $S",
        "db:\n  password: \"$S\\q\"",
        "db:\n  password: &p $S$S\nport: *p",
    ];
    assert_all_concealed(Config::decode_yaml, &texts);
    let text = filled("{password:$S}");
    let errors = Options::new().deny_unknown_fields(true).decode_yaml::<Database>(&text).unwrap_err();
    assert_concealed(&errors, &text);
    assert_eq!(errors[0].message(), r#"at ["password…"]: unknown field"#);
}

#[test]
fn in_layers() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("secrets-{}", std::process::id()));
    std::fs::create_dir_all(&folder).unwrap();
    let load = |name: &str, content: &[u8]| {
        std::fs::write(folder.join(name), content).unwrap();
        Loader::new().file(folder.join(name)).load_with_warnings::<Config>().map_or_else(Vec::from_iter, |(_, all)| all)
    };
    for (name, text) in [
        ("a.json", r#"{"db": {"password": "$S",, }}"#),
        ("a.json", r#"{"db": {"pin": $N}, "port": "x"}"#),
        ("a.toml", "db = { pasword = '$S' }"),
        ("a.toml", "db.password = $S"),
        ("a.yaml", "db:\n  password: $S"),
    ] {
        assert_concealed(&load(name, filled(text).as_bytes()), text);
    }
    assert_concealed(&load("a.toml", &[filled("db.password = '$S").as_bytes(), b"\xe9'"].concat()), "a code page");
    std::fs::remove_dir_all(&folder).unwrap();

    for (name, value) in
        [("APP_DB__PIN", "$N"), ("APP_DB__MODE", "$S"), ("APP_DB__TOKENS__$S", "$N"), ("APP_DB__SEEN", "$S")]
    {
        let errors = Loader::new().vars("APP", [(filled(name), filled(value))]).load::<Config>().unwrap_err();
        assert_concealed(&errors, name);
    }
}

#[test]
fn in_a_reply() {
    for text in [
        "Here: {'db': {'password': '$S'}}",
        "```json\n{db: {seen: '$S'}}\n```",
        "{port: 'x', db: {password: '$S$S'}}",
        r#""{\"db\": {\"pin\": $N}}""#,
        "{'db': {'tokens': {'$S': ",
    ] {
        assert_concealed(&Options::lenient().decode_all::<Config>(&filled(text)).unwrap_err(), text);
    }
    let (_, warnings) = Options::lenient().decode_with_warnings::<Config>(&filled("{db: {password: '$S$S'}}")).unwrap();
    assert_concealed(&warnings, "repairs");

    let mut stream = Streaming::<Config>::new(Options::new());
    stream.push(&filled(r#"{"db": {"pin": $N, "us"#));
    assert_concealed(&[stream.verify().unwrap_err()], "a stream");

    #[derive(Debug, JsonSchema)]
    #[expect(dead_code, reason = "only its errors are looked at")]
    enum Call {
        Connect(Database),
    }
    let errors = Tools::<Call>::new(Dialect::Mcp).unwrap().decode("Connect", &filled(r#"{"pin": $N}"#)).unwrap_err();
    assert_concealed(&errors, "a tool call");
}
