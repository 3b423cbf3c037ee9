//! Text to tokens. Notation from books and from TeX becomes ordinary tokens here.

use super::diagnostic::Span;
use values::render::tex::greek_letter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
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
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub(crate) const KEYWORDS: [&str; 16] = [
    "if", "elseif", "else", "end", "for", "in", "while", "break", "continue", "function", "return",
    "and", "or", "not", "true", "false",
];
pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The marks that stand for themselves; longer ones come first. [`next`] itself knows
/// `+`, `-`, `*`, `/`, `^` and `**`.
const MARKS: [&str; 21] = [
    "->", "//", "==", "!=", "<=", ">=", "..", ",", "(", ")", "[", "]", "{", "}", ";", "=", "<",
    ">", "?", ":", "%",
];

/// Each mark with the characters and the TeX commands that stand for it.
const SPELLINGS: &[(&str, &[&str])] = &[
    ("-", &["−", "–", "‐", "‑"]),
    ("*", &["·", "⋅", "×", "∗", "∙", "\\cdot", "\\times"]),
    ("/", &["÷", "⁄"]),
    ("^", &["ˆ"]),
    ("\\frac", &["\\frac", "\\tfrac", "\\dfrac"]),
    ("√", &["√", "\\sqrt"]),
    ("!=", &["≠", "\\ne", "\\neq"]),
    ("<=", &["≤", "⩽", "\\le", "\\leq"]),
    (">=", &["≥", "⩾", "\\ge", "\\geq"]),
    ("in", &["∈", "\\in"]),
    ("∉", &["∉", "\\notin"]),
    ("⊆", &["⊆", "\\subseteq"]),
    ("⊇", &["⊇", "\\supseteq"]),
    ("∩", &["∩", "\\cap"]),
    ("->", &["→", "↦", "\\to", "\\mapsto"]),
    ("⟨", &["⟨", "\u{2329}", "\u{3008}", "\\langle"]),
    ("⟩", &["⟩", "\u{232a}", "\u{3009}", "\\rangle"]),
];

/// The letters of our fields, as TeX writes them.
pub(crate) const BLACKBOARD: [(&str, &str); 2] = [("\\mathbb{Q}", "ℚ"), ("\\mathbb{F}", "𝔽")];

fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

pub(crate) fn is_name_start(c: char) -> bool {
    c.is_alphabetic() && c != 'ˆ' || c == '_'
}

pub(crate) fn is_name_part(c: char) -> bool {
    is_name_start(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c) || c == '\''
}

