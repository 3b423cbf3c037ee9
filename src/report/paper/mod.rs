//! Fits a page to paper, which cannot scroll. A browser would shrink the whole page for one thing
//! that is too wide, and then cut that thing off.
//!
//! The work is done on finished HTML, so it serves stored outputs and Markdown alike. What is too
//! wide gets a mark in `data-paper`, which the styles for print read, or else a copy in
//! another layout, which only paper shows.

mod formulas;
mod grid;
mod matrices;
mod tables;
mod tree;
mod width;

use super::markup::{Element, edited, elements};
use tree::Node;
use width::Width;

/// The line of A4 between the margins in `page.css`, in ems. That of Letter is longer.
const LINE: f64 = 46.5;
/// Nothing is fitted into less than this, however deeply it is set in.
const NARROWEST_ROOM: f64 = 8.0;
/// The size of the font under the mark `smaller`.
const SMALLER: f64 = 0.85;
/// A box of more lines than this might not fit on a page, and a browser would slice through it.
const TALL: f64 = 24.0;

pub(super) fn fitted(html: &str) -> String {
    edited(html, tree::parts(html).map(|(place, part)| (place, fit(&part, LINE))).collect())
}

/// How far the styles of a page set the content of an element in, on both sides together.
fn indent(node: &Node) -> f64 {
    let of_class = |class: &str| match class {
        "output" => Some(0.8),
        "solution" | "sc-folded" | "sc-working" => Some(1.25),
        "alert" => Some(2.25),
        "sc-equations" => {
            let left_sides = node.children.iter().filter_map(|row| row.children.first());
            Some(1.0 + left_sides.map(|side| Width::of(side).most).fold(0.0, f64::max))
        }
        _ => None,
    };
    node.classes().find_map(of_class).unwrap_or(match node.name() {
        "blockquote" => 2.25,
        "ul" | "ol" | "dd" => 2.9,
        _ => 0.0,
    })
}

fn fit_all(nodes: &[Node], room: f64) -> String {
    let mut rows_before = 0;
    let mut out = String::new();
    for node in nodes {
        out += &tables::continued(node, room, &mut rows_before).unwrap_or_else(|| fit(node, room));
    }
    out
}

/// The node, changed so that paper can show it in a line as wide as the `room`.
fn fit(node: &Node, room: f64) -> String {
    let room = room.max(NARROWEST_ROOM);
    if node.is_text() && Width::of(node).least > room {
        return format!("<span data-paper=\"wraps\">{}</span>", node.source);
    }
    if node.children.is_empty() || width::takes_no_room(node) {
        return node.source.into();
    }
    if node.name() == "table" {
        return tables::fit(node, room, 0);
    }
    if node.is("sc-parentheses") {
        return matrices::fit(node, room);
    }
    if node.is("katex") {
        return formulas::fit(node, room);
    }
    let is_tall = || Width::of(node).most > TALL * room;
    let mark = if width::is_unbroken(node) && Width::of(node).least > room {
        Some("wraps")
    } else if node.is("sc-item") && is_tall() {
        Some("inline")
    } else {
        ((node.is("sc-small-fraction") || node.is("sc-underlined")) && is_tall()).then_some("block")
    };
    node.around(mark, &fit_all(&node.children, room / width::font_size(node) - indent(node)))
}

/// A copy that only paper shows. It has no anchors, since the original has those.
fn for_paper(tag: &str, copy: &str) -> String {
    let without_anchor = |element: &Element| {
        let anchor = format!(" id=\"{}\"", element.attribute("id")?);
        Some((element.opening_tag(), copy[element.opening_tag()].replacen(&anchor, "", 1)))
    };
    let copy = edited(copy, elements(copy).iter().filter_map(without_anchor).collect());
    format!("<{tag} data-paper=\"copy\" hidden>{copy}</{tag}>")
}

/// The node for the screen, and the `copy` in its place on paper.
fn replaced(node: &Node, copy: &str) -> String {
    node.around(Some("replaced"), node.content()) + &for_paper("span", copy)
}
