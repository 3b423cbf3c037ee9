//! Cuts the source of a cell where its solutions begin and end.

use super::findings::{Caption, Kind, Solution, reaching};
use super::outline::{Outline, Shape, attribute};
use super::survey::Survey;
use crate::report::markdown::link_definitions;
use crate::report::markup::edited;
use crate::report::notebook::Cell;
use crate::report::{hidden, math};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::report) enum Role {
    Text,
    /// What was the heading of a solution.
    SolutionTitle,
    Solution,
}

/// A piece of a cell, as a source that can be read by itself.
pub(in crate::report) struct Stretch {
    pub role: Role,
    pub source: String,
}

/// How a page finds the folds that the author wrote.
pub(in crate::report) const FOLD_CLASS: &str = "solution";

/// Without the indentation of its first line, which under an item of a list is not that of code.
fn dedented(source: &str) -> String {
    let indentation = &source[..source.len() - source.trim_start_matches([' ', '\t']).len()];
    let lines = source.split_inclusive('\n');
    lines.map(|line| line.strip_prefix(indentation).unwrap_or(line)).collect()
}

/// A piece of a cell, with those `definitions` of links that it refers to.
fn with_links(mut piece: String, definitions: &[(String, &str)]) -> String {
    for (label, definition) in definitions {
        if piece.to_lowercase().contains(&format!("[{}]", label.to_lowercase()))
            && !piece.contains(definition)
        {
            piece += &format!("\n\n{definition}");
        }
    }
    piece
}

/// The source without these places. Blocks on both sides of a gap stay apart.
pub(in crate::report) fn kept_source(source: &str, gaps: &[Range<usize>]) -> String {
    let gap = |place: &Range<usize>| {
        let is_between_lines = source[..place.start].ends_with('\n') && place.end < source.len();
        (place.clone(), if is_between_lines { "\n" } else { "" }.into())
    };
    with_links(edited(source, gaps.iter().map(gap).collect()), &link_definitions(source))
}

/// Markdown without its comments and hidden elements, but with the macros that those define.
pub(in crate::report) fn without_hidden(source: &str) -> String {
    let Outline { lines, tags } = Outline::of(source);
    let comments = lines.iter().filter(|line| line.shape == Shape::Comment);
    let mut edits = Vec::from_iter(comments.map(|line| (line.outer.clone(), String::new())));
    for (i, tag) in tags.iter().enumerate().filter(|(_, tag)| !tag.is_closing) {
        let written = &source[tag.place.clone()];
        if !hidden::is_hidden(attribute(written, "hidden"), attribute(written, "style")) {
            continue;
        }
        let mut depth = 0;
        let mut namesakes = tags[i..].iter().filter(|other| other.name == tag.name);
        let closing = namesakes.find(|other| {
            depth += if other.is_closing { -1 } else { 1 };
            depth == 0
        });
        let unclosed_end = if tag.name == "img" { tag.place.end } else { source.len() };
        let place = tag.place.start..closing.map_or(unclosed_end, |closing| closing.place.end);
        edits.push((place.clone(), math::definitions(&source[place])));
    }
    edited(source, edits)
}

impl Survey {
    /// The solutions that reach into a cell, each with its place there.
    fn in_cell<'a>(
        &'a self,
        index: usize,
        cell: &Cell,
    ) -> impl Iterator<Item = (&'a Solution, Range<usize>)> + use<'a> {
        let length = cell.source().len();
        reaching(&self.solutions, index).iter().map(move |solution| {
            let start = if solution.start.cell == index { solution.start.at } else { 0 };
            (solution, start..if solution.end.cell == index { solution.end.at } else { length })
        })
    }

    pub(in crate::report) fn touches(&self, index: usize) -> bool {
        !reaching(&self.solutions, index).is_empty()
    }

    /// Whether a solution begins in this cell that does not just continue the one before it.
    pub(in crate::report) fn begins_in(&self, index: usize) -> bool {
        let continues = index > 0 && self.touches(index - 1);
        let is_titled =
            |solution: &Solution| solution.start.cell == index && solution.title.is_some();
        reaching(&self.solutions, index).iter().any(|solution| !continues || is_titled(solution))
    }

    /// The places of the solutions in a cell. Code is cut only between delimiters.
    pub(in crate::report) fn gaps(&self, index: usize, cell: &Cell) -> Vec<Range<usize>> {
        let is_undelimited = |solution: &Solution| solution.kind != Kind::Delimited;
        if matches!(cell, Cell::Code { .. })
            && reaching(&self.solutions, index).iter().any(is_undelimited)
        {
            return std::iter::once(0..cell.source().len()).collect();
        }
        self.in_cell(index, cell).map(|(_, place)| place).collect()
    }

    /// The pieces of a Markdown or raw cell, in order. A fold stays in the text around it.
    pub(in crate::report) fn stretches(&self, index: usize, cell: &Cell) -> Vec<Stretch> {
        let source = cell.source();
        let definitions = link_definitions(source);
        let mut stretches = Vec::new();
        let mut push = |role, piece: String| {
            if !piece.trim().is_empty() {
                let is_whole = piece == source;
                let source =
                    if is_whole { piece } else { with_links(dedented(&piece), &definitions) };
                stretches.push(Stretch { role, source });
            }
        };
        let (mut text, mut copied) = (String::new(), 0);
        for (solution, place) in self.in_cell(index, cell) {
            text += &source[copied..place.start];
            copied = place.end;
            if solution.kind == Kind::Fold && matches!(cell, Cell::Markdown { .. }) {
                text += &format!("<details class=\"{FOLD_CLASS}\">");
                text += source[place].split_once('>').map_or("", |(_, content)| content);
                continue;
            }
            push(Role::Text, std::mem::take(&mut text));
            let is_here =
                |title: &&Caption| solution.start.cell == index && title.outer.end <= place.end;
            let Some(title) = solution.title.as_ref().filter(is_here) else {
                push(Role::Solution, source[place].into());
                continue;
            };
            // The box around a heading goes on around its solution.
            let before = &source[place.start..title.inner.start];
            let boxes = Outline::of(before).tags.into_iter().filter(|tag| tag.name == "div");
            let boxes: String = boxes.map(|tag| format!("{}\n\n", &before[tag.place])).collect();
            let body = &source[title.outer.end..place.end];
            push(Role::SolutionTitle, source[title.inner.clone()].trim().into());
            push(Role::Solution, if body.trim().is_empty() { String::new() } else { boxes + body });
        }
        push(Role::Text, text + &source[copied..]);
        stretches
    }
}
