//! A determinant from its values at points modulo primes. A resultant is one, too.
//!
//! The degrees of the entries bound the monomials that can occur, and Hadamard's inequality bounds
//! the coefficients. So the result rests on no chance (Collins, "The calculation of multivariate
//! polynomial resultants", 1971).

use super::degrees::Degrees;
use crate::algebra::interpolation::NewtonGrid;
use crate::algebra::modular::{lift_within_bound, primes_needed};
use crate::algebra::monomials::Row;
use crate::algebra::number::{IBig, Modulus, UBig, lcm, magnitude};
use crate::algebra::{Column, Polynomial, Ring};
use crate::control::{Control, Result, TryVec};
use dashu_base::BitTest;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

/// With more points than this, the determinant is sparse or out of reach.
const MOST_POINTS: f64 = 1e6;
/// About how many products an inverse and a small power are worth.
pub(crate) const INVERSE_STEPS: usize = 100;
const POWER_STEPS: usize = 8;
/// Nothing tells beforehand how sparse the minors are. So the exact methods may spend one unit for
/// so many steps that the interpolation would take: they then lose about half of its time.
const STEPS_FOR_ONE_UNIT: f64 = 24.0;

/// How a square matrix is made from some lists of entries. Each row is one list, perhaps with zeros
/// around it.
pub(crate) trait Pattern: Sync {
    /// The number of rows that hold a list.
    fn copies(&self, list: usize) -> usize;
    /// An upper bound on the weight of the determinant, from those of the entries other than zero.
    fn weight_bound(&self, weights: &[Vec<Option<i128>>]) -> i128;
    /// About how many products a determinant of residues takes.
    fn steps(&self) -> usize;
    fn determinant(&self, p: Modulus, lists: Vec<Vec<u64>>, control: &Control) -> Result<u64>;
}

/// An entry by the powers of the last axis. Each has its exponent, and the terms of its coefficient:
/// the number of a monomial in the other axes, and an integer.
type Entry<C> = Vec<(u32, Vec<(usize, C)>)>;

pub(crate) struct Interpolation {
    ring: Ring,
    pattern: Box<dyn Pattern>,
    /// The variables that take the coordinates of the points.
    axes: Vec<usize>,
    /// If the determinant is homogeneous, this variable is set to 1, and comes back by the degree.
    homogenizer: Option<usize>,
    degrees: Degrees,
    /// The exponents of all axes but the last.
    monomials: Vec<Vec<u32>>,
    lists: Vec<Vec<Entry<IBig>>>,
    /// The product of the denominators that were cleared from the rows.
    denominator: UBig,
    /// A bound on the bits of the determinant's coefficients.
    bits: usize,
}

/// A bound on the weight of the determinant, times `sign`.
fn weight_bound(lists: &[Vec<Polynomial>], pattern: &dyn Pattern, row: &Row, sign: i128) -> i128 {
    let weight = |f: &Polynomial| f.weights(row).map(|weight| sign * weight as i128).max();
    let weights: Vec<Vec<_>> = lists.iter().map(|list| list.iter().map(weight).collect()).collect();
    pattern.weight_bound(&weights)
}

impl Interpolation {
    /// `None` if the coefficients are no images of integers, or if there are too many points.
    pub fn new(ring: &Ring, lists: &[Vec<Polynomial>], pattern: Box<dyn Pattern>) -> Option<Self> {
        let most = |row: &Row| u32::try_from(weight_bound(lists, &*pattern, row, 1).max(0)).ok();
        let total = most(&Row::Degree)?;
        let mut axes: BTreeSet<usize> =
            lists.iter().flatten().flat_map(Polynomial::support).collect();
        let is_homogeneous = -weight_bound(lists, &*pattern, &Row::Degree, -1) == total.into();
        let homogenizer = is_homogeneous.then(|| axes.pop_last()).flatten();
        let partial = axes.iter().map(|&v| most(&Row::Up(v))).collect::<Option<_>>()?;
        let degrees = Degrees { partial, total };
        if degrees.count() > MOST_POINTS {
            return None;
        }
        let mut interpolation = Self {
            ring: ring.clone(),
            pattern,
            axes: axes.into_iter().collect(),
            homogenizer,
            degrees,
            monomials: Vec::new(),
            lists: Vec::new(),
            denominator: UBig::ONE,
            bits: 0,
        };
        interpolation.read(lists)?;
        Some(interpolation)
    }

    /// Clears the denominators, sorts the terms, and bounds the coefficients of the determinant.
    fn read(&mut self, lists: &[Vec<Polynomial>]) -> Option<()> {
        let others = &self.axes[..self.axes.len().saturating_sub(1)];
        let mut numbers: FxHashMap<Vec<u32>, usize> = FxHashMap::default();
        let mut squared_bound_bits = 0;
        for (i, list) in lists.iter().enumerate() {
            let cleared = list.iter().map(|f| f.coefficients().integers(self.ring.field()));
            let cleared: Vec<_> = cleared.collect::<Option<_>>()?;
            let common = cleared.iter().fold(UBig::ONE, |all, (_, below)| lcm(&all, below));
            let mut squared_length = UBig::ZERO;
            let mut entries = Vec::new();
            for (f, (numerators, below)) in list.iter().zip(cleared) {
                let factor = &common / below;
                // On the unit torus an entry is at most the sum of the sizes of its coefficients.
                squared_length += (numerators.iter().map(magnitude).sum::<UBig>() * &factor).sqr();
                let mut entry: BTreeMap<u32, Vec<_>> = BTreeMap::new();
                for (m, numerator) in f.monomials().zip(numerators.iter()) {
                    let exponents: Vec<u32> = others.iter().map(|&v| m.exponents()[v]).collect();
                    let number = *numbers.entry(exponents).or_insert_with_key(|new| {
                        self.monomials.push(new.clone());
                        self.monomials.len() - 1
                    });
                    let last = self.axes.last().map_or(0, |&v| m.exponents()[v]);
                    entry.entry(last).or_default().push((number, numerator * &factor));
                }
                entries.push(entry.into_iter().collect());
            }
            self.lists.push(entries);
            squared_bound_bits += squared_length.bit_len() * self.pattern.copies(i);
            self.denominator *= common.pow(self.pattern.copies(i));
        }
        self.bits = squared_bound_bits.div_ceil(2);
        Some(())
    }

