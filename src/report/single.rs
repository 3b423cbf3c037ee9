//! One notebook or script as a page, or as the students' notebook.

use super::handout::{self, Sheet, Treatment};
use super::language::Language;
use super::notebook::Notebook;
use super::solutions::Survey;
use super::{Options, Outcome, body, draft, execution, page, references};
use engine::control::Control;
use std::path::Path;
use values::render::html::escape;

pub(crate) struct Report {
    /// A page, or a notebook.
    pub text: String,
    /// The warnings, and how many solutions a handout has lost.
    pub messages: Vec<String>,
}

/// Reads and runs the notebook at `path`, and finds its solutions. The messages begin with a warning
/// if it did not run, and end with what a handout has to say.
fn prepare(path: &Path, options: Options) -> Outcome<(Notebook, Survey, Vec<String>)> {
    let mut notebook = Notebook::read(path, options.settings.memory_limit)?;
    let mut messages = Vec::new();
    if !options.no_run {
        messages.extend(execution::run_if_ours(&mut notebook, path, None, options)?);
    }
    let survey =
        Survey::of(&notebook.cells, &path.file_stem().unwrap_or_default().to_string_lossy());
    if options.no_solutions {
        let sheet = Sheet { notebook: &mut notebook, survey: &survey, file: None };
        messages.extend(handout::prepare(&mut [sheet])?);
    }
    Ok((notebook, survey, messages))
}

/// The page for a file at `path`. Paths in its cells and its images are relative to that file.
pub(crate) fn html(path: &Path, options: Options) -> Outcome<Report> {
    let (notebook, survey, messages) = prepare(path, options)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut draft = draft::Draft::new(&notebook, &survey, Language::of(&notebook), folder, options);
    draft.set_anchors();
    // A notebook by itself cannot know whether a reference is wrong, or leads to another one.
    _ = references::link(std::slice::from_mut(&mut draft), &[]);
    let body = body::Body::typeset(&draft, None, &Control::new(options.settings))?;
    let title = match body.entries.first() {
        Some(entry) => entry.heading.plain_title(),
        None => escape(&path.file_stem().unwrap_or_default().to_string_lossy()),
    };
    let contents = page::contents(body.language.words().contents, &body.entries);
    let html = format!("{contents}<main>\n{}</main>\n", body.html);
    let text = page::write(&title, &html, body.language, false);
    Ok(Report { text, messages: [body.warnings, messages].concat() })
}

/// The students' notebook for a file at `path`. Its solutions are left out, or else folded.
pub(crate) fn students_notebook(path: &Path, options: Options) -> Outcome<Report> {
    let (notebook, survey, mut messages) = prepare(path, options)?;
    let treatment = if options.no_solutions { Treatment::LeftOut } else { Treatment::Folded };
    let text = handout::students_notebook(notebook, &survey, treatment, &mut messages)?;
    Ok(Report { text, messages })
}
