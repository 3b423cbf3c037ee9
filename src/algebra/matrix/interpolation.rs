//! A determinant from its values at points modulo primes.
//!
//! The degrees of the entries bound the monomials that can occur. Their exponents serve as the
//! points too, since Newton's interpolation works on any set that is closed downwards. Hadamard's
//! inequality bounds the coefficients, so the result rests on no chance.

use super::echelon::determinant_by_elimination;
use crate::algebra::monomials::Row;
use crate::algebra::number::primes::is_prime;
use crate::algebra::number::{Crt, IBig, Modulus, UBig, lcm, magnitude};
use crate::algebra::polynomial::multisets;
use crate::algebra::{Column, Monomial, Polynomial, Ring};
use crate::control::{Control, Result};
use dashu_base::BitTest;
use rustc_hash::FxHashMap;

/// With more points than this, the determinant is sparse or out of reach.
const MOST_POINTS: f64 = 1e6;
/// The primes lie just below 2^32, so that a product fits a word, and each gives at least this.
const PRIME_BITS: usize = 31;
/// About how many products an inverse and a small power are worth.
const INVERSE_STEPS: usize = 100;
const POWER_STEPS: usize = 8;

pub(super) struct Interpolation<'a> {
    ring: &'a Ring,
    size: usize,
    /// The variables that occur, each with a bound on the determinant's degree in it.
    variables: Vec<(usize, u32)>,
    degree: u32,
    /// The monomials of the entries, as exponents of those variables.
    monomials: Vec<Vec<u32>>,
    /// Row by row, the terms of each entry: the numbers of the monomials, and integer coefficients.
    entries: Vec<(Vec<usize>, Vec<IBig>)>,
    /// The product of the denominators that were cleared from the rows.
    denominator: UBig,
    /// A bound on the size of the determinant's coefficients, with the sign.
    bits: usize,
}

/// A bound on the weight of the determinant: it takes one entry from each row and each column.
fn weight_bound(rows: &[Vec<Polynomial>], grading: &Row) -> u128 {
    let weights: Vec<Vec<u128>> = rows
        .iter()
        .map(|row| row.iter().map(|f| f.top_weight(grading).unwrap_or(0)).collect())
        .collect();
    let by_rows: u128 = weights.iter().filter_map(|row| row.iter().max()).sum();
    by_rows.min((0..rows.len()).filter_map(|j| weights.iter().map(|row| row[j]).max()).sum())
}

/// A bound on the number of monomials within these degrees.
fn count_points(variables: &[(usize, u32)], degree: u32) -> f64 {
    let in_box: f64 = variables.iter().map(|&(_, bound)| f64::from(bound) + 1.0).product();
    in_box.min(multisets(degree.into(), variables.len()))
}

impl<'a> Interpolation<'a> {
    /// `None` if the coefficients are no images of integers, or if there are too many points.
    pub fn new(ring: &'a Ring, rows: &[Vec<Polynomial>]) -> Option<Self> {
        /// Up to this size an expansion makes fewer products than the elimination at one point.
        const ALWAYS_EXPANDED: usize = 2;
        if rows.len() <= ALWAYS_EXPANDED {
            return None;
        }
        let degree = u32::try_from(weight_bound(rows, &Row::Degree)).ok()?;
        let occurring: std::collections::BTreeSet<usize> =
            rows.iter().flatten().flat_map(Polynomial::support).collect();
        let bounded = |v: usize| (v, weight_bound(rows, &Row::Up(v)) as u32);
        let variables: Vec<_> = occurring.into_iter().map(bounded).collect();
        if count_points(&variables, degree) > MOST_POINTS {
            return None;
        }
        let mut numbers: FxHashMap<Vec<u32>, usize> = FxHashMap::default();
        let mut entries = Vec::new();
        let mut denominator = UBig::ONE;
        let mut squared_bound_bits = 0;
        for row in rows {
            let cleared = row.iter().map(|f| f.coefficients().integers(ring.field()));
            let cleared: Vec<_> = cleared.collect::<Option<_>>()?;
            let common = cleared.iter().fold(UBig::ONE, |common, (_, own)| lcm(&common, own));
            let mut squared_length = UBig::ZERO;
            for (f, (numerators, own)) in row.iter().zip(cleared) {
                let factor = &common / own;
                let coefficients: Vec<IBig> = numerators.iter().map(|n| n * &factor).collect();
                // On the unit torus an entry is at most the sum of the sizes of its coefficients.
                squared_length += coefficients.iter().map(magnitude).sum::<UBig>().sqr();
                let number = |m: Monomial| {
                    let next = numbers.len();
                    *numbers
                        .entry(variables.iter().map(|&(v, _)| m.exponents()[v]).collect())
                        .or_insert(next)
                };
                entries.push((f.monomials().map(number).collect(), coefficients));
            }
            squared_bound_bits += squared_length.bit_len();
            denominator *= common;
        }
        let mut monomials = vec![Vec::new(); numbers.len()];
        for (exponents, number) in numbers {
            monomials[number] = exponents;
        }
        let bits = squared_bound_bits.div_ceil(2) + 2;
        Some(Self {
            ring,
            size: rows.len(),
            variables,
            degree,
            monomials,
            entries,
            denominator,
            bits,
        })
    }

    /// The field's own prime, if it has enough points.
    fn own_prime(&self) -> Option<Modulus> {
        self.ring.field().word_prime().filter(|p| p.get() > self.degree.into())
    }

    fn prime_count(&self) -> usize {
        if self.own_prime().is_some() { 1 } else { self.bits.div_ceil(PRIME_BITS) }
    }

