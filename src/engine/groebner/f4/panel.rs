//! A few reduced rows, dense over the columns in which any of them is not zero.

use crate::groebner::simd::{Arithmetic, BATCH, Lanes, is_zero};

/// The columns that are transposed at a time, so that they stay in the cache for all the rows.
const TRANSPOSED_AT_ONCE: usize = 128;

#[derive(Clone)]
pub(in crate::groebner) struct Panel<E> {
    /// The columns, ascending. They count from the matrix's first free column.
    pub columns: Vec<u32>,
    /// Each row has one entry for each of `columns`.
    pub rows: Vec<Vec<E>>,
    /// In echelon form, the column in which each row has its leading 1, and the others have 0.
    /// These columns are left out of `columns`.
    pub leads: Vec<u32>,
}

impl<E: Clone + Default + Eq> Panel<E> {
    /// Takes the rows in the first `count` lanes out of the sums, which are left zero.
    pub fn take<A: Arithmetic<Entry = E>>(
        field: &A,
        sums: &mut [Lanes<A::Sum>],
        count: usize,
    ) -> Self {
        let width = sums.len();
        let mut columns = Vec::with_capacity(width);
        let mut rows: Vec<_> = (0..count).map(|_| Vec::with_capacity(width)).collect();
        let mut taken = Vec::with_capacity(TRANSPOSED_AT_ONCE.min(width));
        let firsts = (0..).step_by(TRANSPOSED_AT_ONCE);
        for (part, first) in sums.chunks_mut(TRANSPOSED_AT_ONCE).zip(firsts) {
            taken.clear();
            for (lanes, column) in part.iter_mut().zip(first..) {
                if let Some(entries) = field.take(lanes) {
                    columns.push(column);
                    taken.push(entries);
                }
            }
            for (lane, row) in rows.iter_mut().enumerate() {
                row.extend(taken.iter().map(|entries| entries.0[lane].clone()));
            }
        }
        columns.shrink_to_fit();
        rows.iter_mut().for_each(Vec::shrink_to_fit);
        Self { columns, rows, leads: Vec::new() }
    }

    /// Puts the rows, without their leads, back into empty sums.
    pub fn load<A: Arithmetic<Entry = E>>(&self, field: &A, sums: &mut [Lanes<A::Sum>]) {
        for (k, &column) in self.columns.iter().enumerate() {
            let lanes = sums[column as usize].0.iter_mut();
            lanes.zip(&self.rows).for_each(|(sum, row)| *sum = field.to_sum(&row[k]));
        }
    }

    /// Subtracts multiples of this panel's rows from the sums, so as to clear its leading columns.
    pub fn eliminate<A: Arithmetic<Entry = E>>(&self, field: &A, sums: &mut [Lanes<A::Sum>]) {
        let mut rows = [&[][..]; BATCH];
        let mut factors: [Lanes<E>; BATCH] = Default::default();
        let mut count = 0;
        for (i, (&lead, row)) in self.leads.iter().zip(&self.rows).enumerate() {
            if let Some(factor) = field.take(&mut sums[lead as usize]) {
                (rows[count], factors[count]) = (row, factor);
                count += 1;
            }
            let is_last = i + 1 == self.rows.len();
            if count == field.batch() || is_last && count > 0 {
                field.subtract(sums, &self.columns, &rows[..count], &factors);
                count = 0;
            }
        }
    }

    /// The columns in which a row's tail is not zero, written into `space`.
    pub fn support<'a>(&self, row: usize, space: &'a mut Vec<u32>) -> &'a [u32] {
        space.resize(space.len().max(self.columns.len()), 0);
        // Each column is written, and only counted if it belongs: a branch would be mispredicted.
        let mut count = 0;
        for (&column, entry) in self.columns.iter().zip(&self.rows[row]) {
            space[count] = column;
            count += usize::from(!is_zero(entry));
        }
        &space[..count]
    }

    /// Gauss–Jordan elimination. Returns, for each row in turn, whether it was independent.
    pub fn echelonize<A: Arithmetic<Entry = E>>(&mut self, field: &A) -> Vec<bool> {
        debug_assert!(self.leads.is_empty() && self.columns.is_sorted());
        // The independent rows so far, each with the place of its leading 1.
        let mut kept: Vec<(usize, Vec<E>)> = Vec::new();
        let mut is_independent = Vec::new();
        let clear = |row: &mut [E], lead: usize, pivot: &[E]| {
            let factor = row[lead].clone();
            if !is_zero(&factor) {
                field.subtract_row(&mut row[lead..], &factor, &pivot[lead..]);
            }
        };
        for mut row in std::mem::take(&mut self.rows) {
            kept.iter().for_each(|(lead, pivot)| clear(&mut row, *lead, pivot));
            let lead = row.iter().position(|entry| !is_zero(entry));
            is_independent.push(lead.is_some());
            if let Some(lead) = lead {
                let row = field.scaled(&row, &field.inv(&row[lead]));
                kept.iter_mut().for_each(|(_, earlier)| clear(earlier, lead, &row));
                kept.push((lead, row));
            }
        }
        let mut places = Vec::from_iter(kept.iter().map(|(place, _)| *place));
        self.leads.extend(places.iter().map(|&place| self.columns[place]));
        places.sort_unstable();
        self.columns = without(&self.columns, &places);
        kept.iter().for_each(|(_, row)| self.rows.push(without(row, &places)));
        is_independent
    }
}

/// The items that are not at these ascending places.
fn without<T: Clone>(items: &[T], places: &[usize]) -> Vec<T> {
    let mut rest = Vec::with_capacity(items.len() - places.len());
    let mut from = 0;
    for &place in places.iter().chain([&items.len()]) {
        rest.extend_from_slice(&items[from..place]);
        from = place + 1;
    }
    rest
}
