//! A notebook as sanitised HTML whose formulas are not yet typeset, with its statements and anchors.

use super::cells::Writer;
use super::language::Language;
use super::markup::{Element, edited, elements, text_of};
use super::notebook::{Cell, Notebook};
use super::solutions::{FOLD_CLASS, Role, Stretch, Survey, kept_source};
use super::statements::{self, HEAD_CLASS, Head};
use super::{Options, markdown};
use std::ops::Range;
use std::path::Path;

/// A cell, or a stretch of a Markdown cell.
pub(super) struct Passage<'a> {
    pub cell: &'a Cell,
    /// Counted from 1.
    pub cell_number: usize,
    pub role: Role,
    pub html: String,
    /// What of it could not be shown.
    pub faults: Vec<String>,
}

#[derive(Clone)]
pub(super) struct Heading {
    pub level: usize,
    /// Escaped.
    pub id: String,
    /// Escaped, with its formulas.
    pub title: String,
    pub is_statement: bool,
}

impl Heading {
    /// For the tab of a browser.
    pub fn plain_title(&self) -> String {
        self.title.replace("\\(", "").replace("\\)", "").replace('$', "")
    }
}

pub(super) struct Statement {
    pub head: Head,
    /// The index of its passage.
    pub passage: usize,
    pub is_in_solution: bool,
    /// Empty until the anchors are set.
    pub id: String,
}

/// What a link can lead to.
pub(super) struct Anchor {
    pub id: String,
    pub is_in_solution: bool,
}

pub(super) struct Draft<'a> {
    /// A handout has its solutions too until it is typeset, so that their macros count.
    pub passages: Vec<Passage<'a>>,
    pub statements: Vec<Statement>,
    pub anchors: Vec<Anchor>,
    pub no_solutions: bool,
    pub language: Language,
}

/// Whether it is Markdown that no tag removes.
pub(super) fn is_prose(passage: &Passage) -> bool {
    matches!(passage.cell, Cell::Markdown { .. }) && !passage.cell.is_withheld()
}

/// The places of the solutions that the author folded with `<details>`.
fn folds(html: &str) -> Vec<Range<usize>> {
    let is_fold = |element: &Element| element.name == "details" && element.has_class(FOLD_CLASS);
    elements(html).into_iter().filter(is_fold).map(|element| element.outer).collect()
}

/// The pieces of a cell. In a handout its text is one piece, from whose source the solutions are cut.
fn stretches(cell: &Cell, index: usize, survey: &Survey, no_solutions: bool) -> Vec<Stretch> {
    let source = cell.source();
    let gaps = survey.gaps(index, cell);
    let whole = |role| vec![Stretch { role, source: source.into() }];
    match cell {
        _ if gaps.is_empty() => whole(Role::Text),
        Cell::Code { .. } => whole(Role::Solution),
        _ if !no_solutions => survey.stretches(index, cell),
        _ => {
            let text = Stretch { role: Role::Text, source: kept_source(source, &gaps) };
            let solutions = gaps
                .into_iter()
                .map(|gap| Stretch { role: Role::Solution, source: source[gap].into() });
            solutions.chain((!text.source.trim().is_empty()).then_some(text)).collect()
        }
    }
}

fn heading(element: &Element) -> Option<Heading> {
    Some(Heading {
        level: element.heading_level()?,
        id: element.attribute("id")?.into(),
        title: text_of(element.content()),
        is_statement: elements(element.content()).iter().any(|inner| inner.has_class(HEAD_CLASS)),
    })
}

impl<'a> Draft<'a> {
    /// Images are looked for in the `folder`.
    pub fn new(
        notebook: &'a Notebook,
        survey: &Survey,
        language: Language,
        folder: &Path,
        options: Options,
    ) -> Self {
        let Options { hide_code, no_solutions, .. } = options;
        let words = language.words();
        let mut writer = Writer { folder, hide_code, words, ids: Vec::new(), faults: Vec::new() };
        let mut passages = Vec::new();
        for (index, cell) in notebook.cells.iter().enumerate() {
            for Stretch { role, source } in stretches(cell, index, survey, no_solutions) {
                let html = match role {
                    Role::SolutionTitle => writer.title(&source),
                    Role::Text | Role::Solution => writer.cell(cell, &source),
                };
                let faults = std::mem::take(&mut writer.faults);
                passages.push(Passage { cell, cell_number: index + 1, role, html, faults });
            }
        }
        let mut statements = Vec::new();
        let mut anchors = Vec::new();
        for (i, passage) in passages.iter().enumerate().filter(|(_, passage)| is_prose(passage)) {
            let folds = folds(&passage.html);
            let is_in_solution = |at: usize| {
                passage.role != Role::Text || folds.iter().any(|fold| fold.contains(&at))
            };
            for head in statements::find(&passage.html) {
                let is_in_solution = is_in_solution(head.place.start);
                statements.push(Statement { head, passage: i, is_in_solution, id: String::new() });
            }
            for element in elements(&passage.html) {
                if let Some(id) = element.attribute("id").or(element.attribute("name")) {
                    let is_in_solution = is_in_solution(element.outer.start);
                    anchors.push(Anchor { id: id.into(), is_in_solution });
                }
            }
        }
        Self { passages, statements, anchors, no_solutions, language }
    }

    /// Writes the number and the anchor of each statement into the HTML.
    pub fn set_anchors(&mut self) {
        let mut edits = vec![Vec::new(); self.passages.len()];
        for statement in &mut self.statements {
            let wanted = markdown::slug(&statement.head.title());
            let is_taken = |id: &str| self.anchors.iter().any(|anchor| anchor.id == id);
            let mut id = wanted.clone();
            if statement.head.heading_id.as_ref() != Some(&id) {
                let mut copies = 1;
                while is_taken(&id) {
                    copies += 1;
                    id = format!("{wanted}_{copies}");
                }
                let is_in_solution = statement.is_in_solution;
                self.anchors.push(Anchor { id: id.clone(), is_in_solution });
            }
            edits[statement.passage].extend(statement.head.edits(&id));
            statement.id = id;
        }
        for (passage, edits) in self.passages.iter_mut().zip(edits) {
            passage.html = edited(&passage.html, edits);
        }
    }

    /// Those outside solutions.
    pub fn headings(&self) -> Vec<Heading> {
        let of_passage = |passage: &Passage| -> Vec<Heading> {
            let folds = folds(&passage.html);
            let is_open =
                |element: &&Element| !folds.iter().any(|fold| fold.contains(&element.outer.start));
            elements(&passage.html).iter().filter(is_open).filter_map(heading).collect()
        };
        let prose =
            self.passages.iter().filter(|passage| is_prose(passage) && passage.role == Role::Text);
        prose.flat_map(of_passage).collect()
    }

    pub fn cell_of(&self, statement: &Statement) -> usize {
        self.passages[statement.passage].cell_number
    }
}
