//! Tells the solutions of exercises from the rest of a notebook.
//!
//! A solution is a run of marked cells, a section under a heading "Solution", or a `<details>`
//! with that summary. A section may begin or end inside a cell, which then has several parts.

use super::markup::{Element, edited, elements, text_of};
use super::notebook::Cell;
use super::statements::{self, Family};
use std::ops::Range;

const CLASS: &str = "solution";
/// nbgrader's marks for what it keeps from students.
const GRADER_MARKS: [&str; 2] = ["BEGIN SOLUTION", "BEGIN HIDDEN TESTS"];
/// The words that may stand beside "solution" in its title, besides numbers.
const TITLE_WORDS: &str = "click here to show see reveal a the sample model worked of for \
                           exercise exercises problem problems";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Text,
    /// What was the heading of a solution.
    SolutionTitle,
    Solution,
}

/// A cell, or a stretch of a Markdown cell.
pub(super) struct Part<'a> {
    pub cell: &'a Cell,
    /// Counted from 1.
    pub cell_number: usize,
    pub role: Role,
    pub html: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Title {
    OneSolution,
    AllSolutions,
}

/// "Solution to Exercise 2" is one, and "Solution of linear systems" is none.
fn title(html: &str) -> Option<Title> {
    let text = text_of(html).to_lowercase().replace("&nbsp;", " ");
    let is_filler = |word: &str| {
        word.chars().count() < 2
            || word.starts_with(|c: char| c.is_ascii_digit())
            || TITLE_WORDS.split(' ').any(|own| own == word)
    };
    // A remark may follow a colon or stand in brackets.
    let words = text.split([':', '(']).next()?.split(|c: char| !c.is_alphanumeric());
    match words.filter(|word| !is_filler(word)).collect::<Vec<_>>()[..] {
        ["solution"] => Some(Title::OneSolution),
        ["solutions"] => Some(Title::AllSolutions),
        _ => None,
    }
}

fn is_marked(cell: &Cell) -> bool {
    let (Cell::Code { source, .. } | Cell::Markdown { source, .. } | Cell::Raw { source, .. }) =
        cell;
    cell.metadata().is_tagged_solution()
        || cell.metadata().is_graded_answer()
        || source
            .0
            .lines()
            .any(|line| GRADER_MARKS.contains(&line.trim_matches(['#', '=', ' ', '\t'])))
}

/// What follows the heading of a solution.
#[derive(Clone, Copy)]
struct Section {
    level: usize,
    title: Title,
    /// Where the author tags the heading and the next cell, the first cell without a tag ends it.
    is_tagged: bool,
}

/// Goes through the cells in order.
#[derive(Default)]
struct Reader {
    section: Option<Section>,
    /// Before the first exercise, a heading "Solutions" means those of equations.
    has_seen_exercise: bool,
}

impl Reader {
    fn role(&self) -> Role {
        if self.section.is_some() { Role::Solution } else { Role::Text }
    }

    /// The stretches of a Markdown cell, none of them blank.
    fn split(&mut self, html: &str, is_tagged: bool) -> Vec<(Role, String)> {
        let heads = statements::find(html);
        let mut stretches = Vec::new();
        let mut start = 0;
        for block in elements(html).iter().filter(|element| element.depth == 0) {
            let level = block.heading_level();
            let is_exercise = heads.iter().any(|head| {
                head.kind.family == Family::Exercise && block.outer.contains(&head.place.start)
            });
            self.has_seen_exercise |=
                is_exercise || level.is_some() && block.content().contains("Exercises");
            let title = (level.and_then(|_| title(block.content())))
                .filter(|&title| title == Title::OneSolution || self.has_seen_exercise);
            let ends = |section: Section| {
                level.is_some_and(|level| level <= section.level)
                    || is_exercise && section.title == Title::OneSolution
            };
            if self.section.map_or(title.is_none(), |section| !ends(section)) {
                continue;
            }
            stretches.push((self.role(), html[start..block.outer.start].to_string()));
            start = block.outer.start;
            self.section =
                level.zip(title).map(|(level, title)| Section { level, title, is_tagged });
            if self.section.is_some() {
                let id = block.attribute("id").map(|id| format!(" id=\"{id}\""));
                let title = format!("<span{}>{}</span>", id.unwrap_or_default(), block.content());
                stretches.push((Role::SolutionTitle, title));
                start = block.outer.end;
            }
        }
        stretches.push((self.role(), html[start..].into()));
        stretches.retain(|(_, html)| !html.trim().is_empty());
        stretches
    }
}

/// Gives each `<details>` that holds a solution its class.
fn with_marked_folds(html: &str) -> String {
    let all = elements(html);
    let is_solution = |pair: &&[Element]| {
        pair[0].name == "details" && pair[1].name == "summary" && title(pair[1].content()).is_some()
    };
    let mark = |pair: &[Element]| (pair[0].opening_tag(), format!("<details class=\"{CLASS}\">"));
    edited(html, all.windows(2).filter(is_solution).map(mark).collect())
}

/// The parts of the cells, each of which `write` gives as HTML. Every cell has at least one.
pub(super) fn parts(cells: &[Cell], mut write: impl FnMut(&Cell) -> String) -> Vec<Part<'_>> {
    let has_tag = |i: usize| cells.get(i).is_some_and(|cell| cell.metadata().is_tagged_solution());
    let mut reader = Reader::default();
    let mut parts = Vec::new();
    for (i, cell) in cells.iter().enumerate() {
        reader.section.take_if(|section| section.is_tagged && !has_tag(i));
        let html = write(cell);
        let mut stretches = match cell {
            Cell::Markdown { .. } => {
                reader.split(&with_marked_folds(&html), has_tag(i) && has_tag(i + 1))
            }
            Cell::Code { .. } | Cell::Raw { .. } => Vec::new(),
        };
        if stretches.is_empty() {
            stretches.push((reader.role(), html));
        }
        for (role, html) in stretches {
            let role = if role == Role::Text && is_marked(cell) { Role::Solution } else { role };
            parts.push(Part { cell, cell_number: i + 1, role, html });
        }
    }
    parts
}

/// The places of the solutions that the author folded with `<details>`.
pub(super) fn folds(html: &str) -> Vec<Range<usize>> {
    let is_fold = |element: &Element| element.name == "details" && element.has_class(CLASS);
    elements(html).into_iter().filter(is_fold).map(|element| element.outer).collect()
}

pub(super) fn without_folds(html: &str) -> String {
    edited(html, folds(html).into_iter().map(|place| (place, String::new())).collect())
}

/// One closed fold. Its title is "Solution", unless the author gave one.
pub(super) fn fold(title: Option<&str>, html: &str) -> String {
    let title = title.unwrap_or("Solution");
    format!("<details class=\"{CLASS}\"><summary>{title}</summary>\n{html}</details>\n")
}
