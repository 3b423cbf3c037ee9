//! Finds the formulas in sanitised HTML, where JupyterLab's MathJax would find them.
//!
//! A formula stands in text outside code, and holds no tag but a line break.

use crate::report::markup::{texts, unescaped};
use std::ops::Range;
use values::render::tex::split_token;

/// Each opening delimiter with its closing one, and whether they display the formula.
const DELIMITERS: [(&str, &str, bool); 4] =
    [("$$", "$$", true), ("$", "$", false), ("\\(", "\\)", false), ("\\[", "\\]", true)];

pub(super) enum Found {
    Formula {
        tex: String,
        is_displayed: bool,
    },
    /// `\$` or `\\`, which stands for its second character.
    Escape,
    /// The beginning of a displayed formula that has no end.
    Unclosed,
}

/// Where the first `closing` outside braces begins.
fn end(text: &str, closing: &str) -> Option<usize> {
    let (mut rest, mut braces) = (text, 0usize);
    while braces > 0 || !rest.starts_with(closing) {
        let token;
        (token, rest) = split_token(rest);
        match token {
            "" => return None,
            "{" => braces += 1,
            "}" => braces = braces.saturating_sub(1),
            _ => {}
        }
    }
    Some(text.len() - rest.len())
}

/// The command at the start with its argument, such as `\begin{align}`.
fn with_argument<'a>(text: &'a str, command: &str) -> Option<&'a str> {
    let argument = text.strip_prefix(command)?.strip_prefix('{')?;
    Some(&text[..text.len() - argument.len() + argument.find('}')? + 1])
}

/// What begins at the start of the text, with its length.
fn at_start(text: &str) -> Option<(usize, Found)> {
    let formula = |tex: &str, is_displayed| Found::Formula { tex: unescaped(tex), is_displayed };
    let delimiter = DELIMITERS.iter().find(|delimiter| text.starts_with(delimiter.0));
    if let Some(&(open, close, is_displayed)) = delimiter {
        let inside = &text[open.len()..];
        let Some(length) = end(inside, close) else {
            return is_displayed.then_some((open.len(), Found::Unclosed));
        };
        return Some((open.len() + length + close.len(), formula(&inside[..length], is_displayed)));
    }
    if let Some(open) = with_argument(text, "\\begin") {
        let close = open.replacen("begin", "end", 1);
        return Some(end(text, &close).map_or((open.len(), Found::Unclosed), |length| {
            (length + close.len(), formula(&text[..length + close.len()], true))
        }));
    }
    if let Some(reference) = with_argument(text, "\\ref").or_else(|| with_argument(text, "\\eqref"))
    {
        return Some((reference.len(), formula(reference, false)));
    }
    (text.starts_with("\\$") || text.starts_with("\\\\")).then_some((2, Found::Escape))
}

/// The place of each formula with its delimiters, and its source without them.
pub(in crate::report) fn formulas(html: &str) -> Vec<(Range<usize>, String)> {
    let formula = |(place, found)| match found {
        Found::Formula { tex, .. } => Some((place, tex)),
        Found::Escape | Found::Unclosed => None,
    };
    find(html).into_iter().filter_map(formula).collect()
}

/// Each place includes the delimiters.
pub(super) fn find(html: &str) -> Vec<(Range<usize>, Found)> {
    let mut found = Vec::new();
    for Range { mut start, end } in texts(html) {
        while let Some(skipped) = html[start..end].find(['$', '\\']) {
            start += skipped;
            let next = at_start(&html[start..end]);
            let length = next.as_ref().map_or(1, |(length, _)| *length);
            found.extend(next.map(|(_, piece)| (start..start + length, piece)));
            start += length;
        }
    }
    found
}
