//! A cell as sanitised HTML, with the parts removed or folded that its tags name.

use super::notebook::{Bundle, Cell, CellOutput, Metadata, STDERR, Text};
use super::{markdown, sanitize};
use crate::lang::assist::highlights;
use crate::render::html::{self, escape};
use std::collections::BTreeMap;
use std::path::Path;

fn highlighted(code: &str) -> String {
    let (mut out, mut at) = (String::new(), 0);
    for (range, class) in highlights(code) {
        out += &format!(
            "{}<span class=\"{class}\">{}</span>",
            escape(&code[at..range.start]),
            escape(&code[range.clone()])
        );
        at = range.end;
    }
    out + &escape(&code[at..])
}

/// Other kernels colour their text with escape sequences.
fn preformatted(class: &str, text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let plain: String = parts
        .next()
        .into_iter()
        .chain(parts.map(|part| part.split_once('m').map_or(part, |(_, rest)| rest)))
        .collect();
    if plain.is_empty() {
        plain
    } else {
        format!("<pre class=\"{class}\">{}</pre>", escape(&plain))
    }
}

fn display(data: &Bundle, folder: &Path) -> String {
    let form = |kind: &str| Text::of(data.get(kind)?);
    let html = super::abridged::stored(data)
        .or_else(|| form("text/html"))
        .map(|own| html::with_classes(&own))
        .or_else(|| Some(markdown::to_html(&form("text/markdown")?, &mut Vec::new())));
    let image = || Some(format!("<img alt=\"\" src=\"{}\">", sanitize::image_in(data)?));
    let latex = || Some(escape(&form("text/latex")?));
    match html.or_else(image).or_else(latex) {
        // A page without scripts cannot unfold a long table for the printer, so all are open.
        Some(html) => {
            sanitize::clean(&html, &BTreeMap::new(), folder).replace("<details>", "<details open>")
        }
        None => preformatted("text", &form("text/plain").unwrap_or_default()),
    }
}

fn outputs(outputs: &[CellOutput], metadata: &Metadata, folder: &Path) -> String {
    let output = |output: &CellOutput| match output {
        CellOutput::Stream { name, .. } if metadata.removes(name) => String::new(),
        CellOutput::Stream { text, name } if name == STDERR => preformatted("warning", &text.0),
        CellOutput::Stream { text, .. } => preformatted("text", &text.0),
        CellOutput::DisplayData { data } => display(data, folder),
        CellOutput::Error { traceback } => preformatted("error", &traceback.join("\n")),
    };
    let shown = outputs.iter().map(output).filter(|html| !html.is_empty());
    shown.map(|html| format!("<div class=\"output\">{html}</div>\n")).collect()
}

/// `part` is "cell", "input" or "output", as in the tags.
fn as_tagged(html: String, part: &str, metadata: &Metadata) -> String {
    if html.is_empty() || metadata.removes(part) {
        String::new()
    } else if metadata.folds(part) {
        format!("<details><summary>Show the {part}</summary>\n{html}</details>\n")
    } else {
        html
    }
}

/// The names of its headings are added to the `ids`.
pub(super) fn write(cell: &Cell, folder: &Path, hide_code: bool, ids: &mut Vec<String>) -> String {
    let metadata = cell.metadata();
    match cell {
        Cell::Code { source, outputs: own, .. } => {
            let code = if hide_code || source.0.trim().is_empty() {
                String::new()
            } else {
                format!("<pre class=\"code\">{}</pre>\n", highlighted(&source.0))
            };
            as_tagged(code, "input", metadata)
                + &as_tagged(outputs(own, metadata, folder), "output", metadata)
        }
        Cell::Markdown { source, attachments, .. } => {
            sanitize::clean(&markdown::to_html(&source.0, ids), attachments, folder)
        }
        Cell::Raw { source, .. } => preformatted("text", &source.0),
    }
}

/// A cell as the page shows it. It is removed only now that it is typeset, so that its macros count.
pub(super) fn placed(html: String, cell: &Cell) -> String {
    let html = match cell {
        Cell::Code { .. } => html,
        Cell::Markdown { metadata, .. } => {
            as_tagged(format!("<div class=\"prose\">{html}</div>\n"), "input", metadata)
        }
        Cell::Raw { metadata, .. } => as_tagged(html, "input", metadata),
    };
    as_tagged(html, "cell", cell.metadata())
}
