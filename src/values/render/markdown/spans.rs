//! Tells the prose of a Markdown text from its code and its formulas.

use crate::render::tex::split_token;
use engine::control::{Control, Result};

pub(super) enum Span<'a> {
    Prose(&'a str),
    /// A span or a block of code, with its fences.
    Code(&'a str),
    /// The delimiters are dollars, also where the text has `\(` or `\[`, or those of an environment.
    Formula {
        open: &'a str,
        body: &'a str,
        close: &'a str,
    },
    /// The rest of the text, from the start of a formula that does not end in its paragraph.
    Unclosed(&'a str),
}

/// The delimiters of formulas, each pair with the dollars that mean the same. Longer ones come first.
const DELIMITERS: [(&str, &str, &str); 6] = [
    ("$$", "$$", "$$"),
    ("$", "$", "$"),
    ("\\\\(", "\\\\)", "$"),
    ("\\\\[", "\\\\]", "$$"),
    ("\\(", "\\)", "$"),
    ("\\[", "\\]", "$$"),
];

fn begins_with_blank_line(text: &str) -> bool {
    text.strip_prefix('\n').is_some_and(|next| next.trim_start_matches(' ').starts_with('\n'))
}

/// The length of a formula up to its delimiter, which stands outside all braces and environments.
fn body_length(text: &str, close: &str) -> Option<usize> {
    let (mut rest, mut depth) = (text, 0usize);
    while depth > 0 || !rest.starts_with(close) {
        let (token, after) = split_token(rest);
        match token {
            _ if token.is_empty() || begins_with_blank_line(rest) => return None,
            "{" | "\\begin" => depth += 1,
            "}" | "\\end" => depth = depth.checked_sub(1)?,
            _ => {}
        }
        rest = after;
    }
    Some(text.len() - rest.len())
}

/// The formula at the start of the text, and its length.
fn formula(text: &str) -> Option<(Span<'_>, usize)> {
    let unclosed = (Span::Unclosed(text), text.len());
    if let Some((name, inside)) =
        text.strip_prefix("\\begin{").and_then(|rest| rest.split_once('}'))
    {
        let (open, ending) = (&text[..text.len() - inside.len()], format!("\\end{{{name}}}"));
        let Some(length) = body_length(inside, &ending) else { return Some(unclosed) };
        let (body, close) = inside[..length + ending.len()].split_at(length);
        return Some((Span::Formula { open, body, close }, open.len() + length + close.len()));
    }
    let (open, close, dollars) =
        DELIMITERS.into_iter().find(|(open, ..)| text.starts_with(open))?;
    let inside = &text[open.len()..];
    match body_length(inside, close) {
        Some(length) => {
            let span = Span::Formula { open: dollars, body: &inside[..length], close: dollars };
            Some((span, open.len() + length + close.len()))
        }
        // A bracket that opens no formula is an escaped character of Markdown.
        None => (open == dollars).then_some(unclosed),
    }
}

/// The code at the start of the text, and its length. A fence without an end is prose.
fn code(text: &str) -> Option<(Span<'_>, usize)> {
    let mark = if text.starts_with("~~~") { '~' } else { '`' };
    let inside = text.trim_start_matches(mark);
    let fence = Some(&text[..text.len() - inside.len()]).filter(|fence| !fence.is_empty())?;
    let end = inside.find(fence).filter(|&end| fence.len() > 2 || !inside[..end].contains("\n\n"));
    let Some(end) = end else { return Some((Span::Prose(fence), fence.len())) };
    Some((Span::Code(&text[..end + 2 * fence.len()]), end + 2 * fence.len()))
}

pub(super) fn spans<'a>(mut text: &'a str, control: &Control) -> Result<Vec<Span<'a>>> {
    let (mut spans, mut prose_length) = (Vec::new(), 0);
    while prose_length < text.len() {
        control.check()?;
        let (prose, rest) = text.split_at(prose_length);
        match code(rest).or_else(|| formula(rest)) {
            Some((span, length)) => {
                spans.extend([Span::Prose(prose), span]);
                (text, prose_length) = (&rest[length..], 0);
            }
            None => prose_length += split_token(rest).0.len(),
        }
    }
    spans.push(Span::Prose(text));
    Ok(spans)
}
