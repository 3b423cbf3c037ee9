//! The loops for primes below 2^32, in plain Rust.
//!
//! They are also what the compiler vectorises for each instruction set.

use super::arithmetic::{BATCH, FORMS, Lanes};
use super::centered::folded;
use crate::algebra::Modulus;

/// A prime below 2^32, with the constants by which 64-bit sums are reduced.
#[derive(Clone, Copy)]
pub(super) struct HalfWordPrime {
    pub p: Modulus,
    reciprocal: f64,
    /// How many products stay below 2^62 together, so that a sum and its fold fit 64 bits.
    pub batch: usize,
    pub fold: i64,
}

/// Adding this rounds a float to an integer, and leaves that in the low bits.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// As [`HalfWordPrime::reduce`], in steps that every instruction set has for vectors.
/// The prime is odd.
#[inline(always)]
pub(super) fn reduced_in_lane(sum: i64, p: i32, reciprocal: f64) -> i32 {
    let (high, low) = ((sum >> 32) as i32, (sum as u32 >> 1) as i32);
    let value = f64::from(high) * (1u64 << 32) as f64 + f64::from(low) * 2.0;
    let quotient = (value * reciprocal + ROUNDER).to_bits() as i32;
    let rest = (sum as i32).wrapping_sub(quotient.wrapping_mul(p));
    rest - if rest > p / 2 { p } else { 0 } + if rest < -(p / 2) { p } else { 0 }
}

impl HalfWordPrime {
    pub fn new(p: Modulus) -> Self {
        let product = (p.get() / 2).pow(2);
        let batch = (((1 << 62) - p.get()) / product).min(BATCH as u64);
        Self {
            p,
            reciprocal: 1.0 / p.get() as f64,
            batch: batch as usize,
            fold: (batch * product).next_multiple_of(p.get()) as i64,
        }
    }

    #[inline(always)]
    pub fn reduce(&self, sum: i64) -> i32 {
        let p = self.p.get() as i64;
        let rest = sum - self.quotient(sum as f64) * p;
        (rest - if rest > p / 2 { p } else { 0 } + if rest < -(p / 2) { p } else { 0 }) as i32
    }

    /// Reduces several sums, in vector lanes if the prime allows it.
    #[inline(always)]
    pub fn reduce_all<const N: usize>(&self, sums: [i64; N]) -> [i32; N] {
        let mut residues = [0; N];
        let lanes = residues.iter_mut().zip(sums);
        match i32::try_from(self.p.get()) {
            Ok(p @ 3..) => {
                lanes.for_each(|(residue, sum)| *residue = reduced_in_lane(sum, p, self.reciprocal))
            }
            _ => lanes.for_each(|(residue, sum)| *residue = self.reduce(sum)),
        }
        residues
    }

    #[inline(always)]
    pub fn minus_product(&self, sum: i64, a: i32, b: i32) -> i64 {
        folded(sum - i64::from(a) * i64::from(b), self.fold)
    }

    /// The fraction entry / p in units of 2^-32, with an error of at most one unit.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn ratio(&self, entry: i32) -> i32 {
        (f64::from(entry) * self.reciprocal * (1u64 << 32) as f64) as i32
    }

    /// The residue of a sum that is `wrapped` modulo 2^64, and close to `high` · 2^32.
    #[inline(always)]
    pub fn join(&self, (wrapped, high): (i64, i64)) -> i32 {
        let multiple =
            self.quotient(high as f64 * (1u64 << 32) as f64).wrapping_mul(self.p.get() as i64);
        self.reduce(wrapped.wrapping_sub(multiple))
    }

    /// The integer nearest to a number over p, if that is below 2^50.
    #[inline(always)]
    fn quotient(&self, number: f64) -> i64 {
        (number * self.reciprocal + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
    }
}

#[inline(always)]
pub(super) fn take(field: &HalfWordPrime, sums: &mut Lanes<i64>) -> Option<Lanes<i32>> {
    if sums.0.iter().fold(0, |any, sum| any | sum) == 0 {
        return None;
    }
    let residues = Lanes(field.reduce_all(std::mem::take(&mut sums.0)));
    (residues.0.iter().fold(0, |any, residue| any | residue) != 0).then_some(residues)
}

pub(super) fn subtract(
    field: &HalfWordPrime,
    sums: &mut [Lanes<i64>],
    columns: &[u32],
    rows: &[&[i32]],
    factors: &[Lanes<i32>],
) {
    for (k, &column) in columns.iter().enumerate() {
        let mut total = sums[column as usize].0;
        for (row, factor) in rows.iter().zip(factors) {
            let entry = i64::from(row[k]);
            total.iter_mut().zip(factor.0).for_each(|(sum, lane)| *sum -= entry * i64::from(lane));
        }
        sums[column as usize].0 = total.map(|sum| folded(sum, field.fold));
    }
}

pub(super) fn evaluate(
    field: &HalfWordPrime,
    forms: &[[i32; FORMS]],
    columns: &[u32],
    row: &[i32],
) -> [i32; FORMS] {
    let mut sums = [0; FORMS];
    for (&column, &entry) in columns.iter().zip(row) {
        sums =
            std::array::from_fn(|i| field.minus_product(sums[i], entry, forms[column as usize][i]));
    }
    sums.map(|sum| field.reduce(sum))
}

#[inline(always)]
pub(super) fn subtract_row(field: &HalfWordPrime, row: &mut [i32], factor: i32, other: &[i32]) {
    for (entry, &by) in row.iter_mut().zip(other) {
        *entry = field.reduce(i64::from(*entry) - i64::from(factor) * i64::from(by));
    }
}

#[inline(always)]
pub(super) fn dot(field: &HalfWordPrime, a: &[i32], b: &[i32]) -> i32 {
    field.join(halves(a, b))
}

/// Two views of Σ aᵢ bᵢ: its value modulo 2^64, and its quotient by 2^32 with an error below the
/// number of terms.
#[inline(always)]
pub(super) fn halves(a: &[i32], b: &[i32]) -> (i64, i64) {
    let mut wrapped = 0i64;
    let mut high = 0i64;
    for (&x, &y) in a.iter().zip(b) {
        let product = i64::from(x) * i64::from(y);
        wrapped = wrapped.wrapping_add(product);
        high += product >> 32;
    }
    (wrapped, high)
}
