//! One side's throwaway package, and cargo run on it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::source::{Program, Side};

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Debug,
    Release,
}

impl Profile {
    pub fn name(self) -> &'static str {
        match self {
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }
}

pub struct Scratch {
    side: Side,
    folder: PathBuf,
}

impl Scratch {
    /// Writes the package under this program's own target folder, and downloads what it needs.
    pub fn create(side: Side) -> Result<Self> {
        let benches = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let (name, dependencies) = match side {
            Side::Ours => {
                let library = benches.join("../schema-core");
                ("ours", format!("schema-core = {{ path = '{}' }}", library.display()))
            }
            Side::Serde => (
                "serde",
                "schemars = '1'\nserde = { version = '1', features = ['derive'] }\nserde_json = '1'".to_owned(),
            ),
        };
        let executable = env::current_exe()?;
        let target = executable.ancestors().nth(2).context("no target folder")?;
        let folder = target.join("scratch").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[workspace]\n\n[package]\nname = 'scratch'\nedition = '2024'\n\n\
             [profile.release]\nstrip = true\n\n[dependencies]\n{dependencies}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        // Both sides then use the same versions of the crates that they share.
        fs::copy(benches.join("Cargo.lock"), folder.join("Cargo.lock"))?;

        let scratch = Self { side, folder };
        scratch.write(&Program::quickstart())?;
        scratch.cargo(&["fetch"])?;
        Ok(scratch)
    }

    /// Gives the seconds that `program` takes to build, with whatever dependencies are not yet built.
    pub fn build(&self, program: &Program, profile: Profile) -> Result<f64> {
        self.write(program)?;
        let start = Instant::now();
        self.cargo(match profile {
            Profile::Debug => &["build", "--offline"],
            Profile::Release => &["build", "--offline", "--release"],
        })?;
        Ok(start.elapsed().as_secs_f64())
    }

    pub fn clean(&self, profile: Profile) -> Result<()> {
        self.cargo(match profile {
            Profile::Debug => &["clean", "--profile", "dev"],
            Profile::Release => &["clean", "--release"],
        })
    }

    /// The size in bytes of the last release build, which is stripped.
    pub fn binary_size(&self) -> Result<u64> {
        let binary = self.folder.join("target/release/scratch").with_extension(env::consts::EXE_EXTENSION);
        Ok(fs::metadata(binary)?.len())
    }

    /// Writing the file is what makes cargo compile it again, even with the same text.
    fn write(&self, program: &Program) -> Result<()> {
        Ok(fs::write(self.folder.join("src/main.rs"), program.source(self.side))?)
    }

    fn cargo(&self, arguments: &[&str]) -> Result<()> {
        let output = Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(&self.folder)
            .env("CARGO_TARGET_DIR", self.folder.join("target"))
            .env("CARGO_INCREMENTAL", "0")
            // A compiler cache would hide the work.
            .env("RUSTC_WRAPPER", "")
            .output()
            .context("cannot run cargo")?;
        ensure!(
            output.status.success(),
            "cargo {} failed in {}:\n{}",
            arguments.join(" "),
            self.folder.display(),
            String::from_utf8_lossy(&output.stderr),
        );
        Ok(())
    }
}
