//! Van Hoeij's knapsack, which tells the modular factors that belong to one true factor.
//!
//! The map g ↦ f g′ / g takes products to sums, and true factors to polynomials with small integer
//! coefficients. So a true factor is a vector of zeros and ones, with an entry for each modular
//! factor, whose sums of those coefficients are small modulo pᵏ. A lattice holds all such vectors.
//! Each coefficient gives it one more column, a few digits at a time as by Hart, van Hoeij and
//! Novocin, and the reduction drops what has become too long.

use super::hensel::Lifting;
use super::lattice::{LARGEST_ENTRY, Lattice};
use super::residues::Residues;
use crate::algebra::Coefficients;
use crate::algebra::number::{IBig, UBig};
use crate::algebra::univariate::Univariate;
use crate::control::{Control, Error, Result};
use dashu_base::BitTest;
use rustc_hash::FxHashMap;

/// The bits that a column gains between two reductions. The floats have 53, and need the others
/// for the entries that are there and for the skew of a reduced basis.
const DIGIT_BITS: usize = 20;
/// So many coefficients are taken from each end at first. Those at the ends have the best bounds.
const FIRST_DEPTH: usize = 4;

pub(super) struct Knapsack {
    /// The number of modular factors. So many coordinates come first, times `scale`.
    count: usize,
    /// It makes up for the rounding in the columns, which grows with the count.
    scale: u64,
    lattice: Lattice,
}

/// The coefficients of f g′ / g below T^depth. The constant term of g is a unit.
fn logarithmic_derivative(
    ring: &Univariate<Residues>,
    f: &[UBig],
    g: &[UBig],
    depth: usize,
) -> Result<Vec<UBig>> {
    let numerator =
        ring.truncated_product(f, &ring.derivative(&g[..g.len().min(depth + 1)]), depth)?;
    let scale = ring.over.inv(&g[0]);
    let mut reversed = vec![UBig::ZERO; depth];
    for (i, c) in (0..depth).rev().zip(&numerator) {
        ring.control.check()?;
        let known = ring.over.dot(&reversed[i + 1..], &g[1..]);
        reversed[i] = ring.over.mul(&ring.over.sub(c, &known), &scale);
    }
    reversed.reverse();
    Ok(reversed)
}

