//! Typesets the formulas in well-formed HTML ahead of time.

use crate::control::{Control, Result};
use crate::render::html::escape;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The length of the tag at the start. A quoted attribute may hold a `>`.
fn tag_length(html: &str) -> usize {
    let mut is_quoted = false;
    let is_end = |c: char| {
        is_quoted ^= c == '"';
        c == '>' && !is_quoted
    };
    html.find(is_end).map_or(html.len(), |at| at + 1)
}

/// Each formula with its delimiters. They stand in text, outside code, and hold no tag.
fn formulas(html: &str) -> Vec<Range<usize>> {
    let (mut found, mut at, mut in_code) = (Vec::new(), 0, 0usize);
    while let Some(skipped) = html[at..].find(['<', '\\']) {
        at += skipped;
        let rest = &html[at..];
        let close = [("\\(", "\\)"), ("\\[", "\\]")]
            .into_iter()
            .find(|(open, _)| in_code == 0 && rest.starts_with(open));
        let formula =
            close.and_then(|(_, close)| rest[2..rest.find('<').unwrap_or(rest.len())].find(close));
        found.extend(formula.map(|length| at..at + length + 4));
        in_code += usize::from(rest.starts_with("<code") || rest.starts_with("<pre"));
        in_code -=
            usize::from(in_code > 0 && (rest.starts_with("</code") || rest.starts_with("</pre")));
        at += if rest.starts_with('<') {
            tag_length(rest)
        } else {
            formula.map_or(1, |length| length + 4)
        };
    }
    found
}

fn render(formula: &str) -> String {
    let entities =
        [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&nbsp;", " "), ("&amp;", "&")];
    let tex =
        entities.iter().fold(formula[2..formula.len() - 2].to_string(), |tex, (entity, plain)| {
            tex.replace(entity, plain)
        });
    let mut options = katex::Opts::default();
    options.set_display_mode(formula.starts_with("\\["));
    options.set_output_type(katex::OutputType::Html);
    match katex::render_with_opts(&tex, &options) {
        Ok(typeset) => {
            format!("<span role=\"math\" aria-label=\"{}\">{typeset}</span>", escape(&tex))
        }
        Err(_) => format!(
            "<code class=\"error\" title=\"this formula cannot be typeset\">{}</code>",
            escape(&tex)
        ),
    }
}

/// Each distinct formula is typeset once, and the threads share them.
pub(super) fn typeset(html: &str, control: &Control) -> Result<String> {
    let places = formulas(html);
    let distinct: Vec<&str> = places
        .iter()
        .map(|place| &html[place.clone()])
        .collect::<rustc_hash::FxHashSet<_>>()
        .into_iter()
        .collect();
    let rendered: FxHashMap<_, _> =
        control.map(distinct, |formula, _| Ok((formula, render(formula))))?.into_iter().collect();
    let (mut out, mut at) = (String::new(), 0);
    for place in places {
        control.check()?;
        out.extend([&html[at..place.start], &rendered[&html[place.clone()]]]);
        at = place.end;
    }
    Ok(out + &html[at..])
}
