//! Finds theorems, exercises and their kin in the HTML of a Markdown cell.
//!
//! A statement begins with a head: a heading, or bold text that opens a paragraph. The head has a
//! kind, perhaps a number, and perhaps a name, as in `Theorem 3.2 (Buchberger).`

use super::markup::{Edit, Element, after_spaces, commands, elements, split_word, text_of, texts};
use super::math;
use super::numbers::split_number;
use std::ops::Range;

/// The class of the element around the kind and the number of a statement.
pub(super) const HEAD_CLASS: &str = "statement";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Family {
    /// Its name goes into the index.
    Theory,
    Illustration,
    /// It is counted apart from the others.
    Exercise,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Kind {
    pub word: &'static str,
    pub plural: &'static str,
    pub family: Family,
}

pub(super) static KINDS: [Kind; 11] = [
    Kind { word: "Theorem", plural: "Theorems", family: Family::Theory },
    Kind { word: "Proposition", plural: "Propositions", family: Family::Theory },
    Kind { word: "Lemma", plural: "Lemmas", family: Family::Theory },
    Kind { word: "Corollary", plural: "Corollaries", family: Family::Theory },
    Kind { word: "Conjecture", plural: "Conjectures", family: Family::Theory },
    Kind { word: "Definition", plural: "Definitions", family: Family::Theory },
    Kind { word: "Algorithm", plural: "Algorithms", family: Family::Theory },
    Kind { word: "Example", plural: "Examples", family: Family::Illustration },
    Kind { word: "Remark", plural: "Remarks", family: Family::Illustration },
    Kind { word: "Exercise", plural: "Exercises", family: Family::Exercise },
    Kind { word: "Problem", plural: "Problems", family: Family::Exercise },
];

/// A head with one of these for a name takes up an earlier statement.
const REPEATS: [&str; 5] = ["continued", "cont.", "again", "restated", "revisited"];

pub(super) struct Head {
    pub kind: &'static Kind,
    pub number: Option<String>,
    /// Escaped, with its formulas.
    pub name: Option<String>,
    /// Of the kind and the typed number.
    pub place: Range<usize>,
    /// The name of the heading in a link, if the head is a heading.
    pub heading_id: Option<String>,
    /// Each `\label` of the statement, with its place.
    pub labels: Vec<(Range<usize>, String)>,
}

/// What stands in the brackets at the start.
fn in_brackets(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('(')?;
    let mut depth = 1;
    let end = inside.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })?;
    Some(&inside[..end])
}

/// The `tail` is the head after its number. Brackets may also follow the head, in the `sequel`.
fn name(tail: &str, sequel: &str) -> Option<String> {
    let tail = text_of(tail);
    let is_bare = tail.trim().is_empty();
    let text = if is_bare { text_of(sequel) } else { tail };
    let text = text.split("$\\label").next()?.split("\\label").next()?;
    let text = text.trim_start_matches([' ', '.', ':', '-', '–', '—']);
    let unbracketed = (!is_bare).then(|| text.trim_end_matches([' ', '.', ':']));
    let name = in_brackets(text).or(unbracketed)?.trim();
    // One character is the mark of an item, as in (a).
    (name.chars().count() > 1).then(|| name.into())
}

impl Head {
    /// The head in an `element`, after which its paragraph goes on with the `sequel`.
    fn read(element: &Element, sequel: &str) -> Option<Self> {
        let content = element.content().trim_start_matches("<strong>");
        let (word, rest) = split_word(content);
        let kind = KINDS.iter().find(|kind| kind.word == word)?;
        let numbered = split_number(after_spaces(rest));
        let rest = numbered.map_or(rest, |(_, rest)| rest);
        let tail = after_spaces(rest);
        let is_set_off = !tail.starts_with(char::is_alphanumeric);
        let is_head = if element.heading_level().is_some() {
            // A heading "Algorithm" or "Example" without a number is that of a section.
            numbered.is_some() || kind.word == "Exercise" && is_set_off
        } else if tail.is_empty() {
            // A sentence may begin with a reference in bold.
            !after_spaces(sequel).starts_with(|c: char| c.is_lowercase() || ",'’".contains(c))
        } else {
            is_set_off
        };
        let name = name(tail, sequel);
        let is_repeat = name.as_deref().is_some_and(|name| REPEATS.contains(&name));
        (is_head && !is_repeat).then(|| Self {
            kind,
            number: numbered.map(|(number, _)| number.into()),
            name,
            place: element.inner.end - content.len()..element.inner.end - rest.len(),
            heading_id: element.attribute("id").map(String::from),
            labels: Vec::new(),
        })
    }

    /// Such as `Theorem 3.2`.
    pub fn title(&self) -> String {
        match &self.number {
            Some(number) => format!("{} {number}", self.kind.word),
            None => self.kind.word.into(),
        }
    }

    /// Writes the number, sets the anchor, and takes the labels out of the text.
    pub fn edits(&self, id: &str) -> impl Iterator<Item = Edit> {
        let has_anchor = self.heading_id.as_deref() == Some(id);
        let anchor = if has_anchor { String::new() } else { format!(" id=\"{id}\"") };
        let head = format!("<span class=\"{HEAD_CLASS}\"{anchor}>{}</span>", self.title());
        let labels = self.labels.iter().map(|(place, _)| (place.clone(), String::new()));
        labels.chain([(self.place.clone(), head)])
    }
}

/// The rest of the paragraph that a bold element opens. In a list or a table it opens none.
fn sequel<'a>(html: &'a str, bold: &Element, all: &[Element]) -> Option<&'a str> {
    let mut around = all.iter().filter(|other| other.inner.contains(&bold.outer.start));
    let is_block = |other: &Element| matches!(other.name, "p" | "div" | "blockquote" | "details");
    if !around.clone().all(is_block) {
        return None;
    }
    let paragraph = around.next_back().map_or(0..html.len(), |parent| parent.inner.clone());
    let is_first = html[paragraph.start..bold.outer.start].trim().is_empty();
    is_first.then(|| &html[bold.outer.end..paragraph.end])
}

/// Each `\label{…}` that stands in the text, or alone in a formula. Any other is an equation's.
fn labels(html: &str) -> Vec<(Range<usize>, String)> {
    let formulas = math::formulas(html);
    let mut found = Vec::new();
    for text in texts(html) {
        for (command, label) in commands(html, text, "label") {
            let place = match formulas.iter().find(|(place, _)| place.contains(&command.start)) {
                Some((place, tex)) if tex.trim() == format!("\\label{{{label}}}") => place.clone(),
                Some(_) => continue,
                None => command,
            };
            let spaces = place.start - html[..place.start].trim_end_matches(' ').len();
            found.push((place.start - spaces..place.end, label.trim().into()));
        }
    }
    found
}

/// A label belongs to the last head before it, unless a heading lies between them.
pub(super) fn find(html: &str) -> Vec<Head> {
    let all = elements(html);
    let head = |element: &Element| match element.name {
        "strong" | "b" => Head::read(element, sequel(html, element, &all)?),
        _ => element.heading_level().and_then(|_| Head::read(element, "")),
    };
    let mut heads: Vec<Head> = all.iter().filter_map(head).collect();
    for (place, label) in labels(html) {
        let Some(head) = heads.iter_mut().rfind(|head| head.place.end <= place.start) else {
            continue;
        };
        let mut headings = all.iter().filter(|element| element.heading_level().is_some());
        if !headings.any(|heading| (head.place.end..place.start).contains(&heading.outer.start)) {
            head.labels.push((place, label));
        }
    }
    heads
}
