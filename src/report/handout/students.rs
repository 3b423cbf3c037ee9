//! The notebook that students get, and the rule for replacing one.

use super::folding;
use crate::report::execution::warning;
use crate::report::language::{Language, Words};
use crate::report::notebook::{Cell, CellOutput, Metadata, Notebook, Text};
use crate::report::solutions::{Survey, kept_source, without_hidden};
use crate::report::{math, pictures, terminal};
use engine::control::{Error, Result};
use lang::assist::assigned_names;
use lang::files::{self, Kind};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use std::path::Path;

/// The key in the metadata of a notebook that we wrote. Its value is the digest of the cells.
const MARK: &str = "staircase_handout";

/// What becomes of the solutions.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Treatment {
    LeftOut,
    Folded,
}

/// Running a notebook and saving it does not change this, and typing into it does.
fn digest(cells: &[Cell]) -> String {
    let sources = cells.iter().map(Cell::source).filter(|source| !source.is_empty());
    let digest = Sha256::digest(json!(Vec::from_iter(sources)).to_string());
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// It is an error if the file is any other than a students' notebook as we wrote it.
pub(crate) fn require_replaceable(path: &Path, memory_limit: usize) -> Result<()> {
    if files::replaceable(path, Kind::Notebook)?.is_none() {
        return Ok(());
    }
    let old = Notebook::read(path, memory_limit).unwrap_or_default();
    match old.metadata[MARK].as_str() {
        Some(written) if written == digest(&old.cells) => Ok(()),
        Some(_) => Err(files::refusal(path, "has been edited since report wrote it")),
        None => Err(files::refusal(path, "is a notebook that report did not write")),
    }
}

/// An output as Markdown, which no run can clear.
fn as_prose(output: &CellOutput) -> String {
    let listing =
        |text: &str| terminal::shown(text).lines().map(|line| format!("    {line}\n")).collect();
    match output {
        CellOutput::Stream { text, .. } => listing(&text.0),
        CellOutput::Error { traceback, .. } => listing(&traceback.join("\n")),
        CellOutput::DisplayData { data, .. } => {
            let form = |kind: &str| Text::of(data.get(kind)?);
            let picture = || Some(format!("![]({})", pictures::in_bundle(data)?));
            // A blank line would end the HTML, and what follows it would be read as Markdown.
            let html = || Some(form("text/html")?.replace("\n\n", "\n"));
            let plain = || listing(&form("text/plain").unwrap_or_default());
            let rich = form("text/markdown").or_else(html).or_else(picture);
            rich.or_else(|| form("text/latex")).unwrap_or_else(plain)
        }
        CellOutput::Unknown => String::new(),
    }
}

/// What is left of a cell after its tags. A removed one leaves its macros, and removed code its output.
fn as_tagged(mut cell: Cell) -> Cell {
    let is_removed = cell.metadata().removes("cell");
    let lacks_input = cell.is_withheld();
    let markdown = |source, id| Cell::markdown(source, id, Metadata::default());
    match &mut cell {
        Cell::Code { id, outputs, metadata, .. } => {
            outputs.retain(|output| !is_removed && !metadata.removes_output(output));
            outputs.retain(|output| !matches!(output, CellOutput::Unknown));
            let prose = || Vec::from_iter(outputs.iter().map(as_prose)).join("\n\n");
            if lacks_input { markdown(prose(), id.take()) } else { cell }
        }
        Cell::Markdown { id, source, .. } if lacks_input => {
            markdown(math::definitions(&source.0), id.take())
        }
        Cell::Raw { .. } if lacks_input => markdown(String::new(), None),
        Cell::Markdown { .. } | Cell::Raw { .. } => cell,
    }
}

/// Cuts the solutions out of a cell. Code keeps what lies outside its delimiters, and no output.
fn cut(cell: &mut Cell, index: usize, survey: &Survey) {
    *cell.source_mut() = kept_source(cell.source(), &survey.gaps(index, cell)).trim_end().into();
    // Other tools may keep anything there, such as the values that a solution quotes.
    cell.metadata_mut().keep_only(&["nbgrader", "format", "raw_mimetype", "slideshow"]);
    if let Cell::Code { outputs, .. } = cell {
        outputs.clear();
    }
}

/// Drops the comments, the hidden text, and the pictures that went with them or with a solution.
fn drop_unseen(cell: &mut Cell) {
    let Cell::Markdown { source, attachments, .. } = cell else { return };
    source.0 = without_hidden(&source.0);
    let names =
        Vec::from_iter(source.0.split("attachment:").skip(1).map(pictures::percent_decoded));
    let is_used = |key: &str| names.iter().any(|name| name.starts_with(key));
    attachments.retain(|key, _| is_used(key) || is_used(&pictures::percent_decoded(key)));
}

/// A warning for each cell whose code is removed, if students lack its names or the output that it was kept for.
fn losses(cells: &[Cell], survey: &Survey) -> Vec<String> {
    let code = cells.iter().enumerate().filter(|(_, cell)| matches!(cell, Cell::Code { .. }));
    let code = code.filter(|(i, _)| !survey.touches(*i));
    let (removed, kept): (Vec<_>, Vec<_>) = code.partition(|(_, cell)| cell.is_withheld());
    let defined = Vec::from_iter(kept.iter().flat_map(|(_, cell)| assigned_names(cell.source())));
    let lost = |&(index, cell): &(usize, &Cell)| {
        let mut names = assigned_names(cell.source());
        if names.is_empty() && !cell.has_outputs() && !cell.metadata().removes("cell") {
            let message =
                "nothing is left of a cell, since a tag removes its code and it has no output";
            return Some(warning(message, None, index + 1));
        }
        names.retain(|name| !defined.contains(name));
        let message = format!(
            "the students' notebook lacks {}, since a tag removes the code that defines it",
            names.join(", ")
        );
        (!names.is_empty()).then(|| warning(&message, None, index + 1))
    };
    removed.iter().filter_map(lost).collect()
}

fn cells(all: Vec<Cell>, survey: &Survey, treatment: Treatment, words: &Words) -> Vec<Cell> {
    // Of the present solution: whether its heading hides it, and whether a cell waits for the answer.
    let (mut is_collapsed, mut has_room) = (false, false);
    let mut cells = Vec::new();
    for (index, mut cell) in all.into_iter().enumerate() {
        let is_solution = survey.touches(index);
        let begins = survey.begins_in(index);
        let is_heading =
            cell.source().trim_start().starts_with('#') && matches!(cell, Cell::Markdown { .. });
        if begins || is_heading {
            is_collapsed =
                cell.metadata().is_collapsed_heading() && !cell.source().trim().contains('\n');
            has_room &= !begins;
        }
        let was_blank = cell.source().trim().is_empty();
        let is_removed = cell.is_withheld();
        match (treatment, &cell) {
            _ if !is_solution => {}
            (Treatment::LeftOut, _) if is_removed => continue,
            (Treatment::LeftOut, _) => cut(&mut cell, index, survey),
            // The output of removed code becomes prose, and is folded as prose is.
            (Treatment::Folded, Cell::Code { .. }) if is_removed && !is_collapsed => {
                cell = as_tagged(cell);
                if !cell.source().is_empty() {
                    *cell.source_mut() = folding::fold(words.solution, cell.source());
                }
            }
            (Treatment::Folded, _) if is_collapsed || is_removed => {}
            (Treatment::Folded, Cell::Code { .. } | Cell::Raw { .. }) => {
                folding::collapse(&mut cell, words)
            }
            (Treatment::Folded, Cell::Markdown { .. }) => {
                *cell.source_mut() = folding::prose(&survey.stretches(index, &cell), words);
            }
        }
        let mut cell = as_tagged(cell);
        drop_unseen(&mut cell);
        let is_room = matches!(cell, Cell::Code { .. }) && is_solution && !has_room;
        has_room |= is_room;
        if !cell.source().trim().is_empty() || is_room || was_blank && !is_solution && !is_removed {
            cells.push(cell);
        }
    }
    cells
}

/// The students' notebook as JSON. Its warnings are added to the `messages`.
pub(in crate::report) fn write(
    notebook: Notebook,
    survey: &Survey,
    treatment: Treatment,
    messages: &mut Vec<String>,
) -> Result<String> {
    messages.splice(..0, losses(&notebook.cells, survey));
    let words = Language::of(&notebook).words();
    let cells = cells(notebook.cells, survey, treatment, words);
    let mut metadata = notebook.metadata.as_object().cloned().unwrap_or_default();
    // These tie a notebook to the lecturer's files, or hold what its cells once showed.
    metadata.retain(|key, _| !["jupytext", "widgets", "papermill", "signature"].contains(&&**key));
    metadata.insert(MARK.into(), digest(&cells).into());
    if notebook.is_script {
        let kernel =
            json!({ "name": "staircase", "display_name": "Staircase", "language": "staircase" });
        metadata.insert("kernelspec".into(), kernel);
    }
    let mut cells =
        serde_json::to_value(cells).map_err(|error| Error::invalid(error.to_string()))?;
    let all = cells.as_array_mut().map_or(&mut [][..], Vec::as_mut_slice);
    // Cells have their ids from version 4.5 on, and must have none before it.
    let has_ids = all.iter().all(|cell| cell["id"].is_string());
    for cell in all.iter_mut().filter_map(Value::as_object_mut) {
        cell.retain(|key, _| has_ids || key != "id");
        if cell["cell_type"] == "code" {
            cell.insert("execution_count".into(), Value::Null);
        }
    }
    let minor = if has_ids { 5 } else { 4 };
    let notebook =
        json!({ "cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": minor });
    Ok(format!("{notebook:#}\n"))
}
