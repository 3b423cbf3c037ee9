//! The shape of a Macaulay matrix. The head of [`super`] has its picture.
//!
//! A row holds no coefficients: it names an element, and a list of columns. The multiples of one
//! block's members by one monomial form a *group*. Their tails are suffixes of one list. So up to
//! [`BATCH`] successive pivots of a group, a *batch*, are subtracted in one loop over the columns
//! of the last.

use super::store::Tails;
use crate::groebner::simd::{BATCH, prefetch};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub(super) struct MatrixRow {
    /// Where the columns of its tail begin, among the lists of the matrix.
    pub at: usize,
    pub length: u32,
    pub element: u32,
    /// The column of the leading coefficient, which is 1.
    pub lead: u32,
    /// The number of its group, or [`Self::ALONE`].
    pub group: u32,
    /// How many entries of its tail precede the tail of the last pivot of its batch. They may
    /// decide the factors of later pivots, so they are subtracted at once.
    pub head: u32,
    /// The lead of the last pivot of its batch.
    pub batch_end: u32,
}

impl MatrixRow {
    /// The `lead` of a row that is only a tail.
    pub const NO_LEAD: u32 = u32::MAX;
    /// The `group` of a row that shares its columns with no other.
    pub const ALONE: u32 = u32::MAX;

    /// The row is a batch by itself until [`Matrix::new`] forms the batches.
    #[inline]
    pub fn new(element: u32, lead: u32, at: usize, length: u32, group: u32) -> Self {
        Self { at, length, element, lead, group, head: 0, batch_end: lead }
    }

    /// The same row, once its lead has another number.
    #[inline]
    pub fn with_lead(&self, lead: u32) -> Self {
        Self::new(self.element, lead, self.at, self.length, self.group)
    }
}

pub(super) struct Matrix {
    /// The columns of the rows' tails, each tail by descending monomial.
    pub lists: Vec<u32>,
    /// The blocks A and B. Pivot i has its lead in column i, and its tail in later columns.
    pub pivots: Vec<MatrixRow>,
    /// The blocks C and D: the rows to reduce.
    pub rows: Vec<MatrixRow>,
    pub width: usize,
    /// How many groups have more than one pivot.
    pub groups: usize,
}

impl Matrix {
    /// Forms the batches. The pivots must be ordered by their leads.
    pub fn new(
        lists: Vec<u32>,
        mut pivots: Vec<MatrixRow>,
        rows: Vec<MatrixRow>,
        width: usize,
        groups: usize,
    ) -> Self {
        // The groups are numbered anew, to count only those that have a batch.
        let mut numbers = vec![MatrixRow::ALONE; groups];
        let mut count = 0;

        let mut sizes = vec![0; groups];
        let grouped = |row: &&mut MatrixRow| row.group != MatrixRow::ALONE;
        pivots.iter_mut().filter(grouped).for_each(|row| sizes[row.group as usize] += 1);
        // Batches are formed from the last pivot backwards. For each group, `open` counts its
        // pivots so far, and has the `at` and the lead of the last pivot of the current batch.
        let mut open = vec![(0, 0, 0); groups];
        for row in pivots.iter_mut().rev().filter(grouped) {
            let group = row.group as usize;
            let (taken, last, end) = &mut open[group];
            if *taken % BATCH == 0 {
                (*last, *end) = (row.at, row.lead);
            }
            *taken += 1;
            (row.head, row.batch_end) = ((*last - row.at) as u32, *end);
            if sizes[group] > 1 && numbers[group] == MatrixRow::ALONE {
                numbers[group] = count;
                count += 1;
            }
            row.group = if sizes[group] > 1 { numbers[group] } else { MatrixRow::ALONE };
        }
        let matrix = Self { lists, pivots, rows, width, groups: count as usize };
        if cfg!(debug_assertions) {
            matrix.assert_invariants();
        }
        matrix
    }

    /// Only the two ends of each tail are read, so this costs far less than building the matrix.
    fn assert_invariants(&self) {
        assert!(self.pivots.len() <= self.width);
        for row in self.pivots.iter().chain(&self.rows) {
            assert!(row.lead == MatrixRow::NO_LEAD || (row.lead as usize) < self.width);
            assert!(self.ends(row).all(|column| (column as usize) < self.width));
        }
        for (pivot, column) in self.pivots.iter().zip(0..) {
            assert_eq!(pivot.lead, column, "A has its leads on the diagonal");
            assert!(self.ends(pivot).all(|later| later > column), "A is upper triangular");
            assert!(pivot.batch_end >= column && pivot.head <= pivot.length);
            assert!(pivot.group == MatrixRow::ALONE || (pivot.group as usize) < self.groups);
            let last = &self.pivots[pivot.batch_end as usize];
            assert_eq!(last.group, pivot.group, "a batch lies within one group");
            assert_eq!(pivot.at + pivot.head as usize, last.at, "a batch shares its last tail");
            assert_eq!(pivot.length - pivot.head, last.length, "a batch ends in one column");
        }
    }

    /// The first and the last column of a row's tail.
    fn ends(&self, row: &MatrixRow) -> impl Iterator<Item = u32> {
        let columns = self.columns(row);
        columns.first().into_iter().chain(columns.last()).copied()
    }

