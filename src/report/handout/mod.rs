//! What students get: a page or a notebook without its solutions.
//!
//! A handout fails closed. If anything may be a solution and the rules cannot tell, none is written.

mod folding;
mod quotes;
mod students;

pub(super) use students::write as students_notebook;
pub(crate) use students::{Treatment, require_replaceable};

use super::execution::{cell_name, quoted, warning};
use super::notebook::Notebook;
use super::solutions::{Survey, TEXT_TAG};
use engine::control::{Error, Result};

/// An error lists so many doubts.
const MOST_DOUBTS: usize = 20;

/// A notebook with what is known of its solutions.
pub(super) struct Sheet<'a> {
    pub notebook: &'a mut Notebook,
    pub survey: &'a Survey,
    /// Its name in messages, if it is one of several.
    pub file: Option<&'a str>,
}

fn require_certainty(sheets: &[Sheet]) -> Result<()> {
    let doubts =
        sheets.iter().flat_map(|sheet| sheet.survey.doubts.iter().map(move |doubt| (sheet, doubt)));
    let doubts = Vec::from_iter(doubts);
    let Some((first, _)) = doubts.first() else { return Ok(()) };
    let mut message = match doubts.len() {
        1 => "cannot tell whether this is a solution, so nothing is written".into(),
        count => {
            format!("cannot tell whether these {count} places are solutions, so nothing is written")
        }
    };
    for (sheet, doubt) in doubts.iter().take(MOST_DOUBTS) {
        let cell = cell_name(sheet.file, doubt.cell + 1);
        let quotation = quoted(&doubt.quotation);
        message += &format!("\n  in {cell}: {}\n  | {quotation}", doubt.cause.description());
    }
    let how = match first.notebook.is_script {
        true => "a paragraph of a script is tagged by a first line such as `# tags: solution`",
        false => {
            "JupyterLab has the tags in its property inspector, under Common Tools; split a cell that is both"
        }
    };
    let hint = format!(
        "give the cell the tag `solution` to leave it out, or `{TEXT_TAG}` to keep it\n        {how}"
    );
    Err(Error::invalid(message).with_hint(hint))
}

/// Makes sure that the sheets can lose their solutions, and takes out of their other cells the
/// messages that quote one. The result is what their author should be told.
pub(super) fn prepare(sheets: &mut [Sheet]) -> Result<Vec<String>> {
    require_certainty(sheets)?;
    let mut messages = Vec::new();
    for Sheet { notebook, survey, file } in sheets.iter_mut() {
        for (cell, head) in &survey.swallowed {
            if !notebook.cells[*cell].metadata().removes("cell") {
                let message = "a statement is left out with the solution that it lies in";
                let message = warning(message, *file, cell + 1);
                messages.push(format!("{message}\n  | {}", quoted(head)));
            }
        }
        quotes::withhold(notebook, survey);
    }
    messages.push(match sheets.iter().map(|sheet| sheet.survey.count()).sum() {
        0 => "Left out 0 solutions, since none was found.".into(),
        1 => "Left out 1 solution.".into(),
        count => format!("Left out {count} solutions."),
    });
    Ok(messages)
}
