//! A notebook as a row of signs: all that may begin or end an exercise or a solution.

use super::outline::{Line, Outline, Shape, attribute};
use super::titles::{Meaning, Title};
use super::{Place, marks};
use crate::lang::assist::highlights;
use crate::report::hidden;
use crate::report::notebook::Cell;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A longer phrase before a colon is a sentence.
const LONGEST_LABEL: usize = 60;
/// In a code cell, every sign but the first stands here, since such a cell is not cut.
const INSIDE_CODE: usize = 1;

#[derive(Debug)]
pub(super) enum Form {
    /// The start of a cell.
    Cell,
    Heading {
        level: usize,
        title: Caption,
    },
    /// A few words that open a paragraph or a sentence. What they label ends by `next_item`.
    Label {
        is_emphasised: bool,
        next_item: Option<usize>,
    },
    /// The comment that opens a code cell.
    FirstComment,
    /// Words in a place where they cannot settle anything, such as a table or a later comment.
    Aside,
    /// The mark of an item, as its style and its count: "(b)" is the second after `a`.
    Item(char, u32),
    /// A `<details>` with its summary, or what is written in white.
    Fold {
        end: Option<Place>,
        title: Option<Caption>,
    },
    /// An element or a block whose class or name makes it a solution.
    Block {
        end: Option<Place>,
    },
    /// Any line, after its other signs.
    Text,
}

