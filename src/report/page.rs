//! The page itself: cells, the table of contents, styles and fonts.

use super::markdown::{self, Heading};
use super::notebook::{Bundle, Cell, CellOutput, Notebook, STDERR, Text};
use super::{math, sanitize};
use crate::control::{Control, Result};
use crate::lang::assist::highlights;
use crate::render::html::escape;
use base64::prelude::{BASE64_STANDARD, Engine};
use std::collections::BTreeMap;
use std::path::Path;

macro_rules! fonts {
    ($($name:literal $class:literal),*) => { [$(($name, $class, include_bytes!(concat!("katex/KaTeX_", $name, ".woff2")).as_slice())),*] };
}

/// Each font of KaTeX, with a word that stands in a page that needs it.
const FONTS: [(&str, &str, &[u8]); 20] = fonts!(
    "Main-Regular" "", "Main-Bold" "", "Main-Italic" "", "Main-BoldItalic" "", "Math-Italic" "", "Math-BoldItalic" "boldsymbol", "AMS-Regular" "",
    "Size1-Regular" "", "Size2-Regular" "", "Size3-Regular" "", "Size4-Regular" "", "Typewriter-Regular" "tt\"", "Script-Regular" "mathscr",
    "Caligraphic-Regular" "mathcal", "Caligraphic-Bold" "mathcal", "Fraktur-Regular" "mathfrak", "Fraktur-Bold" "mathfrak",
    "SansSerif-Regular" "sf\"", "SansSerif-Bold" "sf\"", "SansSerif-Italic" "sf\""
);

fn font_faces(body: &str) -> String {
    let face = |(name, _, bytes): &(&str, &str, &[u8])| {
        let (family, variant) = name.split_once('-').unwrap_or_default();
        let (weight, style) = (
            if variant.contains("Bold") { 700 } else { 400 },
            if variant.contains("Italic") { "italic" } else { "normal" },
        );
        format!(
            "@font-face{{font-family:KaTeX_{family};font-weight:{weight};font-style:{style};src:url(data:font/woff2;base64,{})}}\n",
            BASE64_STANDARD.encode(bytes)
        )
    };
    FONTS.iter().filter(|(_, class, _)| body.contains(class)).map(face).collect()
}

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
    let html = form("text/html")
        .or_else(|| Some(markdown::to_html(&form("text/markdown")?, &mut Vec::new())));
    let image = || Some(format!("<img alt=\"\" src=\"{}\">", sanitize::image_in(data)?));
    let latex =
        || Some(markdown::to_html(&form("text/latex")?.replace('\n', " "), &mut Vec::new()));
    match html.or_else(image).or_else(latex) {
        Some(html) => sanitize::clean(&html, &BTreeMap::new(), folder),
        None => preformatted("text", &form("text/plain").unwrap_or_default()),
    }
}

fn code_cell(source: &str, outputs: &[CellOutput], folder: &Path, hide_code: bool) -> String {
    let output = |output: &CellOutput| match output {
        CellOutput::Stream { text, name } if name == STDERR => preformatted("warning", &text.0),
        CellOutput::Stream { text, .. } => preformatted("text", &text.0),
        CellOutput::DisplayData { data } => display(data, folder),
        CellOutput::Error { traceback } => preformatted("error", &traceback.join("\n")),
    };
    let code = if hide_code || source.trim().is_empty() {
        String::new()
    } else {
        format!("<pre class=\"code\">{}</pre>\n", highlighted(source))
    };
    outputs
        .iter()
        .map(output)
        .filter(|html| !html.is_empty())
        .fold(code, |cell, html| cell + "<div class=\"output\">" + &html + "</div>\n")
}

fn contents(headings: &[Heading]) -> String {
    let item = |Heading { level, id, title }: &Heading| {
        format!("<li class=\"level{level}\"><a href=\"#{}\">{title}</a></li>\n", escape(id))
    };
    let items: String = headings.iter().filter(|heading| heading.level <= 3).map(item).collect();
    if items.is_empty() {
        items
    } else {
        format!("<nav aria-label=\"Contents\"><p>Contents</p><ul>\n{items}</ul></nav>\n")
    }
}

pub(super) fn write(
    notebook: &Notebook,
    name: &str,
    folder: &Path,
    hide_code: bool,
    control: &Control,
) -> Result<String> {
    let mut headings = Vec::new();
    let cell = |cell: &Cell| match cell {
        Cell::Code { source, outputs, .. } => code_cell(&source.0, outputs, folder, hide_code),
        Cell::Markdown { source, attachments } => format!(
            "<div class=\"prose\">{}</div>\n",
            sanitize::clean(&markdown::to_html(&source.0, &mut headings), attachments, folder)
        ),
        Cell::Raw { source } => preformatted("text", &source.0),
    };
    let cells: String = notebook.cells.iter().map(cell).collect();
    // A page without scripts cannot open a fold for the printer, so all are open.
    let body = math::typeset(
        &format!(
            "{}<main>\n{}</main>",
            contents(&headings),
            cells.replace("<details>", "<details open>")
        ),
        control,
    )?;
    let title = headings.first().map_or_else(
        || escape(name),
        |heading| heading.title.replace("\\(", "").replace("\\)", ""),
    );
    Ok(format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{}{}{}</style>\n</head>\n<body>\n{body}\n</body>\n</html>\n",
        font_faces(&body),
        include_str!("katex/katex.css"),
        include_str!("page.css"),
    ))
}
