//! Distinct-degree factoring, by the baby steps and giant steps of Kaltofen and Shoup.
//!
//! An irreducible polynomial divides T^(q^a) - T^(q^b) exactly when its degree divides a - b. With
//! b below l and a a multiple of l, about √n powers reach every degree, and one gcd with a product
//! of such differences takes out all factors whose degrees lie in an interval.
//!
//! Kaltofen and Shoup, "Subquadratic-time factoring of polynomials over finite fields", 1998.

use super::frobenius::Frobenius;
use super::quotient::{Multiplier, Quotient};
use crate::algebra::Finite;
use crate::algebra::univariate::{Dense, Univariate};
use crate::control::{Result, TryVec};

/// A gcd costs some tens of long products, so about this many differences share one.
const DIFFERENCES_IN_GCD: usize = 150;

/// The product of all irreducible factors of one degree.
pub(super) struct DegreeClass<K: Finite> {
    pub degree: usize,
    pub product: Dense<K>,
}

struct DegreeSearch<'a, K: Finite> {
    ring: &'a Univariate<'a, K>,
    /// T^(q^b) for each b below l.
    baby_steps: Vec<Dense<K>>,
    /// T^(q^l).
    stride: Dense<K>,
    /// The highest degree whose factors have been taken out. It is a multiple of l.
    reached: usize,
    /// T^(q^reached), once the first interval is done.
    giant_step: Dense<K>,
    /// The product of the factors of higher degrees.
    rest: Dense<K>,
    parts: Vec<DegreeClass<K>>,
}

/// The parts of a monic squarefree f of positive degree, where `image` is T^q modulo f.
pub(super) fn parts<K: Finite>(
    f: &Quotient<K>,
    image: &[K::Element],
) -> Result<Vec<DegreeClass<K>>> {
    let ring = f.ring;
    let count = (f.degree() / 2).isqrt();
    let mut baby_steps = vec![ring.variable()];
    let mut stride = image.to_vec();
    if count > 1 {
        let frobenius = Frobenius::new(f, 1, image, count - 1)?;
        // If the powers come back to T, the first interval already holds every degree.
        while baby_steps.len() < count && stride != baby_steps[0] {
            let next = frobenius.apply(&stride)?;
            baby_steps.push(std::mem::replace(&mut stride, next));
        }
    }
    let mut search = DegreeSearch {
        ring,
        baby_steps,
        giant_step: stride.clone(),
        stride,
        reached: 0,
        rest: f.polynomial().to_vec(),
        parts: Vec::new(),
    };
    if search.degrees_left() > 0 {
        search.advance(f)?;
    }
    while search.degrees_left() > 0 {
        let modulus = search.shrink()?;
        search.advance(&modulus)?;
    }
    let DegreeSearch { rest, mut parts, .. } = search;
    parts.extend((rest.len() > 1).then(|| DegreeClass { degree: rest.len() - 1, product: rest }));
    Ok(parts)
}

impl<'a, K: Finite> DegreeSearch<'a, K> {
    /// How many more degrees must be tried before the rest is known to be irreducible.
    fn degrees_left(&self) -> usize {
        ((self.rest.len() - 1) / 2).saturating_sub(self.reached)
    }

    /// Makes the rest the modulus of all powers.
    fn shrink(&mut self) -> Result<Quotient<'a, K>> {
        let modulus = Quotient::new(self.ring, &self.rest)?;
        for power in self.baby_steps.iter_mut().chain([&mut self.stride, &mut self.giant_step]) {
            *power = modulus.reduce(power)?;
        }
        Ok(modulus)
    }

    /// Takes giant steps until the end, or until the rest has lost a quarter of the modulus.
    fn advance(&mut self, modulus: &Quotient<K>) -> Result<()> {
        let length = self.baby_steps.len();
        let baby_steps = self.baby_steps.iter().map(|step| modulus.multiplier(step));
        let baby_steps = baby_steps.try_vec()?;
        // The first interval goes alone, since it often takes out everything.
        if self.reached == 0 {
            let first = [self.giant_step.clone()];
            self.take_out(&first, &baby_steps, modulus)?;
        }
        let goes_on = |search: &Self| {
            search.degrees_left() > 0 && 4 * search.rest.len() > 3 * modulus.degree()
        };
        if !goes_on(self) {
            return Ok(());
        }
        let uses = self.degrees_left().div_ceil(length);
        let frobenius = Frobenius::new(modulus, length, &self.stride, uses)?;
        while goes_on(self) {
            let mut giant_steps = Vec::new();
            for _ in 0..self.degrees_left().min(DIFFERENCES_IN_GCD).div_ceil(length) {
                self.giant_step = frobenius.apply(&self.giant_step)?;
                giant_steps.push(self.giant_step.clone());
            }
            self.take_out(&giant_steps, &baby_steps, modulus)?;
        }
        Ok(())
    }

    /// Takes out the factors in the intervals of the next giant steps.
    fn take_out(
        &mut self,
        giant_steps: &[Dense<K>],
        baby_steps: &[Multiplier<K>],
        modulus: &Quotient<K>,
    ) -> Result<()> {
        let ring = self.ring;
        // After each interval, the product of all differences so far.
        let mut products = Vec::new();
        let mut product = vec![ring.over.one()];
        for giant_step in giant_steps {
            let giant_step = modulus.multiplier(giant_step)?;
            for baby_step in baby_steps {
                product = modulus.times(&product, &modulus.difference(&giant_step, baby_step))?;
            }
            products.push(product.clone());
        }
        let mut found = ring.gcd(&self.rest, &product)?;
        self.rest = ring.divide(&self.rest, &found)?.0;
        for (giant_step, product) in giant_steps.iter().zip(&products) {
            if found.len() > 1 {
                let within = ring.gcd(&found, product)?;
                found = ring.divide(&found, &within)?.0;
                self.separate(within, giant_step)?;
            }
            self.reached += self.baby_steps.len();
        }
        Ok(())
    }

    /// Sorts the factors in the next interval by their degrees.
    fn separate(&mut self, mut within: Dense<K>, giant_step: &[K::Element]) -> Result<()> {
        let ring = self.ring;
        for (degree, baby_step) in (self.reached + 1..).zip(self.baby_steps.iter().rev()) {
            if within.len() <= 2 * degree {
                break;
            }
            let product = ring.gcd(&within, &ring.sub(giant_step, baby_step))?;
            if product.len() > 1 {
                within = ring.divide(&within, &product)?.0;
                self.parts.push(DegreeClass { degree, product });
            }
        }
        let last =
            (within.len() > 1).then(|| DegreeClass { degree: within.len() - 1, product: within });
        self.parts.extend(last);
        Ok(())
    }
}