/// A title in the source of a cell.
#[derive(Clone, Debug)]
pub(super) struct Caption {
    pub outer: Range<usize>,
    pub inner: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Sign {
    pub place: Place,
    pub form: Form,
    pub meaning: Meaning,
    /// As the author wrote it.
    pub quotation: String,
}

/// The mark of an item at the start, such as "2.", "(b)" or "**b)**", and the rest.
fn split_item(text: &str) -> Option<(Form, &str)> {
    let text = text.trim_start_matches([' ', '\t', '>', '#', '*', '_', '-', '(', '（']);
    let (mark, rest) = text.split_once([')', '.', '）'])?;
    let form = match mark.as_bytes() {
        [letter @ b'a'..=b'z'] => Form::Item('a', u32::from(letter - b'a') + 1),
        [_] | [_, _] => Form::Item('1', mark.parse().ok()?),
        _ => return None,
    };
    (!rest.starts_with(|c: char| c.is_ascii_alphanumeric())).then_some((form, rest))
}

fn ends_sentence(text: &str) -> bool {
    text.trim_end().ends_with(['.', ':', '?', '!', ')', '$', '。', '：'])
}

/// The phrase at the start, up to its colon or its full stop.
fn opening_phrase(text: &str) -> &str {
    let is_end = |&(at, c): &(usize, char)| match c {
        '.' => at > "Exo".len() && !text[at + 1..].starts_with(char::is_alphanumeric),
        _ => ":：。】］]\u{3000}".contains(c),
    };
    text.char_indices().find(is_end).map_or(text, |(at, c)| &text[..at + c.len_utf8()])
}

/// A phrase without emphasis is a label only if it can be nothing else.
fn plain_label(line: &Line, text: &str, follows_sentence: bool) -> Option<(Form, Meaning)> {
    let phrase = opening_phrase(text);
    let title = Title::new(Some(phrase).filter(|phrase| phrase.len() <= LONGEST_LABEL)?);
    let has_colon = phrase.ends_with([':', '：', '】']);
    let is_small = phrase.trim_start().starts_with(char::is_lowercase);
    let opens = line.shape == Shape::Opening || follows_sentence || has_colon && !is_small;
    let label = Form::Label { is_emphasised: false, next_item: line.next_item };
    match title.meaning() {
        _ if !opens || title.is_sentence() => None,
        meaning if meaning.names_solutions() => Some((label, meaning)),
        meaning @ Meaning::Mention { .. } if has_colon && title.opens_with_solution() => {
            Some((Form::Aside, meaning))
        }
        meaning @ (Meaning::Exercise(_)
        | Meaning::Theorem
        | Meaning::Example
        | Meaning::Working) => {
            (line.shape == Shape::Opening && title.is_bare_head()).then_some((label, meaning))
        }
        _ => None,
    }
}

/// The phrases such as "Answer:" that follow a sentence or a bracket within a line.
fn inner_labels(text: &str) -> impl Iterator<Item = Meaning> {
    let phrase = |(colon, _): (usize, &str)| {
        let (_, phrase) =
            text[..colon].rsplit_once(['.', '?', '!', '(', '[', '（', '。', '$', ';'])?;
        Some(Title::new(phrase)).filter(|title| !title.is_sentence()).map(|title| title.meaning())
    };
    text.match_indices([':', '：']).filter_map(phrase).filter(Meaning::names_solutions)
}

/// Each sign of a line of prose, with where it begins.
fn labels(line: &Line, follows_sentence: bool) -> Vec<(usize, Form, Meaning)> {
    let text = split_item(&line.text).map_or(&*line.text, |(_, rest)| rest);
    let first = line.text.len() - text.len();
    let mut found = Vec::new();
    let mut has_opening_label = false;
    for emphasis in &line.emphases {
        let (before, after) = (&line.text[..emphasis.text.start], &line.text[emphasis.text.end..]);
        let words = &line.text[emphasis.text.clone()];
        let is_first = !before.get(first..).unwrap_or_default().contains(char::is_alphanumeric);
        let is_closed =
            words.trim_end().ends_with(['.', ':', '：']) || after.starts_with([':', '：']);
        let goes_on =
            after.trim_start().starts_with(|c: char| c.is_lowercase() || ",'’".contains(c));
        let is_capital = !words.starts_with(char::is_lowercase);
        let is_label = match is_first {
            true if line.shape == Shape::Opening => is_closed || !goes_on,
            true => is_capital && (is_closed || follows_sentence && !goes_on),
            false => is_capital && (is_closed || after.starts_with('.') && ends_sentence(before)),
        };
        let meaning = if is_label { Meaning::of(words) } else { Meaning::Other };
        if meaning != Meaning::Other && (is_first || meaning.mentions_solutions()) {
            has_opening_label |= is_first;
            let start = if is_first { line.outer.start } else { emphasis.start };
            found.push((
                start,
                Form::Label { is_emphasised: true, next_item: line.next_item },
                meaning,
            ));
        }
    }
    if !has_opening_label && let Some((form, meaning)) = plain_label(line, text, follows_sentence) {
        found.insert(0, (line.outer.start, form, meaning));
    }
    found.extend(inner_labels(&line.text).map(|meaning| (line.inner.end, Form::Aside, meaning)));
    found
}

/// What a comment says, if it is a title.
fn comment_title(comment: &str) -> Option<Meaning> {
    let title = Title::new(opening_phrase(comment.trim_start_matches(['#', ' ', '-', '='])));
    match title.meaning() {
        _ if title.is_sentence() => None,
        meaning @ (Meaning::Solution { .. } | Meaning::Exercise(_)) => Some(meaning),
        meaning @ Meaning::Mention { is_plural: false, is_subject: false } => {
            title.opens_with_solution().then_some(meaning)
        }
        meaning => (meaning == Meaning::BareSolutions && comment.contains(char::is_uppercase))
            .then_some(meaning),
    }
}

fn line_signs(line: &Line, follows_sentence: bool, cell: usize) -> Vec<(usize, Form, Meaning)> {
    let start = line.outer.start;
    let aside = |meaning: Option<Meaning>| {
        Vec::from_iter(meaning.map(|meaning| (start, Form::Aside, meaning)))
    };
    let whole = || Meaning::of(&line.text);
    match line.shape {
        Shape::Heading(level) => {
            let title = Caption { outer: line.outer.clone(), inner: line.inner.clone() };
            vec![(start, Form::Heading { level, title }, whole())]
        }
        // Pandoc and Quarto fence a block with colons.
        _ if line.text.starts_with(":::") => {
            aside(Some(whole()).filter(Meaning::mentions_solutions))
        }
        Shape::Opening | Shape::Continuation => labels(line, follows_sentence),
        Shape::TableCell => {
            aside(Some(Meaning::of(opening_phrase(&line.text))).filter(Meaning::names_solutions))
        }
        Shape::Listing => {
            aside(line.text.split_once('#').and_then(|(_, comment)| comment_title(comment)))
        }
        // No handout holds a comment, but one may be a flag on what follows it.
        Shape::Comment => {
            let title = Title::new(&line.text);
            aside(
                Some(title.meaning())
                    .filter(|meaning| meaning.names_solutions() && !title.has_remark()),
            )
        }
        Shape::Fence => match Meaning::of(
            &line.text.replace("admonition", "").replace("dropdown", "").replace('}', ":"),
        ) {
            meaning if meaning.names_solutions() => {
                vec![(
                    start,
                    Form::Block { end: Some(Place { cell, at: line.outer.end }) },
                    meaning,
                )]
            }
            meaning @ Meaning::Exercise(_) => {
                vec![(start, Form::Label { is_emphasised: true, next_item: None }, meaning)]
            }
            meaning => aside(Some(meaning).filter(Meaning::mentions_solutions)),
        },
    }
}

#[derive(Default)]
struct Collector {
    signs: Vec<Sign>,
    /// For each name the elements that are open, with the index of their sign if they have one.
    open: FxHashMap<String, Vec<Option<usize>>>,
}

impl Collector {
    fn push(&mut self, place: Place, form: Form, meaning: Meaning, quotation: &str) {
        let quotation = if matches!(form, Form::Text) {
            ""
        } else {
            quotation.trim().lines().next().unwrap_or_default()
        };
        self.signs.push(Sign { place, form, meaning, quotation: quotation.into() });
    }

