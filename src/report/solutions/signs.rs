//! A notebook as a row of signs: all that may begin or end an exercise or a solution.

use super::findings::{Caption, Place};
use super::labels::{block_sign, comment_title, ends_sentence, is_title, line_signs, split_item};
use super::marks::{self, Delimiter};
use super::outline::{Line, Outline, Shape, attribute};
use super::sign::{Form, Sign};
use super::titles::Meaning;
use crate::report::hidden;
use crate::report::notebook::Cell;
use lang::assist::highlights;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// In a code cell, every sign but the first stands here, since such a cell is not cut.
const INSIDE_CODE: usize = 1;
const COLONS: &str = ":::";

/// The Markdown that a code cell has shown. If it has not run, its calls of `markdown` tell how that begins.
fn computed_prose(cell: &Cell) -> String {
    let (source, shown) = (cell.source(), cell.computed_markdown());
    let strings = highlights(source).filter(|(place, class)| {
        *class == "string" && source[..place.start].trim_end().ends_with("markdown(")
    });
    let paragraph = |(place, _): (Range<usize>, _)| {
        source[place].trim_matches(['"', '\'']).replace("\\n", "\n") + "\n\n"
    };
    if shown.is_empty() { strings.map(paragraph).collect() } else { shown }
}

#[derive(Default)]
struct Collector {
    signs: Vec<Sign>,
    /// For each name the elements that are open: where each began, and the index of its sign if it has one.
    open: FxHashMap<String, Vec<(Place, Option<usize>)>>,
}

impl Collector {
    fn push(&mut self, place: Place, form: Form, meaning: Meaning, quotation: &str) {
        let quotation = quotation.trim().lines().next().unwrap_or_default();
        self.signs.push(Sign { place, form, meaning, quotation: quotation.into() });
    }

    /// Ends the innermost open element of this name, and gives its start.
    fn close(&mut self, name: &str, place: Place) -> Option<Place> {
        let (start, sign) = self.open.get_mut(name)?.pop()?;
        let form = sign.map(|at| &mut self.signs[at].form);
        if let Some(Form::Fold { end, .. } | Form::Block { end }) = form {
            *end = Some(place);
        }
        Some(start)
    }

    /// Pandoc, Quarto and MyST open a block with colons and a directive, and close it with colons.
    fn colon_fence(&mut self, line: &Line, next: Option<&Line>, cell: usize) {
        let directive = line.text.trim_start_matches(':').trim();
        if directive.is_empty() {
            self.close(COLONS, Place { cell, at: line.outer.end });
        } else {
            let (place, (form, meaning)) =
                (Place { cell, at: line.outer.start }, block_sign(directive, None, next));
            self.open.entry(COLONS.into()).or_default().push((place, Some(self.signs.len())));
            self.push(place, form, meaning, &line.text);
        }
    }

    fn elements(&mut self, source: &str, outline: &Outline, cell: usize) {
        for (i, tag) in outline.tags.iter().enumerate() {
            if tag.is_closing {
                let end = Place { cell, at: tag.place.end };
                let is_last = outline.lines.last().is_none_or(|line| line.inner.start < end.at);
                if let Some(start) = self.close(&tag.name, end)
                    && tag.name == "div"
                    && !is_last
                {
                    self.push(end, Form::BoxEnd { start }, Meaning::Other, "");
                }
                continue;
            }
            let written = &source[tag.place.clone()];
            let place = Place { cell, at: tag.place.start };
            let is_container = matches!(&*tag.name, "div" | "section" | "details");
            let names =
                [attribute(written, "class"), attribute(written, "id").filter(|_| is_container)];
            let is_named = names.iter().flatten().flat_map(|names| names.split(' ')).any(|name| {
                Meaning::of(&name.replace(['-', '_'], " ").replace("alert", "")).names_solutions()
            });
            let (style, color) = (attribute(written, "style"), attribute(written, "color"));
            let count = self.signs.len();
            if tag.name == "details" {
                let first = outline.lines.partition_point(|line| line.inner.start < place.at);
                let line = outline.lines[first..].iter().find(|line| line.shape != Shape::Comment);
                let summary = outline.tags[i + 1..].iter().take_while(|tag| tag.name != "details");
                let mut ends = summary.filter(|tag| tag.name == "summary");
                let title = ends.next().zip(ends.next()).map(|(first, last)| Caption {
                    outer: place.at..last.place.end,
                    inner: first.place.end..last.place.start,
                });
                let text = line.map_or("", |line| &line.text);
                let meaning = if is_named { Meaning::BareSolutions } else { Meaning::of(text) };
                let quotation = line.map_or(written, |line| &source[line.inner.clone()]);
                self.push(place, Form::Fold { end: None, title }, meaning, quotation);
            } else if is_named {
                self.push(place, Form::Block { end: None }, Meaning::BareSolutions, written);
            } else if hidden::is_invisible_ink(style, color) {
                self.push(place, Form::Fold { end: None, title: None }, Meaning::Other, written);
            }
            let sign = (self.signs.len() > count).then_some(count);
            self.open.entry(tag.name.clone()).or_default().push((place, sign));
        }
    }

