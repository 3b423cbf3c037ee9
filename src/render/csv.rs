//! A value as a table in CSV, after RFC 4180. Nothing is abridged.
//!
//! Every cell but an integer or a decimal is quoted, and rows end in CRLF. CSV has no comments, so
//! that style is all that tells such a file from other people's data.

use super::plain::{self, Sink};
use super::{text, views};
use crate::control::{Control, Error, Result};
use crate::value::{List, Table, Value};
use std::borrow::Cow;

/// A spreadsheet evaluates a cell that begins with one of these.
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Whether a file that begins with these bytes has the style in which we write.
pub(crate) fn is_ours(head: &[u8]) -> bool {
    let is_bare = |byte: &u8| byte.is_ascii_digit() || b"-.,\r\n".contains(byte);
    let has_our_style = |part: &[u8]| {
        let mut ended_lines = part.split(|&byte| byte == b'\n').rev().skip(1);
        part.iter().all(is_bare) && ended_lines.all(|line| line.ends_with(b"\r"))
    };
    // A row may be longer than the head, which a file with no line end at all hardly is.
    let has_row = head.contains(&b'\r') || head.len() > 1 << 16;
    has_row && head.split(|&byte| byte == b'"').step_by(2).all(has_our_style)
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// Text that a spreadsheet would evaluate gets an apostrophe, which marks it as text there. An
/// expression such as `-x + 1` gets brackets instead, since those keep its value for other readers.
fn cell(value: &Value, control: &Control) -> Result<String> {
    let text = plain::to_string(value, control)?;
    let looks_like_formula = text.trim_start().starts_with(FORMULA_STARTS);
    let size = text.strip_prefix('-').unwrap_or(&text);
    let is_digits_with = |mark| size.chars().all(|c| c.is_ascii_digit() || c == mark);
    Ok(match value {
        Value::Text(_) if looks_like_formula => quoted(&format!("'{text}")),
        Value::Text(_) => quoted(&text),
        _ if is_digits_with('.') => text,
        _ if looks_like_formula && !is_digits_with('/') => quoted(&format!("({text})")),
        _ => quoted(&text),
    })
}

/// The items of a value that is a list of some sort.
fn items(value: &Value) -> Option<Cow<'_, [Value]>> {
    let elements = |all: &[_], rank| all.iter().cloned().map(|f| Value::element(f, rank)).collect();
    Some(Cow::Owned(match value {
        Value::List(list) => return Some(Cow::Borrowed(&list.items)),
        Value::Vector(vector, _) => elements(&vector.entries(), None),
        Value::Basis(basis) => elements(&basis.elements, basis.rank()),
        Value::Module(module) => elements(module.generators(), module.rank()),
        Value::Matrix(matrix) => {
            (0..matrix.height()).map(|i| Value::elements(matrix.row(i), None)).collect()
        }
        _ => return None,
    }))
}

/// The cells of the row for one item: a list or a vector is spread over several.
fn cells(item: &Value) -> Cow<'_, [Value]> {
    let spread = items(item).filter(|_| matches!(item, Value::List(_) | Value::Vector(..)));
    spread.unwrap_or(Cow::Borrowed(std::slice::from_ref(item)))
}

/// The tables that show a list, if they account for each of its items.
fn tables_of(list: &List) -> Option<Vec<&Table>> {
    let tables = Vec::from_iter(list.display.as_ref()?.tables());
    let rows: usize = tables.iter().map(|table| table.rows.len() + table.omitted).sum();
    (rows > 0 && rows == list.items.len()).then_some(tables)
}

struct Writer<'a, 'b> {
    sink: &'a mut Sink<'b>,
    control: &'a Control,
}

impl Writer<'_, '_> {
    /// The values stand between so many empty cells.
    fn row(&mut self, before: usize, values: &[Value], after: usize) -> Result<()> {
        self.control.check()?;
        let cells = values.iter().map(|value| cell(value, self.control));
        let cells = cells.collect::<Result<Vec<_>>>()?.join(",");
        (self.sink)(format!("{}{cells}{}\r\n", ",".repeat(before), ",".repeat(after)).as_bytes())
    }

    /// Tables, such as those of the points and of the families of a system, share the heading row,
    /// and each fills its own columns. A table that has not kept all of its rows takes them from
    /// `items`, which has one for each row, and loses the columns that only a display has.
    fn tables(&mut self, tables: &[&Table], mut items: &[Value]) -> Result<()> {
        let mut parts = Vec::new();
        for &table in tables {
            let listed = items.split_off(..table.rows.len() + table.omitted).unwrap_or_default();
            let width = match listed.first() {
                _ if table.omitted == 0 => table.columns.len(),
                Some(first) => cells(first).len(),
                None => return Err(super::export::rows_not_kept(table)),
            };
            parts.push((table, listed, width));
        }
        let columns = parts.iter().flat_map(|(table, _, width)| table.columns.iter().take(*width));
        let headings = Vec::from_iter(columns.map(|(name, _)| Value::from(name.clone())));
        self.row(0, &headings, 0)?;
        let mut before = 0;
        for (table, listed, width) in parts {
            let after = headings.len().saturating_sub(before + width);
            if table.omitted > 0 {
                listed.iter().try_for_each(|item| self.row(before, &cells(item), after))?;
            } else {
                for row in &table.rows {
                    let data = (0..width).map(|column| text::datum(row, column, self.control));
                    self.row(before, &data.collect::<Result<Vec<_>>>()?, after)?;
                }
            }
            before += width;
        }
        Ok(())
    }

    fn betti(&mut self, betti: &crate::resolution::Betti) -> Result<()> {
        let (totals, rows) = views::betti_grid(betti);
        let mut labelled = |label: Value, numbers: Vec<usize>| {
            let values = [label].into_iter().chain(numbers.into_iter().map(Value::from));
            self.row(0, &Vec::from_iter(values), 0)
        };
        labelled(String::new().into(), (0..totals.len()).collect())?;
        labelled("total".to_string().into(), totals)?;
        rows.into_iter().try_for_each(|(degree, counts)| labelled(degree.into(), counts))
    }
}

pub(crate) fn write(value: &Value, sink: &mut Sink, control: &Control) -> Result<()> {
    let mut writer = Writer { sink, control };
    if let Value::List(list) = value
        && let Some(tables) = tables_of(list)
    {
        return writer.tables(&tables, &list.items);
    }
    match (value, items(value)) {
        (_, Some(items)) => items.iter().try_for_each(|item| writer.row(0, &cells(item), 0)),
        (Value::Betti(betti), _) => writer.betti(betti),
        (Value::Document(page), _) => match page.tables().collect::<Vec<_>>()[..] {
            [table] => writer.tables(&[table], &[]),
            ref tables => Err(Error::invalid(format!(
                "a CSV file holds one table, but this display has {}",
                tables.len()
            ))
            .with_hint("a name that ends in .tex or .txt takes the whole display")),
        },
        _ => Err(Error::invalid(format!("a CSV file holds a table, but this is {}", value.kind()))
            .with_hint("it takes solutions, a matrix, a list, or a display with one table")),
    }
}
