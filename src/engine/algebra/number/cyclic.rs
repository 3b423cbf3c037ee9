//! Products modulo a word and modulo T^n - 1, from transforms that can be kept and used again.
//!
//! The sums of products are found over the integers, modulo as many primes as their size needs.

use super::Modulus;
use super::transform::{PRIMES, Transform};
use super::vectors::butterflies::Pass;
use crate::control::{Control, Result, TryVec};
use std::ops::Range;

/// The transform of a polynomial, modulo each prime.
#[derive(Clone)]
pub(crate) struct Spectrum(Vec<Vec<u64>>);

/// A transform that is scaled to be the second factor of products of its own length.
pub struct Factor(Spectrum);

pub(crate) struct Cyclic {
    p: Modulus,
    transforms: Vec<Transform>,
}

impl Cyclic {
    /// How many primes tell a sum of so many products, with its sign.
    pub fn prime_count(p: Modulus, terms: usize) -> usize {
        let bits = 2 * (p.get().ilog2() + 1) + terms.next_power_of_two().ilog2() + 1;
        bits.div_ceil(PRIMES[0].0.ilog2()) as usize
    }

    /// For lengths that are powers of two up to `length`, and sums of at most `terms` products.
    pub fn new(p: Modulus, length: usize, terms: usize, control: &Control) -> Result<Self> {
        let primes = &PRIMES[..Self::prime_count(p, terms)];
        // A product holds the roots, two transforms and its result.
        control.reserve(length.saturating_mul(4 * primes.len() * size_of::<u64>()))?;
        Ok(Self { p, transforms: primes.iter().map(|&q| Transform::new(q, length)).collect() })
    }

    /// The transform of at most `length` residues.
    pub fn transform(&self, f: &[u64], length: usize, control: &Control) -> Result<Spectrum> {
        let modulo = |transform: &Transform| {
            let mut values = Vec::with_capacity(length);
            values.extend_from_slice(f);
            values.resize(length, 0);
            transform.forward(&mut values, 0, control).map(|()| values)
        };
        self.transforms.iter().map(modulo).try_vec().map(Spectrum)
    }

    pub fn factor(&self, mut spectrum: Spectrum) -> Factor {
        for (transform, values) in self.transforms.iter().zip(&mut spectrum.0) {
            let scale = transform.scale(values.len());
            transform.run(Pass::Scale(values, scale));
        }
        Factor(spectrum)
    }

    /// The factor for the same polynomial at half the length.
    pub fn half_factor(&self, spectrum: &Spectrum) -> Factor {
        self.factor(Spectrum(spectrum.0.iter().map(|all| all[..all.len() / 2].to_vec()).collect()))
    }

    /// The difference of two factors that are themselves no differences.
    pub fn difference(&self, Factor(a): &Factor, Factor(b): &Factor) -> Factor {
        let modulo = |(transform, (a, b)): (&Transform, (&Vec<u64>, &Vec<u64>))| {
            let q = transform.arithmetic.p.get();
            // The sign bit picks the correction, in a form that has vector instructions.
            let wrapped = |d: u64| d.wrapping_add(q & (d >> 63).wrapping_neg());
            a.iter().zip(b).map(|(&x, &y)| wrapped(x.wrapping_sub(y))).collect()
        };
        Factor(Spectrum(self.transforms.iter().zip(a.0.iter().zip(&b.0)).map(modulo).collect()))
    }

    /// Some coefficients of a sum of products modulo T^n - 1, where n is the length of the factors.
    pub fn sum_of_products(
        &self,
        pairs: &[(&Spectrum, &Factor)],
        wanted: Range<usize>,
        control: &Control,
    ) -> Result<Vec<u64>> {
        // Garner's digits: a sum is d₀ + q₀ (d₁ + q₁ d₂), and each is nearest to zero.
        let mut digits: Vec<(Modulus, Vec<i64>)> = Vec::new();
        for (i, transform) in self.transforms.iter().enumerate() {
            let arithmetic = transform.arithmetic;
            let q = arithmetic.p;
            let mut sums = vec![0; pairs[0].1.0.0[i].len()];
            for (Spectrum(a), Factor(Spectrum(b))) in pairs {
                transform.run(Pass::AddProducts(&mut sums, &a[i], &b[i]));
            }
            transform.backward(&mut sums, 0, control)?;
            let sums = &mut sums[wanted.clone()];
            for (earlier, known) in &digits {
                let inverse = arithmetic.element(q.inverse(q.reduce(earlier.get())));
                for (sum, &digit) in sums.iter_mut().zip(known) {
                    *sum = arithmetic
                        .lazy_product((*sum + q.get()).wrapping_sub(digit as u64), inverse);
                }
            }
            digits.push((q, sums.iter().map(|&sum| q.centered(q.sum(sum, 0))).collect()));
        }
        let p = self.p;
        let (_, top) = digits.pop().expect("there is a prime");
        let mut residues: Vec<u64> = top.into_iter().map(|digit| p.of_signed(digit)).collect();
        for (q, digits) in digits.iter().rev() {
            let radix = p.reduce(q.get());
            for (residue, &digit) in residues.iter_mut().zip(digits) {
                *residue = p.sum(p.product(*residue, radix), p.of_signed(digit));
            }
        }
        Ok(residues)
    }
}
