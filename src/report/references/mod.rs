//! Turns the references in the prose into links, within a page and across a book.

mod citations;
mod links;
mod mentions;
mod targets;

pub(super) use targets::{Chapter, encoded};

use super::draft::{Draft, is_prose};
use super::execution;
use super::markup::edited;
use super::solutions::Role;
use targets::Targets;

/// A warning about a cell of a chapter.
pub(super) fn warning(message: &str, chapter: &Chapter, cell: usize) -> String {
    execution::warning(message, Some(&chapter.file), cell)
}

/// In a book each draft has its chapter, and a single report has none.
/// The result has a warning for each reference of a book that leads nowhere.
pub(super) fn link(drafts: &mut [Draft], chapters: &[Chapter]) -> Vec<String> {
    let mut warnings = Vec::new();
    for here in 0..drafts.len() {
        for i in 0..drafts[here].passages.len() {
            let passage = &drafts[here].passages[i];
            if !is_prose(passage) || passage.role == Role::SolutionTitle {
                continue;
            }
            let targets = Targets { drafts, chapters, here };
            let mut faults = Vec::new();
            let mut edits = links::to_anchors(&passage.html, &targets, &mut faults);
            edits.extend(links::to_labels(&passage.html, &targets));
            edits.extend(mentions::links(&passage.html, &targets, &mut faults));
            if let Some(chapter) = chapters.get(here) {
                let cell = passage.cell_number;
                warnings.extend(faults.iter().map(|fault| warning(fault, chapter, cell)));
            }
            drafts[here].passages[i].html = edited(&passage.html, edits);
        }
    }
    warnings.dedup();
    warnings
}
