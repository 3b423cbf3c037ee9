//! What the arithmetics of word-sized primes share.
//!
//! Entries are residues in [-p/2, p/2]. Sums of their products are reduced late: after each
//! batch of products a sum only moves towards zero by a fixed multiple of p, the *fold*, which is
//! at least as large as the batch. So a sum never exceeds the fold between two batches.

use crate::algebra::Modulus;
use std::ops::{Add, Neg};

/// The sum, moved towards zero by the fold.
#[inline(always)]
pub(super) fn folded<S>(sum: S, fold: S) -> S
where
    S: Copy + Default + Ord + Add<Output = S> + Neg<Output = S>,
{
    sum + std::hint::select_unpredictable(sum < S::default(), fold, -fold)
}

/// The representative in `0..p` of an entry.
#[inline(always)]
pub(super) fn least_residue(entry: i64, p: Modulus) -> u64 {
    (entry + (entry >> 63 & p.get() as i64)) as u64
}
