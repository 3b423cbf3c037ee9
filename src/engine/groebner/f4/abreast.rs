//! A trace replayed on several systems at once: modulo several primes, or at several points.
//!
//! A single replay fills the vector lanes with rows. Where a matrix has few rows, or rows that meet
//! different pivots, most lanes then stay empty. All systems meet the same pivots, so they fill the
//! lanes on any matrix.

use super::layout::Layout;
use super::matrix::{Matrix, MatrixRow};
use super::store::Tails;
use crate::algebra::Polynomial;
use crate::control::{Control, Result};
use crate::groebner::simd::{ABREAST, Abreast, is_zero};

/// The entries of a row in all lanes, by ascending column. All others are zero in every lane.
#[derive(Default)]
pub(super) struct SparseRow<E> {
    pub columns: Vec<u32>,
    pub entries: Vec<[E; ABREAST]>,
}

/// For each free column, the tail of the new row that has its lead there.
type NewRows<E> = [Option<SparseRow<E>>];

pub(super) struct Replay<'a, A: Abreast> {
    arithmetic: A,
    /// Whether each lane has kept to the record so far.
    pub is_alive: [bool; ABREAST],
    tails: Tails<[A::Entry; ABREAST]>,
    /// The sum of each column. Between two rows all sums are zero.
    sums: Vec<A::Sums>,
    /// A bit for each sum that has been written to, if the present row keeps marks.
    marks: Vec<u64>,
    /// Whether the present row keeps marks. It does if the last one left most sums untouched.
    is_marking: bool,
    /// The entries that were left of the last row. The next will have about as many.
    last_length: usize,
    control: &'a Control,
}

fn mark(marks: &mut [u64], columns: &[u32]) {
    columns.iter().for_each(|&column| marks[column as usize / 64] |= 1 << (column % 64));
}

impl<'a, A: Abreast> Replay<'a, A> {
    /// Runs all rounds on `count` systems, or returns `None` if none of them keeps to the record.
    /// `coefficient` gives the coefficient of a lane at a place, counted through all generators.
    pub fn of_rounds(
        (generators, rounds): (&[Polynomial], &[(Matrix, Layout)]),
        arithmetic: A,
        count: usize,
        coefficient: &dyn Fn(usize, usize) -> A::Entry,
        control: &'a Control,
    ) -> Result<Option<Self>> {
        let is_alive = std::array::from_fn(|lane| lane < count);
        let (tails, sums, marks, is_marking, last_length) = Default::default();
        let mut replay =
            Self { arithmetic, is_alive, tails, sums, marks, is_marking, last_length, control };
        // Spare lanes repeat the first systems, and count as dropped out.
        let mut entries =
            (0..).map(|place| std::array::from_fn(|lane| coefficient(lane % count, place)));
        for f in generators {
            let mut tail = Vec::from_iter(entries.by_ref().take(f.len()));
            let lead = tail.remove(0);
            replay.divide(&mut tail, &lead);
            replay.tails.push(tail);
        }
        for (matrix, layout) in rounds {
            if !replay.round(matrix, layout)? {
                return Ok(None);
            }
        }
        Ok(Some(replay))
    }

    /// The entries in the free columns of a row without a lead, once the pivots have reduced it.
    pub fn reduced(&mut self, matrix: &Matrix, row: &MatrixRow) -> Result<SparseRow<A::Entry>> {
        let (columns, entries) = matrix.tail(row, &self.tails);
        if columns.iter().all(|&column| column as usize >= matrix.pivots.len()) {
            let row = SparseRow { columns: columns.to_vec(), entries: entries.to_vec() };
            return self.control.check().map(|()| row);
        }
        self.widen(matrix)?;
        self.reduce(matrix, &[], row)
    }

    fn reduce(
        &mut self,
        matrix: &Matrix,
        new: &NewRows<A::Entry>,
        row: &MatrixRow,
    ) -> Result<SparseRow<A::Entry>> {
        let tails = std::mem::take(&mut self.tails);
        let (columns, entries) = matrix.tail(row, &tails);
        let mut first = self.load(columns, entries);
        self.tails = tails;
        if row.lead != MatrixRow::NO_LEAD {
            first = first
                .min(self.load(&[row.lead], &[std::array::from_fn(|_| self.arithmetic.one())]));
        }
        self.rest(matrix, new, first)
    }

    /// Writes entries into empty sums, and returns the first column that was written to.
    fn load(&mut self, columns: &[u32], entries: &[[A::Entry; ABREAST]]) -> usize {
        for (&column, entry) in columns.iter().zip(entries) {
            self.sums[column as usize] = self.arithmetic.to_sums(entry);
        }
        if self.is_marking {
            mark(&mut self.marks, columns);
        }
        columns.iter().min().map_or(usize::MAX, |&first| first as usize)
    }

    /// [`Abreast::take_next`], which passes over the sums without a mark.
    #[inline]
    fn take_next(&mut self, from: usize, width: usize) -> Option<(usize, [A::Entry; ABREAST])> {
        if !self.is_marking {
            return self.arithmetic.take_next(&mut self.sums[..width], from);
        }
        for (number, word) in
            self.marks[..width.div_ceil(64)].iter_mut().enumerate().skip(from / 64)
        {
            while *word != 0 {
                let column = 64 * number + word.trailing_zeros() as usize;
                *word &= *word - 1;
                if let Some(found) = self.arithmetic.take_next(&mut self.sums[..=column], column) {
                    return Some(found);
                }
            }
        }
        None
    }