    /// Keeps the rows of these ascending numbers, the pivots that they reach, and all free columns.
    pub fn pruned(&self, useful: &[usize]) -> Self {
        let end = |row: &MatrixRow| row.at + row.length as usize;
        let mut reached = vec![false; self.width];
        // The rows of a group end at one place in the lists. This maps it to their earliest start.
        let mut begins = FxHashMap::default();
        let mut visit = |row: &MatrixRow, reached: &mut [bool]| {
            reached[row.lead as usize] = true;
            let begin = begins.entry(end(row)).or_insert(end(row));
            let unseen = &self.lists[row.at.min(*begin)..*begin];
            unseen.iter().for_each(|&column| reached[column as usize] = true);
            *begin = row.at.min(*begin);
            *row
        };
        debug_assert!(useful.is_sorted());
        let mut rows = Vec::from_iter(useful.iter().map(|&k| visit(&self.rows[k], &mut reached)));
        let mut pivots = Vec::new();
        for row in &self.pivots {
            if reached[row.lead as usize] {
                pivots.push(visit(row, &mut reached));
            }
        }
        let dropped = self.pivots.len() - pivots.len();
        let mut column_of =
            Vec::from_iter((0..self.width).map(|c| c.saturating_sub(dropped) as u32));
        pivots.iter().zip(0..).for_each(|(row, column)| column_of[row.lead as usize] = column);
        let mut lists = Vec::new();
        let mut groups = FxHashMap::default();
        for row in pivots.iter_mut().chain(&mut rows) {
            let end = end(row);
            let next = groups.len() as u32;
            let &mut (group, new_end) = groups.entry(end).or_insert_with(|| {
                let columns = &self.lists[begins[&end]..end];
                lists.extend(columns.iter().map(|&column| column_of[column as usize]));
                (next, lists.len())
            });
            let (lead, at) = (column_of[row.lead as usize], new_end - row.length as usize);
            let group = if row.length == 0 { MatrixRow::ALONE } else { group };
            *row = MatrixRow::new(row.element, lead, at, row.length, group);
        }
        lists.shrink_to_fit();
        Self::new(lists, pivots, rows, self.width - dropped, groups.len())
    }

    /// The columns and the coefficients of a row, without its lead.
    #[inline]
    pub fn tail<'a, E>(&'a self, row: &MatrixRow, tails: &'a Tails<E>) -> (&'a [u32], &'a [E]) {
        (self.columns(row), &tails[row.element as usize][..row.length as usize])
    }

    #[inline]
    pub fn columns(&self, row: &MatrixRow) -> &[u32] {
        &self.lists[row.at..][..row.length as usize]
    }

    /// The rows to reduce that have these numbers.
    pub fn rows_numbered(&self, numbers: &[usize]) -> Vec<MatrixRow> {
        numbers.iter().map(|&number| self.rows[number]).collect()
    }

    /// Whether the pivots hardly share their lists of columns.
    pub fn has_unshared_lists(&self) -> bool {
        self.lists.len() > entry_count(&self.pivots) / 4 * 3
    }

    /// The number of rows, the pivots included.
    pub fn height(&self) -> usize {
        self.pivots.len() + self.rows.len()
    }

    /// The number of columns without a pivot.
    pub fn free(&self) -> usize {
        self.width - self.pivots.len()
    }

    /// Asks the cache for the first columns of a pivot, if there is one of this number.
    #[inline]
    pub fn prefetch(&self, pivot: usize) {
        if let Some(first) = self.pivots.get(pivot).and_then(|row| self.lists.get(row.at)) {
            prefetch(first);
        }
    }
}

/// How many entries these rows have together, their leads included.
pub(super) fn entry_count<'a>(rows: impl IntoIterator<Item = &'a MatrixRow>) -> usize {
    rows.into_iter().map(|row| 1 + row.length as usize).sum()
}

#[cfg(test)]
impl Matrix {
    /// Each row is its lead and then its tail, and shares its columns with no other.
    /// The pivots and then the rows are the elements 0, 1, 2, ….
    pub fn of_columns(pivots: &[&[u32]], rows: &[&[u32]], width: usize) -> Self {
        let mut lists = Vec::new();
        let mut row = |(columns, element): (&&[u32], u32)| {
            let (&lead, tail) = columns.split_first().unwrap();
            let at = lists.len();
            lists.extend(tail);
            MatrixRow::new(element, lead, at, tail.len() as u32, MatrixRow::ALONE)
        };
        let first = pivots.len() as u32;
        let pivots = pivots.iter().zip(0..).map(&mut row).collect();
        let rows = rows.iter().zip(first..).map(&mut row).collect();
        Self::new(lists, pivots, rows, width, 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pruning_keeps_exactly_the_pivots_that_a_useful_row_reaches() {
        let whole =
            Matrix::of_columns(&[&[0, 2, 4], &[1, 3, 5], &[2, 5], &[3, 4]], &[&[0, 5], &[1, 4]], 6);
        let pruned = whole.pruned(&[1]);
        let columns = |row: &MatrixRow| [&[row.lead], pruned.columns(row)].concat();
        assert_eq!(Vec::from_iter(pruned.pivots.iter().map(columns)), [&[0, 1, 3][..], &[1, 2]]);
        assert_eq!(pruned.rows.iter().map(columns).collect::<Vec<_>>(), [[0, 2]]);
        assert_eq!(pruned.free(), whole.free());
    }

    #[test]
    #[should_panic(expected = "upper triangular")]
    fn a_pivot_may_not_reach_back() {
        Matrix::of_columns(&[&[0, 2], &[1, 0]], &[], 3).assert_invariants();
    }
}
