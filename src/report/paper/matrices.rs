//! A matrix that is too large for paper, in blocks of columns that each say which columns they hold.

use super::grid::{Cell, Grid};
use super::tree::Node;
use super::width::{GAP, Width, digits, of_digits};
use super::{SMALLER, TALL, fit_all, replaced};
use std::ops::Range;
use values::render::paper;

/// The width that the brackets and the margins of a block take.
const BRACKETS: f64 = 2.0;

/// An array of entries, of any kind of HTML.
pub(super) struct Array<'a, T> {
    pub rows: &'a [Vec<T>],
    /// The width of each column, without padding.
    pub columns: &'a [Width],
    /// The columns before one that holds only dots.
    pub numbered_columns: usize,
}

impl<T> Array<'_, T> {
    /// `entry` writes an entry as a cell, for the width that its column gets. The blocks are spans,
    /// since a table would end the paragraph that a formula stands in.
    pub fn blocks(&self, room: f64, entry: impl Fn(&T, f64) -> String) -> Vec<String> {
        let room = room - BRACKETS;
        let extents = Vec::from_iter(self.columns.iter().map(|column| column.extent(room - GAP)));
        let blocks = paper::blocks(&extents, digits(room));
        let write = |block: &Range<usize>| {
            let line = paper::line_width(&extents[block.clone()], digits(room));
            let row = |row: &Vec<T>| {
                let entries = row.iter().zip(&extents).take(block.end).skip(block.start);
                let cells =
                    entries.map(|(cell, extent)| entry(cell, of_digits(line.max(extent.least))));
                format!("<span>{}</span>", String::from_iter(cells))
            };
            let caption = match blocks.len() {
                1 => String::new(),
                _ => format!("<small>{}</small>", paper::caption(block, self.numbered_columns)),
            };
            let rows = String::from_iter(self.rows.iter().map(row));
            format!("<span class=\"block\">{caption}<span class=\"rows\">{rows}</span></span>")
        };
        blocks.iter().map(write).collect()
    }
}

/// A matrix in an output, with its brackets.
pub(super) fn fit(matrix: &Node, room: f64) -> String {
    let [table] = &matrix.children[..] else { return matrix.source.into() };
    let grid = Grid::of(table);
    let (width, smaller_room) = (Width::of(matrix), room / SMALLER);
    let rows = Vec::from_iter(grid.rows.iter().map(|row| Vec::from_iter(&row.cells)));
    let columns = Vec::from_iter(grid.columns.iter().map(|column| column.map(|width| width - GAP)));
    let lines_of_row = |row: &Vec<&Cell>| {
        let lines = |cell: &&Cell| {
            let column = grid.columns[cell.columns.start];
            (cell.width.most / column.least.max(column.most * room / width.most)).ceil()
        };
        row.iter().map(lines).fold(1.0, f64::max)
    };
    let is_tall = rows.iter().map(lines_of_row).sum::<f64>() > TALL;
    if width.least <= smaller_room && !is_tall {
        return matrix.around((width.least > room).then_some("smaller"), matrix.content());
    }
    let last_entry = rows.first().and_then(|row| row.last());
    let has_dots = last_entry.is_some_and(|entry| entry.node.content() == "⋯");
    let numbered_columns = columns.len() - usize::from(has_dots);
    let array = Array { rows: &rows, columns: &columns, numbered_columns };
    let blocks = array.blocks(room, |entry, room| {
        format!("<span>{}</span>", fit_all(&entry.node.children, room))
    });
    let class = if is_tall { "matrix tall" } else { "matrix" };
    replaced(matrix, &format!("<span class=\"{class}\">{}</span>", blocks.concat()))
}
