//! Typesets a draft, and folds its solutions or leaves them out.

use super::cells;
use super::draft::{Draft, Heading, Passage, Statement};
use super::execution::{quoted, warning};
use super::language::Language;
use super::math::{self, Typeset};
use super::solutions::{FOLD_CLASS, Role};
use super::statements::Family;
use engine::control::{Control, Result};

/// A heading in a table of contents.
pub(super) struct Entry {
    pub heading: Heading,
    /// Its title, typeset.
    pub html: String,
}

/// A named statement in an index.
pub(super) struct Named<'a> {
    pub statement: &'a Statement,
    /// Its name, typeset.
    pub html: String,
}

pub(super) struct Body<'a> {
    pub html: String,
    pub entries: Vec<Entry>,
    pub named: Vec<Named<'a>>,
    pub language: &'a Language,
    /// One for each formula, picture or output that could not be shown.
    pub warnings: Vec<String>,
}

/// A `run` is one passage of the text, or all passages of one solution.
fn placed(run: &[(&Passage, Typeset)], draft: &Draft) -> String {
    let words = draft.language.words();
    let (first, typeset) = &run[0];
    let joined = |run: &[(&Passage, Typeset)]| -> String {
        run.iter()
            .map(|(passage, typeset)| cells::placed(typeset.html.clone(), passage.cell, words))
            .collect()
    };
    let (title, html) = match first.role {
        Role::Text => return joined(run),
        _ if draft.no_solutions => return String::new(),
        Role::SolutionTitle if !first.cell.is_withheld() => {
            (Some(typeset.html.as_str()), joined(&run[1..]))
        }
        Role::SolutionTitle | Role::Solution => (None, joined(run)),
    };
    if title.is_none() && html.is_empty() {
        return html;
    }
    let title = title.unwrap_or(words.solution);
    format!("<details class=\"{FOLD_CLASS}\"><summary>{title}</summary>\n{html}</details>\n")
}

impl<'a> Body<'a> {
    /// The warnings name the `file`, if there is one.
    pub fn typeset(draft: &'a Draft, file: Option<&str>, control: &Control) -> Result<Self> {
        let headings = draft.headings();
        let is_indexed = |statement: &&Statement| {
            statement.head.name.is_some()
                && statement.head.kind.family == Family::Theory
                && !statement.is_in_solution
        };
        let indexed: Vec<&Statement> = draft.statements.iter().filter(is_indexed).collect();

        // Titles and names come last, so that they know every macro of their notebook.
        let mut pieces: Vec<String> =
            draft.passages.iter().map(|passage| passage.html.clone()).collect();
        pieces.extend(headings.iter().map(|heading| heading.title.clone()));
        pieces.extend(indexed.iter().filter_map(|statement| statement.head.name.clone()));
        let mut pieces = math::typeset(&pieces, control)?.into_iter();
        let passages: Vec<_> = draft.passages.iter().zip(&mut pieces).collect();
        let entries = headings.into_iter().zip(&mut pieces);
        let entries =
            entries.map(|(heading, typeset)| Entry { heading, html: typeset.html }).collect();
        let named = indexed.into_iter().zip(pieces);
        let named =
            named.map(|(statement, typeset)| Named { statement, html: typeset.html }).collect();

        let mut warnings = Vec::new();
        for (passage, typeset) in &passages {
            let warning = |message: &str| warning(message, file, passage.cell_number);
            if draft.no_solutions && passage.role != Role::Text {
                continue;
            }
            if !passage.cell.metadata().removes("cell") {
                warnings.extend(passage.faults.iter().map(|fault| warning(fault)));
            }
            for (tex, fault) in &typeset.faults {
                let message = warning(&format!("a formula cannot be typeset: {fault}"));
                warnings.push(format!("{message}\n  | {}", quoted(tex)));
            }
        }
        warnings.dedup();
        let runs = passages
            .chunk_by(|(one, _), (next, _)| one.role != Role::Text && next.role == Role::Solution);
        let html = runs.map(|run| placed(run, draft)).collect();
        Ok(Self { html, entries, named, language: &draft.language, warnings })
    }
}
