//! One notebook or script as a page, or as the students' notebook.

use super::handout::{self, Sheet, Treatment};
use super::language::Language;
use super::notebook::Notebook;
use super::solutions::Survey;
use super::{Options, Outcome, body, draft, execution, page, references};
use engine::control::{Control, Settings};
use std::path::Path;
use values::render::html::escape;

pub(crate) struct Report {
    /// A page, or a notebook.
    pub text: String,
    /// The warnings, and how many solutions a handout has lost.
    pub messages: Vec<String>,
}

/// Runs the notebook at `path` and finds its solutions. The messages begin with a warning if it did
/// not run, and end with what a handout has to say.
fn prepare(
    notebook: &mut Notebook,
    path: &Path,
    options: Options,
    settings: Settings,
) -> Outcome<(Survey, Vec<String>)> {
    let mut messages = Vec::new();
    if !options.no_run {
        messages.extend(execution::run_if_ours(notebook, path, None, options, settings)?);
    }
    let survey =
        Survey::of(&notebook.cells, &path.file_stem().unwrap_or_default().to_string_lossy());
    if options.no_solutions {
        messages.extend(handout::prepare(&mut [Sheet { notebook, survey: &survey, file: None }])?);
    }
    Ok((survey, messages))
}

/// The page for a file at `path`. Paths in its cells and its images are relative to that file.
pub(crate) fn html(
    mut notebook: Notebook,
    path: &Path,
    options: Options,
    settings: Settings,
) -> Outcome<Report> {
    let (survey, messages) = prepare(&mut notebook, path, options, settings)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut draft = draft::Draft::new(&notebook, &survey, Language::of(&notebook), folder, options);
    draft.set_anchors();
    // A notebook by itself cannot know whether a reference is wrong, or leads to another one.
    _ = references::link(std::slice::from_mut(&mut draft), &[]);
    let body = body::Body::typeset(&draft, None, &Control::new(settings))?;
    let title = match body.entries.first() {
        Some(entry) => entry.heading.plain_title(),
        None => escape(&path.file_stem().unwrap_or_default().to_string_lossy()),
    };
    let contents = page::contents(body.language.words().contents, &body.entries);
    let html = format!("{contents}<main>\n{}</main>\n", body.html);
    Ok(Report {
        text: page::write(&title, &html, body.language, false),
        messages: [body.warnings, messages].concat(),
    })
}

/// The students' notebook for a file at `path`. Its solutions are left out, or else folded.
pub(crate) fn students_notebook(
    mut notebook: Notebook,
    path: &Path,
    options: Options,
    settings: Settings,
) -> Outcome<Report> {
    let (survey, mut messages) = prepare(&mut notebook, path, options, settings)?;
    let treatment = if options.no_solutions { Treatment::LeftOut } else { Treatment::Folded };
    Ok(Report {
        text: handout::students_notebook(notebook, &survey, treatment, &mut messages)?,
        messages,
    })
}
