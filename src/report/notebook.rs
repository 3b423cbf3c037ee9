//! The parts of nbformat 4 that running and reporting need, and scripts read as notebooks.

use super::json;
use engine::control::{Error, Result};
use lang::assist::{Completeness, completeness};
use lang::{Source, files};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};
use std::collections::BTreeMap;
use std::path::Path;

/// The name of the stream that carries warnings.
pub(crate) const STDERR: &str = "stderr";

/// Media types with their content.
pub(crate) type Bundle = Map<String, Value>;

/// The pictures that are stored in a cell, by their names.
pub(crate) type Attachments = BTreeMap<String, Bundle>;

/// A line that gives a paragraph of a script its tags.
const TAG_LINE: &str = "# tags:";

/// A string, which a notebook may store as a list of lines.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Text(pub String);

impl Text {
    pub fn of(value: &Value) -> Option<String> {
        let joined = || value.as_array()?.iter().map(Value::as_str).collect();
        value.as_str().map(String::from).or_else(joined)
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Self::of(&Value::deserialize(deserializer)?)
            .map(Self)
            .ok_or_else(|| serde::de::Error::custom("expected a string or a list of strings"))
    }
}

#[derive(Debug, Default, Deserialize)]
pub(crate) struct Notebook {
    pub cells: Vec<Cell>,
    #[serde(default)]
    pub metadata: Value,
    #[serde(skip)]
    pub is_script: bool,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(tag = "cell_type", rename_all = "snake_case")]
pub(crate) enum Cell {
    Code {
        id: Option<String>,
        source: Text,
        #[serde(default)]
        outputs: Vec<CellOutput>,
        #[serde(default)]
        metadata: Metadata,
    },
    Markdown {
        id: Option<String>,
        source: Text,
        #[serde(
            default,
            deserialize_with = "or_default",
            skip_serializing_if = "BTreeMap::is_empty"
        )]
        attachments: Attachments,
        #[serde(default)]
        metadata: Metadata,
    },
    Raw {
        id: Option<String>,
        source: Text,
        #[serde(default)]
        metadata: Metadata,
    },
}

/// Some tools write `null` where they have nothing.
fn or_default<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(
    deserializer: D,
) -> std::result::Result<T, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or_default())
}

impl Cell {
    pub fn markdown(source: String, id: Option<String>, metadata: Metadata) -> Self {
        Self::Markdown { id, source: Text(source), attachments: Attachments::new(), metadata }
    }

    pub fn source(&self) -> &str {
        let (Self::Code { source, .. } | Self::Markdown { source, .. } | Self::Raw { source, .. }) =
            self;
        &source.0
    }

    pub fn source_mut(&mut self) -> &mut String {
        let (Self::Code { source, .. } | Self::Markdown { source, .. } | Self::Raw { source, .. }) =
            self;
        &mut source.0
    }

    pub fn metadata(&self) -> &Metadata {
        let (Self::Code { metadata, .. }
        | Self::Markdown { metadata, .. }
        | Self::Raw { metadata, .. }) = self;
        metadata
    }

    pub fn metadata_mut(&mut self) -> &mut Metadata {
        let (Self::Code { metadata, .. }
        | Self::Markdown { metadata, .. }
        | Self::Raw { metadata, .. }) = self;
        metadata
    }

    pub fn has_outputs(&self) -> bool {
        matches!(self, Self::Code { outputs, .. } if !outputs.is_empty())
    }

    /// Whether a tag keeps its source from the reader.
    pub fn is_withheld(&self) -> bool {
        self.metadata().removes("cell") || self.metadata().removes("input")
    }

    /// Whether it holds the options of a document in YAML, as Quarto's first cell does.
    pub fn is_front_matter(&self) -> bool {
        let source = self.source().trim();
        matches!(self, Self::Raw { .. }) && source.starts_with("---\n") && source.ends_with("\n---")
    }

    /// The Markdown among its outputs.
    pub fn computed_markdown(&self) -> String {
        let Self::Code { outputs, .. } = self else { return String::new() };
        let markdown = |output: &CellOutput| match output {
            CellOutput::DisplayData { data, .. } => {
                Some(Text::of(data.get("text/markdown")?)? + "\n\n")
            }
            _ => None,
        };
        outputs.iter().filter_map(markdown).collect()
    }

    /// A paragraph of a script. One of comments is Markdown.
    fn of_paragraph(paragraph: &str) -> Self {
        let mut metadata = Metadata::default();
        let mut source = paragraph;
        if let Some((tags, rest)) =
            paragraph.strip_prefix(TAG_LINE).and_then(|rest| rest.split_once('\n'))
        {
            metadata.set("tags", tags.split([',', ' ']).filter(|tag| !tag.is_empty()).collect());
            source = rest;
        }
        let comment =
            |line| str::strip_prefix(line, '#').map(|text| text.strip_prefix(' ').unwrap_or(text));
        if let Some(lines) = source.lines().map(comment).collect::<Option<Vec<_>>>() {
            return Self::markdown(lines.join("\n"), None, metadata);
        }
        let source = Text(source.trim_end().into());
        Self::Code { id: None, source, outputs: Vec::new(), metadata }
    }
}

/// Any tool may write here, so no form of it is an error.
#[derive(Debug, Default, Serialize)]
pub(crate) struct Metadata(Map<String, Value>);

