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

/// The operations of `Coefficients` on entries, by way of their least residues. The type has the
/// methods `modulus`, `residue` and `centered`.
macro_rules! field_operations {
    ($entry:ty) => {
        type Element = $entry;

        #[inline]
        fn integer(&self, n: i64) -> $entry {
            self.centered(self.modulus().of_signed(n))
        }
        #[inline]
        fn add(&self, a: &$entry, b: &$entry) -> $entry {
            self.centered(self.modulus().sum(self.residue(*a), self.residue(*b)))
        }
        #[inline]
        fn neg(&self, a: &$entry) -> $entry {
            self.centered(self.modulus().negative(self.residue(*a)))
        }
        #[inline]
        fn mul(&self, a: &$entry, b: &$entry) -> $entry {
            self.centered(self.modulus().product(self.residue(*a), self.residue(*b)))
        }
        fn inv(&self, unit: &$entry) -> $entry {
            self.centered(self.modulus().inverse(self.residue(*unit)))
        }
        fn subtract_multiple(&self, row: &mut [$entry], factor: &$entry, other: &[$entry]) {
            self.subtract_row(row, factor, other);
        }
    };
}

/// The conversions of `Arithmetic`, for a type with the [`field_operations`].
macro_rules! conversions {
    ($entry:ty, $sum:ty) => {
        type Entry = $entry;
        type Sum = $sum;

        #[inline]
        fn entry(&self, scalar: &Scalar) -> $entry {
            self.centered(scalar.word())
        }

        #[inline]
        fn scalar(&self, entry: &$entry) -> Scalar {
            Scalar::from_word(self.residue(*entry))
        }

        #[inline]
        fn random(&self, random: &mut Random) -> $entry {
            self.centered(random.u64(..self.modulus().get()))
        }

        fn log2_size(&self) -> f64 {
            (self.modulus().get() as f64).log2()
        }

        #[inline(always)]
        fn to_sum(&self, entry: &$entry) -> $sum {
            (*entry).into()
        }
    };
}
pub(super) use {conversions, field_operations};
