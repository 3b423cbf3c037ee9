//! A document as HTML that stands alone: it needs no script, no style sheet and no typesetter.
//!
//! It uses only tags and inline styles that Jupyter keeps in an untrusted notebook.

pub mod abridged;
mod atoms;
mod math;
mod style;

pub use super::xml::escape;
pub use style::{classes, style_sheet, with_classes};

use super::typesetter::{Typesetter, Written};
use crate::value::picture::Picture;
use crate::value::{Block, Document, Fold, Inline, Table};
use base64::prelude::{BASE64_STANDARD, Engine};
use engine::control::{Result, TryVec};
use std::mem::take;

/// A table with more rows shows these, and folds the others.
const OPEN_ROWS: usize = 24;
/// In characters.
const LONG_CELL: usize = 60;

/// Text that no typesetter takes for a formula: a delimiter cannot span two elements.
fn inert(text: &str) -> String {
    escape(text).replace('$', "<span>$</span>").replace('\\', "<span>\\</span>")
}

/// `words` writes the text, which is already escaped.
fn line_with(
    items: &[Inline],
    words: fn(String) -> String,
    set: &mut Typesetter,
) -> Result<String> {
    let is_math = |item: &Inline| !matches!(item, Inline::Text(_) | Inline::Code(_));
    let stretch = |items: &[Inline]| match items {
        [Inline::Text(text)] => Ok(words(inert(text))),
        [Inline::Code(code)] => Ok(style::TYPEWRITER.on("code", &escape(code))),
        _ => {
            let pieces = items.iter().map(|item| set.inline(item)).try_vec()?;
            Ok(math::write(&pieces.concat().concat()))
        }
    };
    items.chunk_by(|a, b| is_math(a) && is_math(b)).map(stretch).collect()
}

fn line(items: &[Inline], set: &mut Typesetter) -> Result<String> {
    line_with(items, |text| text, set)
}

fn note(text: &str) -> String {
    style::NOTE.on("div", text)
}

fn scrolling(inner: &str) -> String {
    style::SCROLLING.on("div", inner)
}

/// The padding keeps the cells apart where their styles are dropped.
fn grid(head: &str, rows: &str) -> String {
    let style = style::TABLE.attribute();
    format!("<table cellpadding=\"5\"{style}>{head}<tbody>{rows}</tbody></table>")
}

/// Whether it is more than a line of a narrow column holds.
fn is_long(html: &str) -> bool {
    let texts = html.split('<').map(|part| part.rsplit('>').next().unwrap_or_default());
    texts.flat_map(str::chars).count() > LONG_CELL
}

/// Some columns of a table. Its headings, its cells and the working of its rows are already written.
fn columns(
    table: &Table,
    head: &[String],
    cells: &[Vec<String>],
    workings: &[Option<String>],
    group: &[usize],
) -> String {
    // On a narrow screen a report puts each cell under its title. A grid of numbers stays a grid.
    let is_labelled =
        group.len() > 2 && !table.columns[0].0.is_empty() && !table.apart.contains(&group[1]);
    let cell = |content: &str, name: &str| {
        let title =
            if is_labelled { format!(" title=\"{}\"", escape(name)) } else { String::new() };
        let style = if is_long(content) { style::LONG_CELL } else { style::CELL };
        format!("<td{title}{}>{content}</td>", style.attribute())
    };
    let row = |(k, cells): (usize, &Vec<String>)| {
        let cells: String = group.iter().map(|&i| cell(&cells[i], &table.columns[i].0)).collect();
        let style = if table.rows[k].stands_out { style::MARKED_ROW } else { style::ROW };
        let Some(Some(working)) = workings.get(k) else { return style.on("tr", &cells) };
        let span = format!("colspan=\"{}\"{}", group.len(), style::WORKING.attribute());
        style.on("tr", &cells) + &style::ROW.on("tr", &format!("<td {span}>{working}</td>"))
    };
    let rows: Vec<String> = cells.iter().enumerate().map(row).collect();
    let head: String = group.iter().map(|&i| style::HEAD.on("th", &head[i])).collect();
    let head = format!("<thead><tr>{head}</tr></thead>\n");
    let part = |rows: &[String]| scrolling(&grid(&head, &rows.join("\n")));
    match rows.split_at_checked(OPEN_ROWS) {
        Some((open, folded)) if folded.len() > 4 => {
            let summary = format!("<summary>the next {} rows</summary>", folded.len());
            format!("{}<details>{summary}{}</details>", part(open), part(folded))
        }
        _ => part(&rows),
    }
}

