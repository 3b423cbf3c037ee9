//! Tells from the words around "Theorem 3.2" whether it cites another work.

use crate::report::markup::{after_spaces, split_word};
use crate::report::numbers::{CHAPTER_WORDS, split_number};
use crate::report::statements::KINDS;

/// What another work is called after "the", "his" and the like.
const WORKS: [&str; 5] = ["book", "textbook", "paper", "article", "thesis"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source<'a> {
    ThisBook,
    /// As in "Theorem 2 of Lecture 3", or "Lecture 3, Theorem 2".
    Chapter {
        word: &'a str,
        value: &'a str,
    },
    /// It is a link if this book has the number, and no fault if not.
    Doubtful,
    OtherWork,
}

/// Without the mark of an item at its start, such as "(a)" or " (iii)".
pub(super) fn after_item(text: &str) -> &str {
    const LONGEST_MARK: usize = 4;
    match after_spaces(text).strip_prefix('(').and_then(|rest| rest.split_once(')')) {
        Some((mark, rest)) if mark.len() <= LONGEST_MARK => rest,
        _ => text,
    }
}

/// What "of …", "in …" or "from …" says.
fn named_after(after: &str) -> Option<Source<'_>> {
    let (preposition, rest) = split_word(after_spaces(after_item(after)));
    if !matches!(preposition, "of" | "in" | "from") {
        return None;
    }
    let rest = after_spaces(rest);
    let is_on_the_web = rest.starts_with("<a href=\"http");
    if rest.starts_with('[') || rest.starts_with("<em>") || is_on_the_web {
        return Some(Source::OtherWork);
    }
    let (word, rest) = split_word(rest);
    if let Some((value, _)) = split_number(after_spaces(rest)) {
        if CHAPTER_WORDS.contains(&word) {
            return Some(Source::Chapter { word, value });
        }
        if word == "Section" || KINDS.iter().any(|kind| kind.word == word) {
            return None;
        }
    }
    let owned = rest.strip_prefix("'s").or_else(|| rest.strip_prefix("’s"));
    if word != "this" && WORKS.contains(&split_word(after_spaces(owned.unwrap_or(rest))).0) {
        return Some(Source::OtherWork);
    }
    // "Use Lemma 1.2 in Buchberger's algorithm" names nobody's book.
    let is_no_author = owned.is_some() || word == "Staircase";
    let source = if is_no_author { Source::Doubtful } else { Source::OtherWork };
    word.starts_with(char::is_uppercase).then_some(source)
}

/// What a name or a title before a comma says, as in "see Eisenbud, Theorem 3.2".
fn named_before<'a>(before: &'a str, after: &str) -> Option<Source<'a>> {
    let before = before.trim_end().strip_suffix(',')?;
    let (earlier, word) = before.rsplit_once([' ', '\n', '(', '>']).unwrap_or(("", before));
    let chapter_word = CHAPTER_WORDS.into_iter().find(|known| earlier.ends_with(known));
    if let Some((chapter_word, (value, ""))) = chapter_word.zip(split_number(word)) {
        return Some(Source::Chapter { word: chapter_word, value });
    }
    let opens_sentence = earlier.ends_with(['.', '?', '!']) || earlier.ends_with("<p");
    let is_name = word.starts_with(char::is_uppercase) && !opens_sentence;
    let is_title = ["</em>", "</a>", "]"].iter().any(|end| before.ends_with(end));
    // A sentence that goes on may be "As the ring is Noetherian, Lemma 1.2 applies".
    let is_last = after_item(after).starts_with([')', '.', ';']);
    (is_name || is_title).then_some(if is_last { Source::OtherWork } else { Source::Doubtful })
}

/// The HTML `before` and `after` the reference is that of its cell.
pub(super) fn source<'a>(before: &'a str, after: &'a str) -> Source<'a> {
    // As in "[CLO, Theorem 3.2]".
    let bracket = before.rfind(['[', ']', '$', '>']).map(|at| &before[at..]);
    let key = bracket.and_then(|bracket| bracket.strip_prefix('['));
    if key.is_some_and(|key| key.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit())) {
        return Source::OtherWork;
    }
    named_after(after).or_else(|| named_before(before, after)).unwrap_or(Source::ThisBook)
}