impl<'de> Deserialize<'de> for Metadata {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        Ok(Self(Value::deserialize(deserializer)?.as_object().cloned().unwrap_or_default()))
    }
}

impl Metadata {
    pub fn get(&self, key: &str) -> &Value {
        self.0.get(key).unwrap_or(&Value::Null)
    }

    pub fn set(&mut self, key: &str, value: Value) {
        self.0.insert(key.into(), value);
    }

    pub fn keep_only(&mut self, keys: &[&str]) {
        self.0.retain(|key, _| keys.contains(&&**key));
    }

    pub fn tags(&self) -> impl Iterator<Item = &str> {
        self.get("tags").as_array().into_iter().flatten().filter_map(Value::as_str)
    }

    /// nbconvert's manual writes tags with underscores, and Jupyter Book's with hyphens.
    pub fn has_tag(&self, tag: &str) -> bool {
        self.tags().any(|written| written.trim().replace('_', "-").eq_ignore_ascii_case(tag))
    }

    /// Jupyter's own tag for a cell that is meant to fail.
    pub fn expects_error(&self) -> bool {
        self.has_tag("raises-exception")
    }

    pub fn is_skipped(&self) -> bool {
        self.has_tag("skip-execution")
    }

    /// A part is the "cell", its "input", its "output", or the name of a stream.
    pub fn removes(&self, part: &str) -> bool {
        self.has_tag(&format!("remove-{part}"))
    }

    pub fn removes_output(&self, output: &CellOutput) -> bool {
        self.removes("output")
            || matches!(output, CellOutput::Stream { name, .. } if self.removes(name))
    }

    /// By a tag, or because the part was collapsed in JupyterLab.
    pub fn folds(&self, part: &str) -> bool {
        let is_collapsed = |key: &str| self.get("jupyter")[key] == true;
        self.has_tag(&format!("hide-{part}"))
            || part == "input" && is_collapsed("source_hidden")
            || part == "output" && is_collapsed("outputs_hidden")
    }

    /// JupyterLab's mark on a heading that hides the cells of its section.
    pub fn is_collapsed_heading(&self) -> bool {
        self.get("jp-MarkdownHeadingCollapsed") == true
    }

    /// The format that a raw cell is meant for, such as `latex` for `text/latex`.
    pub fn raw_format(&self) -> Option<&str> {
        let kind = self.get("raw_mimetype").as_str().or(self.get("format").as_str())?;
        kind.rsplit('/').next().filter(|format| !["", "plain", "-"].contains(format))
    }
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(tag = "output_type", rename_all = "snake_case")]
pub(crate) enum CellOutput {
    Stream {
        text: Text,
        #[serde(default)]
        name: String,
    },
    #[serde(alias = "execute_result")]
    DisplayData {
        data: Bundle,
        #[serde(default)]
        metadata: Metadata,
    },
    Error {
        #[serde(default, deserialize_with = "or_default")]
        ename: String,
        #[serde(default, deserialize_with = "or_default")]
        evalue: String,
        #[serde(default, deserialize_with = "or_default")]
        traceback: Vec<String>,
    },
    #[serde(other)]
    Unknown,
}

impl Notebook {
    pub fn is_one(text: &str, path: &Path) -> bool {
        let object = text.trim_start().strip_prefix('{');
        let is_json = object.is_some_and(|rest| rest.trim_start().starts_with('"'));
        is_json || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ipynb"))
    }

    /// The name of its kernel, or else of its language, if it gives one.
    pub fn kernel(&self) -> Option<&str> {
        let names = ["/kernelspec/name", "/kernelspec/language", "/language_info/name"];
        let names = names.iter().filter_map(|name| self.metadata.pointer(name)?.as_str());
        names.filter(|name| !name.is_empty()).min_by_key(|name| !name.starts_with("staircase"))
    }

    /// The name of its kernel, if it has code that is not for Staircase.
    pub fn other_kernel(&self) -> Option<&str> {
        let has_code = self.cells.iter().any(|cell| matches!(cell, Cell::Code { .. }));
        self.kernel().filter(|name| has_code && !name.starts_with("staircase"))
    }

    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        let mut notebook: Self =
            serde_json::from_str(&json::standardised(text)).map_err(|error| {
                Error::invalid(format!("{} is no notebook in nbformat 4: {error}", path.display()))
            })?;
        // A source has line feeds in the place of all other line ends.
        for cell in &mut notebook.cells {
            *cell.source_mut() = Source::new("a cell", cell.source()).text.clone();
        }
        Ok(notebook)
    }

    /// A notebook, or a script whose paragraphs become cells.
    pub fn read(path: &Path, memory_limit: usize) -> Result<Self> {
        let text = files::read_text(path, memory_limit)?;
        if Self::is_one(&text, path) {
            return Self::parse(&text, path);
        }
        let (mut cells, mut paragraph) = (Vec::new(), String::new());
        for line in Source::new("the script", &text).text.lines().map(Some).chain([None]) {
            let is_open = || matches!(completeness(&paragraph), Completeness::Incomplete);
            if let Some(line) = line.filter(|line| !line.trim().is_empty() || is_open()) {
                paragraph.extend([line, "\n"]);
            } else if !paragraph.is_empty() {
                cells.push(Cell::of_paragraph(&std::mem::take(&mut paragraph)));
            }
        }
        Ok(Self { cells, metadata: Value::Null, is_script: true })
    }
}
