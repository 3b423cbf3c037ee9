//! A value as rows of cells, for the files that hold a table. Nothing is abridged.

use super::{text, views};
use crate::value::{Document, List, Table, Value};
use crate::{any_scalar, any_setting};
use engine::control::{Control, Error, Result, TryVec};
use std::borrow::Cow;

/// It takes one row: the values, which stand between so many empty cells.
type Visitor<'a> = dyn FnMut(usize, &[Value], usize) -> Result<()> + 'a;

/// The error for a table whose display is all that is left of a long computation.
pub(super) fn rows_not_kept(table: &Table) -> Error {
    let kept = table.rows.len();
    Error::invalid(format!("this table has kept only {kept} of {} rows", kept + table.omitted))
}

/// The cells of the row for one item: a list or a vector is spread over several.
fn cells<'a>(item: &'a Value, control: &Control) -> Result<Cow<'a, [Value]>> {
    let is_spread = matches!(item, Value::List(_) | Value::Vector(..));
    let spread = if is_spread { item.items(control)? } else { None };
    Ok(spread.unwrap_or(Cow::Borrowed(std::slice::from_ref(item))))
}

/// The tables that show a list, if they account for each of its items.
fn tables_of<'a>(list: &List, page: &'a Document) -> Option<Vec<&'a Table>> {
    let tables = Vec::from_iter(page.tables());
    let rows: usize = tables.iter().map(|table| table.rows.len() + table.omitted).sum();
    (rows > 0 && rows == list.items.len()).then_some(tables)
}

struct Writer<'a, 'b> {
    visitor: &'a mut Visitor<'b>,
    control: &'a Control,
}

impl Writer<'_, '_> {
    fn row(&mut self, before: usize, values: &[Value], after: usize) -> Result<()> {
        self.control.check()?;
        (self.visitor)(before, values, after)
    }

    /// A row for each item.
    fn items(&mut self, before: usize, items: &[Value], after: usize) -> Result<()> {
        items.iter().try_for_each(|item| self.row(before, &cells(item, self.control)?, after))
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
                Some(first) => cells(first, self.control)?.len(),
                None => return Err(rows_not_kept(table)),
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
                self.items(before, listed, after)?;
            } else {
                for row in &table.rows {
                    let data = (0..width).map(|column| text::datum(row, column, self.control));
                    self.row(before, &data.try_vec()?, after)?;
                }
            }
            before += width;
        }
        Ok(())
    }

    fn betti(&mut self, betti: &engine::resolution::Betti) -> Result<()> {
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

/// Visits the rows, and says whether the first has the headings. `file_holds` begins the error for
/// a value that is no table.
pub(super) fn visit(
    value: &Value,
    file_holds: &str,
    visitor: &mut Visitor,
    control: &Control,
) -> Result<bool> {
    let mut writer = Writer { visitor, control };
    if let Value::List(list) = value
        && let Some(tables) = list.page(control)?.and_then(|page| tables_of(list, page))
    {
        return writer.tables(&tables, &list.items).map(|()| true);
    }
    let no_table = || {
        Error::invalid(format!("{file_holds} a table, but this is {}", value.kind())).with_hint(
            "a table is made of solutions, a matrix or a list; a name that ends in .tex takes any value",
        )
    };
    let items = match value {
        Value::List(_) | Value::Vector(..) | Value::Matrix(_) | Value::Submodule(_) => {
            value.items(control)?
        }
        // The elements are written in the order of the basis, and need not be moved into the ring.
        Value::Basis(basis) => {
            Some(basis.elements.iter().map(|g| Value::element(g.clone(), basis.rank())).collect())
        }
        Value::Betti(betti) => return writer.betti(betti).map(|()| true),
        Value::Document(page) => {
            let tables = Vec::from_iter(page.tables());
            if tables.len() != 1 {
                let count = tables.len();
                let message = format!("{file_holds} one table, but this display has {count}");
                return Err(Error::invalid(message)
                    .with_hint("a name that ends in .tex or .txt takes the whole display"));
            }
            return writer.tables(&tables, &[]).map(|()| true);
        }
        any_scalar!() | any_setting!() | Value::Equation(_) | Value::Series(_) => None,
        Value::Map(_) | Value::Subalgebra(_) | Value::Group(_) | Value::Resolution(_) => None,
        Value::Nothing | Value::Bool(_) | Value::Text(_) | Value::Markdown(_) => None,
        Value::Function(_) => None,
    };
    writer.items(0, &items.ok_or_else(no_table)?, 0).map(|()| false)
}
