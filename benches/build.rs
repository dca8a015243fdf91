//! Makes the module `models::encoded`: the headline models once more, for `Encode` to write.
//!
//! One type cannot have both our `Serialize` and serde's. The copies say `like_serde`, so that they write a `None`
//! as `null`, as every peer does.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut modules = String::new();
    for name in ["canada", "citm_catalog", "orders", "request", "twitter"] {
        let path = format!("src/models/{name}.rs");
        println!("cargo::rerun-if-changed={path}");
        let code = fs::read_to_string(path)?.replace("#[schema(nullable)]", "#[schema(like_serde)]");
        modules += &format!("pub mod {name} {{\n{code}}}\n");
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").expect("cargo sets it")).join("encoded.rs"), modules)
}
