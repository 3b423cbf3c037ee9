//! A notebook or a script as one HTML page that needs neither network nor JavaScript.

mod cells;
mod markdown;
mod math;
pub(crate) mod notebook;
mod page;
mod sanitize;

use crate::control::{Control, Result, Settings};
use crate::lang::{Diagnostic, Output, Session, Source};
use crate::render::Budget;
use crate::value::Value;
use notebook::{Cell, CellOutput, Notebook, STDERR, Text};
use std::path::Path;

#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub hide_code: bool,
    pub no_run: bool,
    pub allow_errors: bool,
}

pub(crate) struct Report {
    pub page: String,
    /// One for each formula that could not be typeset.
    pub warnings: Vec<String>,
}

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
        self.outputs.push(CellOutput::DisplayData { data });
        Ok(())
    }
}

/// The page for a file at `path`. Paths in its cells and its images are relative to that file.
pub(crate) fn html(
    mut notebook: Notebook,
    path: &Path,
    options: Options,
    settings: Settings,
) -> std::result::Result<Report, Box<Diagnostic>> {
    let (mut session, folder) = (Session::new(settings), path.parent().unwrap_or(Path::new("")));
    session.folder = Some(folder.into());
    for (i, cell) in notebook.cells.iter_mut().enumerate().filter(|_| !options.no_run) {
        let Cell::Code { source, outputs, metadata } = cell else { continue };
        if metadata.is_skipped() {
            continue;
        }
        let (mut collected, control) = (Collected::default(), Control::new(session.settings));
        match session.run(
            &Source::new(format!("cell {}", i + 1), &source.0),
            &mut collected,
            &control,
        ) {
            Err(error) if !options.allow_errors && !metadata.expects_error() => return Err(error),
            Err(error) => collected.outputs.push(CellOutput::Error { traceback: error.lines() }),
            Ok(()) => {}
        }
        *outputs = collected.outputs;
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    Ok(page::write(&notebook, &name, folder, options.hide_code, &Control::new(settings))?)
}