fn table(table: &Table, set: &mut Typesetter) -> Result<String> {
    let Written { head, cells, workings, more } = set.table(table, line)?;
    let written = |working: Option<&Fold>| working.map(|working| fold(working, set)).transpose();
    let mut workings = workings.into_iter().map(written).try_vec()?;
    // Of several parts, the first has the working.
    let part = |group: Vec<usize>| columns(table, &head, &cells, &take(&mut workings), &group);
    Ok(table.parts().into_iter().map(part).chain(more.as_deref().map(note)).collect())
}

fn fold(fold: &Fold, set: &Typesetter) -> Result<String> {
    let set = &mut set.unabridged();
    let open = if fold.is_open { " open" } else { "" };
    let summary = style::SUMMARY.on("summary", &line(&fold.summary, set)?);
    let body = style::FOLDED.on("div", &blocks(&fold.body, set)?);
    Ok(format!("<details{}{open}>{summary}{body}</details>", style::FOLD.attribute()))
}

/// The equals sign is part of the left side, so that no line can break before it.
fn equations(sides: &[(Vec<Inline>, Vec<Inline>)], set: &mut Typesetter) -> Result<String> {
    let (shown, more) = set.rows(sides.len(), 0);
    let mut rows = String::new();
    for (i, (left, right)) in sides[..shown].iter().enumerate() {
        let left = style::LEFT_SIDE.on("span", &(line(left, set)? + " = "));
        let right = set.row(shown - i, |set| line(right, set))?;
        rows += &style::EQUATION.on("div", &format!("{left}<span>{right}</span>"));
        rows.push('\n');
    }
    Ok(scrolling(&style::EQUATIONS.on("div", &rows))
        + &more.as_deref().map(note).unwrap_or_default())
}

/// An untrusted notebook loses inline SVG, but keeps an image.
fn image(picture: &Picture) -> String {
    let (title, style) = (escape(&picture.title), style::PICTURE.attribute());
    let data = BASE64_STANDARD.encode(picture.to_svg());
    format!("<img alt=\"{title}\"{style} src=\"data:image/svg+xml;base64,{data}\">")
}

fn blocks(document: &Document, set: &mut Typesetter) -> Result<String> {
    let mut out = String::from("\n");
    for block in &document.0 {
        out += &match block {
            Block::Heading(title) => {
                style::HEADING.on("div", &line_with(title, |text| format!("<b>{text}</b>"), set)?)
            }
            Block::Paragraph(text) => scrolling(&line(text, set)?),
            Block::Note(text) => note(&line(text, set)?),
            Block::Equations(sides) => equations(sides, set)?,
            Block::Table(rows) => table(rows, set)?,
            Block::Code(code) => style::LISTING.on("pre", &escape(code)),
            Block::Picture(picture) => image(picture),
            Block::Illustration(picture, caption) => image(picture) + &note(&line(caption, set)?),
            Block::Fold(working) => fold(working, set)?,
        };
        out.push('\n');
    }
    Ok(out)
}

pub(super) fn write(document: &Document, set: &mut Typesetter) -> Result<String> {
    let mut out = blocks(document, set)?;
    if let Some(text) = set.footnote() {
        out += &note(&line(&text, set)?);
    }
    Ok(style::PAGE.on("div", &out))
}
