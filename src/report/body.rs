//! Typesets a draft, and folds its solutions or leaves them out.

use super::cells;
use super::draft::{Draft, Heading, Part, Statement};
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

/// A `run` is one part of the text, or all parts of one solution.
fn placed(run: &[(&Part, Typeset)], draft: &Draft) -> String {
    let words = draft.language.words();
    let (first, typeset) = &run[0];
    let joined = |run: &[(&Part, Typeset)]| -> String {
        run.iter()
            .map(|(part, typeset)| cells::placed(typeset.html.clone(), part.cell, words))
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
        let mut pieces: Vec<String> = draft.parts.iter().map(|part| part.html.clone()).collect();
        pieces.extend(headings.iter().map(|heading| heading.title.clone()));
        pieces.extend(indexed.iter().filter_map(|statement| statement.head.name.clone()));
        let mut pieces = math::typeset(&pieces, control)?.into_iter();
        let parts: Vec<_> = draft.parts.iter().zip(&mut pieces).collect();
        let entries = headings.into_iter().zip(&mut pieces);
        let entries =
            entries.map(|(heading, typeset)| Entry { heading, html: typeset.html }).collect();
        let named = indexed.into_iter().zip(pieces);
        let named =
            named.map(|(statement, typeset)| Named { statement, html: typeset.html }).collect();

        let mut warnings = Vec::new();
        for (part, typeset) in &parts {
            let warning = |message: &str| warning(message, file, part.cell_number);
            let is_withheld = part.cell.metadata().removes("cell")
                || draft.no_solutions && part.role != Role::Text;
            warnings
                .extend(part.faults.iter().filter(|_| !is_withheld).map(|fault| warning(fault)));
            for (tex, fault) in
                typeset.faults.iter().filter(|_| !draft.no_solutions || part.role == Role::Text)
            {
                warnings.push(
                    warning(&format!("a formula cannot be typeset: {fault}"))
                        + "\n  | "
                        + &quoted(tex),
                );
            }
        }
        warnings.dedup();
        let runs = parts
            .chunk_by(|(one, _), (next, _)| one.role != Role::Text && next.role == Role::Solution);
        let html = runs.map(|run| placed(run, draft)).collect();
        Ok(Self { html, entries, named, language: &draft.language, warnings })
    }
}
