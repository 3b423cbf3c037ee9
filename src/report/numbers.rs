//! The numbers of statements and of chapters, as an author types them.

use super::markup::{after_spaces, split_word};

/// What the title of a chapter may call it.
pub(super) const CHAPTER_WORDS: [&str; 8] =
    ["Lecture", "Chapter", "Lesson", "Week", "Unit", "Session", "Sheet", "Lab"];
/// A longer number in a name is a year or a date.
const MOST_CHAPTER_DIGITS: usize = 3;

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The number at the start, such as `3`, `3.2`, `3.2a` or `A.1`, and the rest.
pub(super) fn split_number(text: &str) -> Option<(&str, &str)> {
    let first = if text.starts_with(|c: char| c.is_ascii_uppercase()) { 1 } else { digits(text) };
    let mut end = first;
    while let Some(more) = text[end..].strip_prefix('.').map(digits).filter(|&more| more > 0) {
        end += 1 + more;
    }
    if first == 0 || !text[..end].ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    end += usize::from(text[end..].starts_with(|c: char| c.is_ascii_lowercase()));
    (!text[end..].starts_with(char::is_alphanumeric)).then(|| text.split_at(end))
}

/// The 3 of 3.2. A number without a dot counts within its page, and has none.
pub(super) fn chapter_of(number: &str) -> Option<&str> {
    number.split_once('.').map(|(chapter, _)| chapter)
}

pub(super) struct ChapterNumber {
    /// One of [`CHAPTER_WORDS`], if the author chose one.
    pub word: Option<&'static str>,
    /// Digits without leading zeros, or the letter of an appendix.
    pub value: String,
}

impl ChapterNumber {
    /// The number at the start or after a first word, and the rest.
    fn split(text: &str) -> Option<(Self, &str)> {
        let (first, rest) = split_word(text);
        let word = CHAPTER_WORDS.into_iter().find(|word| word.eq_ignore_ascii_case(first));
        let rest = after_spaces(rest).trim_start_matches(['-', '_']);
        let (number, rest) = rest.split_at(digits(rest));
        let value = number.parse::<u32>().ok()?.to_string();
        (number.len() <= MOST_CHAPTER_DIGITS).then_some((Self { word, value }, rest))
    }

    /// From `Lecture 3` or `3. Decisions`, but not from `27 lines`.
    pub fn in_title(title: &str) -> Option<Self> {
        let (number, rest) = Self::split(title)?;
        let is_ordinal = digits(title) > 0 && rest.starts_with(['.', ':', ')']);
        (number.word.is_some() || is_ordinal).then_some(number)
    }

    /// From `03-decisions`, `lecture3` or `ch3`, but not from `codes-gf16`.
    pub fn in_file_name(name: &str) -> Option<Self> {
        let (number, _) = Self::split(name)?;
        let first = split_word(name).0.to_lowercase();
        let is_short_for = |word: &&str| word.to_lowercase().starts_with(&first);
        CHAPTER_WORDS.iter().any(is_short_for).then_some(number)
    }
}
