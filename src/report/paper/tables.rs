//! A table that is too wide for paper, in groups of columns that each repeat the labels of the rows.

use super::grid::{Cell, Grid, Row, is_working};
use super::tree::Node;
use super::width::{self, GAP, digits, of_digits};
use super::{SMALLER, fit_all, for_paper};
use std::ops::Range;
use values::render::paper::{self, Extent};

/// The width of a column that numbers the rows.
const NUMBERS: f64 = 2.7;

/// An output shows a long table as two, and folds the second. This fits either part, and counts
/// the rows of the first so that the second goes on with their numbers. Other nodes give nothing.
pub(super) fn continued(node: &Node, room: f64, rows_before: &mut usize) -> Option<String> {
    let is_fold = node.name() == "details";
    let (summary, scrolling) = match &node.children[..] {
        [summary, scrolling] if is_fold && !node.is("sc-fold") => (summary.source, scrolling),
        _ => ("", node),
    };
    let [table] = &scrolling.children[..] else { return None };
    if !scrolling.is("sc-scrolling") || table.name() != "table" {
        return None;
    }
    let html = scrolling.around(None, &fit(table, room, if is_fold { *rows_before } else { 0 }));
    let bodies = table.children.iter().filter(|section| section.name() == "tbody");
    let rows = bodies.flat_map(|body| &body.children);
    *rows_before = rows.filter(|row| row.name() == "tr" && !is_working(row)).count();
    Some(if is_fold { node.around(None, &format!("{summary}{html}")) } else { html })
}

fn extents(grid: &Grid, room: f64) -> Vec<Extent> {
    grid.columns.iter().map(|column| column.map(|width| width - GAP).extent(room - GAP)).collect()
}

/// If its rows need numbers, these go on after `rows_before`.
pub(super) fn fit(table: &Node, room: f64, rows_before: usize) -> String {
    let grid = Grid::of(table);
    let smaller_room = room / SMALLER;
    if grid.width().least <= smaller_room {
        let readable: usize = extents(&grid, smaller_room).into_iter().map(Extent::narrowed).sum();
        let (mark, room) =
            if readable > digits(room) { (Some("smaller"), smaller_room) } else { (None, room) };
        return table.around(mark, &fit_all(&table.children, room));
    }
    // A reader unfolds the working of a step in the original, so paper takes it from there.
    let section = |section: &Node| {
        let row =
            |row: &Node| if is_working(row) { super::fit(row, room) } else { row.source.into() };
        match section.name() {
            "tbody" => section.around(None, &String::from_iter(section.children.iter().map(row))),
            _ => section.source.into(),
        }
    };
    let original = String::from_iter(table.children.iter().map(section));
    // The smaller font is used only where it saves a group.
    let [full, smaller] = [room, smaller_room].map(|room| Split::new(&grid, room, rows_before));
    let saves_group = smaller.groups.len() < full.groups.len();
    let (mark, split) = if saves_group { (Some("smaller"), smaller) } else { (None, full) };
    let caption = table.children.iter().find(|child| child.name() == "caption");
    let caption = caption.map_or("", |caption| caption.source);
    let group = |columns| table.around(mark, &format!("{caption}{}", split.sections(columns)));
    let copy = String::from_iter(split.groups.iter().map(group));
    for_paper("div", &copy) + &table.around(Some("split"), &original)
}

/// What stands before each group of columns.
enum Label {
    /// A table of one column needs none.
    Nothing,
    FirstColumn,
    /// The rows are numbered from here.
    Numbers(usize),
}

struct Split<'a> {
    grid: &'a Grid<'a>,
    label: Label,
    /// The columns of each group, without the label.
    groups: Vec<Range<usize>>,
    /// The width that is left beside the label.
    room: f64,
}

impl<'a> Split<'a> {
    fn new(grid: &'a Grid<'a>, room: f64, rows_before: usize) -> Self {
        let first = extents(grid, room)[0];
        let names = grid.body().filter_map(|row| row.cells_in(&(0..1)).first());
        let (label, width) = if grid.columns.len() == 1 {
            (Label::Nothing, 0.0)
        } else if paper::is_label(first, names.map(|cell| cell.node.content())) {
            (Label::FirstColumn, of_digits(first.narrowed()))
        } else {
            (Label::Numbers(rows_before + 1), NUMBERS)
        };
        let (room, start) = (room - width, usize::from(matches!(label, Label::FirstColumn)));
        let blocks = paper::blocks(&extents(grid, room)[start..], digits(room));
        let groups = blocks.iter().map(|block| start + block.start..start + block.end).collect();
        Self { grid, label, groups, room }
    }

    /// The head and the body of one group.
    fn sections(&self, columns: &Range<usize>) -> String {
        let head = self.grid.rows.iter().filter(|row| row.is_in_head);
        let head = String::from_iter(head.map(|row| self.row(row, 0, columns)));
        let body = self.grid.body().enumerate().map(|(index, row)| self.row(row, index, columns));
        format!("<thead>{head}</thead><tbody>{}</tbody>", String::from_iter(body))
    }

    fn row(&self, row: &Row, index: usize, columns: &Range<usize>) -> String {
        let cells = |columns: &Range<usize>| {
            String::from_iter(row.cells_in(columns).iter().map(|cell| self.cell(cell, columns)))
        };
        let label = match self.label {
            Label::Nothing => String::new(),
            Label::FirstColumn => cells(&(0..1)),
            Label::Numbers(_) if row.is_in_head => "<th class=\"sc-head\"></th>".into(),
            Label::Numbers(first) => {
                format!("<td class=\"sc-cell\" data-paper=\"number\">{}</td>", first + index)
            }
        };
        row.node.around(None, &(label + &cells(columns)))
    }

    /// A cell that spans several groups stands in each, over the columns that it has there.
    fn cell(&self, cell: &Cell, columns: &Range<usize>) -> String {
        let node = cell.node;
        let is_too_wide = width::is_unbroken(node) && cell.width.least > self.room;
        let mut tag = node.marked_tag(is_too_wide.then_some("wraps"));
        if let Some(span) = node.attribute("colspan") {
            let covered = cell.columns.end.min(columns.end) - cell.columns.start.max(columns.start);
            let written = format!(" colspan=\"{span}\"");
            tag = tag.replacen(&written, &format!(" colspan=\"{covered}\""), 1);
        }
        let room = (self.room - 1.5 * GAP) / width::font_size(node);
        format!("{tag}{}{}", fit_all(&node.children, room), node.closing_tag)
    }
}
