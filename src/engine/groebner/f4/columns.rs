//! The order of the columns of a matrix: those with a pivot first, and each kind descending.

use super::matrix::{Matrix, MatrixRow};
use crate::algebra::monomials::{Packing, Table};
use crate::control::{Control, Result};

/// The entries that a thread renumbers at a time: enough to be worth waking it.
const RENUMBERED_AT_ONCE: usize = 1 << 17;
/// The pivots or monomials that a thread copies at a time.
const FETCHED_AT_ONCE: usize = 1 << 13;

pub(super) struct Columns<'a> {
    table: &'a Table,
    /// The pivots in the order in which they were found. Their leads are numbers in the table.
    pivots: &'a [MatrixRow],
    /// For each pivot column, the index of its pivot in `pivots`.
    pivot_of: Vec<u32>,
    /// For each column, the number of its monomial in the table. `column_of` is the inverse map.
    ids: Vec<u32>,
    column_of: Vec<u32>,
}

/// The permutation that sorts these monomials of a table into descending order.
fn ranking(ids: &[u32], table: &Table, packing: &Packing, control: &Control) -> Result<Vec<u32>> {
    let key = |id| {
        let key = !packing.key(table.get(id));
        [(key >> 64) as u64, key as u64]
    };
    if packing.words() == 1 {
        let mut keys: Vec<_> = ids.iter().map(|&id| key(id)[0]).zip(0..).collect();
        control.sort_shared(&mut keys, |a, b| a.0.cmp(&b.0))?;
        return Ok(keys.into_iter().map(|key| key.1).collect());
    }
    let mut keys: Vec<_> = ids.iter().map(|&id| key(id)).zip(0..).collect();
    let joined = |[high, low]: [u64; 2]| u128::from(high) << 64 | u128::from(low);
    if packing.words() == 2 {
        control.sort_shared(&mut keys, |a, b| joined(a.0).cmp(&joined(b.0)))?;
    } else {
        let monomial = |place: u32| table.get(ids[place as usize]);
        let in_full = |a, b| packing.compare(monomial(b), monomial(a));
        control.sort_shared(&mut keys, |a, b| {
            joined(a.0).cmp(&joined(b.0)).then_with(|| in_full(a.1, b.1))
        })?;
    }
    Ok(keys.into_iter().map(|key| key.1).collect())
}

impl<'a> Columns<'a> {
    pub fn new(
        table: &'a Table,
        packing: &Packing,
        pivots: &'a [MatrixRow],
        control: &Control,
    ) -> Result<Self> {
        let leads: Vec<u32> = pivots.iter().map(|row| row.lead).collect();
        let mut is_free = vec![true; table.len()];
        leads.iter().for_each(|&id| is_free[id as usize] = false);
        let free: Vec<u32> = (0..table.len() as u32).filter(|&id| is_free[id as usize]).collect();
        let pivot_of = ranking(&leads, table, packing, control)?;
        let mut ids: Vec<u32> = pivot_of.iter().map(|&place| leads[place as usize]).collect();
        ids.extend(ranking(&free, table, packing, control)?.iter().map(|&k| free[k as usize]));
        let mut column_of = vec![0; table.len()];
        ids.iter().zip(0..).for_each(|(&id, column)| column_of[id as usize] = column);
        Ok(Self { table, pivots, pivot_of, ids, column_of })
    }

    /// The column of a monomial without a pivot, counted from the first free column.
    pub fn among_the_free(&self, id: u32) -> u32 {
        self.column_of[id as usize] - self.pivots.len() as u32
    }

    fn with_column(&self, row: &MatrixRow) -> MatrixRow {
        let has_lead = row.lead != MatrixRow::NO_LEAD;
        let lead = if has_lead { self.column_of[row.lead as usize] } else { MatrixRow::NO_LEAD };
        MatrixRow::new(row.element, lead, row.at, row.length, row.group)
    }

    /// Replaces the numbers of monomials by columns. Also returns the monomial of each column.
    pub fn renumbered(
        &self,
        mut lists: Vec<u32>,
        mut rows: Vec<MatrixRow>,
        groups: usize,
        control: &Control,
    ) -> Result<(Matrix, Vec<u64>)> {
        lists.shrink_to_fit();
        control.map(lists.chunks_mut(RENUMBERED_AT_ONCE), |part, control| {
            // The head of a group's list may be unused, and then holds any number.
            let column = |id: u32| self.column_of.get(id as usize).copied().unwrap_or(0);
            part.iter_mut().for_each(|id| *id = column(*id));
            control.check()
        })?;
        rows.iter_mut().for_each(|row| *row = self.with_column(row));
        let mut matrix = None;
        let fetch_pivots = || {
            let pivot = |&place: &u32| self.with_column(&self.pivots[place as usize]);
            let pivots = self.pivot_of.iter().map(pivot).collect();
            matrix = Some(Matrix::new(lists, pivots, rows, self.ids.len(), groups));
            Ok(())
        };
        let words = self.table.words();
        let mut monomials = vec![0; self.ids.len() * words];
        let fetch_monomials = |(part, ids): (&mut [u64], &[u32]), control: &Control| {
            for (packed, &id) in part.chunks_exact_mut(words).zip(ids) {
                packed.iter_mut().zip(self.table.get(id)).for_each(|(word, known)| *word = *known);
            }
            control.check()
        };
        let parts =
            monomials.chunks_mut(FETCHED_AT_ONCE * words).zip(self.ids.chunks(FETCHED_AT_ONCE));
        let control = &if parts.len() > 1 { control.clone() } else { control.single_threaded() };
        control.map_beside(fetch_pivots, parts, fetch_monomials)?;
        Ok((matrix.expect("the first job is done"), monomials))
    }
}
