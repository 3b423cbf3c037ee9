//! The loops for primes below 2^32 in vectors of 128 bits: those of ARM and of WebAssembly.

use super::arithmetic::{FORMS, LANES, Lanes};
use super::dispatch::unrolled;
use super::portable::{self, HalfWordPrime};
use super::residues::{self, Constants, Residues, Sums};
use crate::algebra::number::vectors::Extension;
use crate::algebra::number::vectors::operations::{
    Four, Two, folded_difference, four, parts, plus, plus_products, plus_upper_halves, two,
};

#[inline(always)]
fn zeros() -> [Two; 2] {
    [two([0; 2]); 2]
}

/// Subtracts from four sums in memory, and folds them.
#[inline(always)]
fn subtract_four(sums: &mut [i64; 4], products: [Two; 2], folds: [Two; 2]) {
    for (half, sums) in sums.as_chunks_mut::<2>().0.iter_mut().enumerate() {
        *sums = parts(folded_difference(two(*sums), products[half], folds[half]));
    }
}

impl Extension {
    #[inline]
    pub(super) fn take(self, field: &HalfWordPrime, sums: &mut Lanes<i64>) -> Option<Lanes<i32>> {
        portable::take(field, sums)
    }

    #[inline]
    pub(super) fn take_next(
        self,
        constants: &Constants,
        sums: &mut [Sums],
        from: usize,
    ) -> Option<(usize, Residues)> {
        residues::take_next(constants, sums, from)
    }

    pub(super) fn scale(self, constants: &Constants, row: &mut [Residues], factor: &Residues) {
        residues::scale(constants, row, factor);
    }

    pub(super) fn subtract_row(
        self,
        field: &HalfWordPrime,
        row: &mut [i32],
        factor: i32,
        other: &[i32],
    ) {
        portable::subtract_row(field, row, factor, other);
    }

    pub(super) fn subtract(
        self,
        field: &HalfWordPrime,
        sums: &mut [Lanes<i64>],
        columns: &[u32],
        rows: &[&[i32]],
        factors: &[Lanes<i32>],
    ) {
        unrolled!(subtract, rows.len(), (field.fold, sums, columns, rows, factors));
    }

    pub(super) fn subtract_abreast(
        self,
        constants: &Constants,
        sums: &mut [Sums],
        columns: &[u32],
        row: &[Residues],
        factor: &Residues,
    ) {
        let folds = constants.fold.0.as_chunks::<2>().0;
        let folds = [0, 2].map(|i| [two(folds[i]), two(folds[i + 1])]);
        let factors = [0, 1].map(|half| four(factor.as_chunks().0[half]));
        for (&column, entry) in columns.iter().zip(row) {
            for (half, sums) in sums[column as usize].0.as_chunks_mut().0.iter_mut().enumerate() {
                let entries = four(entry.as_chunks().0[half]);
                subtract_four(sums, plus_products(zeros(), entries, factors[half]), folds[half]);
            }
        }
    }

    pub(super) fn evaluate(
        self,
        field: &HalfWordPrime,
        forms: &[[i32; FORMS]],
        columns: &[u32],
        row: &[i32],
    ) -> [i32; FORMS] {
        let folds = [two([field.fold; 2]); 2];
        let mut sums = [0; FORMS];
        for (columns, entries) in columns.chunks(field.batch).zip(row.chunks(field.batch)) {
            let mut products = zeros();
            for (&column, &entry) in columns.iter().zip(entries) {
                products = plus_products(products, four(forms[column as usize]), four([entry; 4]));
            }
            subtract_four(&mut sums, products, folds);
        }
        sums.map(|sum| field.reduce(sum))
    }

    /// The sums are those of [`portable::halves`]. Two products together still fit 64 bits.
    pub(super) fn dot(self, field: &HalfWordPrime, a: &[i32], b: &[i32]) -> i32 {
        let length = a.len().min(b.len());
        let (a, rest_of_a) = a[..length].as_chunks();
        let (b, rest_of_b) = b[..length].as_chunks();
        let [mut wrapped, mut high] = zeros();
        for (&x, &y) in a.iter().zip(b) {
            let [first, second] = plus_products(zeros(), four(x), four(y));
            let both = plus(first, second);
            wrapped = plus(wrapped, both);
            high = plus_upper_halves(high, both);
        }
        let rest = portable::halves(rest_of_a, rest_of_b);
        let total = |sums: Two, rest: i64| parts(sums).into_iter().fold(rest, i64::wrapping_add);
        field.join((total(wrapped, rest.0), total(high, rest.1)))
    }
}

fn subtract<const K: usize>(
    fold: i64,
    sums: &mut [Lanes<i64>],
    columns: &[u32],
    rows: &[&[i32]],
    factors: &[Lanes<i32>],
) {
    let folds = [two([fold; 2]); 2];
    let rows: [&[i32]; K] = std::array::from_fn(|r| &rows[r][..columns.len()]);
    let factors: [[Four; LANES / 4]; K] =
        std::array::from_fn(|r| std::array::from_fn(|i| four(factors[r].0.as_chunks().0[i])));
    for (k, &column) in columns.iter().enumerate() {
        let mut products = [zeros(); LANES / 4];
        for r in 0..K {
            let entry = four([rows[r][k]; 4]);
            for i in 0..LANES / 4 {
                products[i] = plus_products(products[i], entry, factors[r][i]);
            }
        }
        for (sums, products) in sums[column as usize].0.as_chunks_mut().0.iter_mut().zip(products) {
            subtract_four(sums, products, folds);
        }
    }
}
