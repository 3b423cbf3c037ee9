//! The page itself: the table of contents, styles and fonts around the cells.

use super::markdown::Heading;
use super::notebook::Notebook;
use super::{Report, cells, math};
use crate::control::{Control, Result};
use crate::render::html::{self, escape};
use base64::prelude::{BASE64_STANDARD, Engine};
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

fn warning(cell: usize, source: &str, fault: &str) -> String {
    const SHOWN: usize = 70;
    let source = source.split_whitespace().collect::<Vec<_>>().join(" ");
    let dots = if source.chars().count() > SHOWN { "…" } else { "" };
    let text = format!(
        "warning: a formula cannot be typeset: {fault}\n  in cell {cell}\n  | {source:.SHOWN$}{dots}"
    );
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

pub(super) fn write(
    notebook: &Notebook,
    name: &str,
    folder: &Path,
    hide_code: bool,
    control: &Control,
) -> Result<Report> {
    let (mut pieces, mut headings) = (Vec::new(), Vec::new());
    for cell in &notebook.cells {
        let known = headings.len();
        pieces.push(cells::write(cell, folder, hide_code, &mut headings));
        if cell.metadata().removes("cell") || cell.metadata().removes("input") {
            headings.truncate(known);
        }
    }
    // The contents come last, so that they know every macro.
    pieces.push(contents(&headings));
    let mut pieces = math::typeset(&pieces, control)?;
    let mut body = pieces.pop().unwrap_or_default().html + "<main>\n";
    let mut warnings = Vec::new();
    for ((piece, cell), number) in pieces.into_iter().zip(&notebook.cells).zip(1..) {
        body += &cells::placed(piece.html, cell);
        warnings.extend(piece.faults.iter().map(|(source, fault)| warning(number, source, fault)));
    }
    warnings.dedup();
    let title = headings.first().map_or_else(
        || escape(name),
        |heading| heading.title.replace("\\(", "").replace("\\)", "").replace('$', ""),
    );
    let page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>{title}</title>\n\
         <style>\n{}{}{}{}</style>\n</head>\n<body>\n{body}</main>\n</body>\n</html>\n",
        font_faces(&body),
        include_str!("katex/katex.css"),
        html::style_sheet(),
        include_str!("page.css"),
    );
    Ok(Report { page, warnings })
}
