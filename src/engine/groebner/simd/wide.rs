//! Primes from 2^32 to 2^63: 64-bit entries and 128-bit sums, without vector instructions.

use super::arithmetic::{Arithmetic, Lanes};
use super::centered::{conversions, field_operations, folded, least_residue};
use crate::algebra::{Coefficients, Modulus, Scalar};
use crate::control::Random;

#[derive(Clone)]
pub(in crate::groebner) struct Wide {
    p: Modulus,
    fold: i128,
}

impl Wide {
    /// Four products stay below 2^126.
    const BATCH: usize = 4;

    pub fn new(p: Modulus) -> Self {
        let batch = Self::BATCH as u128 * u128::from(p.get() / 2).pow(2);
        Self { p, fold: batch.next_multiple_of(p.get().into()) as i128 }
    }

    #[inline]
    fn modulus(&self) -> Modulus {
        self.p
    }

    #[inline]
    fn residue(&self, entry: i64) -> u64 {
        least_residue(entry, self.p)
    }

    #[inline]
    fn centered(&self, residue: u64) -> i64 {
        self.p.centered(residue)
    }
}

impl Coefficients for Wide {
    field_operations!(i64);

    fn dot(&self, a: &[i64], b: &[i64]) -> i64 {
        let products = a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y));
        self.reduce(products.fold(0, |sum, product| folded(sum + product, self.fold)))
    }
}

impl Arithmetic for Wide {
    conversions!(i64, i128);

    fn reduce(&self, sum: i128) -> i64 {
        self.centered(sum.rem_euclid(self.p.get().into()) as u64)
    }

    #[inline]
    fn minus_product(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum = folded(*sum - i128::from(*a) * i128::from(*b), self.fold);
    }

    fn batch(&self) -> usize {
        Self::BATCH
    }

    fn subtract(
        &self,
        sums: &mut [Lanes<i128>],
        columns: &[u32],
        rows: &[&[i64]],
        factors: &[Lanes<i64>],
    ) {
        for (k, &column) in columns.iter().enumerate() {
            for (lane, sum) in sums[column as usize].0.iter_mut().enumerate() {
                let products = rows
                    .iter()
                    .zip(factors)
                    .map(|(row, by)| i128::from(row[k]) * i128::from(by.0[lane]));
                *sum = folded(*sum - products.sum::<i128>(), self.fold);
            }
        }
    }
}
