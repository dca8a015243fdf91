//! An enum as the tools of a request.

use std::fmt;
use std::marker::PhantomData;

use serde_core::{Serialize, Serializer};
use serde_json::{Map, Value};

use crate::decode::{DecodeOwned, Failed, Options, Reader, eq_ignoring_case};
use crate::dialect::{Dialect, DialectError, Mode, Payload, Tagging, Tool};
use crate::error::{DecodeError, DecodeErrors, Problem, quoted, suggest};
use crate::input::{Document, Input};
use crate::model::JsonType;
use crate::schema::json::{Json, Members};
use crate::secret::Secrets;

/// The variants of the enum `T` as tools: their definitions for a request, and the decoder for a call.
///
/// A variant's name is that of its tool, its doc comment is the description, and its fields, or the struct that it
/// holds, are the arguments. The enum may have any tagging but `untagged`; a model never sees the tag.
///
/// ```
/// use schema_core::llm::Tools;
/// use schema_core::{Dialect, JsonSchema};
///
/// #[derive(Debug, PartialEq, JsonSchema)]
/// #[schema(rename_all = "snake_case")]
/// enum Call {
///     /// Gives the forecast.
///     GetWeather { city: String },
///     /// Gives the time.
///     Now,
/// }
///
/// let tools = Tools::<Call>::new(Dialect::Anthropic)?;
/// assert_eq!(tools.definitions().to_value()[0]["input_schema"]["required"][0], "city");
///
/// assert_eq!(tools.decode("get_weather", r#"{"city": "Oslo"}"#)?, Call::GetWeather { city: "Oslo".into() });
/// assert_eq!(tools.decode("now", "")?, Call::Now);
/// assert_eq!(tools.decode("get_wether", "{}").unwrap_err()[0].help(), Some(r#"did you mean "get_weather"?"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Tools<T> {
    tools: Vec<Tool>,
    /// Those that `only` has left out.
    withheld: Vec<Tool>,
    dialect: Dialect,
    mode: Mode,
    options: Options,
    decodes: PhantomData<fn() -> T>,
}

impl<T: DecodeOwned> Tools<T> {
    /// The tools, with their schemas in `dialect`. Calls are decoded with [`Options::dialect`].
    ///
    /// | Dialect | Most tools | A name has ASCII letters, digits and | Longest name |
    /// |---|---|---|---|
    /// | `OpenAi` | 128 | `_-` | 64 |
    /// | `Anthropic` | 20 | `_-` | 64 |
    /// | `Gemini` | 512 | `_-.:`, and starts with a letter or `_` | 64 |
    /// | `Mcp` | | `_-.` | 128 |
    ///
    /// Some versions of Anthropic's and Gemini's APIs take names of 128 characters; the limit here is the one that all take.
    /// For `Anthropic` and `Mcp`, the keys of the arguments may have `_-.` and up to 64 characters. Anthropic's limits on
    /// fields hold for all tools together.
    ///
    /// # Errors
    ///
    /// If `T` is no tagged enum, the arguments of a variant are no object that the dialect can express, or a name or
    /// the tools together break a limit of the vendor's. The error's path starts with the tool's name.
    pub fn new(dialect: Dialect) -> Result<Self, DialectError> {
        Self::in_mode(dialect, Mode::Strict)
    }

    /// As [`new`](Self::new), for a vendor's ordinary mode, where the schema only guides the model.
    ///
    /// Maps, `Value`, recursion and any number of optional fields are allowed, and the limits of strict mode do not
    /// apply. Calls are still decoded with every check. An optional field is not nullable here, also for OpenAI.
    /// The schemas are those of [`Dialect::Mcp`], but Gemini keeps its own for each tool that it can express.
    ///
    /// ```
    /// use schema_core::llm::Tools;
    /// use schema_core::{Dialect, JsonSchema};
    ///
    /// #[derive(JsonSchema)]
    /// enum Call {
    ///     Run { env: std::collections::BTreeMap<String, String> },
    /// }
    ///
    /// assert!(Tools::<Call>::new(Dialect::OpenAi).is_err());
    /// let tools = Tools::<Call>::non_strict(Dialect::OpenAi)?;
    /// assert_eq!(tools.decode("Run", r#"{"env": {"A": 1}}"#).err().unwrap()[0].path(), "env.A");
    /// # Ok::<(), schema_core::DialectError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `T` is no tagged enum, the arguments of a variant are no object, or a name or the number of tools breaks a
    /// limit that the vendor has in every mode.
    pub fn non_strict(dialect: Dialect) -> Result<Self, DialectError> {
        Self::in_mode(dialect, Mode::Ordinary)
    }

