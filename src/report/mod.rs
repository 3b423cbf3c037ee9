//! A notebook or a script as one HTML page, and a folder of notebooks as a book of such pages.
//! They need neither network nor JavaScript.
//!
//! The cells run (`execution`), and become sanitised HTML (`draft`), in which the solutions and
//! the statements are found. Once all drafts are known, their references become links
//! (`references`). Then the formulas are typeset (`body`), and the styles are added (`page`).

mod abridged;
mod body;
pub(crate) mod book;
mod cells;
mod draft;
mod execution;
mod markdown;
mod markup;
mod math;
pub(crate) mod notebook;
mod numbers;
mod page;
mod paper;
mod references;
mod sanitize;
mod solutions;
mod statements;

use crate::control::{Control, Settings};
use crate::lang::Diagnostic;
use crate::render::html::escape;
use notebook::Notebook;
use std::path::Path;

#[derive(Clone, Copy)]
pub(crate) struct Options {
    pub hide_code: bool,
    pub no_solutions: bool,
    pub no_run: bool,
    pub allow_errors: bool,
}

pub(crate) struct Report {
    pub page: String,
    /// One for each formula that could not be typeset.
    pub warnings: Vec<String>,
}

/// The page for a file at `path`. Paths in its cells and its images are relative to that file.
pub(crate) fn html(
    mut notebook: Notebook,
    path: &Path,
    options: Options,
    settings: Settings,
) -> Result<Report, Box<Diagnostic>> {
    let folder = path.parent().unwrap_or(Path::new(""));
    if !options.no_run {
        execution::run(&mut notebook, folder, None, options.allow_errors, settings)?;
    }
    let mut draft = draft::Draft::new(&notebook, folder, options);
    draft.set_anchors();
    // A notebook by itself cannot know whether a reference is wrong, or leads to another one.
    _ = references::link(std::slice::from_mut(&mut draft), &[]);
    let body = body::Body::typeset(&draft, None, &Control::new(settings))?;
    let title = match body.entries.first() {
        Some(entry) => entry.heading.plain_title(),
        None => escape(&path.file_stem().unwrap_or_default().to_string_lossy()),
    };
    let contents = page::contents("Contents", &body.entries);
    let html = format!("{contents}<main>\n{}</main>\n", body.html);
    Ok(Report { page: page::write(&title, &html, false), warnings: body.warnings })
}
