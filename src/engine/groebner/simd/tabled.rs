//! A small GF(q), by its tables of logarithms.
//!
//! Entries are logarithms, so that a product is one lookup. Sums are the codes of elements, which
//! add without a table.

use super::arithmetic::{Arithmetic, Lanes};
use crate::algebra::{Coefficients, Field, Logarithms, Scalar};
use crate::control::Random;
use std::sync::Arc;

#[derive(Clone)]
pub(in crate::groebner) struct Tabled {
    field: Field,
    tables: Arc<Logarithms>,
}

impl Tabled {
    /// `None` for a field without tables.
    pub fn new(field: &Field) -> Option<Self> {
        Some(Self { field: field.clone(), tables: field.logarithms()?.clone() })
    }
}

impl Coefficients for Tabled {
    type Element = u32;

    fn integer(&self, n: i64) -> u32 {
        self.entry(&self.field.integer(n))
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(self.tables.sum(self.to_sum(a), self.to_sum(b)))
    }
    fn neg(&self, a: &u32) -> u32 {
        self.tables.negative(*a)
    }
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(self.tables.product(*a, *b))
    }
    fn inv(&self, unit: &u32) -> u32 {
        self.tables.inverse(*unit)
    }
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let tables = &*self.tables;
        self.reduce(a.iter().zip(b).fold(0, |sum, (&x, &y)| tables.sum(sum, tables.product(x, y))))
    }
    fn subtract_multiple(&self, row: &mut [u32], factor: &u32, other: &[u32]) {
        self.subtract_row(row, factor, other);
    }
}

impl Arithmetic for Tabled {
    type Entry = u32;
    type Sum = u64;

    fn entry(&self, scalar: &Scalar) -> u32 {
        self.reduce(scalar.word())
    }

    fn scalar(&self, entry: &u32) -> Scalar {
        Scalar::from_word(self.to_sum(entry))
    }

    fn random(&self, random: &mut Random) -> u32 {
        self.tables.of_number(random.u32(..self.tables.size()))
    }

    fn log2_size(&self) -> f64 {
        f64::from(self.tables.size()).log2()
    }

    #[inline]
    fn to_sum(&self, entry: &u32) -> u64 {
        self.tables.code(*entry)
    }

    #[inline]
    fn reduce(&self, sum: u64) -> u32 {
        self.tables.logarithm(sum)
    }

    #[inline]
    fn minus_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        *sum = self.tables.sum(*sum, self.tables.product(self.tables.negative(*a), *b));
    }

    fn subtract(
        &self,
        sums: &mut [Lanes<u64>],
        columns: &[u32],
        rows: &[&[u32]],
        factors: &[Lanes<u32>],
    ) {
        let tables = &*self.tables;
        for (row, factors) in rows.iter().zip(factors) {
            let opposites = factors.0.map(|factor| tables.negative(factor));
            for (&column, &entry) in columns.iter().zip(*row) {
                let products = opposites.map(|opposite| tables.product(entry, opposite));
                for (sum, product) in sums[column as usize].0.iter_mut().zip(products) {
                    *sum = tables.sum(*sum, product);
                }
            }
        }
    }
}
