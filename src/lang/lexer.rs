//! Text to tokens. Notation from books and from TeX becomes ordinary tokens here.

use super::diagnostic::Span;
use crate::render::tex::greek_letter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    Name,
    Text,
    /// Digits such as ², with an optional sign.
    Superscript,
    /// An operator, a bracket or a keyword, in its usual spelling.
    Mark(&'static str),
    Newline,
    Comment,
    /// What is wrong with this text.
    Invalid(&'static str),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub(super) const KEYWORDS: [&str; 16] = [
    "if", "elseif", "else", "end", "for", "in", "while", "break", "continue", "function", "return",
    "and", "or", "not", "true", "false",
];
pub(super) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Each spelling with the mark that it stands for; longer ones come first.
const MARKS: [(&str, &str); 41] = [
    ("**", "^"),
    ("==", "=="),
    ("!=", "!="),
    ("<=", "<="),
    (">=", ">="),
    ("..", ".."),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("^", "^"),
    (",", ","),
    ("/", "/"),
    ("(", "("),
    (")", ")"),
    ("[", "["),
    ("]", "]"),
    ("{", "{"),
    ("}", "}"),
    (";", ";"),
    ("=", "="),
    ("<", "<"),
    (">", ">"),
    ("?", "?"),
    (":", ":"),
    ("%", "%"),
    ("−", "-"),
    ("–", "-"),
    ("‐", "-"),
    ("‑", "-"),
    ("·", "*"),
    ("⋅", "*"),
    ("×", "*"),
    ("∗", "*"),
    ("∙", "*"),
    ("÷", "/"),
    ("⁄", "/"),
    ("≠", "!="),
    ("≤", "<="),
    ("≥", ">="),
    ("∈", "in"),
    ("ˆ", "^"),
];

fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

pub(super) fn is_name_start(c: char) -> bool {
    c.is_alphabetic() && c != 'ˆ' || c == '_'
}

pub(super) fn is_name_part(c: char) -> bool {
    is_name_start(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c) || c == '\''
}

/// The length of the rest of a name, with subscripts such as `_{12}`.
fn name_length(text: &str) -> usize {
    let mut length = run(text, is_name_part);
    while text[..length].ends_with('_')
        && let Some(inside) = text[length..].strip_prefix('{')
        && let index = run(inside, |c| c.is_alphanumeric() || c == ',')
        && inside[index..].starts_with('}')
    {
        length += index + 2;
        length += run(&text[length..], is_name_part);
    }
    length
}

fn string(text: &str, open: char) -> (Option<Kind>, usize) {
    let (close, mut is_escaped) = (if open == '“' { '”' } else { open }, false);
    for (at, c) in text.char_indices().skip(1).take_while(|&(_, c)| c != '\n') {
        if c == close && !is_escaped {
            return (Some(Kind::Text), at + c.len_utf8());
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    (Some(Kind::Invalid("this string is not closed")), run(text, |c| c != '\n'))
}

fn command(text: &str) -> (Option<Kind>, usize) {
    let length = 1 + run(&text[1..], |c| c.is_ascii_alphabetic());
    match &text[1..length] {
        "frac" | "tfrac" | "dfrac" => (Some(Kind::Mark("\\frac")), length),
        "cdot" | "times" => (Some(Kind::Mark("*")), length),
        "left" | "right" | "quad" | "displaystyle" => (None, length),
        "" if text[1..].starts_with([',', ';', '!', ' ', '\n']) => (None, 2),
        name if greek_letter(name).is_some() => (
            Some(Kind::Name),
            length + if text[length..].starts_with('_') { name_length(&text[length..]) } else { 0 },
        ),
        _ => (Some(Kind::Invalid("this TeX command is not known here")), length),
    }
}

/// The next token and its length; white space has no kind.
fn next(text: &str, first: char) -> (Option<Kind>, usize) {
    let digits = |text: &str| run(text, |c| c.is_ascii_digit());
    let is_fraction = |text: &str| text.strip_prefix('.').is_some_and(|rest| digits(rest) > 0);
    match first {
        '\n' => (Some(Kind::Newline), 1),
        '#' => (Some(Kind::Comment), run(text, |c| c != '\n')),
        '"' | '“' | '\'' => string(text, first),
        '\\' => command(text),
        _ if first.is_whitespace()
            || matches!(first, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2062}') =>
        {
            (None, first.len_utf8())
        }
        _ if first.is_ascii_digit() || is_fraction(text) => {
            let whole = digits(text);
            (
                Some(Kind::Number),
                if is_fraction(&text[whole..]) {
                    whole + 1 + digits(&text[whole + 1..])
                } else {
                    whole
                },
            )
        }
        _ if is_name_start(first) => {
            let length = name_length(text);
            (
                Some(
                    KEYWORDS
                        .iter()
                        .find(|word| **word == &text[..length])
                        .map_or(Kind::Name, |word| Kind::Mark(word)),
                ),
                length,
            )
        }
        _ if first == '⁻' || SUPERSCRIPTS.contains(first) => (
            Some(Kind::Superscript),
            first.len_utf8() + run(&text[first.len_utf8()..], |c| SUPERSCRIPTS.contains(c)),
        ),
        _ => match MARKS.iter().find(|(spelling, _)| text.starts_with(spelling)) {
            Some((spelling, mark)) => (Some(Kind::Mark(mark)), spelling.len()),
            None => (Some(Kind::Invalid("this character has no meaning here")), first.len_utf8()),
        },
    }
}

/// All tokens, comments and mistakes included, and then `End` for ever.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token> + '_ {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at.min(text.len());
            let (kind, length) = text[start..]
                .chars()
                .next()
                .map_or((Some(Kind::End), 0), |first| next(&text[start..], first));
            at = start + length;
            if let Some(kind) = kind {
                return Some(Token { kind, span: Span { start: start as u32, end: at as u32 } });
            }
        }
    })
}
