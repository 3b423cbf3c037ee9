//! The source of a Markdown cell as lines of plain text and as tags, each with its place.

use crate::report::markdown::DIALECT;
use crate::report::markup::{tag_length, unescaped};
use crate::report::math;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag as Block, TagEnd};
use std::ops::Range;

/// The elements that do not break a line.
const INLINE: &str =
    "a abbr b big code del em font i img ins kbd mark s small span strong sub sup tt u";
const EMPHATIC: [&str; 8] = ["b", "strong", "i", "em", "u", "font", "span", "mark"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Shape {
    /// The first line of a paragraph.
    #[default]
    Opening,
    Continuation,
    Heading(usize),
    TableCell,
    /// A line of a block of code.
    Listing,
    /// The words after the fence of a block, such as MyST's `{solution}`.
    Fence,
    Comment,
}

/// Text in bold or in italics.
#[derive(Debug)]
pub(super) struct Emphasis {
    /// Its place in the text of its line.
    pub text: Range<usize>,
    /// Where its markup begins in the source.
    pub start: usize,
}

#[derive(Debug, Default)]
pub(super) struct Line {
    pub shape: Shape,
    /// It begins with the markup that opens it, such as `> ` or a `<div>`. A heading and a fenced
    /// block end with their closing markup.
    pub outer: Range<usize>,
    /// The place of its text, with the emphasis around that.
    pub inner: Range<usize>,
    /// A formula and the text of a link stand in it as `$`.
    pub text: String,
    pub emphases: Vec<Emphasis>,
    /// Where the next item begins, if the line is indented under an item of a list that goes on.
    pub next_item: Option<usize>,
}

/// An opening or a closing tag of HTML.
#[derive(Debug)]
pub(super) struct Tag {
    /// In small letters.
    pub name: String,
    pub place: Range<usize>,
    pub is_closing: bool,
}

#[derive(Default)]
pub(super) struct Outline {
    pub lines: Vec<Line>,
    pub tags: Vec<Tag>,
}

/// The value of an attribute in a tag as an author writes it, with or without quotes.
pub(super) fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let lowered = tag.to_ascii_lowercase();
    let is_whole = |&(at, _): &(usize, &str)| {
        lowered[..at].ends_with(char::is_whitespace)
            && !lowered[at + name.len()..].starts_with(|c: char| c.is_alphanumeric() || c == '-')
            && lowered[..at].matches(['"', '\'']).count().is_multiple_of(2)
    };
    let (at, _) = lowered.match_indices(name).find(is_whole)?;
    let Some(value) = tag[at + name.len()..].trim_start().strip_prefix('=') else {
        return Some("");
    };
    let value = value.trim_start();
    match value.strip_prefix(['"', '\'']) {
        Some(quoted) => quoted.split(&value[..1]).next(),
        None => value.split([' ', '\n', '>']).next(),
    }
}

#[derive(Default)]
struct Reader<'a> {
    /// With its formulas masked.
    source: &'a str,
    outline: Outline,
    /// The line that is being read.
    line: Option<Line>,
    /// That of the next line.
    shape: Shape,
    /// Where the markup begins that has opened since the last text or closing markup.
    opened: Option<usize>,
    /// Where the outermost open emphasis began in the text and in the source, and its depth.
    emphasis: (usize, usize, usize),
    in_link: bool,
    /// The places of the open items of lists.
    items: Vec<Range<usize>>,
    /// The end of the last comment or block of HTML, which may span several events.
    read_up_to: usize,
}

