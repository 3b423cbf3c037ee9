//! Reduces [`LANES`] rows by the pivots of a matrix: in one pass with a row to each lane where
//! they meet the same pivots, and else one by one.

use super::costs::{Costs, FEW_ROWS, LANE_COST};
use super::matrix::{Matrix, MatrixRow};
use super::panel::Panel;
use super::single::SingleRow;
use super::store::Tails;
use crate::control::{Control, Result};
use crate::groebner::simd::{Arithmetic, BATCH, LANES, Lanes, is_zero};

/// The columns of a pivot are prefetched so many pivots before its turn.
const AHEAD: usize = 4;
/// An interrupt is looked for once in so many pivots. Most are too short to be worth a check each.
const PIVOTS_PER_CHECK: usize = 64;

/// The pivots of a group, with their factors, that wait for the last pivot of their batch.
#[derive(Clone)]
struct OpenBatch<'a, E> {
    factors: [Lanes<E>; BATCH],
    rows: [&'a [E]; BATCH],
    count: usize,
}

/// The working space of one thread. It grows with its first use.
/// Between two uses all sums are zero.
pub(super) struct Sweep<'a, A: Arithmetic> {
    field: &'a A,
    matrix: &'a Matrix,
    tails: &'a Tails<A::Entry>,
    /// The sums of the free columns, and from the first pass on those of all columns.
    sums: Vec<Lanes<A::Sum>>,
    /// The open batch of each group. All are empty between two passes.
    waiting: Vec<OpenBatch<'a, A::Entry>>,
    single: Option<SingleRow<A>>,
    /// Whether the last rows were cheaper together.
    is_dense: bool,
}

impl<'a, A: Arithmetic> Sweep<'a, A> {
    pub fn new(
        field: &'a A,
        matrix: &'a Matrix,
        tails: &'a Tails<A::Entry>,
        is_dense: bool,
    ) -> Self {
        let (sums, waiting, single) = Default::default();
        Self { field, matrix, tails, sums, waiting, single, is_dense }
    }

    /// Leaves each row's remainder in its lane of [`Self::free_columns`]. Returns the cost.
    pub fn reduce(&mut self, rows: &[MatrixRow], control: &Control) -> Result<usize> {
        debug_assert!(rows.len() <= LANES);
        let mut costs = Costs::default();
        let mut done = 0;
        if !self.is_dense || rows.len() == 1 {
            self.widen(self.matrix.free(), control)?;
            costs = Costs::new(self.matrix.pivots.len());
            while done < rows.len() {
                let pass_is_cheaper = costs.singly > costs.together;
                if pass_is_cheaper && rows.len() - done > FEW_ROWS {
                    break;
                }
                self.reduce_one(&rows[done], done, &mut costs, control)?;
                done += 1;
            }
        }
        if done < rows.len() {
            costs = self.reduce_together(&rows[done..], done, control)?;
        }
        let scan = LANE_COST * self.matrix.pivots.len();
        self.is_dense = costs.singly > costs.together + scan;
        let cost = costs.singly.min(costs.together + scan) + LANE_COST * self.matrix.free();
        control.tally(cost);
        Ok(cost)
    }

    fn widen(&mut self, width: usize, control: &Control) -> Result<()> {
        if let Some(more @ 1..) = width.checked_sub(self.sums.len()) {
            control.reserve(width * size_of::<Lanes<A::Sum>>())?;
            let mut sums = Vec::with_capacity(width);
            sums.resize(more, Lanes::default());
            sums.append(&mut self.sums);
            self.sums = sums;
        }
        Ok(())
    }

    fn reduce_one(
        &mut self,
        row: &MatrixRow,
        lane: usize,
        costs: &mut Costs,
        control: &Control,
    ) -> Result<()> {
        let matrix = self.matrix;
        let single = self.single.get_or_insert_with(|| SingleRow::new(matrix.width));
        single.reduce(self.field, (matrix, self.tails), row, costs, control)?;
        let first = self.sums.len() - matrix.free();
        let mut from = matrix.pivots.len();
        while let Some((column, sum)) = single.take_next(from) {
            self.sums[first + column - matrix.pivots.len()].0[lane] = sum;
            from = column + 1;
        }
        Ok(())
    }

    fn reduce_together(
        &mut self,
        rows: &[MatrixRow],
        first_lane: usize,
        control: &Control,
    ) -> Result<Costs> {
        let matrix = self.matrix;
        let mut costs = Costs::default();
        self.widen(matrix.width, control)?;
        control.reserve((matrix.groups - self.waiting.len()) * size_of::<OpenBatch<A::Entry>>())?;
        let idle = OpenBatch { factors: Default::default(), rows: [&[]; BATCH], count: 0 };
        self.waiting.resize(matrix.groups, idle);
        let mut first = matrix.pivots.len();
        for (lane, row) in (first_lane..).zip(rows) {
            let one = self.field.one();
            let (columns, tail) = matrix.tail(row, self.tails);
            let lead = (row.lead != MatrixRow::NO_LEAD).then_some((&row.lead, &one));
            for (&column, entry) in lead.into_iter().chain(columns.iter().zip(tail)) {
                self.sums[column as usize].0[lane] = self.field.to_sum(entry);
                first = first.min(column as usize);
            }
        }
        for (column, pivot) in matrix.pivots.iter().enumerate().skip(first) {
            if column.is_multiple_of(PIVOTS_PER_CHECK) {
                control.check()?;
            }
            let factor = self.field.take(&mut self.sums[column]);
            if let Some(Lanes(factors)) = &factor {
                matrix.prefetch(column + AHEAD);
                costs.count_pass(pivot, factors.iter().filter(|factor| !is_zero(*factor)).count());
            }
            self.subtract(pivot, factor);
        }
        debug_assert!(self.waiting.iter().all(|batch| batch.count == 0));
        Ok(costs)
    }

    /// Subtracts a multiple of a row's tail, at once or with the rest of its batch.
    #[inline]
    fn subtract(&mut self, row: &MatrixRow, factor: Option<Lanes<A::Entry>>) {
        let ends_batch = row.batch_end == row.lead;
        if factor.is_none() && (row.group == MatrixRow::ALONE || !ends_batch) {
            return;
        }
        let (columns, tail) = self.matrix.tail(row, self.tails);
        let Some(waiting) = self.waiting.get_mut(row.group as usize) else {
            return self.field.subtract(&mut self.sums, columns, &[tail], factor.as_slice());
        };
        let head = row.head as usize;
        if let Some(factor) = factor {
            if head > 0 {
                let factors = std::slice::from_ref(&factor);
                self.field.subtract(&mut self.sums, &columns[..head], &[tail], factors);
            }
            (waiting.factors[waiting.count], waiting.rows[waiting.count]) = (factor, &tail[head..]);
            waiting.count += 1;
        }
        if ends_batch {
            let count = std::mem::take(&mut waiting.count);
            let batch = self.field.batch();
            let parts = waiting.rows[..count].chunks(batch);
            for (rows, factors) in parts.zip(waiting.factors.chunks(batch)) {
                self.field.subtract(&mut self.sums, columns, rows, factors);
            }
        }
    }

    /// The columns without a pivot, after [`Self::reduce`].
    pub fn free_columns(&mut self) -> &mut [Lanes<A::Sum>] {
        let first = self.sums.len() - self.matrix.free();
        &mut self.sums[first..]
    }

    /// Takes out the rows in the first `count` lanes.
    pub fn take_panel(&mut self, count: usize) -> Panel<A::Entry> {
        let field = self.field;
        Panel::take(field, self.free_columns(), count)
    }
}
