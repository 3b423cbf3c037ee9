//! What all writers share: the count of how much a display may still show.

use crate::value::{Fold, Inline, Table, say};
use engine::control::{Control, Result, TryVec};

/// How much an abridged display shows: of the whole, of one polynomial and of one table.
const TERMS_IN_ALL: usize = 1500;
pub(super) const TERMS: usize = 40;
pub(super) const ROWS: usize = 60;

/// The first word of the footnote, by which a report knows that a stored output is abridged.
pub(super) const ABRIDGED: &str = "Abridged.";

pub(super) struct Typesetter<'a> {
    pub control: &'a Control,
    /// The terms and items still to be shown; `None` shows everything.
    pub allowance: Option<usize>,
    /// The bytes that the plain text of further values may take where there is no allowance.
    pub bytes_left: usize,
    pub is_abridged: bool,
    /// Paper cannot scroll, so there the entries of a wide matrix are broken into lines.
    pub is_on_paper: bool,
}

/// What is shown of a table, and what to say of the other rows.
pub(super) struct Written<'t, T> {
    pub head: Vec<T>,
    pub cells: Vec<Vec<T>>,
    /// That of each row that is shown.
    pub workings: Vec<Option<&'t Fold>>,
    pub more: Option<String>,
}

impl<'a> Typesetter<'a> {
    pub fn abridging(control: &'a Control) -> Self {
        Self { allowance: Some(TERMS_IN_ALL), ..Self::complete(control) }
    }

    pub fn complete(control: &'a Control) -> Self {
        let bytes_left = usize::MAX;
        Self { control, allowance: None, bytes_left, is_abridged: false, is_on_paper: false }
    }

    /// How many of `count` things to show, where `most` is the usual bound.
    pub fn share(&mut self, count: usize, most: usize) -> usize {
        let shown = self.allowance.map_or(count, |left| count.min(most.min(left).max(2)));
        self.allowance = self.allowance.map(|left| left.saturating_sub(shown));
        self.is_abridged |= shown < count;
        shown
    }

    /// How many of the rows of a table to show, and what to say of the others.
    pub fn rows(&mut self, count: usize, omitted: usize) -> (usize, Option<String>) {
        let shown = if self.allowance.is_some() { count.min(ROWS) } else { count };
        self.is_abridged |= shown < count;
        let more = count - shown + omitted;
        (shown, (more > 0).then(|| format!("… and {more} more rows")))
    }

    /// In a long list each row gets an even share, so that the first ones do not take it all.
    pub fn row<T>(&mut self, rows_left: usize, write: impl FnOnce(&mut Self) -> T) -> T {
        let Some(left) = self.allowance else { return write(self) };
        let share = (left / rows_left.max(1)).max(left.min(12));
        self.allowance = Some(share);
        let written = write(self);
        self.allowance = self.allowance.map(|unused| left - share + unused);
        written
    }

    pub fn table<'t, T>(
        &mut self,
        table: &'t Table,
        write: impl Fn(&[Inline], &mut Self) -> Result<T>,
    ) -> Result<Written<'t, T>> {
        let head = table.columns.iter().map(|(_, title)| write(title, self)).try_vec()?;
        let (shown, more) = self.rows(table.rows.len(), table.omitted);
        let cells = table.rows[..shown].iter().enumerate().map(|(i, row)| {
            self.row(shown - i, |set| row.cells.iter().map(|cell| write(cell, set)).try_vec())
        });
        let workings = table.rows[..shown].iter().map(|row| row.working.as_ref()).collect();
        Ok(Written { head, cells: cells.try_vec()?, workings, more })
    }

    /// For what is folded, which takes nothing from the allowance of the page.
    pub fn unabridged(&self) -> Self {
        Self { allowance: None, is_abridged: false, ..*self }
    }

    /// What to say at the end, if anything was left out.
    pub fn footnote(&self) -> Option<Vec<Inline>> {
        self.is_abridged.then(|| say!("{ABRIDGED} `print(…)` writes all of it, an index picks one item, and `write(FILE, …)` saves it."))
    }
}
