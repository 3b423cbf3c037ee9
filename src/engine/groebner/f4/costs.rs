//! What it costs to reduce some rows one by one, and what it would cost in one pass of all lanes.
//! The unit is an entry of a single row, which takes roughly a nanosecond.

use super::matrix::{Matrix, MatrixRow, weight};

/// An entry costs this many times more in all lanes than for a single row.
pub(super) const LANE_COST: usize = 4;
/// What it costs to visit a pivot.
const VISIT: usize = 12;
/// The first pass uses the lanes if, on average, more than so many pivots share a list's entry.
const DENSE_SHARING: usize = 2;
/// So few remaining rows are not worth a pass in all lanes.
pub(super) const FEW_ROWS: usize = 2;

/// Whether to begin with a pass. Rows that share their columns go in batches, which only the lanes can use.
pub(super) fn looks_dense(matrix: &Matrix) -> bool {
    weight(&matrix.pivots) > DENSE_SHARING * matrix.lists.len()
}

#[derive(Default)]
pub(super) struct Costs {
    pub singly: usize,
    pub together: usize,
    /// The columns in which a single row has met a pivot.
    met: Vec<bool>,
}

impl Costs {
    /// For single rows that meet pivots in so many columns.
    pub fn new(columns: usize) -> Self {
        Self { singly: 0, together: 0, met: vec![false; columns] }
    }

    /// Counts a pivot that a single row meets.
    #[inline]
    pub fn count_single(&mut self, column: usize, length: usize) {
        let is_new = !std::mem::replace(&mut self.met[column], true);
        self.singly += VISIT + length;
        self.together += usize::from(is_new) * LANE_COST * (VISIT + length);
    }

    /// Counts a pivot that so many rows of a pass meet.
    #[inline]
    pub fn count_pass(&mut self, pivot: &MatrixRow, lanes: usize) {
        let length = pivot.length as usize;
        let ends_batch = pivot.batch_end == pivot.lead;
        self.singly += lanes * (VISIT + length);
        self.together += LANE_COST * VISIT + if ends_batch { LANE_COST * length } else { length };
    }
}
