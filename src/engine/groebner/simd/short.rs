//! The loops for primes below 2^32 in vectors of 128 bits: those of ARM and of WebAssembly.

use super::arithmetic::{BATCH, FORMS, LANES, Lanes};
use super::dispatch::unrolled;
use super::folding::{subtract_four, zeros};
use super::portable::{self, HalfWordPrime, ROUNDER};
use super::residues::{self, Constants, Residues, Sums};
use crate::algebra::number::vectors::Extension;
use crate::algebra::number::vectors::operations::{
    Four, Two, folded_difference, four, opaque, parts, plus, plus_products, plus_upper_halves, two,
};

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

    /// With factor / p at hand, the quotient of each product is one product of floats. For a prime
    /// below 2^31 the rest is done in 32 bits, in steps that the compiler vectorises.
    pub(super) fn subtract_row(
        self,
        field: &HalfWordPrime,
        row: &mut [i32],
        factor: i32,
        other: &[i32],
    ) {
        let Ok(p) = i32::try_from(field.p.get()) else {
            return portable::subtract_row(field, row, factor, other);
        };
        let ratio = f64::from(factor) / f64::from(p);
        let centered = |n| n - if n > p / 2 { p } else { 0 } + if n < (1 - p) / 2 { p } else { 0 };
        for (entry, &by) in row.iter_mut().zip(other) {
            let quotient = (f64::from(by) * ratio + ROUNDER).to_bits() as i32;
            let product = by.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(p));
            *entry = centered(*entry - centered(product));
        }
    }

    pub(super) fn subtract(
        self,
        field: &HalfWordPrime,
        sums: &mut [Lanes<i64>],
        columns: &[u32],
        rows: &[&[i32]],
        factors: &[Lanes<i32>],
    ) {
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if super::paired::holds(field) {
            return super::paired::subtract(field, sums, columns, rows, factors);
        }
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
                let products = plus_products(zeros(), entries, opaque(factors[half]));
                subtract_four(sums, products, folds[half]);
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
        const AT_ONCE: usize = BATCH / 2;
        if field.batch < AT_ONCE {
            return portable::evaluate(field, forms, columns, row);
        }
        let length = columns.len().min(row.len());
        let (columns, other_columns) = columns[..length].as_chunks::<AT_ONCE>();
        let (row, other_entries) = row[..length].as_chunks::<AT_ONCE>();
        let fold = two([field.fold; 2]);
        let mut sums = zeros();
        for (columns, entries) in columns.iter().zip(row) {
            let mut products = zeros();
            for (&column, entry) in columns.iter().zip(opaque(entries.map(|e| four([e; 4])))) {
                products = plus_products(products, four(forms[column as usize]), entry);
            }
            sums = [0, 1].map(|half| folded_difference(sums[half], products[half], fold));
        }
        let rest = portable::evaluate(field, forms, other_columns, other_entries);
        let sums = sums.map(parts);
        std::array::from_fn(|i| field.reduce(sums[i / 2][i % 2] + i64::from(rest[i])))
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
