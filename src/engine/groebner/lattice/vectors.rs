//! Exponent vectors in machine words, and the order of the two sides of a binomial.

use crate::algebra::Row;
use crate::algebra::number::IBig;
use crate::control::{Error, Result};
use std::cmp::Ordering;

/// Exponents stay below this power of two, so that a sum of four of them fits a word.
const BOUND: u32 = 1 << 29;

/// The error on which the general engine takes over.
pub(super) fn overflow() -> Error {
    Error::too_large("an exponent", BOUND)
}

pub(super) fn entry(value: impl TryInto<i32>) -> Result<i32> {
    value.try_into().ok().filter(|e| e.unsigned_abs() < BOUND).ok_or_else(overflow)
}

/// The error for a vector with an entry that is negative or past the bound.
#[inline]
pub(super) fn require_bounded(monomial: &[i32]) -> Result<()> {
    let union = monomial.iter().fold(0, |union, &e| union | e as u32);
    if union < BOUND { Ok(()) } else { Err(overflow()) }
}

/// It has no early exit, so that it runs in vector lanes.
#[inline]
pub(super) fn divides(divisor: &[i32], monomial: &[i32]) -> bool {
    divisor.iter().zip(monomial).fold(0, |signs, (d, m)| signs | (m - d)) >= 0
}

pub(super) fn weight(monomial: &[i32], weights: &[u64]) -> u128 {
    monomial.iter().zip(weights).map(|(&e, &w)| u128::from(e as u32) * u128::from(w)).sum()
}

/// `row -= factor · other`.
pub(super) fn subtract_multiple(row: &mut [IBig], factor: &IBig, other: &[IBig]) {
    for (a, b) in row.iter_mut().zip(other).filter(|(_, b)| !b.is_zero()) {
        *a -= factor * b;
    }
}

/// The two monomials of a binomial.
#[derive(Clone, PartialEq)]
pub(super) struct Binomial(pub Vec<i32>, pub Vec<i32>);

impl Binomial {
    /// x^(v⁺) - x^(v⁻).
    pub fn of_vector(vector: &[i32]) -> Self {
        let part = |sign: i32| vector.iter().map(|e| (sign * e).max(0)).collect();
        Self(part(1), part(-1))
    }

    pub fn vector(&self) -> Vec<i32> {
        self.0.iter().zip(&self.1).map(|(a, b)| a - b).collect()
    }

    pub fn is_homogeneous(&self, weights: &[u64]) -> bool {
        weight(&self.0, weights) == weight(&self.1, weights)
    }
}

/// Sparse linear forms. The first that tells two monomials apart decides which is larger.
pub(super) struct Comparisons(Vec<Vec<(usize, i64)>>);

fn difference(form: &[(usize, i64)], Binomial(a, b): &Binomial) -> i128 {
    form.iter().map(|&(v, w)| i128::from(a[v] - b[v]) * i128::from(w)).sum()
}

impl Comparisons {
    /// The rows of an order, where coordinate i stands for `variables[i]`, which ascend. A row that
    /// tells the sides of no generator apart does so for no binomial in the ideal, and is left out.
    pub fn new(rows: &[Row], variables: &[usize], generators: &[Binomial]) -> Self {
        let form = |row: &Row| -> Vec<(usize, i64)> {
            let sign = if row.larger_wins() { 1 } else { -1 };
            if let Some(v) = row.variable() {
                return variables.binary_search(&v).iter().map(|&i| (i, sign)).collect();
            }
            let weights = row.variable_weights(variables.last().map_or(0, |v| v + 1));
            variables.iter().map(|&v| weights[v] as i64).enumerate().filter(|x| x.1 != 0).collect()
        };
        let decides = |form: &Vec<_>| generators.iter().any(|g| difference(form, g) != 0);
        Self(rows.iter().map(form).filter(decides).collect())
    }

    /// How the first side compares with the second.
    #[inline]
    pub fn compare(&self, binomial: &Binomial) -> Ordering {
        let mut differences = self.0.iter().map(|form| difference(form, binomial));
        differences.find(|&d| d != 0).map_or(Ordering::Equal, |d| d.cmp(&0))
    }
}
