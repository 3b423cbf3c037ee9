//! The polynomials from their residues, in order. The denominator of each is the guess for the next.

use super::shape::{Residues, Shape};
use crate::algebra::modular::Crt;
use crate::algebra::number::UBig;
use crate::algebra::{Modulus, Polynomial, Ring};
use crate::control::{Control, Result};

/// A polynomial with more residues than this is worth waking a thread for.
const PARALLEL_RESIDUES: usize = 2000;
/// The most polynomials that a thread tries at once. The work after the first failure is lost.
const STRIDE_PER_THREAD: usize = 4;

pub(super) struct Reconstruction<'a> {
    ring: &'a Ring,
    shape: &'a Shape,
    done: Vec<Polynomial>,
    /// The common denominator of the last polynomial.
    hint: UBig,
    /// The number of primes in the last attempt.
    tried: usize,
}

/// A polynomial with its common denominator, unless it needs more primes.
type Attempt = Option<(Polynomial, UBig)>;

impl<'a> Reconstruction<'a> {
    pub fn new(ring: &'a Ring, shape: &'a Shape) -> Self {
        Self { ring, shape, done: Vec::new(), hint: UBig::ONE, tried: 0 }
    }

    /// Goes on as far as the primes allow, frees the residues used, and says whether all is done.
    pub fn advance(&mut self, known: &mut [Residues], control: &Control) -> Result<bool> {
        // Each prime costs time in each coefficient, so a large batch is taken in by steps.
        while self.tried < known.len() && self.done.len() < self.shape.0.len() {
            self.tried = known.len().min(self.tried + 2 + self.tried / 2);
            self.advance_with_tried(known, control)?;
        }
        Ok(self.done.len() == self.shape.0.len())
    }

    fn advance_with_tried(&mut self, known: &mut [Residues], control: &Control) -> Result<()> {
        let crt = Crt::new(known[..self.tried].iter().map(|residues| residues.p).collect());
        let (mut stride, longest) = (1, STRIDE_PER_THREAD * control.threads());
        while self.done.len() < self.shape.0.len() {
            let first = self.done.len();
            let next = first..self.shape.0.len().min(first + stride);
            let attempt = |index, control: &Control| {
                self.polynomial(index, &known[..self.tried], &crt, control)
            };
            let attempts = control.map(next, attempt)?;
            for (polynomial, denominator) in attempts.into_iter().map_while(|attempt| attempt) {
                self.hint = denominator;
                self.done.push(polynomial);
            }
            if self.done.len() == first {
                break;
            }
            let used = first..self.done.len();
            known.iter_mut().for_each(|residues| residues.values[used.clone()].fill(Vec::new()));
            let is_large = self.shape.0[first].len() * self.tried > PARALLEL_RESIDUES;
            let grows = is_large && control.threads() > 1 && used.len() == stride;
            stride = if grows { longest.min(2 * stride) } else { 1 };
        }
        Ok(())
    }

    pub fn finish(self) -> Vec<Polynomial> {
        self.done
    }

    fn polynomial(
        &self,
        index: usize,
        known: &[Residues],
        crt: &Crt,
        control: &Control,
    ) -> Result<Attempt> {
        let rows: Vec<_> = known.iter().map(|residues| &residues.values[index][..]).collect();
        let found = match crt.fractions(&rows, &self.hint, control)? {
            None if !self.hint.is_one() => crt.fractions(&rows, &UBig::ONE, control)?,
            found => found,
        };
        Ok(found.map(|(coefficients, common)| {
            let least = coefficients.as_fractions().map_or(common, |(_, least)| least.clone());
            (self.shape.0[index].with_coefficients(self.ring, coefficients), least)
        }))
    }
}

/// Whether `f` has these values modulo the prime.
pub(super) fn has_image(f: &Polynomial, values: &[u32], p: Modulus) -> bool {
    let expected = values.iter().map(|&value| u64::from(value));
    f.coefficients().residues(p).is_some_and(|residues| expected.eq(residues))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::modular::{PRIME_BITS, random_modulus};
    use crate::algebra::number::IBig;
    use crate::algebra::{Field, Rational, Scalar};
    use crate::control::Random;
    use crate::groebner::System;

    /// The polynomial that so many primes of 30 bits give back, if they suffice.
    fn reconstructed(f: &Polynomial, primes: usize) -> Option<Polynomial> {
        let system = System::ideal(f.ring(), std::slice::from_ref(f));
        let shape = Shape(system.generators.clone());
        let mut random = Random::with_seed(3);
        let image = |_| {
            let p = random_modulus(PRIME_BITS, &mut random);
            let values = shape.values(&system.modulo(p).unwrap().generators).unwrap();
            assert!(has_image(f, &values[0], p) && !has_image(&f.neg(), &values[0], p));
            Residues { p, values }
        };
        let mut known: Vec<_> = (0..primes).map(image).collect();
        let mut reconstruction = Reconstruction::new(f.ring(), &shape);
        let is_done = reconstruction.advance(&mut known, &Control::default()).unwrap();
        is_done.then(|| reconstruction.finish().remove(0))
    }

    #[test]
    fn a_fraction_comes_back_once_the_primes_outweigh_both_its_parts() {
        let power = |base: i64, exponent| Rational::from(IBig::from(base).pow(exponent));
        // 3^200 has 317 bits, and 7^100 has 281.
        let coefficients =
            [&power(-5, 99) / &power(7, 40), &power(3, 200) / &power(7, 100), Rational::ONE];
        let ring = Ring::univariate(Field::rationals(), "x");
        let f = Polynomial::from_dense(&ring, 0, coefficients.map(Scalar::from));
        assert_eq!(reconstructed(&f, 19), None);
        assert_eq!(reconstructed(&f, 23), Some(f));
    }
}
