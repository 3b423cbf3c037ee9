//! Runs the cells of a notebook in a session of their own, and stores their outputs in it.

use super::notebook::{Cell, CellOutput, Notebook, STDERR, Text};
use crate::control::{Control, Result, Settings};
use crate::lang::assist::{Completeness, completeness};
use crate::lang::{Diagnostic, Output, Session, Source};
use crate::render::Budget;
use crate::value::Value;
use std::path::Path;

#[derive(Default)]
struct Collected {
    outputs: Vec<CellOutput>,
    budget: Budget,
}

impl Output for Collected {
    fn write(&mut self, text: &[u8]) -> Result<()> {
        self.budget.spend(text.len(), 0)?;
        let text = String::from_utf8_lossy(text);
        match self.outputs.last_mut() {
            Some(CellOutput::Stream { text: before, name }) if name != STDERR => before.0 += &text,
            _ => self
                .outputs
                .push(CellOutput::Stream { text: Text(text.into()), name: "stdout".into() }),
        }
        Ok(())
    }

    fn warn(&mut self, text: &str) -> Result<()> {
        self.outputs.push(CellOutput::Stream { text: Text(text.into()), name: STDERR.into() });
        Ok(())
    }

    fn show(&mut self, value: &Value, _: bool, control: &Control) -> Result<()> {
        let data = self
            .budget
            .display(value, control)?
            .forms()
            .map(|(kind, form)| (kind.into(), form.into()))
            .collect();
        self.outputs.push(CellOutput::DisplayData { data, metadata: Default::default() });
        Ok(())
    }
}

/// How a message names a cell. In a book it names the `file` too.
pub(super) fn cell_name(file: Option<&str>, number: usize) -> String {
    match file {
        Some(file) => format!("{file}, cell {number}"),
        None => format!("cell {number}"),
    }
}

pub(super) fn warning(message: &str, file: Option<&str>, number: usize) -> String {
    format!("warning: {}\n  in {}", message.replace(char::is_control, " "), cell_name(file, number))
}

/// A piece of a cell as a message shows it: on one line, and not too long.
pub(super) fn quoted(source: &str) -> String {
    const SHOWN: usize = 70;
    let source = Vec::from_iter(source.split_whitespace()).join(" ").replace(char::is_control, " ");
    let dots = if source.chars().count() > SHOWN { "…" } else { "" };
    format!("{source:.SHOWN$}{dots}")
}

/// Runs the notebook at `path`. One of another kernel keeps its stored outputs, and the result is a warning.
pub(super) fn run_if_ours(
    notebook: &mut Notebook,
    path: &Path,
    file: Option<&str>,
    allow_errors: bool,
    settings: Settings,
) -> std::result::Result<Option<String>, Box<Diagnostic>> {
    let name = path.file_name().unwrap_or_default().display();
    if let Some(kernel) = notebook.other_kernel() {
        return Ok(Some(format!(
            "warning: {name} is for the kernel {kernel:?}, so its stored outputs are shown"
        )));
    }
    // Only its code can tell whose a notebook without a kernel is. Ours store no cell that we cannot read.
    let has_run_elsewhere = |cell: &Cell| match cell {
        Cell::Code { source, outputs, .. } => {
            let has_failed =
                outputs.iter().any(|output| matches!(output, CellOutput::Error { .. }));
            !has_failed
                && !cell.metadata().expects_error()
                && !cell.metadata().is_skipped()
                && !matches!(completeness(&source.0), Completeness::Complete)
        }
        _ => false,
    };
    let has_outputs = notebook
        .cells
        .iter()
        .any(|cell| matches!(cell, Cell::Code { outputs, .. } if !outputs.is_empty()));
    if notebook.kernel().is_none() && has_outputs && notebook.cells.iter().any(has_run_elsewhere) {
        return Ok(Some(format!(
            "warning: {name} names no kernel and its code is not Staircase's, so its stored outputs are shown"
        )));
    }
    run(notebook, path.parent().unwrap_or(Path::new("")), file, allow_errors, settings)
        .map(|()| None)
}

/// Paths in the cells are relative to the `folder`.
fn run(
    notebook: &mut Notebook,
    folder: &Path,
    file: Option<&str>,
    allow_errors: bool,
    settings: Settings,
) -> std::result::Result<(), Box<Diagnostic>> {
    let mut session = Session::new(settings);
    session.folder = Some(folder.into());
    for (cell, number) in notebook.cells.iter_mut().zip(1..) {
        let Cell::Code { source, outputs, metadata, .. } = cell else { continue };
        if metadata.is_skipped() {
            continue;
        }
        let source = Source::new(cell_name(file, number), &source.0);
        let control = Control::new(session.settings);
        let mut collected = Collected::default();
        match session.run(&source, &mut collected, &control) {
            Err(error) if !allow_errors && !metadata.expects_error() => return Err(error),
            Err(error) => collected.outputs.push(CellOutput::Error {
                ename: error.name().into(),
                evalue: error.error.to_string(),
                traceback: error.lines(),
            }),
            Ok(()) => {}
        }
        *outputs = collected.outputs;
    }
    Ok(())
}
