//! The shape of a matrix of F4, and the sweep that reduces [`LANES`] rows by its pivots.
//!
//! A row holds no coefficients: it names an element, and a list of columns. Rows of one group
//! end in the same columns, so several are subtracted in one pass over those.

use super::panel::Panel;
use super::store::Tails;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, BATCH, LANES, Lanes};

#[derive(Clone, Copy)]
pub(super) struct Row {
    /// Where the columns of its tail begin, among the lists of the matrix.
    pub at: usize,
    pub element: u32,
    /// The column of the leading coefficient, which is 1.
    pub lead: u32,
    pub group: u32,
    /// How many entries come before the last lead of its batch, and so cannot wait for the batch.
    pub head: u32,
    pub ends_batch: bool,
}

impl Row {
    /// The `lead` of a row that is only a tail.
    pub const NO_LEAD: u32 = u32::MAX;
    /// The `group` of a row that shares its columns with no other.
    pub const ALONE: u32 = u32::MAX;
}

pub(super) struct Matrix {
    lists: Vec<u32>,
    /// Pivot i has its lead in column i.
    pub pivots: Vec<Row>,
    /// The rows to reduce.
    pub rows: Vec<Row>,
    pub width: usize,
    groups: usize,
}

impl Matrix {
    /// The rows of each group are ordered by their leads, in `pivots` and in `rows`.
    pub fn new(lists: Vec<u32>, mut pivots: Vec<Row>, mut rows: Vec<Row>, width: usize, groups: usize) -> Self {
        // The groups are numbered anew, to count only those that have a batch.
        let (mut numbers, mut count) = (vec![Row::ALONE; groups], 0);
        for rows in [&mut pivots, &mut rows] {
            let mut sizes = vec![0; groups];
            let grouped = |row: &&mut Row| row.group != Row::ALONE && row.lead != Row::NO_LEAD;
            rows.iter_mut().filter(grouped).for_each(|row| sizes[row.group as usize] += 1);
            let mut open = vec![(0, 0); groups];
            for row in rows.iter_mut().rev().filter(grouped) {
                let group = row.group as usize;
                let (taken, last) = &mut open[group];
                row.ends_batch = *taken % BATCH == 0;
                if row.ends_batch {
                    *last = row.at;
                }
                *taken += 1;
                row.head = (*last - row.at) as u32;
                if sizes[group] > 1 && numbers[group] == Row::ALONE {
                    numbers[group] = count;
                    count += 1;
                }
                row.group = if sizes[group] > 1 { numbers[group] } else { Row::ALONE };
            }
        }
        Self { lists, pivots, rows, width, groups: count as usize }
    }

    /// The entries of all rows together.
    pub fn weight<E>(&self, tails: &Tails<E>) -> usize {
        self.pivots.iter().chain(&self.rows).map(|row| 1 + tails[row.element as usize].len()).sum()
    }
}

/// The rows of a group that wait for the end of their batch.
#[derive(Clone)]
struct Waiting<'a, E> {
    factors: [Lanes<E>; BATCH],
    rows: [&'a [E]; BATCH],
    count: usize,
}

/// The working space of one thread. Between two uses all sums are zero.
pub(super) struct Sweep<'a, A: Arithmetic> {
    pub field: A,
    matrix: &'a Matrix,
    tails: &'a Tails<A::Entry>,
    sums: Vec<Lanes<A::Sum>>,
    waiting: Vec<Waiting<'a, A::Entry>>,
    pub control: &'a Control,
}

impl<'a, A: Arithmetic> Sweep<'a, A> {
    pub fn new(field: A, matrix: &'a Matrix, tails: &'a Tails<A::Entry>, control: &'a Control) -> Result<Self> {
        control.reserve(matrix.width * size_of::<Lanes<A::Sum>>() + matrix.groups * size_of::<Waiting<A::Entry>>())?;
        let idle = Waiting { factors: Default::default(), rows: [&[]; BATCH], count: 0 };
        let (sums, waiting) = (vec![Lanes::default(); matrix.width], vec![idle; matrix.groups]);
        Ok(Self { field, matrix, tails, sums, waiting, control })
    }

    /// Reduces these rows, one to a lane.
    pub fn reduce_rows(&mut self, rows: &[Row]) -> Result<()> {
        for (lane, row) in rows.iter().enumerate() {
            if row.lead != Row::NO_LEAD {
                self.sums[row.lead as usize].0[lane] = A::Sum::from(self.field.entry(1));
            }
            for (&column, &entry) in self.matrix.lists[row.at..].iter().zip(&self.tails[row.element as usize]) {
                self.sums[column as usize].0[lane] = A::Sum::from(entry);
            }
        }
        // Only a lead that has a pivot says where a row begins among the pivots.
        let first = rows.iter().map(|row| row.lead as usize).map(|lead| if lead < self.matrix.pivots.len() { lead } else { 0 });
        self.sweep(first.min().unwrap_or(0))
    }

    /// Reduces a random combination of all the rows in each lane.
    pub fn reduce_combinations(&mut self, random: &mut fastrand::Rng) -> Result<()> {
        let (field, one) = (self.field, [self.field.entry(1)]);
        for (i, row) in self.matrix.rows.iter().enumerate() {
            self.check_now_and_then(i)?;
            let factor = Lanes(std::array::from_fn(|_| field.entry(random.u64(..field.modulus().get()))));
            field.subtract(&mut self.sums, &[row.lead], &[&one], &[factor]);
            self.subtract(row, Some(factor));
        }
        self.sweep(0)
    }

    fn sweep(&mut self, first: usize) -> Result<()> {
        for (column, row) in self.matrix.pivots.iter().enumerate().skip(first) {
            self.check_now_and_then(column)?;
            let factor = self.field.take(&mut self.sums[column]);
            self.subtract(row, factor);
        }
        Ok(())
    }

    #[inline]
    fn check_now_and_then(&self, step: usize) -> Result<()> {
        if step.is_multiple_of(128) { self.control.check() } else { Ok(()) }
    }

    /// Subtracts a multiple of a row's tail, at once or with the rest of its batch.
    #[inline]
    fn subtract(&mut self, row: &Row, factor: Option<Lanes<A::Entry>>) {
        if factor.is_none() && (row.group == Row::ALONE || !row.ends_batch) {
            return;
        }
        let tail = &self.tails[row.element as usize][..];
        let columns = &self.matrix.lists[row.at..][..tail.len()];
        let Some(waiting) = self.waiting.get_mut(row.group as usize) else {
            return self.field.subtract(&mut self.sums, columns, &[tail], factor.as_slice());
        };
        let head = row.head as usize;
        if let Some(factor) = factor {
            if head > 0 {
                self.field.subtract(&mut self.sums, &columns[..head], &[tail], &[factor]);
            }
            (waiting.factors[waiting.count], waiting.rows[waiting.count]) = (factor, &tail[head..]);
            waiting.count += 1;
        }
        if row.ends_batch {
            let (count, batch) = (std::mem::take(&mut waiting.count), self.field.batch());
            for (rows, factors) in waiting.rows[..count].chunks(batch).zip(waiting.factors.chunks(batch)) {
                self.field.subtract(&mut self.sums, columns, rows, factors);
            }
        }
    }

    /// The columns without a pivot.
    pub fn free_columns(&mut self) -> &mut [Lanes<A::Sum>] {
        &mut self.sums[self.matrix.pivots.len()..]
    }

    /// Takes out the rows in the first `count` lanes.
    pub fn take_panel(&mut self, count: usize) -> Panel<A::Entry> {
        let field = self.field;
        Panel::take(field, self.free_columns(), count.min(LANES))
    }
}
