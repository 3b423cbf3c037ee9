//! Sums in vectors of 128 bits.

use crate::algebra::number::vectors::operations::{Two, folded_difference, parts, two};

#[inline(always)]
pub(super) fn zeros() -> [Two; 2] {
    [two([0; 2]); 2]
}

/// Subtracts from four sums in memory, and folds them.
#[inline(always)]
pub(super) fn subtract_four(sums: &mut [i64; 4], products: [Two; 2], folds: [Two; 2]) {
    for (half, sums) in sums.as_chunks_mut::<2>().0.iter_mut().enumerate() {
        *sums = parts(folded_difference(two(*sums), products[half], folds[half]));
    }
}
