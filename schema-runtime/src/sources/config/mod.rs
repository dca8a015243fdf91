//! Layered configuration: files and variables, merged and then checked as a whole.
//!
//! [`Loader`] has an example, and the guide's page on configuration has the rules.

mod file;
mod json;
mod load;
mod merge;
mod names;
mod variable_text;
mod variables;

use std::ffi::OsString;
use std::fmt;
use std::path::Path;

pub use file::FileFormat;
use file::FileLayer;
use load::Loaded;

use crate::{DecodeErrors, DecodeOwned, Options};

/// Reads one value from files and variables. Later layers win: objects merge by key, and anything
/// else is replaced.
///
/// ```
/// use schema_core::JsonSchema;
/// use schema_core::config::Loader;
///
/// #[derive(Debug, JsonSchema)]
/// struct Config {
///     db: Database,
/// }
///
/// #[derive(Debug, JsonSchema)]
/// struct Database {
///     #[schema(minimum = 1)]
///     max_size: u32,
/// }
///
/// let files = Loader::new().optional_file("app.toml").optional_file("local.yaml");
/// let config = files.clone().vars("APP", [("APP_DB__MAX_SIZE", "8")]).load::<Config>()?;
/// assert_eq!(config.db.max_size, 8);
///
/// let errors = files.vars("APP", [("APP_DB__MAX_SIZE", "0")]).load::<Config>().unwrap_err();
/// assert_eq!(errors.to_string(), "at db.max_size: expected at least 1, got 0 (variable APP_DB__MAX_SIZE)");
/// # Ok::<(), schema_core::DecodeErrors>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is read until `load` is called"]
pub struct Loader {
    layers: Vec<Layer>,
    options: Options,
}

#[derive(Clone, Debug)]
enum Layer {
    File(FileLayer),
    /// Without `given`, the variables are those of the process.
    Variables {
        prefix: String,
        given: Option<Pairs>,
    },
}

#[derive(Clone)]
struct Pairs(Vec<(OsString, OsString)>);

/// Only the names, as the values may be secret.
impl fmt::Debug for Pairs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.iter().map(|(name, _)| name)).finish()
    }
}

impl Loader {
    /// A loader with no layers and the default [`Options`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limits and leniencies. [`max_bytes`](Options::max_bytes) holds for each file and each variable.
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Adds a file that must exist. Its extension gives its [format](FileFormat).
    pub fn file(self, path: impl AsRef<Path>) -> Self {
        self.with_file(path.as_ref(), FileFormat::of(&path), false)
    }

    /// Adds a file that is passed over if it does not exist. One that exists and cannot be read is an error.
    pub fn optional_file(self, path: impl AsRef<Path>) -> Self {
        self.with_file(path.as_ref(), FileFormat::of(&path), true)
    }

    /// Adds a file that must exist, and has this format whatever its name is.
    pub fn file_as(self, path: impl AsRef<Path>, format: FileFormat) -> Self {
        self.with_file(path.as_ref(), Some(format), false)
    }

    /// Adds the environment variables that start with `prefix` and `_`, as they are when [`load`](Self::load) is called.
    ///
    /// With the prefix `APP`, the variable `APP_DB__MAX_SIZE` sets `db.max_size`, or `db.maxSize` if
    /// that is the key. A list is written with commas, or as JSON.
    pub fn env(self, prefix: impl AsRef<str>) -> Self {
        self.with_variables(prefix.as_ref(), None)
    }

    /// As [`env`](Self::env), with these names and values in place of the environment. The names include the prefix.
    pub fn vars(
        self,
        prefix: impl AsRef<str>,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Self {
        let pairs = pairs.into_iter().map(|(name, value)| (name.as_ref().into(), value.as_ref().into()));
        self.with_variables(prefix.as_ref(), Some(Pairs(pairs.collect())))
    }

    /// Reads every layer, merges them and decodes the result.
    ///
    /// # Errors
    ///
    /// Each file that cannot be read or parsed, or else every error in the merged whole. An error
    /// names its [`file`](crate::DecodeError::file) and line, or its [`variable`](crate::DecodeError::variable).
    pub fn load<T: DecodeOwned>(&self) -> Result<T, DecodeErrors> {
        Loaded::read(self).decode(false).map(|(value, _)| value)
    }

    /// As [`load`](Self::load), and gives a warning for each unknown key or variable, each deprecated
    /// field or variant that was used and each leniency that was needed.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_with_warnings<T: DecodeOwned>(&self) -> Result<(T, Vec<crate::DecodeError>), DecodeErrors> {
        Loaded::read(self).decode(true)
    }

    fn with_file(mut self, path: &Path, format: Option<FileFormat>, is_optional: bool) -> Self {
        self.layers.push(Layer::File(FileLayer { path: path.to_owned(), format, is_optional }));
        self
    }

    fn with_variables(mut self, prefix: &str, given: Option<Pairs>) -> Self {
        self.layers.push(Layer::Variables { prefix: names::with_underscore(prefix), given });
        self
    }
}