impl Reader<'_> {
    fn end_line(&mut self) {
        self.close_emphasis(self.emphasis.2);
        self.outline.lines.extend(self.line.take());
    }

    fn open_block(&mut self, start: usize, shape: Shape) {
        self.end_line();
        self.opened.get_or_insert(start);
        self.shape = shape;
    }

    fn close_block(&mut self, end: usize) {
        if let Some(line @ Line { shape: Shape::Heading(_), .. }) = &mut self.line {
            line.outer.end = end;
        }
        self.end_line();
        (self.opened, self.shape) = (None, Shape::Opening);
    }

    fn break_line(&mut self) {
        if !matches!(self.shape, Shape::Heading(_)) {
            self.end_line();
        }
    }

    /// The start of the source's line, if only indentation and quotation marks come before.
    fn with_indentation(&self, at: usize) -> usize {
        let before = self.source[..at].trim_end_matches([' ', '\t', '>']);
        if before.is_empty() || before.ends_with('\n') { before.len() } else { at }
    }

    fn text(&mut self, text: &str, place: Range<usize>) {
        if self.line.is_none() && text.trim().is_empty() {
            return;
        }
        if self.line.is_none() {
            let start = self.with_indentation(self.opened.unwrap_or(place.start));
            let inner = if self.emphasis.2 > 0 { self.emphasis.1 } else { place.start };
            let has_sequel = |item: &&Range<usize>| {
                let next = self.source[item.end..].trim_start();
                let is_indented =
                    self.source[start..].starts_with([' ', '\t']) || start <= item.start;
                is_indented && next.starts_with(|c: char| c.is_ascii_digit() || "-*+".contains(c))
            };
            let next_item = self.items.last().filter(has_sequel).map(|item| item.end);
            let shape = self.shape.clone();
            if shape == Shape::Opening {
                self.shape = Shape::Continuation;
            }
            let (outer, inner) = (start..start, inner..inner);
            self.line = Some(Line { shape, outer, inner, next_item, ..Line::default() });
        }
        let Some(line) = &mut self.line else { return };
        let is_masked = self.in_link && !matches!(line.shape, Shape::Heading(_));
        line.text += if is_masked { "$" } else { text };
        (line.inner.end, line.outer.end) = (place.end, place.end);
        self.opened = None;
    }

    fn open_emphasis(&mut self, start: usize) {
        self.opened.get_or_insert(start);
        if self.emphasis.2 == 0 {
            self.emphasis = (self.line.as_ref().map_or(0, |line| line.text.len()), start, 0);
        }
        self.emphasis.2 += 1;
    }

    fn close_emphasis(&mut self, levels: usize) {
        let (from, start, depth) = self.emphasis;
        self.emphasis.2 = depth.saturating_sub(levels);
        if let Some(line) = self.line.as_mut().filter(|_| depth > 0 && depth <= levels) {
            line.emphases.push(Emphasis { text: from..line.text.len(), start });
        }
    }

    fn extend_line(&mut self, end: usize) {
        if let Some(line) = &mut self.line {
            (line.inner.end, line.outer.end) = (end, end);
        }
    }

    fn tag(&mut self, place: Range<usize>) {
        let written = &self.source[place.clone()];
        let is_closing = written.starts_with("</");
        let name = written.trim_start_matches(['<', '/']);
        let name = name.split(|c: char| !c.is_ascii_alphanumeric()).next();
        let name = name.unwrap_or_default().to_ascii_lowercase();
        let level = name.strip_prefix('h').and_then(|level| level.parse().ok());
        match (name.as_str(), is_closing) {
            ("br", _) => self.break_line(),
            ("img", _) => self.text(
                attribute(written, "alt").filter(|alt| !alt.is_empty()).unwrap_or("$"),
                place.clone(),
            ),
            (name, false) if EMPHATIC.contains(&name) => self.open_emphasis(place.start),
            (name, true) if EMPHATIC.contains(&name) => {
                self.extend_line(place.end);
                self.close_emphasis(1)
            }
            (name, _) if INLINE.split(' ').any(|inline| inline == name) => {}
            // The heading or the summary goes on in a paragraph inside it.
            ("p", false) if matches!(self.shape, Shape::Heading(_)) => {}
            (_, true) => self.close_block(place.end),
            ("td" | "th", false) => self.open_block(place.start, Shape::TableCell),
            (_, false) => {
                self.open_block(place.start, level.map_or(Shape::Opening, Shape::Heading))
            }
        }
        self.outline.tags.push(Tag { name, place, is_closing });
    }

    fn html(&mut self, place: Range<usize>) {
        let mut at = place.start.max(self.read_up_to);
        while at < place.end {
            let rest = &self.source[at..];
            let opens_name = |c: char| c.is_ascii_alphabetic() || c == '/';
            let length;
            if let Some(comment) = rest.strip_prefix("<!--") {
                let text = comment.split("-->").next().unwrap_or_default();
                length = rest.len().min(text.len() + "<!---->".len());
                let (outer, inner, text) = (at..at + length, at..at + length, text.into());
                let line = Line { shape: Shape::Comment, outer, inner, text, ..Line::default() };
                self.outline.lines.push(line);
            } else if rest.strip_prefix('<').is_some_and(|name| name.starts_with(opens_name)) {
                // An apostrophe or a quotation mark that is not closed must not swallow the cell.
                let plain = rest.find('>').map_or(rest.len(), |end| end + 1);
                let quoted = tag_length(rest);
                length = if at + quoted <= place.end { quoted } else { plain };
                self.tag(at..at + length);
            } else if rest.starts_with('\n') {
                length = 1;
                self.break_line();
            } else {
                let mut ends = rest.char_indices().skip(1).filter(|&(_, c)| c == '<' || c == '\n');
                length = ends.next().map_or(rest.len(), |(end, _)| end);
                self.text(&unescaped(&rest[..length]), at..at + length);
            }
            at += length;
        }
        self.read_up_to = at;
    }

    fn start(&mut self, block: Block, place: Range<usize>) {
        match block {
            Block::Emphasis | Block::Strong => self.open_emphasis(place.start),
            Block::Link { .. } => self.in_link = true,
            Block::Image { .. } => _ = self.opened.get_or_insert(place.start),
            Block::Strikethrough => {}
            Block::HtmlBlock => {
                self.end_line();
                self.html(place)
            }
            Block::Heading { level, .. } => {
                self.open_block(place.start, Shape::Heading(level as usize))
            }
            Block::TableCell => self.open_block(place.start, Shape::TableCell),
            Block::CodeBlock(kind) => {
                self.open_block(place.start, Shape::Listing);
                if let CodeBlockKind::Fenced(words) = kind
                    && words.contains('{')
                {
                    self.shape = Shape::Fence;
                    self.text(&words, place.clone());
                    self.open_block(place.start, Shape::Listing);
                }
            }
            Block::Item => {
                self.open_block(place.start, Shape::Opening);
                self.items.push(place);
            }
            _ => self.open_block(place.start, Shape::Opening),
        }
    }

    fn end(&mut self, block: TagEnd, place: Range<usize>) {
        match block {
            TagEnd::Emphasis | TagEnd::Strong => {
                self.extend_line(place.end);
                self.close_emphasis(1)
            }
            TagEnd::Link | TagEnd::Image | TagEnd::Strikethrough => {
                self.in_link = false;
                self.extend_line(place.end)
            }
            TagEnd::HtmlBlock => self.end_line(),
            TagEnd::Item => {
                self.close_block(place.end);
                self.items.pop();
            }
            _ => self.close_block(place.end),
        }
    }

    fn event(&mut self, event: Event, place: Range<usize>) {
        match event {
            Event::Start(block) => self.start(block, place),
            Event::End(block) => self.end(block, place),
            _ if place.end <= self.read_up_to => {}
            Event::InlineHtml(_) => self.html(place),
            Event::Text(text) if self.shape == Shape::Listing => {
                for line in text.lines() {
                    self.text(line, place.clone());
                    self.end_line();
                }
            }
            Event::Text(text) => self.text(&text, place),
            Event::Code(_) => self.text("$", place),
            Event::SoftBreak | Event::HardBreak => self.break_line(),
            _ => {}
        }
    }
}

impl Outline {
    pub fn of(source: &str) -> Self {
        let source = &math::masked(source);
        let mut reader = Reader { source, ..Reader::default() };
        for (event, place) in Parser::new_ext(source, DIALECT).into_offset_iter() {
            reader.event(event, place);
        }
        reader.end_line();
        reader.outline.lines.sort_by_key(|line| line.inner.start);
        reader.outline
    }
}
