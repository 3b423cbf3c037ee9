//! The terms of a polynomial variable by variable, for evaluating it many times.

use super::nodes::powers;
use crate::algebra::Coefficients;
use crate::algebra::univariate::Dense;
use crate::control::{Control, Result};

/// A table of powers pays while it has no more than so many entries for each term that reads it.
const POWERS_PER_TERM: usize = 8;
/// A loop over terms checks its `Control` once in so many, which is often enough in any field.
const BATCH: usize = 1 << 10;

/// Multiplies each term by its factor.
pub(crate) fn multiply_each<E, F>(
    terms: &mut [E],
    factors: &[F],
    product: impl Fn(&E, &F) -> E,
    control: &Control,
) -> Result<()> {
    for (terms, factors) in terms.chunks_mut(BATCH).zip(factors.chunks(BATCH)) {
        control.check()?;
        terms.iter_mut().zip(factors).for_each(|(c, factor)| *c = product(c, factor));
    }
    Ok(())
}

/// The exponent of one variable in each term.
#[derive(Clone, PartialEq)]
pub(crate) struct Exponents {
    pub each: Vec<u32>,
    pub degree: u32,
}

impl FromIterator<u32> for Exponents {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        let each = Vec::from_iter(exponents);
        Self { degree: each.iter().copied().max().unwrap_or(0), each }
    }
}

impl Exponents {
    /// The number of powers from 0 up to the degree.
    pub fn powers(&self) -> usize {
        self.degree as usize + 1
    }

    pub fn select(&self, places: &[u32]) -> Self {
        places.iter().map(|&i| self.each[i as usize]).collect()
    }

    /// Multiplies the value of each term by its power of x.
    pub fn multiply<K: Coefficients>(
        &self,
        over: &K,
        x: &K::Element,
        values: &mut [K::Element],
        control: &Control,
    ) -> Result<()> {
        if self.degree == 0 || *x == over.one() {
            Ok(())
        } else if self.degree as usize > POWERS_PER_TERM * self.each.len() {
            let product = |c: &K::Element, &e: &u32| over.mul(c, &over.power(x, &e.into()));
            multiply_each(values, &self.each, product, control)
        } else {
            let powers = powers(over, x, self.powers());
            multiply_each(values, &self.each, |c, &e| over.mul(c, &powers[e as usize]), control)
        }
    }

    /// The polynomial in this variable whose terms have these coefficients. It has a place for each
    /// power up to the degree, so it may end in zeros.
    pub fn collected<K: Coefficients>(&self, over: &K, terms: &[K::Element]) -> Dense<K> {
        let mut f = vec![over.zero(); self.powers()];
        for (c, &e) in terms.iter().zip(&self.each) {
            f[e as usize] = over.add(&f[e as usize], c);
        }
        f
    }

    /// The places of the terms, rearranged stably so that these exponents ascend.
    pub fn sorted(&self, mut places: Vec<u32>) -> Vec<u32> {
        let exponent = |place: u32| self.each[place as usize] as usize;
        if self.degree as usize > places.len() {
            places.sort_by_key(|&place| exponent(place));
            return places;
        }
        let mut next = self.starts();
        let mut sorted = vec![0; places.len()];
        for place in places {
            sorted[next[exponent(place)]] = place;
            next[exponent(place)] += 1;
        }
        sorted
    }

    /// For each e up to the degree and one more, the number of exponents below e.
    pub fn starts(&self) -> Vec<usize> {
        let mut starts = vec![0; self.powers() + 1];
        self.each.iter().for_each(|&e| starts[e as usize + 1] += 1);
        (1..starts.len()).for_each(|e| starts[e] += starts[e - 1]);
        starts
    }
}
