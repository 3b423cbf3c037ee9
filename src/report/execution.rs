//! Runs the cells of a notebook in a session of their own, and stores their outputs in it.

use super::abridged::Wholes;
use super::notebook::{Cell, CellOutput, Notebook, STDERR, Text};
use crate::control::{Control, Result, Settings};
use crate::lang::{Diagnostic, Output, Session, Source};
use crate::render::Budget;
use crate::value::Value;
use std::path::Path;

#[derive(Default)]
struct Collected {
    outputs: Vec<CellOutput>,
    budget: Budget,
    wholes: Wholes,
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
        self.wholes.add_to(&mut display, value, control)?;
        let data = display.forms().map(|(kind, form)| (kind.into(), form.into())).collect();
        self.outputs.push(CellOutput::DisplayData { data });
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

/// Paths in the cells are relative to the `folder`.
pub(super) fn run(
    notebook: &mut Notebook,
    folder: &Path,
    file: Option<&str>,
    allow_errors: bool,
    settings: Settings,
) -> std::result::Result<(), Box<Diagnostic>> {
    let mut session = Session::new(settings);
    session.folder = Some(folder.into());
    for (cell, number) in notebook.cells.iter_mut().zip(1..) {
        let Cell::Code { source, outputs, metadata } = cell else { continue };
        if metadata.is_skipped() {
            continue;
        }
        let source = Source::new(cell_name(file, number), &source.0);
        let control = Control::new(session.settings);
        let mut collected = Collected::default();
        match session.run(&source, &mut collected, &control) {
            Err(error) if !allow_errors && !metadata.expects_error() => return Err(error),
            Err(error) => collected.outputs.push(CellOutput::Error { traceback: error.lines() }),
            Ok(()) => {}
        }
        *outputs = collected.outputs;
    }
    Ok(())
}
