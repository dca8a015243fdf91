//! Checks a config file: prints what it decodes to, or every error in it.
//!
//! ```sh
//! cargo run --example check_config -- schema-core/examples/config/broken.json
//! ```
//!
//! The exit code is 0 for a valid file, 1 for an invalid one, and 2 if there is none to read.

#![expect(dead_code, reason = "the fields are only printed")]

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use schema_core::{ErrorKind, JsonSchema, Options};

#[derive(Debug, JsonSchema)]
#[schema(deny_unknown_fields, allow_schema_key)]
struct Config {
    #[schema(min_length = 1)]
    name: String,
    #[schema(default)]
    log_level: Level,
    database: Database,
    admins: Option<Vec<Admin>>,
}

#[derive(Debug, Default, JsonSchema)]
#[schema(rename_all = "lowercase")]
enum Level {
    Debug,
    #[default]
    Info,
    Warning,
}

#[derive(Debug, JsonSchema)]
#[schema(deny_unknown_fields)]
struct Database {
    #[schema(format = "hostname")]
    host: String,
    #[schema(minimum = 1)]
    port: u16,
}

#[derive(Debug, JsonSchema)]
#[schema(deny_unknown_fields)]
struct Admin {
    name: String,
    #[schema(format = "email")]
    email: String,
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (jsonc, path) = match &arguments[..] {
        [flag, path] if flag == "--jsonc" => (true, Path::new(path)),
        [path] if !path.as_encoded_bytes().starts_with(b"--") => (false, Path::new(path)),
        _ => return fail(2, "usage: check_config [--jsonc] FILE"),
    };
    let file = match File::open(path) {
        Ok(file) => file,
        Err(error) => return fail(2, &format!("error: cannot open {path:?}: {error}")),
    };
    match Options::new().jsonc(jsonc).decode_reader_all::<Config>(file) {
        Ok(config) => match writeln!(io::stdout(), "{config:#?}") {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => fail(2, &format!("error: {error}")),
            _ => ExitCode::SUCCESS,
        },
        Err(errors) => {
            let code = if errors[0].kind() == ErrorKind::Io { 2 } else { 1 };
            fail(code, &errors.render(path.display()))
        }
    }
}

fn fail(code: u8, report: &str) -> ExitCode {
    // If even this cannot be written, the exit code still tells.
    let _ = writeln!(io::stderr(), "{report}");
    ExitCode::from(code)
}
