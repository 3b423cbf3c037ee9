//! A formula of KaTeX's that is too large for paper.
//!
//! KaTeX lets a line break only after a sign outside all brackets, and stacks rows at fixed
//! heights. The copy for paper breaks inside brackets too, and has arrays and fractions whose rows
//! can grow. What still cannot break, such as a root, is set smaller by itself.

use super::matrices::Array;
use super::tree::Node;
use super::width::{Width, ems, font_size};
use super::{SMALLER, replaced};
use std::collections::BTreeMap;

/// The width that a page keeps free on both sides of a formula with a tag.
const BESIDE_TAG: f64 = 6.0;
/// The width of a bracket around something that breaks.
const BRACKET: f64 = 1.0;
/// The height of Letter between the margins, less a line. That of A4 is greater.
const PAGE_HEIGHT: f64 = 61.0;

pub(super) fn fit(formula: &Node, room: f64) -> String {
    let Some(line) = formula.find("katex-html") else { return formula.source.into() };
    let tag = line.children.iter().find(|part| part.is("tag"));
    let parts = Vec::from_iter(line.children.iter().filter(|part| !part.is("tag")));
    let width = parts.iter().map(|part| Width::of(part).least).fold(0.0, f64::max);
    let beside = if tag.is_some() { BESIDE_TAG } else { 0.0 };
    let room = room / font_size(formula);
    let struts = parts.iter().filter_map(|part| part.find("strut"));
    let is_tall =
        struts.filter_map(|strut| length(strut, "height")).any(|height| height > PAGE_HEIGHT);
    if width + beside <= room / SMALLER && !is_tall {
        return formula.around((width + beside > room).then_some("smaller"), formula.content());
    }
    // The tags of an alignment are a stack, which has to follow the rows to their new heights.
    let row_tags = tag.filter(|tag| tag.children.iter().any(|child| child.is("vlist-t")));
    let row_tags = row_tags.filter(|_| parts.iter().any(|part| part.find("mtable").is_some()));
    let mut layout = Layout { row_tags, is_tall };
    let room = room / SMALLER - beside;
    let mut content = String::from_iter(parts.iter().map(|part| layout.broken(part, room)));
    if row_tags.is_none() || layout.row_tags.is_some() {
        content.extend(tag.map(|tag| tag.source));
    }
    replaced(formula, &formula.around(Some("smaller"), &line.around(None, &content)))
}

fn length(node: &Node, name: &str) -> Option<f64> {
    node.style().find(|(property, _)| *property == name).and_then(|(_, value)| ems(value))
}

/// The rows of one of KaTeX's stacks, each with the height of its base line in hundredths of an em.
/// Equal heights find the entries of one row of an array, where some columns may lack an entry.
fn stacked<'a>(stack: &'a Node<'a>) -> impl Iterator<Item = (i64, &'a Node<'a>)> {
    let rows = stack.find("vlist").into_iter().flat_map(|list| &list.children);
    rows.filter_map(move |row| {
        let [strut, content, ..] = &row.children[..] else { return None };
        let height = length(row, "top")? + length(strut, "height")?;
        Some(((100.0 * height).round() as i64, content))
    })
}

/// The children of a node in runs, each of which ends after a sign and its space.
fn runs<'a>(node: &'a Node<'a>) -> impl Iterator<Item = &'a [Node<'a>]> {
    let mut follows_sign = false;
    node.children.chunk_by(move |left, right| {
        let is_sign = ["mbin", "mrel", "mpunct"].iter().any(|class| left.is(class));
        follows_sign = is_sign || follows_sign && left.is("mspace");
        !follows_sign || right.is("mspace") || right.is("mrel")
    })
}

fn unbroken(html: &str) -> String {
    format!("<span class=\"base\">{html}</span>")
}

fn unbroken_width(run: &[Node]) -> f64 {
    run.iter().map(|node| Width::of(node).most).sum()
}

/// The width of an entry in an array, where a line can break between runs.
fn entry_width(entry: &Node) -> Width {
    match &entry.children[..] {
        [only] if !only.is_text() => entry_width(only).map(|width| width * font_size(entry)),
        _ => Width {
            least: runs(entry).map(unbroken_width).fold(0.0, f64::max) * font_size(entry),
            ..Width::of(entry)
        },
    }
}

struct Entry<'a> {
    content: Option<&'a Node<'a>>,
    /// KaTeX's class for the alignment of the column, and one for a rule before it.
    classes: String,
}

struct Layout<'a> {
    /// The first array that is laid out anew takes these as its last column.
    row_tags: Option<&'a Node<'a>>,
    /// The arrays of a formula that is taller than a page are laid out anew even if they are narrow.
    is_tall: bool,
}

