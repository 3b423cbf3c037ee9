//! A notebook as sanitised HTML whose formulas are not yet typeset, with its statements and anchors.

use super::markup::{Element, edited, elements, text_of};
use super::notebook::{Cell, Notebook};
use super::solutions::{self, Part, Role};
use super::statements::{self, HEAD_CLASS, Head};
use super::{Options, cells, markdown};
use std::path::Path;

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
    /// The index of its part.
    pub part: usize,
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
    pub parts: Vec<Part<'a>>,
    pub statements: Vec<Statement>,
    pub anchors: Vec<Anchor>,
    pub no_solutions: bool,
}

/// Whether it is Markdown that no tag removes.
pub(super) fn is_prose(part: &Part) -> bool {
    let metadata = part.cell.metadata();
    let is_removed = metadata.removes("cell") || metadata.removes("input");
    matches!(part.cell, Cell::Markdown { .. }) && !is_removed
}

fn heading(element: &Element) -> Option<Heading> {
    Some(Heading {
        level: element.heading_level()?,
        id: element.attribute("id")?.into(),
        title: text_of(element.content()),
        is_statement: elements(element.content()).iter().any(|own| own.has_class(HEAD_CLASS)),
    })
}

impl<'a> Draft<'a> {
    /// Images are looked for in the `folder`.
    pub fn new(notebook: &'a Notebook, folder: &Path, options: Options) -> Self {
        let mut ids = Vec::new();
        let write = |cell: &Cell| cells::write(cell, folder, options.hide_code, &mut ids);
        let parts = solutions::parts(&notebook.cells, write);
        let mut statements = Vec::new();
        let mut anchors = Vec::new();
        for (i, part) in parts.iter().enumerate().filter(|(_, part)| is_prose(part)) {
            let folds = solutions::folds(&part.html);
            let is_in_solution =
                |at: usize| part.role != Role::Text || folds.iter().any(|fold| fold.contains(&at));
            for head in statements::find(&part.html) {
                let is_in_solution = is_in_solution(head.place.start);
                statements.push(Statement { head, part: i, is_in_solution, id: String::new() });
            }
            for element in elements(&part.html) {
                let Some(id) = element.attribute("id") else { continue };
                let is_in_solution = is_in_solution(element.outer.start);
                anchors.push(Anchor { id: id.into(), is_in_solution });
            }
        }
        Self { parts, statements, anchors, no_solutions: options.no_solutions }
    }

    /// Writes the number and the anchor of each statement into the HTML.
    pub fn set_anchors(&mut self) {
        let mut edits = vec![Vec::new(); self.parts.len()];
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
            edits[statement.part].extend(statement.head.edits(&id));
            statement.id = id;
        }
        for (part, edits) in self.parts.iter_mut().zip(edits) {
            part.html = edited(&part.html, edits);
        }
    }

    /// Those outside solutions.
    pub fn headings(&self) -> Vec<Heading> {
        let of_part = |part: &Part| -> Vec<Heading> {
            elements(&solutions::without_folds(&part.html)).iter().filter_map(heading).collect()
        };
        let prose = self.parts.iter().filter(|part| is_prose(part) && part.role == Role::Text);
        prose.flat_map(of_part).collect()
    }

    pub fn cell_of(&self, statement: &Statement) -> usize {
        self.parts[statement.part].cell_number
    }
}
