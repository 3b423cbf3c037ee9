//! Runs the cells of a notebook in a session of their own, and stores their outputs in it.

use super::abridged::Wholes;
use super::notebook::{Cell, CellOutput, Notebook, STDERR, Text};
use super::{Options, Outcome};
use engine::control::{Control, Result};
use lang::{Output, Session, Source};
use std::path::Path;
use values::render::Budget;
use values::value::Value;

#[derive(Default)]
struct Collected {
    outputs: Vec<CellOutput>,
    budget: Budget,
    /// A notebook has none, since its reader can ask the kernel.
    wholes: Option<Wholes>,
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
        let mut display = self.budget.display(value, control)?;
        if let Some(wholes) = &mut self.wholes {
            wholes.add_to(&mut display, value, control)?;
        }
        let data = display.forms().map(|(kind, form)| (kind.into(), form.into())).collect();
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
    options: Options,
) -> Outcome<Option<String>> {
    let name = path.file_name().unwrap_or_default().display();
    if let Some(kernel) = notebook.other_kernel() {
        return Ok(Some(format!(
            "warning: {name} is for the kernel {kernel:?}, so its stored outputs are shown"
        )));
    }
    // Only a run can tell whose a notebook without a kernel is.
    let may_be_foreign =
        notebook.kernel().is_none() && notebook.cells.iter().any(Cell::has_outputs);
    match run(notebook, path, file, options) {
        Err(failure) if may_be_foreign => Ok(Some(format!(
            "warning: {name} names no kernel and does not run in Staircase, so its stored outputs are shown\n  {}",
            Vec::from_iter(failure.lines().into_iter().take(2)).join("\n")
        ))),
        outcome => outcome.map(|()| None),
    }
}

/// Paths in the cells are relative to the file at `path`. If a cell fails, all keep their stored outputs.
fn run(notebook: &mut Notebook, path: &Path, file: Option<&str>, options: Options) -> Outcome<()> {
    let mut session = Session::new(options.settings);
    session.folder = Some(path.parent().unwrap_or(Path::new("")).into());
    let mut results = Vec::new();
    for (cell, number) in notebook.cells.iter_mut().zip(1..) {
        let Cell::Code { source, outputs, metadata, .. } = cell else { continue };
        if metadata.is_skipped() {
            continue;
        }
        let source = Source::new(cell_name(file, number), &source.0);
        let control = Control::new(session.settings);
        let wholes = (!options.as_notebook).then(Wholes::default);
        let mut collected = Collected { wholes, ..Collected::default() };
        match session.run(&source, &mut collected, &control) {
            Err(error) if !options.allow_errors && !metadata.expects_error() => return Err(error),
            Err(error) => collected.outputs.push(CellOutput::Error {
                ename: error.name().into(),
                evalue: error.error.to_string(),
                traceback: error.lines(),
            }),
            Ok(()) => {}
        }
        results.push((outputs, collected.outputs));
    }
    results.into_iter().for_each(|(stored, new)| *stored = new);
    Ok(())
}
