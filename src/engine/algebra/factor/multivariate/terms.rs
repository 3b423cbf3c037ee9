//! A polynomial as columns of exponents, for evaluating it many times.

use super::hensel::Bivariate;
use crate::algebra::interpolation::powers;
use crate::algebra::univariate::{Dense, Univariate};
use crate::algebra::{Coefficients, Polynomial};
use crate::control::{Control, Result};

/// A loop over terms checks its `Control` once in so many, which is often enough in any field.
const BATCH: usize = 1 << 10;

/// The exponents of some terms in some variables. Variable 0 is the main one, x.
pub(super) struct Exponents {
    /// For each variable, its exponent in each term.
    pub columns: Vec<Vec<u32>>,
    pub degrees: Vec<usize>,
}

/// Multiplies each term by its own factor.
fn multiply<'a, K: Coefficients<Element: 'a>>(
    over: &K,
    terms: &mut [K::Element],
    mut factors: impl Iterator<Item = &'a K::Element>,
    control: &Control,
) -> Result<()> {
    for batch in terms.chunks_mut(BATCH) {
        control.check()?;
        batch.iter_mut().zip(&mut factors).for_each(|(c, factor)| *c = over.mul(c, factor));
    }
    Ok(())
}

impl Exponents {
    pub fn new(columns: Vec<Vec<u32>>) -> Self {
        let degree = |column: &Vec<u32>| column.iter().max().map_or(0, |&e| e as usize);
        Self { degrees: columns.iter().map(degree).collect(), columns }
    }

    /// Those of `f`, with the variables numbered as they are listed.
    pub fn of(f: &Polynomial, variables: &[usize]) -> Self {
        Self::new(variables.iter().map(|&v| f.exponents_of(v).collect()).collect())
    }

    /// Multiplies each term's coefficient by its monomial in the variables from 1 on, at a point.
    /// The variables beyond the point are 1.
    pub fn scaled<K: Coefficients>(
        &self,
        over: &K,
        mut coefficients: Dense<K>,
        point: &[K::Element],
        control: &Control,
    ) -> Result<Dense<K>> {
        for ((column, degree), value) in self.columns.iter().zip(&self.degrees).skip(1).zip(point) {
            let powers = powers(over, value, degree + 1);
            multiply(
                over,
                &mut coefficients,
                column.iter().map(|&e| &powers[e as usize]),
                control,
            )?;
        }
        Ok(coefficients)
    }

    /// The value of each monomial at a point, as in [`Self::scaled`].
    pub fn values<K: Coefficients>(
        &self,
        over: &K,
        point: &[K::Element],
        control: &Control,
    ) -> Result<Dense<K>> {
        self.scaled(over, vec![over.one(); self.columns[0].len()], point, control)
    }

    /// The polynomial with these coefficients, where all variables but x are 1. Its top
    /// coefficient may be zero.
    pub fn in_x<K: Coefficients>(&self, over: &K, coefficients: &[K::Element]) -> Dense<K> {
        let mut sums = vec![over.zero(); self.degrees[0] + 1];
        for (c, &e) in coefficients.iter().zip(&self.columns[0]) {
            sums[e as usize] = over.add(&sums[e as usize], c);
        }
        sums
    }

    /// The polynomial with these coefficients, where all variables but x and `y` are 1.
    pub fn in_x_and<K: Coefficients>(
        &self,
        ring: &Univariate<K>,
        coefficients: &[K::Element],
        y: usize,
    ) -> Result<Bivariate<K>> {
        ring.control.check()?;
        let over = ring.over;
        let mut sums = vec![vec![over.zero(); self.degrees[y] + 1]; self.degrees[0] + 1];
        for ((c, &m), &j) in coefficients.iter().zip(&self.columns[0]).zip(&self.columns[y]) {
            let sum = &mut sums[m as usize][j as usize];
            *sum = over.add(sum, c);
        }
        Ok(sums.into_iter().map(|c| ring.trimmed(c)).collect())
    }
}

/// A polynomial over K.
pub(super) struct Terms<K: Coefficients> {
    pub exponents: Exponents,
    pub coefficients: Dense<K>,
}

impl<K: Coefficients> Terms<K> {
    /// Adds a variable. Each term is replaced by its monomial times a polynomial in that variable.
    pub fn expanded(over: &K, old: &Exponents, polynomials: Vec<Dense<K>>) -> Self {
        let zero = over.zero();
        let mut columns = vec![Vec::new(); old.columns.len() + 1];
        let mut coefficients = Vec::new();
        for (term, polynomial) in polynomials.into_iter().enumerate() {
            for (c, j) in polynomial.into_iter().zip(0..).filter(|(c, _)| *c != zero) {
                let exponents = old.columns.iter().map(|column| column[term]).chain([j]);
                columns.iter_mut().zip(exponents).for_each(|(column, e)| column.push(e));
                coefficients.push(c);
            }
        }
        Self { exponents: Exponents::new(columns), coefficients }
    }

    /// The terms ascend in x.
    pub fn of_bivariate(over: &K, f: Bivariate<K>) -> Self {
        Self::expanded(over, &Exponents::new(vec![(0..f.len() as u32).collect()]), f)
    }
}

/// The values of some terms at the powers of a point, from the power 0 on.
pub(super) struct Progression<K: Coefficients> {
    pub terms: Dense<K>,
    ratios: Dense<K>,
}

impl<K: Coefficients> Progression<K> {
    pub fn new(
        ring: &Univariate<K>,
        exponents: &Exponents,
        coefficients: &[K::Element],
        point: &[K::Element],
    ) -> Result<Self> {
        let ratios = exponents.values(ring.over, point, ring.control)?;
        Ok(Self { terms: coefficients.to_vec(), ratios })
    }

    pub fn advance(&mut self, ring: &Univariate<K>) -> Result<()> {
        multiply(ring.over, &mut self.terms, self.ratios.iter(), ring.control)
    }
}
