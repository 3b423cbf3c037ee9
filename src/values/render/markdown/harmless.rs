//! Takes scripts out of Markdown. JupyterLab trusts the output of a cell that has just run, and does
//! not sanitise it, although its text may come from a loaded file.
//!
//! A tag or a link that is not known to be harmless is broken by a character that does not show. That
//! happens in code and in formulas too, since a front end may draw their borders elsewhere.

use super::spans::{Span, spans};
use engine::control::{Control, Result};

const ELEMENTS: &str = "a b big blockquote br center code dd del details div dl dt em font h1 h2 h3 \
    h4 h5 h6 hr i img ins kbd li mark ol p pre s small span strong sub summary sup table tbody td th \
    thead tr u ul";
const ATTRIBUTES: &str = "align alt class color colspan dir height href lang open rowspan src start \
    style title type width";
const SCHEMES: [&str; 4] = ["http:", "https:", "mailto:", "data:image"];
const WORD_JOINER: &str = "\u{2060}";

fn is_listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(name))
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_alphanumeric).count())
}

/// Whether the text begins with a relative address, or with one whose scheme runs nothing. An entity
/// or a backslash could hide another scheme.
fn is_harmless_address(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || "<>".contains(c));
    let end = text.find([':', '&', '\\', '/', '#', '?', ')', ']', ' ', '\n']);
    SCHEMES.iter().any(|scheme| text.starts_with(scheme))
        || end.is_none_or(|end| !text[end..].starts_with([':', '&', '\\']))
}

/// The text after the attribute that it begins with, if that is a harmless one.
fn after_attribute(text: &str) -> Option<&str> {
    let (name, rest) = Some(split_word(text)).filter(|(name, _)| is_listed(ATTRIBUTES, name))?;
    let Some(rest) = rest.strip_prefix('=') else { return Some(rest) };
    let (value, rest) = match rest.chars().next()? {
        quote @ ('"' | '\'') => rest[1..].split_once(quote)?,
        _ => split_word(rest),
    };
    let is_plain = value.chars().all(|c| c.is_alphanumeric() || " #%+,-./:;=?_".contains(c));
    let is_address = is_listed("href src", name);
    (is_plain && (!is_address || is_harmless_address(value))).then_some(rest)
}

/// Whether the text after a `<` is the rest of a harmless tag, or of a link to the web.
fn is_harmless_tag(text: &str) -> bool {
    if text.starts_with("http://") || text.starts_with("https://") {
        let is_in_address = |c: char| c.is_alphanumeric() || "#%+-./:_~".contains(c);
        return text.trim_start_matches(is_in_address).starts_with('>');
    }
    let (name, mut rest) = split_word(text.strip_prefix('/').unwrap_or(text));
    while let Some(after) =
        rest.strip_prefix(' ').and_then(|next| after_attribute(next.trim_start()))
    {
        rest = after;
    }
    is_listed(ELEMENTS, name) && rest.trim_start_matches([' ', '/']).starts_with('>')
}

/// Appends the text, with `breaker` inside each tag and link that could run a script.
fn push_broken(out: &mut String, text: &str, breaker: &str) {
    for (at, c) in text.char_indices() {
        let rest = &text[at + c.len_utf8()..];
        let opens_tag = |c: char| c.is_ascii_alphabetic() || "/!?".contains(c);
        let is_doubtful = match c {
            '<' => rest.starts_with(opens_tag) && !is_harmless_tag(rest),
            ']' => rest.strip_prefix(['(', ':']).is_some_and(|link| !is_harmless_address(link)),
            _ => false,
        };
        out.push(c);
        out.extend(is_doubtful.then_some(breaker));
    }
}

pub(super) fn harmless(text: &str, control: &Control) -> Result<String> {
    let mut out = String::new();
    for span in spans(text, control)? {
        match span {
            // MathJax would pair two dollar signs that stand in one element.
            Span::Prose(text) => {
                push_broken(&mut out, &text.replace("\\$", "<span>\\$</span>"), WORD_JOINER)
            }
            Span::Code(text) | Span::Unclosed(text) => push_broken(&mut out, text, WORD_JOINER),
            // JupyterLab puts a formula back into the HTML with its quotation marks unescaped.
            Span::Formula { open, body, close } => {
                push_broken(&mut out, &[open, body, close].concat().replace('"', "''"), " ")
            }
        }
    }
    Ok(out)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_harmless_tags_and_links_stay_whole() {
        let shown = |text: &str| harmless(text, &Control::default()).unwrap();
        let kept = "a < b<br/><span style=\"color: red\">c</span> [d](https://example.org) \
                    <details open> ![e](e.png) <https://example.org/f> K[x]: a ring";
        assert_eq!(shown(kept), kept);
        for text in ["<script>", "<img src=a onerror=b>", "<a href='javascript:b'>", "`<iframe>`"] {
            assert_eq!(shown(text), text.replace('<', "<\u{2060}"));
        }
        for text in ["[a](javascript:b)", "[a]: java&#115;cript:b"] {
            assert_eq!(shown(text), text.replace(']', "]\u{2060}"));
        }
        assert_eq!(shown("$x<y$"), "$x< y$");
    }
}