/// The length of the rest of a name, with subscripts such as `_{12}`.
pub(crate) fn name_length(text: &str) -> usize {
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

fn mark_spelled(spelling: &str) -> Option<Kind> {
    let (mark, _) = SPELLINGS.iter().find(|(_, spellings)| spellings.contains(&spelling))?;
    Some(Kind::Mark(mark))
}

fn command(text: &str) -> (Option<Kind>, usize) {
    let length = 1 + run(&text[1..], |c| c.is_ascii_alphabetic());
    if let Some(mark) = mark_spelled(&text[..length]) {
        return (Some(mark), length);
    }
    let with_subscript = |length: usize| {
        length + if text[length..].starts_with('_') { name_length(&text[length..]) } else { 0 }
    };
    if let Some((spelling, _)) = BLACKBOARD.iter().find(|(spelling, _)| text.starts_with(spelling))
    {
        return (Some(Kind::Name), with_subscript(spelling.len()));
    }
    match &text[1..length] {
        "left" | "right" | "quad" | "displaystyle" | "underline" => (None, length),
        "" if text[1..].starts_with('{') => (Some(Kind::Mark("{")), 2),
        "" if text[1..].starts_with('}') => (Some(Kind::Mark("}")), 2),
        "" if text[1..].starts_with([',', ';', '!', ' ', '\n']) => (None, 2),
        name if greek_letter(name).is_some() => (Some(Kind::Name), with_subscript(length)),
        _ => (Some(Kind::Invalid("this TeX command is not known here")), length),
    }
}

fn digits(text: &str) -> usize {
    run(text, |c| c.is_ascii_digit())
}

fn is_fraction(text: &str) -> bool {
    text.strip_prefix('.').is_some_and(|rest| digits(rest) > 0)
}

/// Digits with a point and an exponent, each if there is one. Two points are a range.
fn number_length(text: &str) -> usize {
    let mut length = digits(text);
    if text[length..].starts_with('.') && !text[length..].starts_with("..") {
        length += 1 + digits(&text[length + 1..]);
    }
    let Some(signed) = text[length..].strip_prefix(['e', 'E']) else { return length };
    let exponent = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
    let rest = &exponent[digits(exponent)..];
    // In 2e-3.5 and 2e3' the e can only belong to a name.
    let is_exponent = digits(exponent) > 0 && !is_fraction(rest) && !rest.starts_with(['\'', '_']);
    if is_exponent { text.len() - rest.len() } else { length }
}

/// The next token and its length; white space has no kind.
fn next(text: &str, first: char) -> (Option<Kind>, usize) {
    let width = first.len_utf8();
    match first {
        // Nearly all marks in a long polynomial are these, so they come before the table of the others.
        '+' => (Some(Kind::Mark("+")), 1),
        '-' if !text.starts_with("->") => (Some(Kind::Mark("-")), 1),
        '^' => (Some(Kind::Mark("^")), 1),
        '/' if !text.starts_with("//") => (Some(Kind::Mark("/")), 1),
        '*' if !text.starts_with("**") => (Some(Kind::Mark("*")), 1),
        '*' => (Some(Kind::Mark("^")), 2),
        '\n' => (Some(Kind::Newline), 1),
        '#' => (Some(Kind::Comment), run(text, |c| c != '\n')),
        '"' | '“' | '\'' => string(text, first),
        '\\' => command(text),
        '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2062}' => (None, width),
        _ if first.is_whitespace() => (None, width),
        _ if first.is_ascii_digit() || is_fraction(text) => {
            (Some(Kind::Number), number_length(text))
        }
        _ if is_name_start(first) => {
            let length = name_length(text);
            let keyword = KEYWORDS.iter().find(|word| **word == &text[..length]);
            (Some(keyword.map_or(Kind::Name, |word| Kind::Mark(word))), length)
        }
        _ if first == '⁻' || SUPERSCRIPTS.contains(first) => {
            (Some(Kind::Superscript), width + run(&text[width..], |c| SUPERSCRIPTS.contains(c)))
        }
        _ => {
            if let Some(mark) = MARKS.iter().find(|mark| text.starts_with(**mark)) {
                return (Some(Kind::Mark(mark)), mark.len());
            }
            let unknown = Kind::Invalid("this character has no meaning here");
            (Some(mark_spelled(&text[..width]).unwrap_or(unknown)), width)
        }
    }
}

/// The tokens of a part of a text, comments and mistakes included. After the last one,
/// [`Lexer::token`] gives `End` for ever, and the iterator stops.
#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    /// All of the text up to the end of the part.
    text: &'a str,
    at: u32,
}

pub(crate) fn tokens(text: &str) -> Lexer<'_> {
    Lexer::new(text, Span::whole(text))
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, part: Span) -> Self {
        Self { text: &text[..part.end as usize], at: part.start }
    }

    /// The next token. `end` says where it ends, for a reader that knows better than the lexer.
    #[inline]
    pub fn token(&mut self, end: impl Fn(Token) -> u32) -> Token {
        loop {
            let start = self.at;
            let rest = &self.text[start as usize..];
            let first = rest.chars().next();
            let (kind, length) = first.map_or((Some(Kind::End), 0), |first| next(rest, first));
            self.at += length as u32;
            if let Some(kind) = kind {
                let usual = Token { kind, span: Span { start, end: self.at } };
                self.at = end(usual).min(self.text.len() as u32);
                return Token { kind, span: Span { start, end: self.at } };
            }
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        Some(self.token(|token| token.span.end)).filter(|token| !matches!(token.kind, Kind::End))
    }
}

/// Counts the open brackets, since a line goes on inside them.
#[derive(Clone, Copy)]
pub(crate) struct Brackets(usize);

impl Brackets {
    /// A text that `is_one_line` is read as if it stood in brackets.
    pub fn new(is_one_line: bool) -> Self {
        Self(usize::from(is_one_line))
    }

    /// Whether the grammar sees the next token. It sees no comment, and no line end in brackets.
    #[inline]
    pub fn admit(&mut self, kind: Kind) -> bool {
        match kind {
            Kind::Mark("(" | "[" | "{" | "⟨") => self.0 += 1,
            Kind::Mark(")" | "]" | "}" | "⟩") => self.0 = self.0.saturating_sub(1),
            Kind::Newline => return self.0 == 0,
            Kind::Comment => return false,
            _ => {}
        }
        true
    }
}