    /// Reduces the sums from a column on by the pivots and the new rows, and takes out the rest.
    fn rest(
        &mut self,
        matrix: &Matrix,
        new: &NewRows<A::Entry>,
        first: usize,
    ) -> Result<SparseRow<A::Entry>> {
        let (columns, entries) =
            (Vec::with_capacity(self.last_length), Vec::with_capacity(self.last_length));
        let (mut rest, mut from, mut subtracted) = (SparseRow { columns, entries }, first, 0);
        while let Some((column, factor)) = self.take_next(from, matrix.width) {
            from = column + 1;
            let (columns, entries) = match matrix.pivots.get(column) {
                Some(pivot) => matrix.tail(pivot, &self.tails),
                None => match new.get(column - matrix.pivots.len()) {
                    Some(Some(row)) => (&row.columns[..], &row.entries[..]),
                    _ => {
                        rest.columns.push(column as u32);
                        rest.entries.push(factor);
                        continue;
                    }
                },
            };
            self.arithmetic.subtract(&mut self.sums, columns, entries, &factor);
            subtracted += columns.len();
            if self.is_marking {
                mark(&mut self.marks, columns);
            }
        }
        self.last_length = rest.columns.len();
        // A mark costs about as much as a look at an empty sum.
        let touched = subtracted + 2 * rest.columns.len();
        self.is_marking = touched < matrix.width.saturating_sub(first);
        self.control.check().map(|()| rest)
    }

    fn widen(&mut self, matrix: &Matrix) -> Result<()> {
        self.control.reserve(matrix.width * size_of::<A::Sums>())?;
        self.sums.resize(self.sums.len().max(matrix.width), A::Sums::default());
        self.marks.resize(self.sums.len().div_ceil(64), 0);
        Ok(())
    }

    /// Divides a tail by its leading coefficient. A lane in which that vanishes drops out.
    fn divide(&mut self, tail: &mut [[A::Entry; ABREAST]], lead: &[A::Entry; ABREAST]) {
        self.is_alive.iter_mut().zip(lead).for_each(|(alive, c)| *alive &= !is_zero(c));
        self.arithmetic.divide(tail, lead);
    }

    /// Splits a row into its leading column and its monic tail, unless it is zero in all lanes
    /// that are left.
    fn monic(&mut self, mut row: SparseRow<A::Entry>) -> Option<(usize, SparseRow<A::Entry>)> {
        let is_seen = |entry: &[A::Entry; ABREAST]| {
            entry.iter().zip(self.is_alive).any(|(c, alive)| alive && !is_zero(c))
        };
        let place = row.entries.iter().position(is_seen)?;
        let column = row.columns.drain(..=place).next_back()?;
        let lead = row.entries.drain(..=place).next_back()?;
        self.divide(&mut row.entries, &lead);
        Some((column as usize, row))
    }

    /// The entries of a row in these ascending free columns. A lane drops out if it has another.
    pub fn spread(
        &mut self,
        row: SparseRow<A::Entry>,
        matrix: &Matrix,
        columns: &[u32],
    ) -> Vec<[A::Entry; ABREAST]> {
        let free = row.columns.iter().map(|column| column - matrix.pivots.len() as u32);
        if row.columns.len() == columns.len() && free.clone().eq(columns.iter().copied()) {
            return row.entries;
        }
        let mut all = vec![<[A::Entry; ABREAST]>::default(); columns.len()];
        let mut place = 0;
        for (column, entry) in free.zip(row.entries) {
            place += columns[place..].iter().take_while(|&&listed| listed < column).count();
            if columns.get(place) == Some(&column) {
                all[place] = entry;
            } else {
                self.is_alive.iter_mut().zip(&entry).for_each(|(alive, c)| *alive &= is_zero(c));
            }
        }
        all
    }

    /// Adds the new elements of a round, and says whether any lane has kept to the record.
    fn round(&mut self, matrix: &Matrix, layout: &Layout) -> Result<bool> {
        self.widen(matrix)?;
        let pivots = matrix.pivots.len();
        let mut new: Vec<_> = std::iter::repeat_with(|| None).take(matrix.free()).collect();
        let mut leads = Vec::new();
        for row in &matrix.rows {
            let rest = self.reduce(matrix, &new, row)?;
            let Some((column, tail)) = self.monic(rest) else { return Ok(false) };
            leads.push(column - pivots);
            new[column - pivots] = Some(tail);
        }
        // Back substitution makes the echelon form reduced.
        for &lead in leads.iter().rev().skip(1) {
            let SparseRow { columns, entries } = new[lead].take().unwrap_or_default();
            new[lead] = Some(if columns.iter().any(|&c| new[c as usize - pivots].is_some()) {
                let first = self.load(&columns, &entries);
                self.rest(matrix, &new, first)?
            } else {
                SparseRow { columns, entries }
            });
        }
        for element in &layout.elements {
            let Some(row) = new[element.lead as usize].take() else { return Ok(false) };
            let mut tail = self.spread(row, matrix, &layout.blocks[element.block][element.start..]);
            if tail.capacity() > tail.len() + tail.len() / 4 {
                tail.shrink_to_fit();
            }
            self.tails.push(tail);
        }
        Ok(self.is_alive.contains(&true))
    }
}