impl<'a> Layout<'a> {
    /// The node in lines that are no wider than the `room`.
    fn broken(&mut self, node: &'a Node<'a>, room: f64) -> String {
        // A strut gives its line the height of the whole formula.
        if self.is_tall && node.is("strut") {
            return String::new();
        }
        let width = Width::of(node).most;
        let must_break = width > room || self.is_tall && node.find("mtable").is_some();
        if !must_break || node.is_text() {
            return node.source.into();
        }
        if let Some(html) = self.array(node, room) {
            return html;
        }
        let inner_room = room / font_size(node);
        if node.is("mfrac") {
            // KaTeX stacks the denominator first.
            let parts = Vec::from_iter(stacked(node).map(|(_, part)| part));
            let row = |part| format!("<span>{}</span>", self.broken(part, inner_room - BRACKET));
            let rows = String::from_iter(parts.into_iter().rev().map(row));
            return format!("<span class=\"stack\">{rows}</span>");
        }
        if node.is("vlist-t") {
            // The rules between the rows of an array are stacked with it.
            if let Some((_, array)) = stacked(node).find(|(_, part)| part.is("mtable")) {
                return self.broken(array, room);
            }
            let (size, html) = ((room / width).min(1.0), node.source);
            return format!("<span class=\"base\" style=\"font-size:{size:.3}em\">{html}</span>");
        }
        if node.children.iter().all(Node::is_text) {
            return node.around(Some("wraps"), &node.content().replace('\u{a0}', " "));
        }
        let run = |run: &'a [Node<'a>]| match unbroken_width(run) <= inner_room && !self.is_tall {
            true => unbroken(&String::from_iter(run.iter().map(|part| part.source))),
            false => {
                String::from_iter(run.iter().map(|part| self.broken(part, inner_room - BRACKET)))
            }
        };
        node.around(Some("inline"), &String::from_iter(runs(node).map(run)))
    }

    /// The blocks of an array, if the node is one, alone or between two brackets.
    fn array(&mut self, node: &'a Node<'a>, room: f64) -> Option<String> {
        let (open, mut table, close) = match &node.children[..] {
            [open, inside, close] if node.is("minner") => (open.source, inside, close.source),
            _ => ("", node, ""),
        };
        while let ([only], false) = (&table.children[..], table.is("mtable")) {
            table = only;
        }
        if !table.is("mtable") {
            return None;
        }
        let (rows, columns) = self.entries(table);
        let array = Array { rows: &rows, columns: &columns, numbered_columns: columns.len() };
        let blocks = array.blocks(room, |Entry { content, classes }, room| {
            let content = content.map(|content| {
                if Width::of(content).most <= room {
                    return unbroken(content.source);
                }
                Layout { row_tags: None, is_tall: false }.broken(content, room)
            });
            format!("<span class=\"{classes}\">{}</span>", content.unwrap_or_default())
        });
        let class = if self.is_tall { "bracketed tall" } else { "bracketed" };
        let bracketed = |(i, block): (usize, &String)| {
            let open = if i == 0 { open } else { "" };
            let close = if i + 1 == blocks.len() { close } else { "" };
            format!("<span class=\"{class}\">{open}{block}{close}</span>")
        };
        Some(blocks.iter().enumerate().map(bracketed).collect())
    }

    /// The rows of an array, and the widths of its columns.
    fn entries(&mut self, table: &'a Node<'a>) -> (Vec<Vec<Entry<'a>>>, Vec<Width>) {
        let mut columns: Vec<(&Node, String)> = Vec::new();
        let mut rule = "";
        for child in &table.children {
            if child.is("vertical-separator") {
                rule = " ruled";
            } else if let Some(class) = child.classes().find(|class| class.starts_with("col-align"))
            {
                columns.push((child, format!("{class}{}", std::mem::take(&mut rule))));
            }
        }
        // The two sides of an equation, or a case and its condition, must stay side by side.
        let are_sides =
            columns.len() <= 2 || columns[0].0.is("col-align-r") && columns[1].0.is("col-align-l");
        columns.extend(self.row_tags.take().map(|tags| (tags, "row-tag".into())));
        let mut rows: BTreeMap<i64, Vec<Entry>> = BTreeMap::new();
        let mut widths = vec![Width::default(); columns.len()];
        let empty =
            |(_, classes): &(&Node, String)| Entry { content: None, classes: classes.clone() };
        for (i, (column, _)) in columns.iter().enumerate() {
            for (height, content) in stacked(column) {
                // Rounding can part the heights of one row by a hundredth.
                let height =
                    rows.range(height - 1..=height + 1).next().map_or(height, |(near, _)| *near);
                let row = rows.entry(height).or_insert_with(|| columns.iter().map(empty).collect());
                row[i].content = Some(content);
                let width = entry_width(content);
                widths[i] =
                    widths[i].max(if are_sides { Width { least: 0.0, ..width } } else { width });
            }
        }
        (rows.into_values().collect(), widths)
    }
}