/// For each j below the degree n, the bits of the coefficient of Tʲ in f g′ / g, for any factor g.
///
/// That polynomial is the sum of f / (T - α) over the roots of g. There the coefficient is the sum
/// of the fₖ α^(k - j - 1) over k > j, and also minus that over k ≤ j. In one of the two sums no
/// term passes the height of the Newton polygon of f at j + 1.
fn bounds(f: &[IBig]) -> Vec<usize> {
    let terms = (0i64..).zip(f).filter(|(_, c)| !c.is_zero());
    let mut polygon: Vec<(i64, i64)> = Vec::new();
    for (k, bits) in terms.map(|(k, c)| (k, c.bit_len() as i64)) {
        while let [.., (i, a), (j, b)] = polygon[..]
            && (b - a) * (k - i) <= (bits - a) * (j - i)
        {
            polygon.pop();
        }
        polygon.push((k, bits));
    }
    let summands = 2 * (f.len().ilog2() as usize + 1);
    let edge = |ends: &[(i64, i64)]| {
        let [(i, a), (j, b)] = [ends[0], ends[1]];
        (i + 1..=j).map(move |k| ((a * (j - k) + b * (k - i)) / (j - i)) as usize + 1 + summands)
    };
    polygon.windows(2).flat_map(edge).collect()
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
    /// `None` if the precision shows no such classes. The constant term of f is a unit modulo p.
    pub fn solve(
        &mut self,
        f: &[IBig],
        lifting: &Lifting,
        control: &Control,
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let residues = &lifting.residues;
        let ring = Univariate::new(residues, control);
        // Read backwards, the polynomials are again a product and its factors.
        let mut ends = [f, f].map(|f| (f.to_vec(), lifting.factors.clone()));
        ends[1].0.reverse();
        ends[1].1.iter_mut().for_each(|g| g.reverse());
        let spare = |bound: usize| (residues.modulus.bit_len() - 1).saturating_sub(bound);
        let spare_bits =
            ends.each_ref().map(|(f, _)| Vec::from_iter(bounds(f).into_iter().map(spare)));
        let mut done = 0;
        while done < f.len() / 2 {
            let depth = (2 * done).max(FIRST_DEPTH).min(f.len() / 2);
            let mut columns = Vec::new();
            for ((f, factors), bits) in ends.iter().zip(&spare_bits) {
                if bits[done..depth].iter().all(|&bits| bits < DIGIT_BITS) {
                    continue;
                }
                let f: Vec<UBig> = f[..depth].iter().map(|c| residues.of(c)).collect();
                let series = factors.iter().map(|g| logarithmic_derivative(&ring, &f, g, depth));
                let series = series.collect::<Result<Vec<_>>>()?;
                let column =
                    |j: usize| (bits[j], Vec::from_iter(series.iter().map(|s| s[j].clone())));
                columns.extend((done..depth).map(column));
            }
            columns.sort_by_key(|(bits, _)| std::cmp::Reverse(*bits));
            for (bits, values) in columns {
                self.add_column(&values, &residues.modulus, bits / DIGIT_BITS, control)?;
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

    /// Adds the column of the fractions value / modulus, taken modulo 1 and rounded to `length`
    /// digits. For a true factor their sum is within one last digit of an integer, and the rounding
    /// adds half a digit for each summand.
    fn add_column(
        &mut self,
        values: &[UBig],
        modulus: &UBig,
        length: usize,
        control: &Control,
    ) -> Result<()> {
        let mut places = vec![Vec::new(); length];
        for value in values {
            control.check()?;
            let mut rest = ((value << (length * DIGIT_BITS)) + (modulus >> 1)) / modulus;
            let mut carry = 0;
            for place in &mut places {
                let digit = (&rest & ((1u32 << DIGIT_BITS) - 1)) as i64 + carry;
                carry = i64::from(digit >= 1 << (DIGIT_BITS - 1));
                place.push(digit - (carry << DIGIT_BITS));
                rest >>= DIGIT_BITS;
            }
        }
        if self.is_satisfied(&places) {
            return Ok(());
        }
        let width = self.lattice.basis[0].len();
        self.lattice.basis.iter_mut().for_each(|vector| vector.push(0.0));
        self.lattice.basis.insert(0, [vec![0.0; width], vec![1.0]].concat());
        // A true factor has `count` entries of at most `scale`, and the others are below `scale` + 1.
        let columns = (width + 1 - self.count) as u64;
        let bound = self.count as u64 * self.scale.pow(2) + columns * (self.scale + 1).pow(2);
        for place in places.iter().rev() {
            let mut longest = 0;
            for i in 0..self.lattice.basis.len() {
                let vector = &self.lattice.basis[i];
                let entry = ((vector[width] as i128) << DIGIT_BITS) + self.sum(vector, place);
                longest = entry.unsigned_abs().max(longest);
                self.lattice.basis[i][width] = entry as f64;
            }
            let is_short = longest.saturating_pow(2) <= bound.into();
            if longest > LARGEST_ENTRY as u128
                || !is_short && !self.lattice.reduce(bound, control)?
            {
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

    /// Whether the sums are already small for the whole basis, so that a column would tell nothing.
    fn is_satisfied(&self, places: &[Vec<i64>]) -> bool {
        self.lattice.basis.iter().all(|vector| {
            let tolerance: f64 =
                vector[..self.count].iter().map(|c| c.abs()).sum::<f64>() / self.scale as f64;
            let mut sums = places.iter().rev().map(|place| self.sum(vector, place));
            // The sum is read from its first digit on, where whole multiples of 1 fall away.
            let whole = |sum: i128| (sum + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS << DIGIT_BITS;
            let first = sums.next().map_or(0, |sum| sum - whole(sum));
            let small = |sum: i128| (sum.abs() <= tolerance as i128 + 1).then_some(sum);
            small(first)
                .and_then(|first| {
                    sums.try_fold(first, |sum, next| small((sum << DIGIT_BITS) + next))
                })
                .is_some()
        })
    }
}