    /// The prime of a field that is GF(p), if that has enough points.
    fn field_prime(&self) -> Option<Modulus> {
        let longest = self.degrees.partial.iter().max().map_or(0, |&degree| degree.into());
        self.ring.field().word_prime().filter(|p| p.get() > longest)
    }

    fn prime_count(&self) -> usize {
        if self.field_prime().is_some() { 1 } else { primes_needed(self.bits) }
    }

    /// The work that an exact method may spend before it gives way.
    pub fn allowance(&self) -> u32 {
        let powers = self.lists.iter().flatten().flatten();
        let terms = powers.clone().flat_map(|(_, terms)| terms);
        let reductions: usize = terms.clone().map(|(_, c)| 1 + c.bit_len() / 64).sum();
        let points = self.degrees.count();
        let partial = &self.degrees.partial;
        let lines = Degrees { partial: partial[..partial.len().max(1) - 1].into(), ..self.degrees };
        let on_a_line = terms.count() + POWER_STEPS * self.monomials.len() * self.axes.len();
        let differences: usize = partial.iter().map(|&bound| 2 * bound as usize).sum();
        let at_a_point = powers.count() + self.pattern.steps() + self.prime_count() + differences;
        let steps =
            reductions as f64 + lines.count() * on_a_line as f64 + points * at_a_point as f64;
        (self.prime_count() as f64 * steps / STEPS_FOR_ONE_UNIT) as u32
    }

    /// The values at the points. On a line along the last axis, the entries have one variable.
    fn values(&self, points: &[Vec<u32>], p: Modulus, control: &Control) -> Result<Vec<u64>> {
        let residues = |entry: &Entry<IBig>| -> Result<Entry<u64>> {
            control.check()?;
            let terms = |terms: &[_]| terms.iter().map(|(m, c)| (*m, p.of_integer(c))).collect();
            Ok(entry.iter().map(|(exponent, exact)| (*exponent, terms(exact))).collect())
        };
        let entries: Vec<_> = self.lists.iter().flatten().map(residues).try_vec()?;
        let last = self.axes.len().saturating_sub(1);
        let mut values = Vec::with_capacity(points.len());
        for line in points.chunk_by(|a, b| a[..last] == b[..last]) {
            let power_product = |m: &Vec<u32>| {
                let powers = line[0].iter().zip(m).map(|(&x, &e)| p.power(x.into(), e.into()));
                powers.fold(1, |all, power| p.product(all, power))
            };
            let monomials: Vec<u64> = self.monomials.iter().map(power_product).collect();
            let coefficient = |(exponent, terms): &(u32, Vec<(usize, u64)>)| {
                let products = terms.iter().map(|&(m, c)| p.product(c, monomials[m]));
                (*exponent, products.fold(0, |sum, product| p.sum(sum, product)))
            };
            let on_line: Vec<Vec<_>> =
                entries.iter().map(|entry| entry.iter().map(coefficient).collect()).collect();
            for x in 0..line.len() as u64 {
                control.check()?;
                let mut entries = on_line.iter().map(|terms| value_at(terms, x, p));
                let lists =
                    self.lists.iter().map(|list| entries.by_ref().take(list.len()).collect());
                values.push(self.pattern.determinant(p, lists.collect(), control)?);
            }
        }
        Ok(values)
    }

    pub fn determinant(&self, control: &Control) -> Result<Polynomial> {
        let points = &self.degrees.exponents(control)?;
        let grid = NewtonGrid::new(points, control)?;
        let image = |p: Modulus, control: &Control| {
            let mut values = self.values(points, p, control)?;
            grid.interpolate_at_integers(&mut values, p, control).map(|()| values)
        };
        let coefficients = if let Some(p) = self.field_prime() {
            control.reserve(points.len() * size_of::<u64>())?;
            Column::from_words(image(p, control)?)
        } else {
            let image = |p, control: &Control| image(p, control).map(Some);
            let numerators = lift_within_bound(points.len(), self.bits, &image, control)?;
            Column::from_integers(self.ring.field(), numerators, self.denominator.clone())
        };
        Ok(Polynomial::from_exponents(&self.ring, coefficients, |i, exponents| {
            self.axes.iter().zip(&points[i]).for_each(|(&v, &e)| exponents[v] = e);
            if let Some(v) = self.homogenizer {
                exponents[v] = self.degrees.total - points[i].iter().sum::<u32>();
            }
            0
        }))
    }
}

/// Horner's rule for terms whose exponents ascend.
fn value_at(terms: &[(u32, u64)], x: u64, p: Modulus) -> u64 {
    let shifted = |value: u64, gap: u32| match gap {
        0 => value,
        1 => p.product(value, x),
        _ => p.product(value, p.power(x, gap.into())),
    };
    let step =
        |(above, value), (exponent, c)| (exponent, p.sum(shifted(value, above - exponent), c));
    terms.iter().copied().rev().reduce(step).map_or(0, |(lowest, value)| shifted(value, lowest))
}
