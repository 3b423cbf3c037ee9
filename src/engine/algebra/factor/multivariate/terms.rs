//! A polynomial in x, y₁, y₂, … as columns of exponents, for evaluating it many times.

use super::hensel::Bivariate;
use crate::algebra::Coefficients;
use crate::algebra::interpolation::{Exponents, multiply_each};
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::{Control, Result};

/// Multiplies each term's coefficient by its monomial in the yᵢ, at a point. The yᵢ beyond the point
/// are 1.
pub(super) fn scaled<K: Coefficients>(
    over: &K,
    exponents: &[Exponents],
    mut coefficients: Dense<K>,
    point: &[K::Element],
    control: &Control,
) -> Result<Dense<K>> {
    for (column, y) in exponents[1..].iter().zip(point) {
        column.multiply(over, y, &mut coefficients, control)?;
    }
    Ok(coefficients)
}

/// The value of each monomial at a point, as in [`scaled`].
pub(super) fn monomials_at<K: Coefficients>(
    ring: &Univariate<K>,
    exponents: &[Exponents],
    point: &[K::Element],
) -> Result<Dense<K>> {
    let ones = vec![ring.over.one(); exponents[0].each.len()];
    scaled(ring.over, exponents, ones, point, ring.control)
}

/// The polynomial with these coefficients, where all variables but x and `y` are 1.
pub(super) fn in_x_and<K: Coefficients>(
    ring: &Univariate<K>,
    exponents: &[Exponents],
    coefficients: &[K::Element],
    y: usize,
) -> Result<Bivariate<K>> {
    ring.control.check()?;
    let (over, x, y) = (ring.over, &exponents[0], &exponents[y]);
    let mut sums = vec![vec![over.zero(); y.powers()]; x.powers()];
    for ((c, &m), &j) in coefficients.iter().zip(&x.each).zip(&y.each) {
        let sum = &mut sums[m as usize][j as usize];
        *sum = over.add(sum, c);
    }
    Ok(sums.into_iter().map(|c| ring.trimmed(c)).collect())
}

/// A factor in the variables that have joined so far. Its terms ascend in x.
pub(super) struct SparseFactor<K: Coefficients> {
    pub exponents: Vec<Exponents>,
    pub coefficients: Dense<K>,
}

impl<K: Coefficients> SparseFactor<K> {
    /// Adds a variable. Each term is replaced by its monomial times a polynomial in that variable.
    pub fn expanded(over: &K, old: &[Exponents], polynomials: Vec<Dense<K>>) -> Self {
        let zero = over.zero();
        let (mut parents, mut powers, mut coefficients) = (Vec::new(), Vec::new(), Vec::new());
        for (polynomial, term) in polynomials.into_iter().zip(0..) {
            for (c, power) in polynomial.into_iter().zip(0..).filter(|(c, _)| *c != zero) {
                parents.push(term);
                powers.push(power);
                coefficients.push(c);
            }
        }
        let inherited = old.iter().map(|column| column.select(&parents));
        Self { exponents: inherited.chain([Exponents::from_iter(powers)]).collect(), coefficients }
    }

    pub fn of_bivariate(over: &K, f: Bivariate<K>) -> Self {
        Self::expanded(over, &[(0..f.len() as u32).collect()], f)
    }
}

/// The values of some terms at the powers of a point, from the power 0 on.
pub(super) struct TermValues<K: Coefficients> {
    pub terms: Dense<K>,
    ratios: Dense<K>,
}

impl<K: Coefficients> TermValues<K> {
    pub fn new(
        ring: &Univariate<K>,
        exponents: &[Exponents],
        coefficients: &[K::Element],
        point: &[K::Element],
    ) -> Result<Self> {
        Ok(Self { terms: coefficients.to_vec(), ratios: monomials_at(ring, exponents, point)? })
    }

    pub fn advance(&mut self, ring: &Univariate<K>) -> Result<()> {
        let Univariate { over, control } = *ring;
        multiply_each(&mut self.terms, &self.ratios, |c, ratio| over.mul(c, ratio), control)
    }
}
