//! A document as plain text for a terminal.

use super::typesetter::{TERMS, Typesetter, Written};
use super::{plain, tex};
use crate::value::{Block, Document, Fold, Inline, Row, Table, Value};
use engine::algebra::text::Printer;
use engine::control::{Control, Result, TryVec};
use unicode_width::UnicodeWidthStr;

const WIDTH: usize = 100;

impl Typesetter<'_> {
    pub fn text(&mut self, value: &Value) -> Result<String> {
        let most = if self.allowance.is_some() { 12 * TERMS } else { self.bytes_left };
        let (text, is_whole) = plain::head(value, most, self.control)?;
        self.bytes_left = self.bytes_left.saturating_sub(text.len());
        self.is_abridged |= !is_whole;
        Ok(if is_whole { text } else { text + " …" })
    }
}

pub(super) fn line(items: &[Inline], set: &mut Typesetter) -> Result<String> {
    let item = |item: &Inline| match item {
        Inline::Product(pairs) => set.plain_product(pairs),
        Inline::Text(text) | Inline::Code(text) => Ok(text.clone()),
        Inline::Math(formula) => Ok(tex::to_plain(formula)),
        Inline::Value(Value::Series(series)) => plain::series(series),
        Inline::Value(value) | Inline::Marked(value) => set.text(value),
        Inline::Ascending(f) => {
            let mut bytes = Vec::from_iter(f.is_zero().then_some(b'0'));
            Printer::new(f.ring()).ascending(f, &mut bytes, set.control)?;
            set.text(&String::from_utf8_lossy(&bytes).into_owned().into())
        }
    };
    items.iter().map(item).collect()
}

fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines = vec![String::new()];
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.is_empty() => *line += word,
            Some(line) if line.width() + 1 + word.width() <= width => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The widest columns wrap until the table fits.
fn columns(rows: &[Vec<String>]) -> Vec<String> {
    let count = rows.first().map_or(0, Vec::len);
    let width = |column: usize, cap: usize| {
        let lines = rows.iter().flat_map(|row| wrap(&row[column], cap));
        lines.map(|line| line.width()).max().unwrap_or(0)
    };
    let widths = |cap: usize| Vec::from_iter((0..count).map(|column| width(column, cap)));
    let natural = widths(WIDTH);
    let total = |cap: usize| natural.iter().map(|&width| width.min(cap) + 2).sum::<usize>();
    let cap = (16..WIDTH).rev().find(|&cap| total(cap) <= WIDTH).unwrap_or(16);
    let (widths, mut out) = (widths(cap), Vec::new());
    for (i, row) in rows.iter().enumerate() {
        let cells: Vec<_> = row.iter().map(|cell| wrap(cell, cap)).collect();
        for k in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let padded = cells.iter().zip(&widths).map(|(cell, width)| {
                let text = cell.get(k).map_or("", String::as_str);
                text.to_string() + &" ".repeat(width - text.width())
            });
            out.push(padded.collect::<Vec<_>>().join("  ").trim_end().into());
        }
        if i == 0 {
            out.push(Vec::from_iter(widths.iter().map(|&width| "-".repeat(width))).join("  "));
        }
    }
    out
}

fn table(table: &Table, set: &mut Typesetter) -> Result<Vec<String>> {
    let Written { head, mut cells, workings, more } = set.table(table, line)?;
    cells.insert(0, head);
    let mut out = columns(&cells);
    out.extend(more);
    for working in workings.into_iter().flatten() {
        out.extend(fold(working, set)?);
    }
    Ok(out)
}

/// A bar in the margin shows how far the folded part goes.
fn fold(fold: &Fold, set: &Typesetter) -> Result<Vec<String>> {
    let set = &mut set.unabridged();
    let summary = format!("+ {}", line(&fold.summary, set)?);
    let body = write(&fold.body, set)?;
    let set_in = body.lines().map(|line| format!("| {line}").trim_end().into());
    Ok([summary].into_iter().chain(set_in).collect())
}

fn equations(sides: &[(Vec<Inline>, Vec<Inline>)], set: &mut Typesetter) -> Result<Vec<String>> {
    let (shown, more) = set.rows(sides.len(), 0);
    let lefts = sides[..shown].iter().map(|(left, _)| line(left, set)).try_vec()?;
    let (width, mut out) = (lefts.iter().map(|left| left.width()).max().unwrap_or(0), Vec::new());
    for (left, (_, right)) in lefts.iter().zip(sides) {
        let lines = wrap(&line(right, set)?, WIDTH.saturating_sub(width + 5).max(30));
        let right = lines.join(&format!("\n{}", " ".repeat(width + 5)));
        out.push(format!("  {left:>width$} = {right}"));
    }
    Ok(out.into_iter().chain(more).collect())
}

pub(super) fn write(document: &Document, set: &mut Typesetter) -> Result<String> {
    let mut out: Vec<String> = Vec::new();
    for block in &document.0 {
        out.extend((!out.is_empty() && matches!(block, Block::Heading(_))).then(String::new));
        out.extend(match block {
            Block::Heading(text) | Block::Paragraph(text) | Block::Note(text) => {
                wrap(&line(text, set)?, WIDTH)
            }
            Block::Equations(sides) => equations(sides, set)?,
            Block::Table(rows) => table(rows, set)?,
            Block::Code(code) => code.lines().map(|line| format!("    {line}")).collect(),
            Block::Picture(picture) => vec![
                picture.sketch.clone().unwrap_or_else(|| format!("[picture: {}]", picture.title)),
            ],
            Block::Illustration(..) => Vec::new(),
            Block::Fold(working) => fold(working, set)?,
        });
    }
    if let Some(text) = set.footnote() {
        out.push(line(&text, set)?);
    }
    Ok(out.join("\n"))
}

/// The datum in a cell of a table: its value if it holds just one, and else its text.
pub(super) fn datum(row: &Row, column: usize, control: &Control) -> Result<Value> {
    match row.datum(column) {
        [Inline::Value(value) | Inline::Marked(value)] => Ok(value.clone()),
        [Inline::Ascending(f)] => Ok(f.clone().into()),
        cell => line(cell, &mut Typesetter::complete(control)).map(Value::from),
    }
}

impl Table {
    /// The data of the column with this name, if there is one.
    pub fn column(&self, name: &str, control: &Control) -> Result<Option<Value>> {
        let Some(at) = self.columns.iter().position(|(column, _)| column == name) else {
            return Ok(None);
        };
        let data = self.rows.iter().map(|row| datum(row, at, control));
        Value::try_list(data.try_vec()?).map(Some)
    }
}
