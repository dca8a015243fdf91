//! Layered configuration: files and variables, merged and then checked as a whole.
//!
//! [`Loader`] has an example, and the guide's page on configuration has the rules.

mod file;
mod json;
mod keys;
mod layers;
mod load;
mod merge;
mod missing;
mod names;
mod octal;
pub(crate) mod replaced;
mod secret_files;
mod variable_text;
mod variables;

use std::ffi::OsString;
use std::fmt;
use std::path::Path;

pub use file::FileFormat;
use file::FileLayer;

use crate::decode::{DecodeOwned, Options};
use crate::error::DecodeErrors;

/// Reads one value from files and variables. A layer changes exactly the values that it names, or the load fails
/// and names that layer. Objects merge by key, and anything else is replaced.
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
///
/// # Merging
///
/// In an enum without a tag, a layer's keys choose the variant. A value of the wrong type is an error even if a later
/// layer sets a key inside it.
///
/// A layer that gives some keys of a struct takes the others from the `default` of the struct's field. That field's
/// `clean` or `transform` runs on the merged value. The default of a list, a map or an enum is replaced instead.
///
/// Some other defaults cannot be taken apart either: the variant of an enum, a struct with `from`, `try_from`, `clean` or
/// `transform`, one that serde code reads, and a generic field under `like_serde`. A layer replaces those as a whole, with
/// a warning if a key is left out. Serde code names its keys for that warning only if it reads a plain struct, and an
/// alias counts as one.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is read until `load` is called"]
pub struct Loader {
    layers: Vec<Layer>,
    options: Options,
    file_variables: bool,
}

#[derive(Clone, Debug)]
enum Layer {
    File(FileLayer),
    /// Without `given`, the variables are those of the process.
    Variables {
        prefix: String,
        given: Option<Pairs>,
    },
    Var {
        name: String,
        path: String,
    },
    /// One pair of a path and its text.
    Set(Pairs),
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
    /// It may be in UTF-8 or UTF-16.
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

    /// Adds a text that is already in memory, such as built-in defaults. Its errors have `name` as their file.
    pub fn text(self, name: impl AsRef<str>, text: impl AsRef<str>, format: FileFormat) -> Self {
        self.with(Layer::File(FileLayer::InMemory { name: name.as_ref().into(), text: text.as_ref().into(), format }))
    }

    /// Adds the environment variables that start with `prefix` and `_`, as they are when [`load`](Self::load) is called.
    ///
    /// With the prefix `APP`, the variable `APP_DB__MAX_SIZE` sets `db.max_size`, or `db.maxSize` if
    /// that is the key. A list is written with commas, or as JSON.
    ///
    /// - Spaces around an item of a list are dropped.
    /// - A key of a map that a file has keeps its spelling, such as `GitHub`. Any other is in lower case.
    /// - Two variables that set the same key are an error.
    /// - Where a key takes a string as well as a list or an object, the string comes first, so set such a value in a file.
    /// - With an empty prefix, every variable is looked at and none gets a warning.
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

    /// Adds the one environment variable `name`, if it is set, as the value at `path`.
    ///
    /// The path is written as for [`set`](Self::set). One that the type does not have is an error, even if the
    /// variable is not set.
    pub fn var(self, name: impl AsRef<str>, path: impl AsRef<str>) -> Self {
        self.with(Layer::Var { name: name.as_ref().into(), path: path.as_ref().into() })
    }

    /// Adds one value, as from a command line. The text is read as that of a variable is.
    ///
    /// The path is the keys as a file spells them, with dots between them: `db.url` or `peers.0.token`. One that the
    /// type does not have is an error.
    ///
    /// ```
    /// # use schema_core::config::Loader;
    /// #[derive(Debug, schema_core::JsonSchema)]
    /// struct Config {
    ///     workers: u16,
    /// }
    ///
    /// assert_eq!(Loader::new().set("workers", "8").load::<Config>()?.workers, 8);
    /// let errors = Loader::new().set("wokers", "8").load::<Config>().unwrap_err();
    /// assert_eq!(errors[0].help(), Some("did you mean \"workers\"?"));
    /// # Ok::<(), schema_core::DecodeErrors>(())
    /// ```
    pub fn set(self, path: impl AsRef<str>, text: impl AsRef<str>) -> Self {
        self.with(Layer::Set(Pairs(vec![(path.as_ref().into(), text.as_ref().into())])))
    }

    /// Whether a variable whose name ends in `_FILE` names a file that holds the value. It is off by default, and
    /// holds for every layer of variables.
    ///
    /// `APP_DB__PASSWORD_FILE` then sets `db.password` to the text of that file, less one final line break. A key that
    /// really ends in `_file` wins. To set `APP_DB__PASSWORD` as well is an error.
    /// So is a file that cannot be read, and that error shows none of its content.
    pub fn file_variables(self, file_variables: bool) -> Self {
        Self { file_variables, ..self }
    }

    /// Reads every layer, merges them and decodes the result.
    ///
    /// # Errors
    ///
    /// Each file that cannot be read or parsed, or else every error in the merged whole. An error
    /// names its [`file`](crate::DecodeError::file) and line, or its [`variable`](crate::DecodeError::variable).
    pub fn load<T: DecodeOwned>(&self) -> Result<T, DecodeErrors> {
        load::load(self, false).map(|(value, _)| value)
    }

    /// As [`load`](Self::load), and gives a warning for each unknown key or variable, each deprecated
    /// field or variant that was used and each leniency that was needed.
    ///
    /// # Errors
    ///
    /// As [`load`](Self::load).
    pub fn load_with_warnings<T: DecodeOwned>(&self) -> Result<(T, Vec<crate::error::DecodeError>), DecodeErrors> {
        load::load(self, true)
    }

    fn with_file(self, path: &Path, format: Option<FileFormat>, is_optional: bool) -> Self {
        self.with(Layer::File(FileLayer::OnDisk { path: path.to_owned(), format, is_optional }))
    }

    fn with_variables(self, prefix: &str, given: Option<Pairs>) -> Self {
        self.with(Layer::Variables { prefix: names::with_underscore(prefix), given })
    }

    fn with(mut self, layer: Layer) -> Self {
        self.layers.push(layer);
        self
    }
}
