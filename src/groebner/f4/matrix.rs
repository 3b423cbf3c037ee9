//! The shape of a matrix of F4.
//!
//! A row holds no coefficients: it names an element, and a list of columns. Rows of one group
//! end in the same columns, so several are subtracted in one pass over those.

use super::store::Tails;
use crate::groebner::simd::{BATCH, prefetch};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Where the columns of its tail begin, among the lists of the matrix.
    pub at: usize,
    pub length: u32,
    pub element: u32,
    /// The column of the leading coefficient, which is 1.
    pub lead: u32,
    pub group: u32,
    /// How many entries come before the last lead of its batch, and so cannot wait for the batch.
    pub head: u32,
    /// The lead of the last row of its batch.
    pub batch_end: u32,
}

impl Row {
    /// The `lead` of a row that is only a tail.
    pub const NO_LEAD: u32 = u32::MAX;
    /// The `group` of a row that shares its columns with no other.
    pub const ALONE: u32 = u32::MAX;
}

pub(super) struct Matrix {
    pub lists: Vec<u32>,
    /// Pivot i has its lead in column i.
    pub pivots: Vec<Row>,
    /// The rows to reduce.
    pub rows: Vec<Row>,
    pub width: usize,
    pub groups: usize,
}

impl Matrix {
    /// The pivots are ordered by their leads.
    pub fn new(
        lists: Vec<u32>,
        mut pivots: Vec<Row>,
        rows: Vec<Row>,
        width: usize,
        groups: usize,
    ) -> Self {
        // The groups are numbered anew, to count only those that have a batch.
        let (mut numbers, mut count) = (vec![Row::ALONE; groups], 0);

        let mut sizes = vec![0; groups];
        let grouped = |row: &&mut Row| row.group != Row::ALONE;
        pivots.iter_mut().filter(grouped).for_each(|row| sizes[row.group as usize] += 1);
        let mut open = vec![(0, 0, 0); groups];
        for row in pivots.iter_mut().rev().filter(grouped) {
            let group = row.group as usize;
            let (taken, last, end) = &mut open[group];
            if *taken % BATCH == 0 {
                (*last, *end) = (row.at, row.lead);
            }
            *taken += 1;
            (row.head, row.batch_end) = ((*last - row.at) as u32, *end);
            if sizes[group] > 1 && numbers[group] == Row::ALONE {
                numbers[group] = count;
                count += 1;
            }
            row.group = if sizes[group] > 1 { numbers[group] } else { Row::ALONE };
        }
        Self { lists, pivots, rows, width, groups: count as usize }
    }

    /// The matrix of only these rows and the pivots that they reach. The columns without a pivot stay.
    pub fn pruned(&self, useful: &[usize]) -> Self {
        let end = |row: &Row| row.at + row.length as usize;
        // The rows of a group end at the same place in the lists, and this is where they begin.
        let (mut reached, mut begins) = (vec![false; self.width], FxHashMap::default());
        let mut visit = |row: &Row, reached: &mut [bool]| {
            reached[row.lead as usize] = true;
            let begin = begins.entry(end(row)).or_insert(end(row));
            self.lists[row.at.min(*begin)..*begin]
                .iter()
                .for_each(|&column| reached[column as usize] = true);
            *begin = row.at.min(*begin);
            *row
        };
        let mut rows: Vec<Row> = self
            .rows
            .iter()
            .enumerate()
            .filter(|(i, _)| useful.binary_search(i).is_ok())
            .map(|(_, row)| visit(row, &mut reached))
            .collect();
        let mut pivots = Vec::new();
        for row in &self.pivots {
            if reached[row.lead as usize] {
                pivots.push(visit(row, &mut reached));
            }
        }
        let mut column_of: Vec<u32> = (0..self.width)
            .map(|column| (column + pivots.len()).saturating_sub(self.pivots.len()) as u32)
            .collect();
        pivots.iter().zip(0..).for_each(|(row, column)| column_of[row.lead as usize] = column);
        let (mut lists, mut groups) = (Vec::new(), FxHashMap::default());
        for row in pivots.iter_mut().chain(&mut rows) {
            let (end, next) = (end(row), groups.len() as u32);
            let &mut (group, new_end) = groups.entry(end).or_insert_with(|| {
                lists.extend(
                    self.lists[begins[&end]..end].iter().map(|&column| column_of[column as usize]),
                );
                (next, lists.len())
            });
            let (length, lead) = (end - row.at, column_of[row.lead as usize]);
            *row = Row {
                at: new_end - length,
                lead,
                batch_end: lead,
                head: 0,
                group: if length == 0 { Row::ALONE } else { group },
                ..*row
            };
        }
        lists.shrink_to_fit();
        let width = self.width - self.pivots.len() + pivots.len();
        Self::new(lists, pivots, rows, width, groups.len())
    }

    /// The columns and the coefficients of a row, without its lead.
    #[inline]
    pub fn tail<'a, E>(&'a self, row: &Row, tails: &'a Tails<E>) -> (&'a [u32], &'a [E]) {
        (self.columns(row), &tails[row.element as usize][..row.length as usize])
    }

    #[inline]
    pub fn columns(&self, row: &Row) -> &[u32] {
        &self.lists[row.at..][..row.length as usize]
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

/// The entries of these rows together.
pub(super) fn weight<'a>(rows: impl IntoIterator<Item = &'a Row>) -> usize {
    rows.into_iter().map(|row| 1 + row.length as usize).sum()
}
