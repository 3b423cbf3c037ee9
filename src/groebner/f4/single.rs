//! Reduces one row by the pivots of a matrix. This is the way for rows that meet different
//! pivots, where a sweep of many rows at once would mostly multiply by zero.

use super::matrix::{Matrix, MatrixRow};
use super::store::Tails;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, is_zero};

/// The marks that are searched in one step.
const STRETCH: usize = 64;

/// Between two uses all sums are zero, and nothing is marked.
pub(super) struct Single<A: Arithmetic> {
    sums: Vec<A::Sum>,
    /// The columns whose sums were written to, and one stretch more.
    marks: Vec<bool>,
}

impl<A: Arithmetic> Single<A> {
    pub fn new(width: usize) -> Self {
        Self { sums: vec![A::Sum::default(); width], marks: vec![false; width + STRETCH] }
    }

    /// Tells `on_pivot` of each pivot that it subtracts, with the length, and `on_entry` of each
    /// entry that is left. The columns of the entries count from the first free column.
    pub fn reduce(
        &mut self,
        field: &A,
        (matrix, tails): (&Matrix, &Tails<A::Entry>),
        row: &MatrixRow,
        mut on_pivot: impl FnMut(usize, usize),
        mut on_entry: impl FnMut(usize, A::Sum),
        control: &Control,
    ) -> Result<()> {
        let (columns, tail) = matrix.tail(row, tails);
        let one = field.one();
        let lead = (row.lead != MatrixRow::NO_LEAD).then_some((&row.lead, &one));
        for (&column, entry) in lead.into_iter().chain(columns.iter().zip(tail)) {
            (self.sums[column as usize], self.marks[column as usize]) = (field.to_sum(entry), true);
        }
        let mut from = 0;
        while let Some(column) = self.next_mark(from) {
            (from, self.marks[column]) = (column + 1, false);
            let sum = std::mem::take(&mut self.sums[column]);
            let Some(pivot) = matrix.pivots.get(column) else {
                on_entry(column - matrix.pivots.len(), sum);
                continue;
            };
            let factor = field.reduce(sum);
            if !is_zero(&factor) {
                let (columns, tail) = matrix.tail(pivot, tails);
                if tail.len() > STRETCH {
                    control.check()?;
                }
                on_pivot(column, tail.len());
                let marks = &mut self.marks[..self.sums.len()];
                for (&column, entry) in columns.iter().zip(tail) {
                    field.minus_product(&mut self.sums[column as usize], &factor, entry);
                    marks[column as usize] = true;
                }
            }
        }
        control.check()
    }

    #[inline]
    fn next_mark(&self, mut from: usize) -> Option<usize> {
        let word = |marks: &[bool; 8]| u64::from_le_bytes(marks.map(u8::from));
        while let Some(stretch) = self.marks[from..].first_chunk::<STRETCH>() {
            let words = stretch.as_chunks().0;
            if words.iter().fold(0, |any, marks| any | word(marks)) != 0 {
                let at = words.iter().position(|marks| word(marks) != 0)?;
                return Some(from + 8 * at + word(&words[at]).trailing_zeros() as usize / 8);
            }
            from += STRETCH;
        }
        None
    }
}
