//! The README's terminal session, run as it is written.

use std::process::Command;

#[test]
fn check_config_prints_what_the_readme_shows() {
    let readme = include_str!("../../README.md").replace("\r\n", "\n");
    let (_, session) = readme.split_once("```text\n$ cargo ").expect("the README has a session");
    let (session, _) = session.split_once("```").expect("its block is closed");
    let (arguments, shown) = session.split_once('\n').expect("it has output");

    let output = Command::new(env!("CARGO"))
        .arg("--quiet")
        .args(arguments.split(' '))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .output()
        .expect("cargo runs");

    assert_eq!(String::from_utf8_lossy(&output.stderr), shown);
    assert_eq!((output.status.code(), &*output.stdout), (Some(1), &b""[..]));
}
