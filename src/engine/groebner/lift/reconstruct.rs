//! The polynomials from their residues, in order. The denominator of each is the guess for the next.

use super::shape::{Residues, Shape};
use crate::algebra::modular::{Crt, DenominatorLattice, PRIME_BITS};
use crate::algebra::number::UBig;
use crate::algebra::{Modulus, Polynomial, Ring};
use crate::control::{Control, Result};
use dashu_base::BitTest;
use std::time::Duration;

/// A polynomial with more residues than this is worth waking a thread for.
const PARALLEL_RESIDUES: usize = 2000;
/// The most polynomials that a thread tries at once. The work after the first failure is lost.
const STRIDE_PER_THREAD: usize = 4;
/// With fewer primes it does not pay to leave some of them out.
const MANY_PRIMES: usize = 32;
/// A lattice saves a third of the primes at best, and is tried only if a prime takes so long.
const SLOW_PRIME: Duration = Duration::from_micros(150);
/// Its numbers grow, so a prime also has to take so long for each prime before it.
const LATTICE_PER_PRIME: Duration = Duration::from_nanos(40);

pub(super) struct Reconstruction<'a> {
    ring: &'a Ring,
    shape: &'a Shape,
    done: Vec<Polynomial>,
    /// The common denominator of the last polynomial.
    hint: UBig,
    /// The number of primes in the last attempt.
    tried: usize,
    /// The search for the denominator of the next polynomial, if it has begun.
    lattice: Option<DenominatorLattice>,
    /// What the residues at one more prime would cost.
    pub time_per_prime: Duration,
}

/// A polynomial with its common denominator, unless it needs more primes.
type Attempt = Option<(Polynomial, UBig)>;

impl<'a> Reconstruction<'a> {
    pub fn new(ring: &'a Ring, shape: &'a Shape) -> Self {
        let (done, tried, lattice, time_per_prime) = Default::default();
        Self { ring, shape, done, hint: UBig::ONE, tried, lattice, time_per_prime }
    }

    /// How many polynomials are known.
    pub fn count(&self) -> usize {
        self.done.len()
    }

    /// Goes on as far as the primes allow, frees the residues used, and says whether all is done.
    pub fn advance(&mut self, known: &mut [Residues], control: &Control) -> Result<bool> {
        while self.done.len() < self.shape.0.len() {
            if self.tried < known.len() {
                // Each prime costs time in each coefficient, so a large batch is taken in by steps.
                self.tried = known.len().min(self.tried + 2 + self.tried / 2);
            } else if let Some(denominator) = self.denominator_by_lattice(known, control)? {
                self.hint = denominator;
            } else {
                return Ok(false);
            }
            while self.advance_with_tried(known, control)? {}
        }
        Ok(true)
    }

    /// A guess for the next denominator, where that is much longer than the last. One that grows by
    /// small factors needs hardly more primes than its numerators do.
    fn denominator_by_lattice(
        &mut self,
        known: &[Residues],
        control: &Control,
    ) -> Result<Option<UBig>> {
        let index = self.done.len();
        if known.len() < primes_for(self.hint.bit_len() * 4 / 3) + 2
            || self.time_per_prime < SLOW_PRIME.max(LATTICE_PER_PRIME * known.len() as u32)
            || self.shape.0[index].len() < DenominatorLattice::FEWEST_FRACTIONS
        {
            return Ok(None);
        }
        let lattice = self.lattice.get_or_insert_with(DenominatorLattice::new);
        for Residues { p, values } in &known[lattice.primes..] {
            control.check()?;
            if let Some(denominator) = lattice.absorb(*p, &values[index]) {
                return Ok(Some(denominator));
            }
        }
        Ok(None)
    }

    /// Goes on with the primes of the last attempt. Returns `true` if it has stopped because fewer
    /// primes should do: a denominator takes up to twice as many as the numerators over it.
    fn advance_with_tried(&mut self, known: &mut [Residues], control: &Control) -> Result<bool> {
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
            self.lattice = None;
            let used = first..self.done.len();
            known.iter_mut().for_each(|residues| residues.values[used.clone()].fill(Vec::new()));
            if self.tried >= MANY_PRIMES
                && self.done.len() < self.shape.0.len()
                && let Some((numerators, _)) = self.done[used.end - 1].coefficients().as_fractions()
            {
                let bits = numerators.iter().map(BitTest::bit_len).max().unwrap_or(0);
                let enough = primes_for(bits + bits / 32) + 2;
                if 5 * enough < 4 * self.tried {
                    self.tried = enough;
                    return Ok(true);
                }
            }
            let is_large = self.shape.0[first].len() * self.tried > PARALLEL_RESIDUES;
            let grows = is_large && control.threads() > 1 && used.len() == stride;
            stride = if grows { longest.min(2 * stride) } else { 1 };
        }
        Ok(false)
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

/// So many primes have a product of at least this many bits.
fn primes_for(bits: usize) -> usize {
    bits.div_ceil(PRIME_BITS as usize - 1)
}

/// Whether `f` has these values modulo the prime.
pub(super) fn has_image(f: &Polynomial, values: &[u32], p: Modulus) -> bool {
    let expected = values.iter().map(|&value| u64::from(value));
    f.coefficients().residues(p).is_some_and(|residues| expected.eq(residues))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::modular::random_modulus;
    use crate::algebra::number::{IBig, random_below};
    use crate::algebra::{Field, Rational, Scalar};
    use crate::control::Random;
    use crate::groebner::System;

    /// The polynomials that so many primes of 30 bits give back, if they suffice.
    fn reconstructed(all: &[Polynomial], primes: usize, each: Duration) -> Option<Vec<Polynomial>> {
        let (f, system) = (&all[0], System::ideal(all[0].ring(), all));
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
        reconstruction.time_per_prime = each;
        let is_done = reconstruction.advance(&mut known, &Control::default()).unwrap();
        is_done.then(|| reconstruction.finish())
    }

    #[test]
    fn a_fraction_comes_back_once_the_primes_outweigh_both_its_parts() {
        let power = |base: i64, exponent| Rational::from(IBig::from(base).pow(exponent));
        // 3^200 has 317 bits, and 7^100 has 281.
        let coefficients =
            [&power(-5, 99) / &power(7, 40), &power(3, 200) / &power(7, 100), Rational::ONE];
        let ring = Ring::univariate(Field::rationals(), "x");
        let f = Polynomial::from_dense(&ring, 0, coefficients.map(Scalar::from));
        let all = vec![f];
        assert_eq!(reconstructed(&all, 19, Duration::ZERO), None);
        assert_eq!(reconstructed(&all, 23, Duration::ZERO), Some(all));
    }

    #[test]
    fn slow_primes_are_saved_by_a_lattice() {
        let (ring, mut random) = (Ring::univariate(Field::rationals(), "x"), Random::with_seed(4));
        let mut draw = |bits: usize| random_below(&(UBig::ONE << bits), &mut random) + UBig::ONE;
        let all = [(1500, 7), (1500, 7), (200, 3), (1600, 11)].map(|(bits, base): (usize, u8)| {
            let below = UBig::from(base).pow((bits as f64 / f64::from(base).log2()) as usize);
            let tail = [(); 12].map(|()| Rational::new(draw(bits).into(), below.clone()));
            Polynomial::from_dense(
                &ring,
                0,
                tail.into_iter().chain([Rational::ONE]).map(Scalar::from),
            )
        });
        assert_eq!(reconstructed(&all, 78, Duration::ZERO), None);
        assert_eq!(reconstructed(&all, 78, Duration::from_secs(1)), Some(all.to_vec()));
    }
}
