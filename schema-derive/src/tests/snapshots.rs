//! Keeps the files in `expansions/` equal to what the derives emit.
//!
//! Each file holds a type and then its expansion. To write the expansions anew, which needs rustfmt:
//!
//! ```sh
//! SCHEMA_CORE_SNAPSHOTS=overwrite cargo test -p schema-core-derive snapshots
//! ```

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use proc_macro2::TokenStream;

use crate::expand;

const SEPARATOR: &str = "\n// The derive expands to:\n\n";

#[test]
fn a_struct() {
    assert_snapshot("struct.rs", expand::json_schema);
}

#[test]
fn a_struct_with_a_shortcut() {
    assert_snapshot("shortcut.rs", expand::json_schema);
}

#[test]
fn a_tagged_enum() {
    assert_snapshot("tagged_enum.rs", expand::json_schema);
}

#[test]
fn flatten() {
    assert_snapshot("flatten.rs", expand::json_schema);
}

#[test]
fn encode() {
    assert_snapshot("encode.rs", expand::encode);
}

fn assert_snapshot(name: &str, derive: fn(&syn::DeriveInput) -> TokenStream) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/tests/expansions").join(name);
    let file = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let (source, snapshot) = file.split_once(SEPARATOR).expect("the separator follows the type");
    let expansion = derive(&syn::parse_str(source).unwrap()).to_string();
    if std::env::var_os("SCHEMA_CORE_SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(&path, [source, SEPARATOR, &formatted(&expansion)].concat()).unwrap();
    } else {
        assert!(
            without_layout(snapshot) == without_layout(&expansion),
            "{name} is out of date; run this test with SCHEMA_CORE_SNAPSHOTS=overwrite, and review the diff"
        );
    }
}

/// Drops all that rustfmt may add or remove, so that comparing needs no rustfmt and suits each of its versions.
fn without_layout(code: &str) -> String {
    code.replace("where", "").chars().filter(|c| !c.is_whitespace() && !",;{}".contains(*c)).collect()
}

fn formatted(code: &str) -> String {
    let mut rustfmt = Command::new("rustfmt")
        .args(["--edition", "2021", "--config", "max_width=120,use_small_heuristics=Max"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("rustfmt is installed");
    rustfmt.stdin.take().unwrap().write_all(code.as_bytes()).unwrap();
    let output = rustfmt.wait_with_output().unwrap();
    assert!(output.status.success(), "rustfmt cannot parse {code}");
    String::from_utf8(output.stdout).unwrap()
}
