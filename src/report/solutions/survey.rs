//! Joins the solutions that marks settle with those that the text shows.

use super::findings::{Cause, Doubt, Kind, Place, Solution, reaching};
use super::marks::{self, Delimiter, Verdict};
use super::sections::{self, Reader};
use super::sign::{Form, Sign};
use super::signs;
use super::titles::{Meaning, Title};
use crate::report::notebook::Cell;
use std::collections::BTreeSet;

/// What a notebook holds of solutions. Whatever is in doubt is no part of them.
pub(in crate::report) struct Survey {
    /// In order, and apart from one another.
    pub(super) solutions: Vec<Solution>,
    /// At most one for each cell.
    pub doubts: Vec<Doubt>,
    /// Each theorem or exercise that lies in a solution, with the index of its cell.
    pub swallowed: Vec<(usize, String)>,
}

fn whole_cells(first: usize, last: usize) -> Solution {
    let (start, end) = (Place { cell: first, at: 0 }, Place::after(last));
    Solution { start, end, title: None, kind: Kind::Section }
}

/// Sorts them, and joins those that overlap.
fn merged(mut solutions: Vec<Solution>) -> Vec<Solution> {
    solutions.sort_by_key(|solution| {
        (solution.start, std::cmp::Reverse(solution.end), solution.title.is_none())
    });
    solutions.dedup_by(|next, last| {
        let overlaps = next.start < last.end;
        if overlaps && (next.end > last.end || next.kind == Kind::Section) {
            (last.end, last.kind) = (last.end.max(next.end), Kind::Section);
            last.title =
                last.title.take().or(next.title.take().filter(|_| next.start == last.start));
        }
        overlaps
    });
    solutions
}

/// The solutions that tags, metadata and delimiters mark.
fn marked(
    cells: &[Cell],
    verdicts: &[Verdict],
    delimiters: &[Vec<Delimiter>],
    doubts: &mut Vec<Doubt>,
) -> Vec<Solution> {
    let mut found = Vec::new();
    let mut unclosed = Vec::new();
    let mut opened: Option<(Place, usize)> = None;
    for (index, cell) in cells.iter().enumerate() {
        let count = found.len();
        for delimiter in &delimiters[index] {
            let start = Place { cell: index, at: delimiter.place.start };
            match (opened, delimiter.opens) {
                (None, true) => opened = Some((start, delimiter.place.end)),
                (Some((earlier, _)), true) if earlier.cell < index => {
                    unclosed.extend(opened.replace((start, delimiter.place.end)))
                }
                (Some(_), true) => {}
                (Some((start, _)), false) => {
                    let kind = if start.cell == index { Kind::Delimited } else { Kind::Section };
                    let end = Place { cell: index, at: delimiter.place.end };
                    found.push(Solution { start, end, title: None, kind });
                    opened = None;
                }
                (None, false) => {
                    let quotation = cell.source()[delimiter.place.clone()].trim().into();
                    doubts.push(Doubt { cell: index, cause: Cause::Unopened, quotation });
                }
            }
        }
        // To cut a block of code in two would turn its second half into prose.
        let is_fenced = |solution: &Solution| {
            solution.start.cell == index
                && cell.source()[..solution.start.at].matches("```").count() % 2 == 1
        };
        let is_graded = verdicts[index] == Verdict::Graded && found.len() == count;
        if verdicts[index] == Verdict::Solution || is_graded || found[count..].iter().any(is_fenced)
        {
            found.push(whole_cells(index, index));
        }
    }
    for (start, mark_end) in unclosed.into_iter().chain(opened) {
        let source = cells[start.cell].source();
        if source[mark_end..].trim().is_empty() && verdicts[start.cell] != Verdict::Solution {
            let quotation = source[start.at..mark_end].trim().into();
            doubts.push(Doubt { cell: start.cell, cause: Cause::Unclosed, quotation });
        }
        found.push(whole_cells(start.cell, start.cell));
    }
    merged(found)
}

impl Survey {
    /// The `name` is that of the file, without its ending.
    pub fn of(cells: &[Cell], name: &str) -> Self {
        let verdicts: Vec<Verdict> = cells.iter().map(marks::verdict).collect();
        let delimiters = Vec::from_iter(cells.iter().map(marks::delimiters));
        let mut stray = Vec::new();
        let marked = marked(cells, &verdicts, &delimiters, &mut stray);
        let signs = signs::of(cells, &delimiters);
        let Reader { solutions, mut doubts, swallowed, .. } =
            sections::read(cells, &verdicts, &signs, &marked);
        let mut solutions = merged([solutions, marked].concat());

        let is_settled = |doubt: &Doubt| {
            verdicts[doubt.cell] == Verdict::Text
                || doubt.cause == Cause::Unopened && !reaching(&solutions, doubt.cell).is_empty()
        };
        doubts.extend(stray.into_iter().filter(|doubt| !is_settled(doubt)));
        if names_solutions(name) && !cells.is_empty() && verdicts[0] != Verdict::Text {
            if verdicts[0] == Verdict::Solution && solutions.len() == 1 {
                solutions = vec![whole_cells(0, cells.len() - 1)];
            } else if solutions.is_empty() {
                doubts.push(Doubt { cell: 0, cause: Cause::FileName, quotation: name.into() });
            }
        }
        doubts.sort_by_key(|doubt| doubt.cell);
        doubts.dedup_by_key(|doubt| doubt.cell);
        // A code cell goes as a whole, and with it the exercise that it has computed before its solution.
        let goes_with_cell = |sign: &Sign| {
            let Place { cell, at } = sign.place;
            let begins_later = |solution: &Solution| {
                solution.start.cell == cell && (solution.start.at > at || at > 0)
            };
            matches!(cells[cell], Cell::Code { .. })
                && matches!(sign.meaning, Meaning::Exercise(_))
                && !matches!(sign.form, Form::FirstComment | Form::Aside)
                && reaching(&solutions, cell).iter().any(begins_later)
        };
        let with_cell = (0..signs.len()).filter(|&index| goes_with_cell(&signs[index]));
        let swallowed: BTreeSet<usize> = with_cell.chain(swallowed).collect();
        let swallowed = swallowed.into_iter().map(|index| &signs[index]);
        let swallowed = swallowed.map(|sign| (sign.place.cell, sign.quotation.clone())).collect();
        Self { solutions, doubts, swallowed }
    }

    /// A run of marked cells counts as one, and so does a section with those of several exercises.
    pub fn count(&self) -> usize {
        let continues = |pair: &&[Solution]| {
            pair[0].end == pair[1].start && pair[1].title.is_none() && pair[1].start.at == 0
        };
        self.solutions.len() - self.solutions.windows(2).filter(continues).count()
    }
}

/// Whether the name of a file is like `solutions` or `sheet3-answers`, and unlike `7-real-solutions`.
fn names_solutions(name: &str) -> bool {
    match Title::new(&name.replace(['-', '_'], " ")).meaning() {
        Meaning::Exercise(exercise) => exercise.claims_solution,
        meaning => meaning.names_solutions() || meaning == Meaning::WithSolutions,
    }
}
