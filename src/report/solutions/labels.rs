//! The signs in one line: a heading, the mark of an item, or a label such as "**Solution.**"

use super::findings::{Caption, Place};
use super::outline::{Line, Shape};
use super::sign::Form;
use super::titles::{Meaning, Title};

/// A longer phrase before a colon is a sentence.
const LONGEST_LABEL: usize = 60;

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
        meaning if meaning.names_solutions() || meaning == Meaning::Ambiguous => {
            Some((label, meaning))
        }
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
        if !matches!(meaning, Meaning::Other | Meaning::Unknown | Meaning::Hint)
            && (is_first || meaning.mentions_solutions())
        {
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
pub(super) fn comment_title(comment: &str) -> Option<Meaning> {
    let title = Title::new(opening_phrase(comment.trim_start_matches(['#', ' ', '-', '='])));
    match title.meaning() {
        _ if title.is_sentence() => None,
        meaning @ (Meaning::Solution { .. } | Meaning::Ambiguous | Meaning::Exercise(_)) => {
            Some(meaning)
        }
        meaning @ Meaning::Mention { is_plural: false, is_subject: false } => {
            title.opens_with_solution().then_some(meaning)
        }
        meaning => (meaning == Meaning::BareSolutions && comment.contains(char::is_uppercase))
            .then_some(meaning),
    }
}

pub(super) fn line_signs(
    line: &Line,
    follows_sentence: bool,
    cell: usize,
) -> Vec<(usize, Form, Meaning)> {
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

/// Whether the line says nothing by itself, but names what follows it.
pub(super) fn is_title(line: &Line) -> bool {
    let text = line.text.trim();
    let is_phrase = text.len() <= LONGEST_LABEL && opening_phrase(text) == text;
    let is_label = || {
        matches!(
            Meaning::of(text),
            Meaning::Solution { .. } | Meaning::BareSolutions | Meaning::Ambiguous
        )
    };
    matches!(line.shape, Shape::Heading(_) | Shape::Comment) || is_phrase && is_label()
}