    fn markdown(&mut self, source: &str, cell: usize) {
        let outline = Outline::of(source);
        self.elements(source, &outline, cell);
        let summaries = outline.tags.iter().filter(|tag| tag.name == "summary").collect::<Vec<_>>();
        let mut follows_sentence = false;
        for (i, line) in outline.lines.iter().enumerate() {
            if line.text.starts_with(COLONS) {
                self.colon_fence(line, outline.lines.get(i + 1), cell);
                continue;
            }
            // The text of a line lies in the solution that a label in it begins.
            let mut text_start = line.outer.start;
            let place = |at| Place { cell, at };
            let written = &source[line.inner.clone()];
            let is_prose =
                matches!(line.shape, Shape::Opening | Shape::Continuation | Shape::Heading(_));
            let item = split_item(&source[line.outer.clone()]).or_else(|| split_item(&line.text));
            if let Some((form, _)) = item.filter(|_| is_prose) {
                self.push(place(line.outer.start), form, Meaning::Other, written);
            }
            // A summary has been read with its fold.
            let before = summaries.partition_point(|tag| tag.place.start < line.inner.start);
            if summaries[..before].last().is_none_or(|tag| tag.is_closing) {
                for (at, form, meaning) in line_signs(line, written, follows_sentence, cell) {
                    text_start = text_start.max(at);
                    self.push(place(at), form, meaning, written);
                }
            }
            if !is_title(line) {
                self.push(place(text_start), Form::Text, Meaning::Other, written);
            }
            follows_sentence = ends_sentence(&line.text);
        }
    }

    fn code(&mut self, cell: &Cell, index: usize, delimiters: &[Delimiter]) {
        let source = cell.source();
        let place = |at| Place { cell: index, at };
        for (comment, _) in highlights(source).filter(|(_, class)| *class == "comment") {
            let text = &source[comment.clone()];
            let is_first = source[..comment.start].lines().all(|line| {
                line.starts_with("#|") || line.trim_matches(['#', '-', '=', ' ']).is_empty()
            });
            if marks::is_otter_comment(text) {
                let block = Form::Block { end: Some(Place::after(index)) };
                self.push(place(0), block, Meaning::BareSolutions, text);
            } else if delimiters.iter().any(|delimiter| delimiter.place.contains(&comment.start)) {
                continue;
            } else if let Some(meaning) = comment_title(text) {
                let (at, form) =
                    if is_first { (0, Form::FirstComment) } else { (INSIDE_CODE, Form::Aside) };
                self.push(place(at), form, meaning, text);
            }
        }
        // Computed prose counts as written prose does, but its cell stays or goes as a whole.
        let mut computed = Self::default();
        computed.markdown(&computed_prose(cell), index);
        for mut sign in computed.signs {
            sign.place.at = sign.place.at.min(INSIDE_CODE);
            if let Form::Fold { end, .. } | Form::Block { end } = &mut sign.form {
                *end = Some(Place::after(index));
            }
            self.signs.push(sign);
        }
        if !source.trim().is_empty() {
            self.push(place(INSIDE_CODE), Form::Text, Meaning::Other, "");
        }
    }
}

/// The signs in the order in which they stand. `delimiters` holds those of each cell.
pub(super) fn of(cells: &[Cell], delimiters: &[Vec<Delimiter>]) -> Vec<Sign> {
    let mut collector = Collector::default();
    for (index, cell) in cells.iter().enumerate() {
        collector.push(Place { cell: index, at: 0 }, Form::Cell, Meaning::Other, cell.source());
        match cell {
            Cell::Code { .. } => collector.code(cell, index, &delimiters[index]),
            Cell::Markdown { .. } | Cell::Raw { .. } => collector.markdown(cell.source(), index),
        }
    }
    collector.signs.sort_by_key(|sign| sign.place);
    collector.signs
}
