//! Primes from 2^32 to 2^63: 64-bit entries and 128-bit sums, without vector instructions.

use super::{Arithmetic, FORMS, Lanes, folded};
use crate::algebra::Modulus;

#[derive(Clone, Copy)]
pub(in crate::groebner) struct Wide {
    p: Modulus,
    fold: i128,
}

impl Wide {
    /// Four products stay below 2^126.
    const BATCH: usize = 4;
}

impl Arithmetic for Wide {
    type Entry = i64;
    type Sum = i128;

    fn new(p: Modulus) -> Self {
        let batch = Self::BATCH as u128 * u128::from(p.get() / 2).pow(2);
        Self { p, fold: batch.next_multiple_of(p.get().into()) as i128 }
    }

    fn modulus(&self) -> Modulus {
        self.p
    }

    fn entry(&self, residue: u64) -> i64 {
        self.p.centered(residue)
    }

    fn batch(&self) -> usize {
        Self::BATCH
    }

    fn reduce(&self, sum: i128) -> i64 {
        self.entry(sum.rem_euclid(self.p.get().into()) as u64)
    }

    #[inline]
    fn minus_product(&self, sum: i128, a: i64, b: i64) -> i128 {
        folded(sum - i128::from(a) * i128::from(b), self.fold)
    }

    fn evaluate(&self, forms: &[[i64; FORMS]], columns: &[u32], row: &[i64]) -> [i64; FORMS] {
        let add = |sums: [i128; FORMS], (&column, &entry): (&u32, &i64)| {
            std::array::from_fn(|i| self.minus_product(sums[i], entry, forms[column as usize][i]))
        };
        columns.iter().zip(row).fold([0; FORMS], add).map(|sum| self.reduce(sum))
    }

    fn take(&self, sums: &mut Lanes<i128>) -> Option<Lanes<i64>> {
        let residue = |sum| if sum == 0 { 0 } else { self.reduce(sum) };
        Some(Lanes(std::mem::take(sums).0.map(residue))).filter(|lanes| *lanes != Lanes::default())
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

    fn subtract_row(&self, row: &mut [i64], factor: i64, other: &[i64]) {
        for (entry, &by) in row.iter_mut().zip(other).filter(|(_, by)| **by != 0) {
            *entry = self.reduce(self.minus_product((*entry).into(), factor, by));
        }
    }

    fn dot(&self, a: &[i64], b: &[i64]) -> u64 {
        let products = a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y));
        self.residue(self.reduce(products.fold(0, |sum, product| folded(sum + product, self.fold))))
    }
}
