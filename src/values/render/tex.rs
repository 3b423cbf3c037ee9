//! Names and text in TeX that LaTeX, MathJax and KaTeX all read. The escaping is here and only here.

use engine::algebra::canonical_name;
use std::iter::Peekable;

const GREEK: [(char, &str); 37] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
    ('φ', "varphi"),
    ('ε', "varepsilon"),
    ('θ', "vartheta"),
];

/// The letter that a TeX command such as `alpha` stands for.
pub fn greek_letter(command: &str) -> Option<char> {
    GREEK.iter().find(|(_, name)| *name == command).map(|(letter, _)| *letter)
}

fn greek_command(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(greek, _)| *greek == letter).map(|(_, name)| *name)
}

/// Any text, for math mode. Special characters stand outside `\text`, where every engine knows them.
pub(super) fn text(text: &str, font: &str) -> String {
    let (mut out, mut is_open) = (String::new(), false);
    for c in text.chars() {
        let symbol = match c {
            '{' | '}' | '$' | '&' | '#' | '%' | '_' => Some(format!("\\{c}")),
            '\\' => Some("{\\backslash}".into()),
            '^' => Some("{}^{\\wedge}".into()),
            '~' => Some("{\\sim}".into()),
            '<' | '>' | '|' => Some(format!("{{{c}}}")),
            '…' => Some("{\\ldots}".into()),
            '×' => Some("{\\times}".into()),
            _ => greek_command(c).map(|name| format!("{{\\{name}}}")),
        };
        if symbol.is_some() == is_open {
            out += &if is_open { "}".into() } else { format!("\\{font}{{") };
            is_open = !is_open;
        }
        match symbol {
            Some(symbol) => out += &symbol,
            None if c.is_control() || c.is_whitespace() => out.push(' '),
            None if c.is_alphanumeric() || c.is_ascii() || "–—’“”·".contains(c) => {
                out.push(c)
            }
            None => out.push('?'),
        }
    }
    out + if is_open { "}" } else { "" }
}

/// The end of a sum that is abridged.
pub(super) fn more_terms(count: usize) -> String {
    format!(" + \\cdots\\;\\text{{({count} more terms)}}")
}

/// A variable: `x12` is x with the subscript 12, and `alpha` is the Greek letter.
pub(super) fn name(name: &str) -> String {
    let name = canonical_name(name);
    let bare = name.trim_end_matches('\'');
    let index = bare.char_indices().skip(1).find(|(_, c)| c.is_ascii_digit() || *c == '_');
    let at = index.map_or(bare.len(), |(at, _)| at);
    let word = |word: &str| match word.chars().collect::<Vec<_>>()[..] {
        _ if greek_letter(word).is_some() => format!("{{\\{word}}}"),
        [letter] if letter.is_ascii_alphabetic() => word.into(),
        _ if word.chars().all(|c| c.is_ascii_digit()) => word.into(),
        _ if word.chars().all(|c| c.is_ascii_alphanumeric()) => format!("\\mathit{{{word}}}"),
        _ => format!("{{{}}}", text(word, "textit")),
    };
    let indices: Vec<_> =
        bare[at..].split(['_', ',']).filter(|index| !index.is_empty()).map(word).collect();
    let stem = word(&bare[..at]);
    let base = if indices.is_empty() { stem } else { format!("{stem}_{{{}}}", indices.join(",")) };
    if bare.len() < name.len() { format!("{{{base}{}}}", &name[bare.len()..]) } else { base }
}

/// TeX's classes of atoms, which decide the spaces in a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Ordinary,
    Operator,
    Binary,
    Relation,
    Open,
    Close,
    Punctuation,
}

/// The class and the text of a symbol in our own TeX, if it is more than an ordinary character.
pub(super) fn symbol(token: &str) -> Option<(Class, &str)> {
    use Class::*;
    Some(match token {
        "+" => (Binary, token),
        "-" => (Binary, "−"),
        "=" | "<" | ">" | ":" => (Relation, token),
        "(" | "[" => (Open, token),
        ")" | "]" => (Close, token),
        "," | ";" => (Punctuation, token),
        "\\{" => (Open, "{"),
        "\\}" => (Close, "}"),
        "\\langle" => (Open, "⟨"),
        "\\rangle" => (Close, "⟩"),
        "\\ldots" => (Ordinary, "…"),
        "\\cdots" => (Ordinary, "⋯"),
        "\\vdots" => (Ordinary, "⋮"),
        "\\infty" => (Ordinary, "∞"),
        "\\backslash" => (Ordinary, "\\"),
        "\\cdot" => (Binary, "·"),
        "\\cap" => (Binary, "∩"),
        "\\times" => (Binary, "×"),
        "\\oplus" => (Binary, "⊕"),
        "\\wedge" => (Binary, "∧"),
        "\\in" => (Relation, "∈"),
        "\\notin" => (Relation, "∉"),
        "\\neq" => (Relation, "≠"),
        "\\le" => (Relation, "≤"),
        "\\ge" => (Relation, "≥"),
        "\\sim" => (Relation, "∼"),
        "\\approx" => (Relation, "≈"),
        "\\mapsto" => (Relation, "↦"),
        "\\to" => (Relation, "→"),
        "\\leftarrow" => (Relation, "←"),
        "\\sum" => (Operator, "Σ"),
        "\\prod" => (Operator, "∏"),
        "\\det" | "\\deg" | "\\gcd" | "\\max" => (Operator, &token[1..]),
        _ => return None,
    })
}

