//! Van Hoeij's knapsack, which tells the modular factors that belong to one true factor.
//!
//! The map g ↦ f g′ / g takes products to sums, and true factors to polynomials with small integer
//! coefficients. So a true factor is a vector of zeros and ones, with an entry for each modular
//! factor, whose sums of those coefficients are small modulo pᵏ. A lattice holds all such vectors.
//! Each coefficient gives it one more column, a few digits at a time as by Hart, van Hoeij and
//! Novocin, and the reduction drops what has become too long.
//!
//! Van Hoeij, "Factoring polynomials and the knapsack problem", 2002.

use super::hensel::PadicFactors;
use super::lattice::{LARGEST_ENTRY, Lattice};
use super::logarithmic::{Column, bounds, columns};
use crate::algebra::number::{IBig, UBig};
use crate::control::{Control, Error, Result};
use rustc_hash::FxHashMap;

/// The bits that a column gains between two reductions. The floats have 53, and need the others
/// for the entries that are there and for the skew of a reduced basis.
const DIGIT_BITS: usize = 20;
/// So many coefficients are taken from each end at first.
const FIRST_DEPTH: usize = 4;

pub(super) struct Knapsack {
    /// The number of modular factors. So many coordinates come first, times `scale`.
    count: usize,
    /// It makes up for the rounding in the columns, which grows with the count.
    scale: u64,
    lattice: Lattice,
}

/// The bits of the modulus with which the knapsack is likely to be solved.
pub(super) fn precision(f: &[IBig], count: usize) -> usize {
    let bounds = bounds(f);
    bounds[0].min(bounds[bounds.len() - 1]) + 2 * count + 2 * DIGIT_BITS
}

impl Knapsack {
    pub fn new(count: usize, control: &Control) -> Result<Self> {
        control.reserve(count.saturating_pow(2).saturating_mul(8 * size_of::<f64>()))?;
        let scale = count as u64 / 2 + 1;
        let axis = |i| (0..count).map(|j| if i == j { scale as f64 } else { 0.0 }).collect();
        Ok(Self { count, scale, lattice: Lattice { basis: (0..count).map(axis).collect() } })
    }

    /// Classes of modular factors, fewer than the factors, none of which a true factor splits.
    /// `None` if the precision shows no such classes. Both ends of f are units modulo p.
    pub fn solve(
        &mut self,
        f: &[IBig],
        lifting: &PadicFactors,
        control: &Control,
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let mut done = 0;
        while done < f.len() / 2 {
            let depth = (2 * done).max(FIRST_DEPTH).min(f.len() / 2);
            for column in columns(f, lifting, done..depth, DIGIT_BITS, control)? {
                let places = digits(&column, &lifting.residues.modulus, control)?;
                if self.is_satisfied(&places) {
                    continue;
                }
                self.add_column(&places, control)?;
                let classes = self.classes();
                if classes.len() < self.count && classes.len() <= self.lattice.basis.len() {
                    return Ok(Some(classes));
                }
            }
            done = depth;
        }
        Ok(None)
    }

    /// The modular factors that have equal entries in every vector of the lattice.
    fn classes(&self) -> Vec<Vec<usize>> {
        let mut numbers: FxHashMap<Vec<i64>, usize> = FxHashMap::default();
        let mut classes = Vec::new();
        for i in 0..self.count {
            let entries = self.lattice.basis.iter().map(|vector| vector[i] as i64).collect();
            let number = *numbers.entry(entries).or_insert(classes.len());
            classes.resize(numbers.len(), Vec::new());
            classes[number].push(i);
        }
        classes
    }

    /// Adds a coordinate for the sums of the fractions modulo 1, and scales it up digit by digit.
    fn add_column(&mut self, places: &[Vec<i64>], control: &Control) -> Result<()> {
        let last = self.lattice.basis[0].len();
        self.lattice.basis.iter_mut().for_each(|vector| vector.push(0.0));
        self.lattice.basis.insert(0, [vec![0.0; last], vec![1.0]].concat());
        // For a true factor the sum is within one last digit of an integer, and the rounding adds
        // half a digit for each summand. So each column has an entry of at most `scale` + 1.
        let columns = (last + 1 - self.count) as u64;
        let bound = self.count as u64 * self.scale.pow(2) + columns * (self.scale + 1).pow(2);
        for place in places {
            let mut longest = 0;
            for i in 0..self.lattice.basis.len() {
                let vector = &self.lattice.basis[i];
                let entry = ((vector[last] as i128) << DIGIT_BITS) + self.sum(vector, place);
                longest = entry.unsigned_abs().max(longest);
                self.lattice.basis[i][last] = entry as f64;
            }
            if longest.saturating_pow(2) <= bound.into() {
                continue;
            }
            if longest > LARGEST_ENTRY as u128 || !self.lattice.reduce(bound, control)? {
                return Err(Error::TooLarge(format!(
                    "the polynomial has {} factors modulo a prime, too many to recombine",
                    self.count
                )));
            }
        }
        Ok(())
    }

    /// The combination of digits that a vector of the lattice stands for.
    fn sum(&self, vector: &[f64], digits: &[i64]) -> i128 {
        let products =
            vector.iter().zip(digits).map(|(&c, &d)| i128::from(c as i64) * i128::from(d));
        products.sum::<i128>() / i128::from(self.scale)
    }

    /// Whether the sums are already near integers for the whole basis, so that a column would tell
    /// nothing.
    fn is_satisfied(&self, places: &[Vec<i64>]) -> bool {
        self.lattice.basis.iter().all(|vector| {
            let summands =
                vector[..self.count].iter().map(|c| c.abs()).sum::<f64>() / self.scale as f64;
            let append = |sum: i128, (i, place): (usize, &Vec<i64>)| {
                let sum = (sum << DIGIT_BITS) + self.sum(vector, place);
                let fraction = if i == 0 { balanced(sum as i64).into() } else { sum };
                (fraction.abs() <= summands as i128 + 1).then_some(fraction)
            };
            places.iter().enumerate().try_fold(0, append).is_some()
        })
    }
}

/// The residue nearest to zero, modulo the base of the digits.
fn balanced(n: i64) -> i64 {
    n << (64 - DIGIT_BITS) >> (64 - DIGIT_BITS)
}

/// The fractions value / modulus, taken modulo 1 and rounded to the spare bits: their first digits,
/// their second ones, and so on. The digits are balanced, so that stopping early rounds as well.
fn digits(column: &Column, modulus: &UBig, control: &Control) -> Result<Vec<Vec<i64>>> {
    let length = column.spare_bits / DIGIT_BITS;
    let mut places = vec![Vec::new(); length];
    for value in &column.values {
        control.check()?;
        let mut rest = ((value << (length * DIGIT_BITS)) + (modulus >> 1)) / modulus;
        for place in places.iter_mut().rev() {
            let digit = balanced((&rest & u32::MAX).into());
            place.push(digit);
            rest >>= DIGIT_BITS;
            rest += u8::from(digit < 0);
        }
    }
    Ok(places)
}
