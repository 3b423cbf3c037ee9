//! What it costs to reduce some rows one by one, and what it would cost in one pass of all lanes.
//! The unit is an entry of a single row, which takes roughly a nanosecond.

use super::matrix::{Matrix, MatrixRow, entry_count};

/// An entry costs this many times more in all lanes than for a single row.
pub(super) const LANE_COST: usize = 4;
/// What it costs to visit a pivot.
const VISIT: usize = 12;
/// A matrix looks dense if, on average, more than so many pivots share an entry of its lists.
const DENSE_SHARING: usize = 2;
/// So few remaining rows are not worth a pass in all lanes.
pub(super) const FEW_ROWS: usize = 2;

/// Whether to begin with passes and not with single rows. Pivots that share their columns are
/// subtracted in batches, which only a pass can do.
pub(super) fn looks_dense(matrix: &Matrix) -> bool {
    entry_count(&matrix.pivots) > DENSE_SHARING * matrix.lists.len()
}

#[derive(Default)]
pub(super) struct Costs {
    /// The cost of the rows so far if they go one by one, and if they go in one pass.
    pub singly: usize,
    pub together: usize,
    /// The columns in which a single row has met a pivot.
    met: Vec<bool>,
}

impl Costs {
    /// Starts a count for single rows, which may meet pivots in so many columns.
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