    fn in_mode(dialect: Dialect, mode: Mode) -> Result<Self, DialectError> {
        let (tools, options) = (dialect.tools(mode, &T::describe, &T::SHAPE)?, Options::new());
        Ok(Self { tools, withheld: Vec::new(), dialect, mode, options, decodes: PhantomData }.with_options(options))
    }

    /// Sets the options for decoding calls, such as [`Options::lenient`]. The dialect is added to them.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options: options.dialect(self.dialect.of_arguments(self.mode)), ..self }
    }

    /// Decodes a call whose arguments are a JSON text. An empty text, or `null`, means no arguments.
    ///
    /// # Errors
    ///
    /// If no tool has this name, or every error in the arguments. Paths and positions are those in `arguments`.
    pub fn decode(&self, name: &str, arguments: &str) -> Result<T, DecodeErrors> {
        if matches!(arguments.trim(), "" | "null") {
            return self.decode_value(name, &Value::Null);
        }
        self.call(name, arguments)
    }

    /// Decodes a call whose arguments are already parsed. `null` means no arguments.
    ///
    /// # Errors
    ///
    /// As [`decode`](Self::decode), without lines and columns.
    pub fn decode_value(&self, name: &str, arguments: &Value) -> Result<T, DecodeErrors> {
        if arguments.is_null() { self.call(name, &Value::Object(Map::new())) } else { self.call(name, arguments) }
    }

    fn call<'de>(&self, name: &str, arguments: impl Input<'de>) -> Result<T, DecodeErrors> {
        let tool = self.find(name)?;
        let secrets = match &tool.tagging {
            Tagging::External => Secrets::OfMember(T::describe, tool.name()),
            Tagging::Adjacent { content, .. } => Secrets::OfMember(T::describe, content),
            Tagging::Internal { .. } => Secrets::OfType(T::describe),
        };
        arguments.decode_all(&self.options, &secrets, |reader| read_call(reader, tool))
    }
}

impl<T> Tools<T> {
    /// The tools, in the order of the variants.
    pub fn iter(&self) -> std::slice::Iter<'_, Tool> {
        self.tools.iter()
    }

    /// Just the tools with these names, in the order of the variants. A call of any other is refused.
    ///
    /// # Errors
    ///
    /// If one of the `names` is not that of a tool in this list.
    pub fn only(&self, names: &[&str]) -> Result<Self, DecodeError> {
        let kept = names.iter().map(|name| self.find(name).map(Tool::name)).collect::<Result<Vec<_>, _>>()?;
        let (tools, mut withheld): (_, Vec<_>) = self.iter().cloned().partition(|tool| kept.contains(&tool.name()));
        withheld.extend_from_slice(&self.withheld);
        Ok(Self { tools, withheld, ..*self })
    }

    /// The value of `tools` in a request to the dialect's vendor. After [`new`](Self::new), it asks for strict mode
    /// where there is one.
    ///
    /// | Dialect | For |
    /// |---|---|
    /// | `OpenAi` | Chat Completions. See also [`responses_definitions`](Self::responses_definitions). |
    /// | `Anthropic` | Messages |
    /// | `Gemini` | `generateContent` |
    /// | `Mcp` | The result of `tools/list` |
    /// | Any other | A prompt of your own: each tool is `name`, `description` and `parameters`. |
    pub fn definitions(&self) -> Definitions {
        let each = |define: &dyn Fn(&Tool) -> Members| Json::array(self.tools.iter().map(define));
        let is_strict = self.mode == Mode::Strict;
        Definitions(match self.dialect {
            Dialect::OpenAi => each(&|tool| {
                Members::of("type", "function").with("function", tool.members("parameters").with("strict", is_strict))
            }),
            Dialect::Anthropic if is_strict => each(&|tool| tool.members("input_schema").with("strict", true)),
            Dialect::Anthropic => each(&|tool| tool.members("input_schema")),
            Dialect::Gemini => {
                Json::array([Members::of("functionDeclarations", each(&|tool| tool.members("parametersJsonSchema")))])
            }
            Dialect::Mcp => each(&|tool| tool.members("inputSchema")),
            _ => each(&|tool| tool.members("parameters")),
        })
    }

    /// The value of `tools` for OpenAI's Responses API. It asks for strict mode after `new(Dialect::OpenAi)`.
    pub fn responses_definitions(&self) -> Definitions {
        Definitions(Json::array(self.tools.iter().map(|tool| {
            let mut members = Members::of("type", "function");
            members.0.extend(tool.members("parameters").0);
            members.with("strict", (self.dialect, self.mode) == (Dialect::OpenAi, Mode::Strict))
        })))
    }

    fn find(&self, name: &str) -> Result<&Tool, DecodeError> {
        if let Some(tool) = self.iter().find(|tool| tool.name.all().any(|known| known == name)) {
            return Ok(tool);
        }
        let is_named = |tool: &&Tool| tool.name.all().any(|known| eq_ignoring_case(known, name));
        // A call of a withheld `Stop` must not run `stop`.
        if self.options.ignore_case
            && !self.withheld.iter().any(|tool| is_named(&tool))
            && let [tool] = Vec::from_iter(self.iter().filter(is_named))[..]
        {
            return Ok(tool);
        }
        let names = || self.iter().map(Tool::name);
        let mut problem = Problem::unknown_variant(name, names()).worded(format!("there is no tool {}", quoted(name)));
        // Models put a namespace before the name, as in `functions.search`.
        let last_part = name.rsplit(['.', ':', '/']).next().unwrap_or(name);
        let meant = names().find(|known| *known == last_part).or_else(|| suggest::closest(last_part, names()));
        let help =
            meant.map_or(format!("call {}", problem.expected), |meant| format!("did you mean {}?", quoted(meant)));
        problem.help.get_or_insert(help.into());
        Err(DecodeError::at_path("", &problem))
    }
}

