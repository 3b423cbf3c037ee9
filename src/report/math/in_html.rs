//! Finds the formulas in sanitised HTML, where JupyterLab's MathJax would find them.
//!
//! A formula stands in text outside code, and holds no tag but a line break.

use crate::render::tex::split_token;
use std::ops::Range;

const BREAK: &str = "<br>";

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

/// The length of the tag at the start. A quoted attribute may hold a `>`.
fn tag_length(html: &str) -> usize {
    let mut is_quoted = false;
    let is_end = |c: char| {
        is_quoted ^= c == '"';
        c == '>' && !is_quoted
    };
    html.find(is_end).map_or(html.len(), |at| at + 1)
}

/// The stretches of text between tags.
fn texts(html: &str) -> Vec<Range<usize>> {
    let (mut found, mut start, mut in_code) = (Vec::new(), 0, 0usize);
    loop {
        let mut tags = html[start..].match_indices('<').map(|(at, _)| start + at);
        let end = tags.find(|&at| !html[at..].starts_with(BREAK)).unwrap_or(html.len());
        found.extend((in_code == 0 && start < end).then_some(start..end));
        match &html[end..] {
            "" => return found,
            tag if tag.starts_with("<code") || tag.starts_with("<pre") => in_code += 1,
            tag if tag.starts_with("</code") || tag.starts_with("</pre") => {
                in_code = in_code.saturating_sub(1)
            }
            _ => {}
        }
        start = end + tag_length(&html[end..]);
    }
}

pub(super) fn unescaped(html: &str) -> String {
    let entities = [
        (BREAK, "\n"),
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&nbsp;", " "),
        ("&amp;", "&"),
    ];
    entities.iter().fold(html.into(), |text, (entity, plain)| text.replace(entity, plain))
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
    if let Some(&(open, close, is_displayed)) =
        DELIMITERS.iter().find(|own| text.starts_with(own.0))
    {
        let inside = &text[open.len()..];
        return match end(inside, close) {
            Some(length) => {
                Some((open.len() + length + close.len(), formula(&inside[..length], is_displayed)))
            }
            None => is_displayed.then_some((open.len(), Found::Unclosed)),
        };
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

/// Each place includes the delimiters.
pub(super) fn find(html: &str) -> Vec<(Range<usize>, Found)> {
    let mut found = Vec::new();
    for Range { mut start, end } in texts(html) {
        while let Some(skipped) = html[start..end].find(['$', '\\']) {
            start += skipped;
            let own = at_start(&html[start..end]);
            let length = own.as_ref().map_or(1, |(length, _)| *length);
            found.extend(own.map(|(_, own)| (start..start + length, own)));
            start += length;
        }
    }
    found
}
