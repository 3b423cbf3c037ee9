//! Typesets a draft, and folds its solutions or leaves them out.

use super::cells;
use super::draft::{Draft, Heading, Statement};
use super::execution::cell_name;
use super::math::{self, Typeset};
use super::solutions::{self, Part, Role};
use super::statements::Family;
use crate::control::{Control, Result};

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
    /// One for each formula that could not be typeset.
    pub warnings: Vec<String>,
}

fn warning(cell: &str, source: &str, fault: &str) -> String {
    const SHOWN: usize = 70;
    let source = source.split_whitespace().collect::<Vec<_>>().join(" ");
    let dots = if source.chars().count() > SHOWN { "…" } else { "" };
    let text = format!(
        "warning: a formula cannot be typeset: {fault}\n  in {cell}\n  | {source:.SHOWN$}{dots}"
    );
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

/// A `run` is one part of the text, or all parts of one solution.
fn placed(run: &[(&Part, Typeset)], no_solutions: bool) -> String {
    let (first, typeset) = &run[0];
    let joined = |run: &[(&Part, Typeset)]| -> String {
        run.iter().map(|(part, own)| cells::placed(own.html.clone(), part.cell)).collect()
    };
    let (title, html) = match first.role {
        Role::Text if no_solutions => return solutions::without_folds(&joined(run)),
        Role::Text => return joined(run),
        _ if no_solutions => return String::new(),
        Role::SolutionTitle => (Some(typeset.html.as_str()), joined(&run[1..])),
        Role::Solution => (None, joined(run)),
    };
    if title.is_none() && html.is_empty() { html } else { solutions::fold(title, &html) }
}

impl<'a> Body<'a> {
    /// The warnings name the `file`, if there is one.
    pub fn typeset(draft: &'a Draft, file: Option<&str>, control: &Control) -> Result<Self> {
        let headings = draft.headings();
        let is_indexed = |own: &&Statement| {
            own.head.name.is_some() && own.head.kind.family == Family::Theory && !own.is_in_solution
        };
        let indexed: Vec<&Statement> = draft.statements.iter().filter(is_indexed).collect();

        // Titles and names come last, so that they know every macro of their notebook.
        let mut pieces: Vec<String> = draft.parts.iter().map(|part| part.html.clone()).collect();
        pieces.extend(headings.iter().map(|heading| heading.title.clone()));
        pieces.extend(indexed.iter().filter_map(|statement| statement.head.name.clone()));
        let mut pieces = math::typeset(&pieces, control)?.into_iter();
        let parts: Vec<_> = draft.parts.iter().zip(&mut pieces).collect();
        let entries = headings.into_iter().zip(&mut pieces);
        let entries = entries.map(|(heading, own)| Entry { heading, html: own.html }).collect();
        let named = indexed.into_iter().zip(pieces);
        let named = named.map(|(statement, own)| Named { statement, html: own.html }).collect();

        let mut warnings = Vec::new();
        for (part, typeset) in &parts {
            let cell = cell_name(file, part.cell_number);
            warnings.extend(typeset.faults.iter().map(|(tex, fault)| warning(&cell, tex, fault)));
        }
        warnings.dedup();
        let runs = parts
            .chunk_by(|(one, _), (next, _)| one.role != Role::Text && next.role == Role::Solution);
        let html = runs.map(|run| placed(run, draft.no_solutions)).collect();
        Ok(Self { html, entries, named, warnings })
    }
}
