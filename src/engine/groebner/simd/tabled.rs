//! The rows of a matrix over a small GF(q). Entries are logarithms, and sums are codes.

use super::arithmetic::{Arithmetic, Lanes};
pub(in crate::groebner) use crate::algebra::Tabled;
use crate::algebra::{Coefficients, Field, Finite, Scalar};
use crate::control::Random;

impl Tabled {
    /// `None` for a field without tables.
    pub(in crate::groebner) fn new(field: &Field) -> Option<Self> {
        field.logarithms().cloned()
    }
}

impl Arithmetic for Tabled {
    type Entry = u32;
    type Sum = u64;

    fn entry(&self, scalar: &Scalar) -> u32 {
        self.encode(scalar)
    }

    fn scalar(&self, entry: &u32) -> Scalar {
        self.decode(entry)
    }

    fn random(&self, random: &mut Random) -> u32 {
        self.draw(random)
    }

    fn log2_size(&self) -> f64 {
        f64::from(self.size()).log2()
    }

    #[inline]
    fn to_sum(&self, entry: &u32) -> u64 {
        self.code(*entry)
    }

    #[inline]
    fn reduce(&self, sum: u64) -> u32 {
        self.logarithm(sum)
    }

    #[inline]
    fn minus_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        *sum = self.sum(*sum, self.product(self.neg(a), *b));
    }

    fn subtract(
        &self,
        sums: &mut [Lanes<u64>],
        columns: &[u32],
        rows: &[&[u32]],
        factors: &[Lanes<u32>],
    ) {
        for (row, factors) in rows.iter().zip(factors) {
            let opposites = factors.0.map(|factor| self.neg(&factor));
            for (&column, &entry) in columns.iter().zip(*row) {
                let products = opposites.map(|opposite| self.product(entry, opposite));
                for (sum, product) in sums[column as usize].0.iter_mut().zip(products) {
                    *sum = self.sum(*sum, product);
                }
            }
        }
    }
}