/// Reads the arguments of `tool`. The enum's own decoder gets them inside the JSON that names the variant.
fn read_call<T: DecodeOwned>(reader: &mut Reader<'_, '_>, tool: &Tool) -> Result<T, Failed> {
    if reader.peek()? != JsonType::Object {
        return Err(reader.mismatch("object"));
    }
    let start = reader.mark();
    let arguments = match tool.payload {
        Payload::Arguments => reader.raw()?,
        Payload::Nothing | Payload::Null => crate::build::object().build(|()| "{}").read(reader)?,
    };
    let (json, shift) = named(tool, arguments);
    let (options, room) =
        (reader.options().max_depth(reader.options().max_depth.saturating_add(1)), reader.fault_room());
    let mut value = None;
    let outcome =
        Document::unseen(json).read(&options, room, &mut |inner| T::read(inner).map(|read| value = Some(read)).is_ok());
    // A fault outside the arguments, such as that of a check on the whole enum, is put on their object.
    let moved = |offset: usize| start.pos + offset.checked_sub(shift).filter(|at| *at <= arguments.len()).unwrap_or(0);
    value.filter(|_| outcome.is_ok()).ok_or_else(|| reader.adopt_faults(outcome.err().unwrap_or_default(), &moved))
}

/// The enum's own JSON for a call of `tool`, and how far the members of `arguments` have moved in it.
fn named(tool: &Tool, arguments: &str) -> (String, usize) {
    let name = Json::from(tool.name());
    let data = if tool.payload == Payload::Null { "null" } else { arguments };
    let head = match (&tool.tagging, tool.payload) {
        (Tagging::External, Payload::Nothing) => return (name.to_string(), 0),
        (Tagging::Adjacent { tag, .. }, Payload::Nothing) => return (format!("{{{}:{name}}}", Json::from(tag)), 0),
        (Tagging::External, _) => format!("{{{name}:"),
        (Tagging::Adjacent { tag, content }, _) => format!("{{{}:{name},{}:", Json::from(tag), Json::from(content)),
        (Tagging::Internal { tag }, _) => {
            let members = &arguments[1..];
            let head = format!("{{{}:{name}{}", Json::from(tag), if members.trim_start() == "}" { " " } else { "," });
            return (format!("{head}{members}"), head.len() - 1);
        }
    };
    (format!("{head}{data}}}"), head.len())
}

impl<'a, T> IntoIterator for &'a Tools<T> {
    type Item = &'a Tool;
    type IntoIter = std::slice::Iter<'a, Tool>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> Clone for Tools<T> {
    fn clone(&self) -> Self {
        Self { tools: self.tools.clone(), withheld: self.withheld.clone(), ..*self }
    }
}

impl<T> fmt::Debug for Tools<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tools").field("dialect", &self.dialect).field("tools", &self.tools).finish_non_exhaustive()
    }
}

/// The JSON that offers [`Tools`] to a model.
///
/// `Display` and `Serialize` keep the order of the keys, which is the order in which models write the arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definitions(Json);

impl Definitions {
    /// The definitions as a value, which sorts its keys unless serde_json has the feature `preserve_order`.
    pub fn to_value(&self) -> Value {
        self.0.to_value()
    }
}

/// Compact JSON, or indented with `{:#}`.
impl fmt::Display for Definitions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Serialize for Definitions {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}
