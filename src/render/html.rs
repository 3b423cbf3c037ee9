//! A document as HTML, with its formulas between `\(` and `\)`.
//!
//! It uses only tags and inline styles that Jupyter keeps in an untrusted notebook, and no colour
//! of its own that a dark theme could swallow.

use super::formula::{Typesetter, runs};
use super::{Block, Document, Inline, Table};
use crate::control::Result;
use base64::prelude::{BASE64_STANDARD, Engine};

/// Formulas are cut into runs of this width, so that they wrap like words.
const RUN: usize = 18;
/// A table with more rows shows these, and folds the others.
const OPEN_ROWS: usize = 24;
const CELL: &str = "text-align:left;vertical-align:baseline;padding:0.2em 0.6em;max-width:none";

pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Text that no typesetter takes for a formula: a delimiter cannot span two elements.
fn inert(text: &str) -> String {
    escape(text).replace('$', "<span>$</span>").replace('\\', "<span>\\</span>")
}

fn line(items: &[Inline], set: &mut Typesetter) -> Result<String> {
    let is_math = |item: &Inline| !matches!(item, Inline::Text(_) | Inline::Code(_));
    let stretch = |items: &[Inline]| match items {
        [Inline::Text(text)] => Ok(inert(text)),
        [Inline::Code(code)] => Ok(format!("<code>{}</code>", escape(code))),
        _ => {
            let pieces =
                items.iter().map(|item| set.inline(item)).collect::<Result<Vec<_>>>()?.concat();
            let formulas =
                runs(pieces, RUN).into_iter().map(|run| format!("\\({}\\)", escape(&run)));
            Ok(formulas.collect::<Vec<_>>().join("<span>\u{200b}</span>"))
        }
    };
    items.chunk_by(|a, b| is_math(a) && is_math(b)).map(stretch).collect()
}

fn note(text: &str) -> String {
    format!("<p style=\"margin:0.3em 0;font-size:90%;opacity:0.75\">{text}</p>")
}

fn scrolling(inner: &str) -> String {
    format!("<div style=\"overflow-x:auto;overflow-y:hidden;padding:0.2em 0\">{inner}</div>")
}

fn table(table: &Table, set: &mut Typesetter) -> Result<String> {
    let heading = |(_, title): &(String, Vec<Inline>)| {
        Ok(format!("<th style=\"{CELL}\">{}</th>", line(title, set)?))
    };
    let head: String = table.columns.iter().map(heading).collect::<Result<_>>()?;
    let ((shown, more), mut rows) = (set.rows(table.rows.len(), table.omitted), Vec::new());
    for (i, row) in table.rows[..shown].iter().enumerate() {
        let cells: Result<String> = set.row(shown - i, |set| {
            row.cells
                .iter()
                .zip(&table.columns)
                .map(|(cell, (name, _))| {
                    Ok(format!(
                        "<td title=\"{}\" style=\"{CELL}\">{}</td>",
                        escape(name),
                        line(cell, set)?
                    ))
                })
                .collect()
        });
        rows.push(format!(
            "<tr style=\"background-color:{}\">{}</tr>",
            if row.stands_out { "rgba(66,133,244,0.14)" } else { "transparent" },
            cells?
        ));
    }
    // A grid of numbers has to stay a grid, even on a narrow screen.
    let labelled =
        if table.columns.len() > 2 && !table.columns[0].0.is_empty() { " labelled" } else { "" };
    let part = |rows: &[String]| {
        scrolling(&format!(
            "<table class=\"steps{labelled}\" style=\"margin:0;font-size:100%;table-layout:auto\"><thead><tr>{head}</tr></thead><tbody>\n{}</tbody></table>",
            rows.join("\n")
        ))
    };
    let more = more.as_deref().map(note).unwrap_or_default();
    Ok(match rows.split_at_checked(OPEN_ROWS) {
        Some((open, folded)) if folded.len() > 4 => format!(
            "{}<details><summary>the next {} rows</summary>{}</details>{more}",
            part(open),
            folded.len(),
            part(folded)
        ),
        _ => part(&rows) + &more,
    })
}

fn equations(sides: &[(Vec<Inline>, Vec<Inline>)], set: &mut Typesetter) -> Result<String> {
    let ((shown, more), mut rows) = (set.rows(sides.len(), 0), String::new());
    for (i, (left, right)) in sides[..shown].iter().enumerate() {
        let (left, right) = (line(left, set)?, set.row(shown - i, |set| line(right, set))?);
        let cell = "vertical-align:baseline;padding:0.15em 0.15em;max-width:none";
        rows += &format!(
            "<tr style=\"background-color:transparent\"><td style=\"{cell};text-align:right;white-space:nowrap\">{left}\\({{}}={{}}\\)</td><td style=\"{cell};text-align:left\">{right}</td></tr>\n"
        );
    }
    Ok(scrolling(&format!(
        "<table style=\"margin:0 0 0 1em;font-size:100%;table-layout:auto\"><tbody>\n{rows}</tbody></table>"
    )) + &more.as_deref().map(note).unwrap_or_default())
}

pub(super) fn write(document: &Document, set: &mut Typesetter) -> Result<String> {
    let mut out = String::from("<div class=\"staircase\">\n");
    for block in &document.0 {
        out += &match block {
            Block::Heading(title) => format!(
                "<p style=\"margin:0.6em 0 0.3em\"><strong>{}</strong></p>",
                line(title, set)?
            ),
            Block::Paragraph(text) => scrolling(&line(text, set)?),
            Block::Note(text) => note(&line(text, set)?),
            Block::Equations(sides) => equations(sides, set)?,
            Block::Table(rows) => table(rows, set)?,
            Block::Code(code) => format!("<pre style=\"margin:0.3em 1em\">{}</pre>", escape(code)),
            // An untrusted notebook loses inline SVG, but keeps an image.
            Block::Picture(picture) => {
                format!(
                    "<img alt=\"{}\" style=\"max-width:100%\" src=\"data:image/svg+xml;base64,{}\">",
                    escape(&picture.title),
                    BASE64_STANDARD.encode(picture.to_svg())
                )
            }
        };
        out.push('\n');
    }
    if let Some(text) = set.footnote() {
        out += &note(&line(&text, set)?);
    }
    Ok(out + "</div>")
}
