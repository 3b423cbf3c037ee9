//! The operations that act on each term by itself: sums, multiples and derivatives.

use super::flat::Unsorted;
use super::merge::merged;
use super::{Polynomial, Ring};
use crate::algebra::monomials::Width;
use crate::algebra::{Coefficients, Column, Scalar};
use crate::control::{Control, Result};

impl Polynomial {
    pub fn sum<'a>(ring: &Ring, summands: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::sum_of(ring, summands.into_iter().cloned().collect())
    }

    /// Summands that nobody else holds are freed before their terms are merged.
    pub(super) fn sum_of(ring: &Ring, mut summands: Vec<Self>) -> Self {
        summands.retain(|f| !f.is_zero());
        for f in summands.iter_mut().filter(|f| f.ring() != ring) {
            *f = f.reordered(ring);
        }
        if summands.len() < 2 {
            return summands.pop().map_or_else(|| ring.zero(), |f| f.reordered(ring));
        }
        let width = summands.iter().map(Self::width).fold(Width::default(), Width::join);
        let packing = ring.order().packing(width);
        if let [f, g] = &summands[..]
            && let Ok(Some(sum)) = merged(ring, packing, &[(f, None), (g, None)], None)
        {
            return sum;
        }
        let length: usize = summands.iter().map(Self::len).sum();
        let mut words = Vec::with_capacity(length * packing.words());
        for f in &summands {
            words.extend_from_slice(&f.words_in(packing));
        }
        let columns: Vec<_> = summands.iter().map(Self::coefficients).collect();
        let coefficients = Column::concat(ring.field(), &columns);
        drop(summands);
        Self::new(ring, Unsorted { packing, words, coefficients }.collect(ring.field()))
    }

    pub fn add(&self, other: &Self) -> Self {
        Self::sum(self.ring(), [self, other])
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.neg())
    }

    /// For coefficients of which none is zero.
    fn with_units(&self, coefficients: Column) -> Self {
        Self::from_packed(self.ring(), self.packing(), self.words().to_vec(), coefficients)
    }

    pub fn neg(&self) -> Self {
        self.with_units(self.coefficients().neg(self.field()))
    }

    pub fn scale(&self, factor: &Scalar, control: &Control) -> Result<Self> {
        if factor.is_zero() {
            return Ok(self.ring().zero());
        }
        if factor.is_one() {
            return Ok(self.clone());
        }
        Ok(self.with_units(self.coefficients().scale(self.field(), factor, control)?))
    }

    pub fn monic(&self, control: &Control) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.scale(&self.field().inv(&self.lc()), control)
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let multiples = self.coefficients().times_each(self.field(), self.exponents_of(variable));
        let scaled = self.with_coefficients(self.ring(), multiples);
        scaled.change_exponents(|exponents| exponents[variable] -= 1)
    }
}
