//! The references in plain words, such as "Theorem 3.2", "Lemmas 1.1 and 1.4" or "Lecture 10".

use super::citations::{self, Source};
use super::targets::{Target, Targets};
use crate::report::markup::{Edit, Element, after_spaces, elements, split_word, texts};
use crate::report::math;
use crate::report::numbers::{CHAPTER_WORDS, chapter_of, split_number};
use crate::report::statements::{HEAD_CLASS, KINDS, Kind};
use std::ops::Range;

/// What may stand between the numbers after a plural. Each comes before those that it begins with.
const JOINTS: [&str; 9] = [", and", ", or", ",", "and", "or", "to", "&amp;", "–", "-"];

#[derive(Clone, Copy)]
enum Subject {
    Statement(&'static Kind),
    Chapter(&'static str),
}

struct Mention<'a> {
    subject: Subject,
    /// Each number with the place of its link. The first link has the word in it.
    numbers: Vec<(&'a str, Range<usize>)>,
    end: usize,
}

/// The subject that a word names, and whether the word is a plural.
fn subject(word: &str) -> Option<(Subject, bool)> {
    if let Some(kind) = KINDS.iter().find(|kind| word == kind.word || word == kind.plural) {
        return Some((Subject::Statement(kind), word == kind.plural));
    }
    let singular = word.strip_suffix('s').unwrap_or(word);
    let chapter_word = CHAPTER_WORDS.into_iter().find(|known| *known == singular)?;
    Some((Subject::Chapter(chapter_word), word != chapter_word))
}

/// The next number of a list, after its joint and any part of the last one, as in "3.2(a), 3.4".
fn next_number(text: &str) -> Option<(&str, &str)> {
    let text = after_spaces(citations::after_item(text));
    split_number(after_spaces(JOINTS.iter().find_map(|joint| text.strip_prefix(joint))?))
}

impl<'a> Mention<'a> {
    /// The one that begins at `start`.
    fn read(html: &'a str, start: usize) -> Option<Self> {
        let (word, rest) = split_word(&html[start..]);
        let (subject, is_plural) = subject(word)?;
        let (first, mut rest) = split_number(after_spaces(rest))?;
        let mut numbers = vec![(first, start..html.len() - rest.len())];
        let is_alike =
            |(next, _): &(&str, &str)| is_plural && next.contains('.') == first.contains('.');
        while let Some((next, after)) = next_number(rest).filter(is_alike) {
            rest = after;
            let end = html.len() - rest.len();
            numbers.push((next, end - next.len()..end));
        }
        Some(Self { subject, numbers, end: html.len() - rest.len() })
    }
}

/// Those outside code, formulas, links, headings and the heads of statements.
fn mentions(html: &str) -> Vec<Mention<'_>> {
    let is_closed = |element: &Element| {
        element.name == "a" || element.heading_level().is_some() || element.has_class(HEAD_CLASS)
    };
    let mut closed: Vec<_> =
        elements(html).into_iter().filter(is_closed).map(|e| e.outer).collect();
    closed.extend(math::formulas(html).into_iter().map(|(place, _)| place));
    let capitals =
        texts(html).into_iter().flatten().filter(|&at| html.as_bytes()[at].is_ascii_uppercase());
    capitals
        .filter(|&at| !html[..at].ends_with(char::is_alphanumeric))
        .filter(|at| !closed.iter().any(|place| place.contains(at)))
        .filter_map(|at| Mention::read(html, at))
        .collect()
}

/// A letter after the number may name a part of the statement.
fn target(
    subject: Subject,
    number: &str,
    page: Option<usize>,
    targets: &Targets,
) -> Option<Target> {
    match subject {
        Subject::Chapter(word) => Some(targets.of_page(targets.chapter(word, number)?)),
        Subject::Statement(kind) => {
            let whole = number.trim_end_matches(char::is_lowercase);
            let numbered = |spelling| targets.numbered(kind, spelling, page);
            Some(targets.of_statement(numbered(number).or_else(|| numbered(whole))?))
        }
    }
}

/// What to say about a reference that leads nowhere, if it is numbered as this book numbers.
fn fault(subject: Subject, number: &str, targets: &Targets) -> Option<String> {
    match subject {
        Subject::Chapter(word) => {
            let is_ours = targets.chapter_numbers().any(|(_, chapter)| chapter.word == Some(word));
            is_ours.then(|| format!("there is no {word} {number}"))
        }
        Subject::Statement(kind) => {
            let chapter = chapter_of(number)?;
            let heads = || targets.statements().map(|(_, statement)| &statement.head);
            let dots = |number: &str| number.matches('.').count();
            let is_alike =
                |other: &str| chapter_of(other) == Some(chapter) && dots(other) == dots(number);
            let is_ours = heads().any(|head| head.number.as_deref().is_some_and(is_alike))
                || dots(number) == 1
                    && targets.chapter_numbers().any(|(_, known)| known.value == chapter);
            let other = heads().find(|head| head.number.as_deref() == Some(number));
            let hint = other.map(|head| format!(", but there is {}", head.title()));
            is_ours
                .then(|| format!("there is no {} {number}{}", kind.word, hint.unwrap_or_default()))
        }
    }
}

pub(super) fn links(html: &str, targets: &Targets, faults: &mut Vec<String>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for Mention { subject, numbers, end } in mentions(html) {
        let source = citations::source(&html[..numbers[0].1.start], &html[end..]);
        let page = match source {
            Source::OtherWork => continue,
            Source::Chapter { word, value } => match targets.chapter(word, value) {
                None => continue,
                page => page,
            },
            Source::ThisBook | Source::Doubtful => None,
        };
        for (number, place) in numbers {
            match target(subject, number, page, targets) {
                Some(target) => edits.push((place.clone(), target.link(&html[place]))),
                None if source == Source::Doubtful => {}
                None => faults.extend(fault(subject, number, targets)),
            }
        }
    }
    edits
}