    fn elements(&mut self, source: &str, outline: &Outline, cell: usize) {
        for (i, tag) in outline.tags.iter().enumerate() {
            if tag.is_closing {
                let opened = self.open.get_mut(&tag.name).and_then(Vec::pop).flatten();
                if let Some(Form::Fold { end, .. } | Form::Block { end }) =
                    opened.map(|at| &mut self.signs[at].form)
                {
                    *end = Some(Place { cell, at: tag.place.end });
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
            let count = self.signs.len();
            if tag.name == "details" {
                let lines = &outline.lines
                    [outline.lines.partition_point(|line| line.inner.start < place.at)..];
                let line = lines.iter().find(|line| line.shape != Shape::Comment);
                let summary = outline.tags[i + 1..].iter().take_while(|tag| tag.name != "details");
                let title =
                    match Vec::from_iter(summary.filter(|tag| tag.name == "summary").take(2))[..] {
                        [first, last] => Some(Caption {
                            outer: place.at..last.place.end,
                            inner: first.place.end..last.place.start,
                        }),
                        _ => None,
                    };
                let text = line.map_or("", |line| &line.text);
                let meaning = if is_named { Meaning::BareSolutions } else { Meaning::of(text) };
                let quotation = line.map_or(written, |line| &source[line.inner.clone()]);
                self.push(place, Form::Fold { end: None, title }, meaning, quotation);
            } else if is_named {
                self.push(place, Form::Block { end: None }, Meaning::BareSolutions, written);
            } else if hidden::is_invisible_ink(
                attribute(written, "style"),
                attribute(written, "color"),
            ) {
                self.push(place, Form::Fold { end: None, title: None }, Meaning::Other, written);
            }
            self.open
                .entry(tag.name.clone())
                .or_default()
                .push((self.signs.len() > count).then_some(count));
        }
    }

    fn markdown(&mut self, source: &str, cell: usize) {
        let outline = Outline::of(source);
        self.elements(source, &outline, cell);
        let summaries = outline.tags.iter().filter(|tag| tag.name == "summary").collect::<Vec<_>>();
        let mut follows_sentence = false;
        for line in &outline.lines {
            let place = |at| Place { cell, at };
            let written = &source[line.inner.clone()];
            let is_prose =
                matches!(line.shape, Shape::Opening | Shape::Continuation | Shape::Heading(_));
            let item = split_item(&source[line.outer.clone()]).or_else(|| split_item(&line.text));
            if let Some((form, _)) = item.filter(|_| is_prose) {
                self.push(place(line.outer.start), form, Meaning::Other, written);
            }
            // A summary has been read with its fold.
            let last = summaries
                [..summaries.partition_point(|tag| tag.place.start < line.inner.start)]
                .last();
            if last.is_none_or(|tag| tag.is_closing) {
                for (at, form, meaning) in line_signs(line, follows_sentence, cell) {
                    self.push(place(at), form, meaning, written);
                }
            }
            let is_label = || {
                Title::new(&line.text).is_bare_head() && Meaning::of(&line.text).names_solutions()
            };
            let is_title = matches!(line.shape, Shape::Heading(_) | Shape::Comment)
                || line.text.len() <= LONGEST_LABEL && is_label();
            if !is_title {
                self.push(place(line.inner.end), Form::Text, Meaning::Other, "");
            }
            follows_sentence = ends_sentence(&line.text);
        }
    }

    fn code(&mut self, cell: &Cell, index: usize) {
        let source = cell.source();
        let place = |at| Place { cell: index, at };
        let delimiters = marks::delimiters(cell);
        for (comment, _) in highlights(source).filter(|(_, class)| *class == "comment") {
            let text = &source[comment.clone()];
            let is_first =
                source[..comment.start].trim_matches(['#', '-', '=', ' ', '\n']).is_empty();
            if marks::is_otter_comment(text) {
                self.push(
                    place(0),
                    Form::Block { end: Some(Place::after(index)) },
                    Meaning::BareSolutions,
                    text,
                );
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
        computed.markdown(&cell.computed_markdown(), index);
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

/// In the order in which they stand.
pub(super) fn of(cells: &[Cell]) -> Vec<Sign> {
    let mut collector = Collector::default();
    for (index, cell) in cells.iter().enumerate() {
        collector.push(Place { cell: index, at: 0 }, Form::Cell, Meaning::Other, cell.source());
        match cell {
            Cell::Code { .. } => collector.code(cell, index),
            Cell::Markdown { .. } | Cell::Raw { .. } => collector.markdown(cell.source(), index),
        }
    }
    collector.signs.sort_by_key(|sign| sign.place);
    collector.signs
}