    /// About how many products modulo a prime the determinant takes.
    pub fn steps(&self) -> f64 {
        let coefficients = self.entries.iter().flat_map(|(_, coefficients)| coefficients);
        let reductions: usize = coefficients.clone().map(|c| 1 + c.bit_len() / 64).sum();
        let lines: f64 = self.variables.iter().map(|&(_, bound)| f64::from(bound)).sum();
        let evaluation =
            coefficients.count() + POWER_STEPS * self.monomials.len() * self.variables.len();
        let elimination = self.size.pow(3) / 3 + INVERSE_STEPS * self.size;
        let at_a_point = (evaluation + elimination + self.prime_count()) as f64 + 2.0 * lines;
        let points = count_points(&self.variables, self.degree);
        self.prime_count() as f64 * (reductions as f64 + points * at_a_point)
    }

    /// The exponents that can occur, ascending lexicographically.
    fn points(&self) -> Vec<Vec<u32>> {
        self.variables.iter().fold(vec![Vec::new()], |beginnings, &(_, bound)| {
            let longer = |point: Vec<u32>| {
                let most = bound.min(self.degree - point.iter().sum::<u32>());
                (0..=most).map(move |e| [&point[..], &[e]].concat())
            };
            beginnings.into_iter().flat_map(longer).collect()
        })
    }

    fn values(&self, points: &[Vec<u32>], p: Modulus, control: &Control) -> Result<Vec<u64>> {
        let residues = |(_, coefficients): &(_, Vec<IBig>)| {
            coefficients.iter().map(|c| p.of_integer(c)).collect()
        };
        let residues: Vec<Vec<u64>> = self.entries.iter().map(residues).collect();
        let value = |point: &Vec<u32>| {
            let power_product = |m: &Vec<u32>| {
                point
                    .iter()
                    .zip(m)
                    .fold(1, |all, (&x, &e)| p.product(all, p.power(x.into(), e.into())))
            };
            let monomials: Vec<u64> = self.monomials.iter().map(power_product).collect();
            let mut entries = self.entries.iter().zip(&residues).map(|((numbers, _), residues)| {
                numbers
                    .iter()
                    .zip(residues)
                    .fold(0, |sum, (&m, &c)| p.sum(sum, p.product(c, monomials[m])))
            });
            let rows = (0..self.size).map(|_| entries.by_ref().take(self.size).collect()).collect();
            determinant_by_elimination(&p, rows, control)
        };
        points.iter().map(value).collect()
    }

    pub fn determinant(&self, control: &Control) -> Result<Polynomial> {
        let points = self.points();
        let axes = (0..self.variables.len()).map(|axis| lines(&points, axis, control));
        let lines = axes.collect::<Result<Vec<_>>>()?;
        let primes: Vec<Modulus> = match self.own_prime() {
            Some(p) => vec![p],
            None => (0..1 << 32)
                .rev()
                .filter(|&p| is_prime(p))
                .take(self.prime_count())
                .map(Modulus::new)
                .collect(),
        };
        control.reserve(primes.len().saturating_mul(points.len() * size_of::<u64>()))?;
        let mut images = control.map(&primes, |&p, control| {
            let mut values = self.values(&points, p, control)?;
            interpolate(&mut values, &lines, p, control)?;
            Ok(values)
        })?;
        let coefficients = if self.own_prime().is_some() {
            Column::from_words(images.swap_remove(0))
        } else {
            let crt = Crt::new(&primes);
            let lift = |i: usize| {
                control.check().map(|()| crt.lift(&primes, images.iter().map(|image| image[i])))
            };
            let numerators = (0..points.len()).map(lift).collect::<Result<_>>()?;
            Column::from_integers(self.ring.field(), numerators, self.denominator.clone())
        };
        Ok(Polynomial::from_exponents(self.ring, coefficients, |i, exponents| {
            self.variables.iter().zip(&points[i]).for_each(|(&(v, _), &e)| exponents[v] = e);
            0
        }))
    }
}

/// The places of the points on each line along an axis. On a line that coordinate is 0, 1, 2, ….
fn lines(points: &[Vec<u32>], axis: usize, control: &Control) -> Result<Vec<Vec<usize>>> {
    let others = |i: usize| (&points[i][..axis], &points[i][axis + 1..]);
    let mut places: Vec<usize> = (0..points.len()).collect();
    control.sort(&mut places, |&a, &b| (others(a), a).cmp(&(others(b), b)))?;
    Ok(places.chunk_by(|&a, &b| others(a) == others(b)).map(<[usize]>::to_vec).collect())
}

/// Replaces the value at each point by the coefficient of the monomial with those exponents.
fn interpolate(
    values: &mut [u64],
    axes: &[Vec<Vec<usize>>],
    p: Modulus,
    control: &Control,
) -> Result<()> {
    let longest = axes.iter().flatten().map(Vec::len).max().unwrap_or(0);
    let inverses: Vec<u64> = (1..longest as u64).map(|k| p.inverse(k)).collect();
    // Divided differences along every axis give the coefficients in Newton's basis.
    for line in axes.iter().flatten() {
        for k in 1..line.len() {
            control.check()?;
            for i in (k..line.len()).rev() {
                let difference = p.sum(values[line[i]], p.negative(values[line[i - 1]]));
                values[line[i]] = p.product(difference, inverses[k - 1]);
            }
        }
    }
    // Horner's rule multiplies out the products x (x - 1) (x - 2) ….
    for line in axes.iter().flatten() {
        for k in (1..line.len()).rev() {
            control.check()?;
            for i in k..line.len() - 1 {
                let shifted = p.product(p.negative(k as u64), values[line[i + 1]]);
                values[line[i]] = p.sum(values[line[i]], shifted);
            }
        }
    }
    Ok(())
}
