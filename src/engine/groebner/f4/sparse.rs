//! An echelon form of single rows, for as long as they have few columns in common.
//!
//! A [`Panel`] of several such rows would hold mostly zeros. Here each row is a panel of its own,
//! filed under its leading column. Threads add rows without waiting for each other: of two rows
//! with one lead the later is reduced further.
//! That scheme is from Monagan and Pearce, "A compact parallel implementation of F4", 2015.

use super::costs::Costs;
use super::matrix::Matrix;
use super::panel::Panel;
use super::single::SingleRow;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, LANES, Lanes, is_zero};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

/// For each free column, the row that has its leading 1 there.
type ByLead<E> = Vec<OnceLock<Arc<Panel<E>>>>;

pub(super) struct SparseRows<'a, A: Arithmetic> {
    field: &'a A,
    matrix: &'a Matrix,
    rows: ByLead<A::Entry>,
}

impl<'a, A: Arithmetic> SparseRows<'a, A> {
    pub fn new(field: &'a A, matrix: &'a Matrix) -> Self {
        Self { field, matrix, rows: vec![OnceLock::new(); matrix.free()] }
    }

    /// Empties the sums from the free column `from` on, while reducing by the rows that `row_at`
    /// gives for their leading columns. Returns the columns and the entries of the remainder.
    fn rest<'r>(
        &self,
        single: &mut SingleRow<A>,
        from: usize,
        mut row_at: impl FnMut(usize) -> Option<&'r Panel<A::Entry>>,
        control: &Control,
    ) -> Result<(Vec<u32>, Vec<A::Entry>)> {
        let first = self.matrix.pivots.len();
        let (mut columns, mut entries) = (Vec::new(), Vec::new());
        let mut from = first + from;
        while let Some((column, sum)) = single.take_next(from) {
            from = column + 1;
            let entry = self.field.reduce(sum);
            if is_zero(&entry) {
                continue;
            }
            if let Some(row) = row_at(column - first) {
                control.check()?;
                single.subtract(self.field, first, (&row.columns, &row.rows[0]), &entry);
            } else {
                columns.push((column - first) as u32);
                entries.push(entry);
            }
        }
        Ok((columns, entries))
    }

    /// Takes in what the pivots have left of a row, and says whether that was independent.
    pub fn add(
        &self,
        single: &mut SingleRow<A>,
        costs: &mut Costs,
        control: &Control,
    ) -> Result<bool> {
        let first = self.matrix.pivots.len();
        loop {
            let row_at = |column: usize| {
                let row = self.rows[column].get()?;
                costs.count_single(first + column, row.columns.len());
                Some(&**row)
            };
            let (columns, entries) = self.rest(single, 0, row_at, control)?;
            let Some((&lead, others)) = columns.split_first() else { return Ok(false) };
            let tail = self.field.scaled(&entries[1..], &self.field.inv(&entries[0]));
            let row = Panel { columns: others.to_vec(), rows: vec![tail], leads: vec![lead] };
            if self.rows[lead as usize].set(Arc::new(row)).is_ok() {
                return Ok(true);
            }
            // Another thread has just filed a row with this lead, which reduces this row further.
            single.load(self.field, first, &columns, &entries);
        }
    }

    /// The rows by ascending column of the lead, so that each is reduced by the rows before it.
    pub fn panels(&self) -> Vec<Arc<Panel<A::Entry>>> {
        self.rows.iter().filter_map(OnceLock::get).cloned().collect()
    }

    /// The same echelon form with [`LANES`] rows to a panel, for the passes to go on from.
    pub fn packed(self, control: &Control) -> Result<Vec<Arc<Panel<A::Entry>>>> {
        let field = self.field;
        let mut sums = Vec::<Lanes<A::Sum>>::new();
        let mut panels = Vec::new();
        for rows in self.panels().chunks(LANES) {
            control.reserve(self.rows.len() * size_of::<Lanes<A::Sum>>())?;
            sums.resize(self.rows.len(), Lanes::default());
            for (lane, row) in rows.iter().enumerate() {
                sums[row.leads[0] as usize].0[lane] = field.to_sum(&field.one());
                for (&column, entry) in row.columns.iter().zip(&row.rows[0]) {
                    sums[column as usize].0[lane] = field.to_sum(entry);
                }
            }
            let mut panel = Panel::take(field, &mut sums, rows.len());
            panel.echelonize(field);
            panels.push(Arc::new(panel));
        }
        Ok(panels)
    }

    /// The reduced echelon form. The rows go from the last to the first, so that most of those
    /// that a row meets are reduced already.
    pub fn reduced(
        self,
        singles: &mut [SingleRow<A>],
        control: &Control,
    ) -> Result<Vec<Panel<A::Entry>>> {
        let rows = self.panels();
        let done: ByLead<A::Entry> = vec![OnceLock::new(); self.rows.len()];
        let next = AtomicUsize::new(0);
        control.map(singles, |single, control| {
            while let Some(row) = rows.iter().nth_back(next.fetch_add(1, Relaxed)) {
                let lead = row.leads[0] as usize;
                control.tally(row.columns.len());
                let mut reduced = row.clone();
                if row.columns.iter().any(|&column| self.rows[column as usize].get().is_some()) {
                    single.load(self.field, self.matrix.pivots.len(), &row.columns, &row.rows[0]);
                    let row_at = |column: usize| {
                        let unreduced = self.rows[column].get()?;
                        let row = done[column].get().unwrap_or(unreduced);
                        control.tally(row.columns.len());
                        Some(&**row)
                    };
                    let (columns, tail) = self.rest(single, lead, row_at, control)?;
                    reduced =
                        Arc::new(Panel { columns, rows: vec![tail], leads: row.leads.clone() });
                }
                done[lead].get_or_init(|| reduced);
            }
            control.check()
        })?;
        drop((rows, self));
        Ok(done.into_iter().filter_map(OnceLock::into_inner).map(Arc::unwrap_or_clone).collect())
    }
}
