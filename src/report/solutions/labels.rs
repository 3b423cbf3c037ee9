//! The signs in one line: a heading, the mark of an item, or a label such as "**Solution.**"

use super::findings::{Caption, Place};
use super::outline::{Line, Shape};
use super::sign::Form;
use super::titles::{Meaning, Title, Topic};
use super::words::Sense;

/// A longer phrase before a colon is a sentence.
const LONGEST_LABEL: usize = 60;
/// A longer phrase that does not open with its word for "solution" is a sentence.
const MOST_LABEL_WORDS: usize = 4;
/// The words by which MyST, Quarto and Colab say how to show a block.
const PRESENTATION: &str = "admonition dropdown toggle callout-tip callout-note callout-important callout-caution callout-warning collapse true false title";
/// These begin the titles of MkDocs and of LaTeX, whose blocks we do not follow.
const FOREIGN_TITLES: [&str; 8] =
    ["??? ", "???+ ", "!!! ", r"\begin{", r"\section", r"\subsection", r"\paragraph", r"\textbf"];

/// The mark of an item at the start, such as "2.", "(b)" or "**b)**", and the rest.
pub(super) fn split_item(text: &str) -> Option<(Form, &str)> {
    let text = text.trim_start_matches([' ', '\t', '>', '#', '*', '_', '-', '(', '（']);
    let (mark, rest) = text.split_once([')', '.', '）'])?;
    let form = match mark.as_bytes() {
        [letter @ b'a'..=b'z'] => Form::Item('a', u32::from(letter - b'a') + 1),
        [_] | [_, _] => Form::Item('1', mark.parse().ok()?),
        _ => return None,
    };
    (!rest.starts_with(|c: char| c.is_ascii_alphanumeric())).then_some((form, rest))
}

pub(super) fn ends_sentence(text: &str) -> bool {
    text.trim_end().ends_with(['.', ':', '?', '!', ')', '$', '。', '：'])
}

/// The phrase at the start, up to its colon or its full stop.
fn opening_phrase(text: &str) -> &str {
    let is_end = |&(at, c): &(usize, char)| match c {
        '.' => at > "Exo".len() && !text[at + 1..].starts_with(char::is_alphanumeric),
        ')' | '）' => text.starts_with(['(', '（']),
        _ => ":：。】］]\u{3000}".contains(c),
    };
    text.char_indices().find(is_end).map_or(text, |(at, c)| &text[..at + c.len_utf8()])
}

