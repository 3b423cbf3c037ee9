//! The cells of an HTML table, each with the columns that it covers.

use super::tree::Node;
use super::width::Width;
use std::ops::Range;

/// Browsers take no larger `colspan`.
const WIDEST_SPAN: usize = 1000;

pub(super) struct Cell<'a> {
    pub node: &'a Node<'a>,
    pub columns: Range<usize>,
    pub width: Width,
}

pub(super) struct Row<'a> {
    pub node: &'a Node<'a>,
    pub is_in_head: bool,
    pub cells: Vec<Cell<'a>>,
}

/// The working under a step is no row of the grid, since it is folded and has the whole width.
pub(super) struct Grid<'a> {
    pub rows: Vec<Row<'a>>,
    /// The width of each column, with its padding.
    pub columns: Vec<Width>,
}

pub(super) fn is_working(row: &Node) -> bool {
    row.children.iter().any(|cell| cell.is("sc-working"))
}

fn span(cell: &Node, attribute: &str) -> usize {
    let count = cell.attribute(attribute).and_then(|count| count.trim().parse().ok());
    count.unwrap_or(1usize).clamp(1, WIDEST_SPAN)
}

impl<'a> Grid<'a> {
    pub fn of(table: &'a Node<'a>) -> Self {
        let mut grid = Self { rows: Vec::new(), columns: Vec::new() };
        for section in &table.children {
            // For each column, the first row that no cell from above reaches into.
            let mut free_from = Vec::new();
            for node in section.children.iter().filter(|row| row.name() == "tr" && !is_working(row))
            {
                let cells = grid.place_cells(node, &mut free_from);
                grid.rows.push(Row { node, is_in_head: section.name() == "thead", cells });
            }
        }
        grid
    }

    fn place_cells(&mut self, row: &'a Node<'a>, free_from: &mut Vec<usize>) -> Vec<Cell<'a>> {
        let (mut cells, mut column, index) = (Vec::new(), 0, self.rows.len());
        for node in row.children.iter().filter(|cell| matches!(cell.name(), "td" | "th")) {
            while free_from.get(column).is_some_and(|&free| free > index) {
                column += 1;
            }
            let columns = column..column + span(node, "colspan");
            column = columns.end;
            free_from.resize(free_from.len().max(column), 0);
            free_from[columns.clone()].fill(index + span(node, "rowspan"));
            self.columns.resize(self.columns.len().max(column), Width::default());
            let width = Width::of(node);
            let share = width.map(|width| width / columns.len() as f64);
            self.columns[columns.clone()].iter_mut().for_each(|width| *width = width.max(share));
            cells.push(Cell { node, columns, width });
        }
        cells
    }

    pub fn width(&self) -> Width {
        let sum = |part: fn(&Width) -> f64| self.columns.iter().map(part).sum();
        Width { least: sum(|width| width.least), most: sum(|width| width.most) }
    }

    pub fn body(&self) -> impl Iterator<Item = &Row<'a>> {
        self.rows.iter().filter(|row| !row.is_in_head)
    }
}

impl<'a> Row<'a> {
    /// The cells that reach into these columns.
    pub fn cells_in(&self, columns: &Range<usize>) -> &[Cell<'a>] {
        let start = self.cells.partition_point(|cell| cell.columns.end <= columns.start);
        let end = self.cells.partition_point(|cell| cell.columns.start < columns.end);
        &self.cells[start..end.max(start)]
    }
}
