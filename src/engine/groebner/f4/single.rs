//! Reduces one row by the pivots of a matrix. This is the way for rows that meet different
//! pivots, where a sweep of many rows at once would mostly multiply by zero.
//!
//! The row is spread over a dense array of sums, whose reduction modulo p is put off.

use super::costs::Costs;
use super::matrix::{Matrix, MatrixRow};
use super::store::Tails;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, is_zero};
use std::ops::Range;

/// How many marks are tested in one step of the search for the next mark.
const STRETCH: usize = 64;

/// The working space for one row, with a sum for each column. Between two rows all sums are zero,
/// and no column is marked.
pub(super) struct SingleRow<A: Arithmetic> {
    sums: Vec<A::Sum>,
    /// Whether the sum of each column was written to. [`STRETCH`] unset marks pad the end.
    marks: Vec<bool>,
}

/// Subtracts `factor · tail` from the sums, and marks the columns. The loop is not inlined, so that
/// it keeps all that it needs in registers.
#[inline(never)]
fn scatter<A: Arithmetic>(
    field: &A,
    sums: &mut [A::Sum],
    marks: &mut [bool],
    columns: &[u32],
    tail: &[A::Entry],
    factor: &A::Entry,
) {
    let marks = &mut marks[..sums.len()];
    for (&column, entry) in columns.iter().zip(tail) {
        field.minus_product(&mut sums[column as usize], factor, entry);
        marks[column as usize] = true;
    }
}

impl<A: Arithmetic> SingleRow<A> {
    pub fn new(width: usize) -> Self {
        Self { sums: vec![A::Sum::default(); width], marks: vec![false; width + STRETCH] }
    }

    /// Writes entries into empty sums. Their columns count from `first`.
    pub fn load(&mut self, field: &A, first: usize, columns: &[u32], entries: &[A::Entry]) {
        for (&column, entry) in columns.iter().zip(entries) {
            self.sums[first + column as usize] = field.to_sum(entry);
            self.marks[first + column as usize] = true;
        }
    }

    /// Subtracts a multiple of a tail, whose columns count from `first`.
    #[inline]
    pub fn subtract(
        &mut self,
        field: &A,
        first: usize,
        (columns, tail): (&[u32], &[A::Entry]),
        factor: &A::Entry,
    ) {
        scatter(field, &mut self.sums[first..], &mut self.marks[first..], columns, tail, factor);
    }

    /// Reduces a row by the pivots, and leaves the remainder in the sums of the free columns.
    pub fn reduce(
        &mut self,
        field: &A,
        (matrix, tails): (&Matrix, &Tails<A::Entry>),
        row: &MatrixRow,
        costs: &mut Costs,
        control: &Control,
    ) -> Result<()> {
        let (columns, tail) = matrix.tail(row, tails);
        self.load(field, 0, columns, tail);
        let mut from = 0;
        if row.lead != MatrixRow::NO_LEAD {
            self.load(field, 0, &[row.lead], &[field.one()]);
            from = if (row.lead as usize) < matrix.pivots.len() { row.lead as usize } else { 0 };
        }
        while let Some(column) = self.next_mark(from..matrix.pivots.len()) {
            from = column + 1;
            let factor = field.reduce(self.take(column));
            if is_zero(&factor) {
                continue;
            }
            let pivot = &matrix.pivots[column];
            if pivot.length as usize > STRETCH {
                control.check()?;
            }
            costs.count_single(column, pivot.length as usize);
            self.subtract(field, 0, matrix.tail(pivot, tails), &factor);
        }
        control.check()
    }

    /// Finds the first marked column from `from` on, and takes out its sum.
    #[inline]
    pub fn take_next(&mut self, from: usize) -> Option<(usize, A::Sum)> {
        self.next_mark(from..self.sums.len()).map(|column| (column, self.take(column)))
    }

    #[inline]
    fn take(&mut self, column: usize) -> A::Sum {
        self.marks[column] = false;
        std::mem::take(&mut self.sums[column])
    }

    #[inline]
    fn next_mark(&self, Range { start: mut from, end }: Range<usize>) -> Option<usize> {
        let word = |marks: &[bool; 8]| u64::from_le_bytes(marks.map(u8::from));
        while from < end {
            let words = self.marks[from..].first_chunk::<STRETCH>()?.as_chunks().0;
            if words.iter().fold(0, |any, marks| any | word(marks)) != 0 {
                let at = words.iter().position(|marks| word(marks) != 0)?;
                let column = from + 8 * at + word(&words[at]).trailing_zeros() as usize / 8;
                return (column < end).then_some(column);
            }
            from += STRETCH;
        }
        None
    }
}