/// A phrase without emphasis is a label only if it can be nothing else.
fn plain_label(line: &Line, text: &str, follows_sentence: bool) -> Option<(Form, Meaning)> {
    let phrase = opening_phrase(text);
    let title = Title::new(&String::from_iter(phrase.chars().take(LONGEST_LABEL)));
    if line.shape == Shape::Opening && title.states_solution() {
        return Some((Form::Aside, Meaning::Ambiguous));
    }
    let is_short = phrase.split_whitespace().count() <= MOST_LABEL_WORDS;
    let has_colon = phrase.ends_with([':', '：', '】']);
    let is_small = phrase.trim_start().starts_with(char::is_lowercase);
    let opens = line.shape == Shape::Opening || follows_sentence || has_colon && !is_small;
    let label = Form::Label { is_emphasised: false, next_item: line.next_item };
    match title.meaning() {
        _ if !opens || phrase.len() > LONGEST_LABEL || title.is_sentence() => None,
        meaning if meaning.names_solutions() || meaning == Meaning::Ambiguous => {
            Some((label, meaning))
        }
        meaning @ Meaning::Mention { topic, is_plural } if has_colon => {
            let is_bare = is_short && topic == Topic::Unknown && !is_plural;
            (title.opens_with_solution() || is_bare).then_some((Form::Aside, meaning))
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
        if !matches!(meaning, Meaning::Other | Meaning::Unknown | Meaning::Hint)
            && (is_first || meaning.mentions_solutions())
        {
            has_opening_label |= is_first;
            let start = if is_first { line.outer.start } else { emphasis.start };
            let label = Form::Label { is_emphasised: true, next_item: line.next_item };
            found.push((start, label, meaning));
        }
    }
    if !has_opening_label && let Some((form, meaning)) = plain_label(line, text, follows_sentence) {
        found.insert(0, (line.outer.start, form, meaning));
    }
    found.extend(inner_labels(&line.text).map(|meaning| (line.inner.end, Form::Aside, meaning)));
    found
}

/// What the words of a directive such as `{admonition} Solution` or `{.callout-tip title="Answer"}` mean.
fn directive(text: &str) -> Meaning {
    let text = text.replace('}', " : ");
    let words = text.split([' ', '{', '.', '#', '@', '=', '"', '\'']);
    let words = words.filter(|word| !PRESENTATION.split(' ').any(|known| known == *word));
    Meaning::of(&Vec::from_iter(words).join(" "))
}

/// The sign of a fenced block with a directive. Its title may also be the heading that `opens` it.
pub(super) fn block_sign(text: &str, end: Option<Place>, opens: Option<&Line>) -> (Form, Meaning) {
    let heading = opens.filter(|line| matches!(line.shape, Shape::Heading(_)));
    let heading = heading.map(|line| Meaning::of(&line.text));
    let meaning = heading.filter(Meaning::names_solutions).unwrap_or_else(|| directive(text));
    let is_folded = ["dropdown", "toggle", "collapse"].iter().any(|word| text.contains(word));
    match meaning {
        _ if meaning.names_solutions() => (Form::Block { end }, meaning),
        Meaning::Exercise(_) => (Form::Label { is_emphasised: true, next_item: None }, meaning),
        Meaning::Hint => (Form::Aside, meaning),
        _ if is_folded && opens.is_none_or(|line| Meaning::of(&line.text) != Meaning::Hint) => {
            (Form::Aside, Meaning::Ambiguous)
        }
        _ => (Form::Aside, meaning),
    }
}

/// What a comment says, if it is a title. Quarto's and Colab's options for a cell are comments too.
pub(super) fn comment_title(comment: &str) -> Option<Meaning> {
    let text = comment.trim_start_matches(['#', ' ', '-', '=']);
    if let Some(option) = text.strip_prefix('|') {
        let (_, value) = option.split_once(':')?;
        return Some(directive(value)).filter(Meaning::mentions_solutions);
    }
    let phrase = opening_phrase(text.trim_start_matches("@title").split('{').next()?);
    let title = Title::new(phrase);
    let is_short = phrase.split_whitespace().count() <= MOST_LABEL_WORDS;
    match title.meaning() {
        _ if title.is_sentence() && !text.starts_with('@') || title.has(Sense::Request) => None,
        meaning @ (Meaning::Solution { .. } | Meaning::Ambiguous | Meaning::Exercise(_)) => {
            Some(meaning)
        }
        meaning @ Meaning::Mention { is_plural: false, topic: Topic::Unknown } => {
            (is_short || title.opens_with_solution()).then_some(meaning)
        }
        // "Setup for Exercise 2" belongs to no solution before it.
        Meaning::Hint if title.has(Sense::Exercise) => Some(Meaning::Hint),
        meaning => (meaning == Meaning::BareSolutions && comment.contains(char::is_uppercase))
            .then_some(meaning),
    }
}

/// The line is `written` so in the source of its cell.
pub(super) fn line_signs(
    line: &Line,
    written: &str,
    follows_sentence: bool,
    cell: usize,
) -> Vec<(usize, Form, Meaning)> {
    let start = line.outer.start;
    let aside = |meaning: Option<Meaning>| {
        Vec::from_iter(meaning.map(|meaning| (start, Form::Aside, meaning)))
    };
    match line.shape {
        Shape::Heading(level) => {
            let title = Caption { outer: line.outer.clone(), inner: line.inner.clone() };
            vec![(start, Form::Heading { level, title }, Meaning::of(&line.text))]
        }
        _ if FOREIGN_TITLES.iter().any(|mark| written.starts_with(mark)) => {
            let title = written.lines().next().unwrap_or_default();
            let is_proof = title.starts_with("\\begin{proof}");
            let meaning = if is_proof { Meaning::Ambiguous } else { Meaning::of(title) };
            aside(Some(meaning).filter(Meaning::mentions_solutions))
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
            let meaning = (!title.has_remark()).then(|| title.meaning());
            aside(meaning.filter(Meaning::names_solutions))
        }
        Shape::Fence => {
            let (form, meaning) =
                block_sign(&line.text, Some(Place { cell, at: line.outer.end }), None);
            vec![(start, form, meaning)]
        }
    }
}

/// Whether the line says nothing by itself, but names what follows it.
pub(super) fn is_title(line: &Line) -> bool {
    let text = line.text.trim();
    let is_phrase = text.len() <= LONGEST_LABEL && opening_phrase(text) == text;
    let is_label = |meaning: Meaning| meaning.names_solutions() || meaning == Meaning::Ambiguous;
    matches!(line.shape, Shape::Heading(_) | Shape::Comment)
        || is_phrase && is_label(Meaning::of(text))
}
