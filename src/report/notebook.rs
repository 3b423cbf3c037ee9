//! The parts of nbformat 4 that running and reporting need, and scripts read as notebooks.

use crate::control::{Error, Result};
use crate::lang::assist::{Completeness, completeness};
use crate::lang::files;
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};
use std::collections::BTreeMap;
use std::path::Path;

/// The name of the stream that carries warnings.
pub(crate) const STDERR: &str = "stderr";

/// Media types with their content.
pub(crate) type Bundle = Map<String, Value>;

/// A string, which a notebook may store as a list of lines.
#[derive(Debug, Default)]
pub(crate) struct Text(pub String);

impl Text {
    pub fn of(value: &Value) -> Option<String> {
        value
            .as_str()
            .map(String::from)
            .or_else(|| value.as_array()?.iter().map(Value::as_str).collect())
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
    metadata: Value,
}

#[derive(Debug, Deserialize)]
#[serde(tag = "cell_type", rename_all = "snake_case")]
pub(crate) enum Cell {
    Code {
        source: Text,
        #[serde(default)]
        outputs: Vec<CellOutput>,
        #[serde(default)]
        metadata: Metadata,
    },
    Markdown {
        source: Text,
        #[serde(default)]
        attachments: BTreeMap<String, Bundle>,
        #[serde(default)]
        metadata: Metadata,
    },
    Raw {
        source: Text,
        #[serde(default)]
        metadata: Metadata,
    },
}

impl Cell {
    pub fn metadata(&self) -> &Metadata {
        let (Self::Code { metadata, .. }
        | Self::Markdown { metadata, .. }
        | Self::Raw { metadata, .. }) = self;
        metadata
    }
}

/// Any tool may write here, so no form of it is an error.
#[derive(Debug, Default, Deserialize)]
pub(crate) struct Metadata(Value);

impl Metadata {
    /// nbconvert's manual writes tags with underscores, and Jupyter Book's with hyphens.
    fn has_tag(&self, tag: &str) -> bool {
        let tags = self.0["tags"].as_array().into_iter().flatten();
        tags.filter_map(Value::as_str).any(|own| own.replace('_', "-") == tag)
    }

    /// Jupyter's own tag for a cell that is meant to fail.
    pub fn expects_error(&self) -> bool {
        self.has_tag("raises-exception")
    }

    pub fn is_skipped(&self) -> bool {
        self.has_tag("skip-execution")
    }

    pub fn is_tagged_solution(&self) -> bool {
        self.has_tag("solution")
    }

    /// nbgrader's mark for a cell that holds an answer.
    pub fn is_graded_answer(&self) -> bool {
        self.0["nbgrader"]["solution"] == true
    }

    /// A part is the "cell", its "input", its "output", or the name of a stream.
    pub fn removes(&self, part: &str) -> bool {
        self.has_tag(&format!("remove-{part}"))
    }

    /// By a tag, or because the part was collapsed in JupyterLab.
    pub fn folds(&self, part: &str) -> bool {
        let is_collapsed = |key: &str| self.0["jupyter"][key] == true;
        self.has_tag(&format!("hide-{part}"))
            || part == "input" && is_collapsed("source_hidden")
            || part == "output" && is_collapsed("outputs_hidden")
    }
}

#[derive(Debug, Deserialize)]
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
    },
    Error {
        traceback: Vec<String>,
    },
}

impl Notebook {
    pub fn is_one(text: &str, path: &Path) -> bool {
        let is_json = text
            .trim_start()
            .strip_prefix('{')
            .is_some_and(|rest| rest.trim_start().starts_with('"'));
        is_json || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ipynb"))
    }

    /// The name of its kernel, if it has code that is not for Staircase.
    pub fn other_kernel(&self) -> Option<&str> {
        let kernel = &self.metadata["kernelspec"];
        let name = kernel["name"].as_str()?;
        let is_ours = name.starts_with("staircase") || kernel["language"] == "staircase";
        let has_code = self.cells.iter().any(|cell| matches!(cell, Cell::Code { .. }));
        (has_code && !is_ours).then_some(name)
    }

    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        serde_json::from_str(text).map_err(|error| {
            Error::invalid(format!("{} is no notebook in nbformat 4: {error}", path.display()))
        })
    }

    /// A notebook, or a script whose paragraphs become cells. A paragraph of comments is Markdown.
    pub fn read(path: &Path, memory_limit: usize) -> Result<Self> {
        let text = files::read_text(path, memory_limit)?;
        if Self::is_one(&text, path) {
            return Self::parse(&text, path);
        }
        let (mut cells, mut paragraph) = (Vec::new(), String::new());
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        for line in text.lines().map(Some).chain([None]) {
            if line.is_some_and(|line| {
                !line.trim().is_empty()
                    || matches!(completeness(&paragraph), Completeness::Incomplete)
            }) {
                paragraph.extend([line.unwrap_or_default(), "\n"]);
            } else if !paragraph.is_empty() {
                let source = std::mem::take(&mut paragraph);
                let prose: Option<Vec<&str>> = source
                    .lines()
                    .map(|line| {
                        line.strip_prefix('#').map(|text| text.strip_prefix(' ').unwrap_or(text))
                    })
                    .collect();
                cells.push(match prose {
                    Some(lines) => Cell::Markdown {
                        source: Text(lines.join("\n")),
                        attachments: BTreeMap::new(),
                        metadata: Metadata::default(),
                    },
                    None => Cell::Code {
                        source: Text(source.trim_end().into()),
                        outputs: Vec::new(),
                        metadata: Metadata::default(),
                    },
                });
            }
        }
        Ok(Self { cells, metadata: Value::Null })
    }
}