/// Whether this command stands for one symbol or letter that every writer knows.
pub(crate) fn is_symbol(command: &str) -> bool {
    symbol(command).is_some() || command.strip_prefix('\\').and_then(greek_letter).is_some()
}

/// A letter of `\mathbb`.
pub(super) fn blackboard(letter: char) -> char {
    match letter {
        'Q' => 'ℚ',
        'F' => '𝔽',
        _ => letter,
    }
}

/// The first token of any TeX, which is a command or one character, and the rest.
pub fn split_token(tex: &str) -> (&str, &str) {
    let character = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    tex.split_at(match tex.strip_prefix('\\') {
        Some(name) => {
            1 + name.bytes().take_while(u8::is_ascii_alphabetic).count().max(character(name))
        }
        None => character(tex),
    })
}

pub fn tokens(mut tex: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let token;
        (token, tex) = split_token(tex);
        Some(token).filter(|token| !token.is_empty())
    })
}

/// Our own TeX as plain text.
pub(super) fn to_plain(tex: &str) -> String {
    let plain = |token: &str| match token {
        "{" | "}" | "_" | "\\operatorname" | "\\mathrm" => String::new(),
        "\\," | "\\;" => " ".into(),
        "\\cdots" => "…".into(),
        "\\sqrt" => "√".into(),
        _ if !token.starts_with('\\') => token.into(),
        _ => greek_letter(&token[1..])
            .map_or_else(|| symbol(token).map_or(token, |(_, text)| text).into(), String::from),
    };
    tokens(&tex.replace("\\mathbb{Q}", "QQ")).map(plain).collect()
}

/// The rows of a matrix between two delimiters.
pub(super) fn array(open: &str, columns: usize, rows: &str, close: &str) -> String {
    let alignment = "c".repeat(columns.max(1));
    format!("\\left{open}\\begin{{array}}{{{alignment}}}{rows}\\end{{array}}\\right{close}")
}

/// The characters between two columns of an array.
pub(super) const GAP: usize = 2;

/// About how many characters wide a formula is.
pub(super) fn width(tex: &str) -> usize {
    width_of_group(&mut tokens(tex).peekable())
}

/// The width up to the end of the group or the array that is open.
fn width_of_group<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>) -> usize {
    fn argument<'a>(tokens: &mut Peekable<impl Iterator<Item = &'a str>>) -> usize {
        if tokens.next() == Some("{") { width_of_group(tokens) } else { 1 }
    }
    let (mut columns, mut column, mut width) = (vec![0], 0, 0);
    while let Some(token) = tokens.next() {
        width += match token {
            "}" => break,
            "\\end" => {
                argument(tokens);
                break;
            }
            "{" => width_of_group(tokens),
            "\\begin" => {
                // These are the name of the array and the alignment of its columns.
                argument(tokens);
                argument(tokens);
                width_of_group(tokens) + GAP
            }
            "\\tfrac" | "\\dfrac" | "\\overset" => argument(tokens).max(argument(tokens)) + 1,
            "&" | "\\\\" => {
                columns[column] = columns[column].max(std::mem::take(&mut width));
                column = if token == "&" { column + 1 } else { 0 };
                columns.resize(columns.len().max(column + 1), 0);
                if token != "&" && tokens.next_if_eq(&"[").is_some() {
                    tokens.find(|&next| next == "]");
                }
                0
            }
            "+" | "-" | "=" => 2,
            "^" | "_" => 0,
            _ => {
                let is_markup = token.len() > 2
                    && token.strip_prefix('\\').is_some_and(|name| greek_letter(name).is_none())
                    && symbol(token).is_none();
                usize::from(!is_markup)
            }
        };
    }
    columns[column] = columns[column].max(width);
    columns.iter().sum::<usize>() + GAP * (columns.len() - 1)
}

/// A list of names, with dots in the middle of a long one.
pub(super) fn names(names: &[String], between: &str, dots: &str) -> String {
    let mut names: Vec<_> = names.iter().map(|variable| name(variable)).collect();
    if names.len() > 10 {
        names.splice(3..names.len() - 1, [dots.into()]);
    }
    names.join(between)
}
