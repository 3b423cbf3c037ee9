//! The ring K[T]/(f), for many products by the same multipliers.
//!
//! Let f have degree n. As by Shoup, a multiplier b is kept with b′ = ⌊b Tⁿ / f⌋. The quotient of
//! a·b by f is then ⌊a b′ / Tⁿ⌋, and the remainder is short enough to be found modulo T^m - 1 for
//! any m ≥ n. With the transforms of b, b′ and f at hand, that takes three in place of nine.

use crate::algebra::number::UBig;
use crate::algebra::number::cyclic::{Cyclic, Factor};
use crate::algebra::univariate::{Dense, Divisor, Univariate};
use crate::algebra::{Finite, Modulus};
use crate::control::{Control, Result};
use dashu_base::BitTest;

/// The degree from which the transforms beat dot products, for each prime that they need.
const TRANSFORMS_FROM: usize = 80;

pub(super) struct Quotient<'a, K: Finite> {
    pub ring: &'a Univariate<'a, K>,
    divisor: Divisor<K>,
    transformed: Option<Transformed>,
}

pub(super) enum Multiplier<K: Finite> {
    Plain(Dense<K>),
    /// b at the length m, and b′ at 2m.
    Transformed([Factor; 2]),
}

struct Transformed {
    cyclic: Cyclic,
    degree: usize,
    /// m, a power of two.
    length: usize,
    /// -f, at the length m.
    opposite: Factor,
    /// ⌊T²ⁿ / f⌋, at the length 2m.
    reciprocal: Factor,
}

impl Transformed {
    /// `None` for a polynomial that is too short.
    fn new(p: Modulus, f: &[u64], control: &Control) -> Result<Option<Self>> {
        let degree = f.len() - 1;
        let terms = 2 * f.len();
        if degree < TRANSFORMS_FROM * Cyclic::prime_count(p, terms) {
            return Ok(None);
        }
        let ring = Univariate::new(&p, control);
        let length = degree.next_power_of_two();
        let cyclic = Cyclic::new(p, 2 * length, terms, control)?;
        let reciprocal = ring.divide(&[vec![0; 2 * degree], vec![1]].concat(), f)?.0;
        let reciprocal = cyclic.factor(cyclic.transform(&reciprocal, 2 * length, control)?);
        let opposite =
            cyclic.half_factor(&cyclic.transform(&ring.sub(&[], f), 2 * length, control)?);
        Ok(Some(Self { cyclic, degree, length, opposite, reciprocal }))
    }

    fn multiplier(&self, b: &[u64], control: &Control) -> Result<[Factor; 2]> {
        let Self { ref cyclic, degree, length, .. } = *self;
        let b = cyclic.transform(b, 2 * length, control)?;
        let scaled =
            cyclic.sum_of_products(&[(&b, &self.reciprocal)], degree..2 * degree, control)?;
        Ok([cyclic.half_factor(&b), cyclic.factor(cyclic.transform(&scaled, 2 * length, control)?)])
    }

    fn times(&self, a: &[u64], [b, scaled]: &[Factor; 2], control: &Control) -> Result<Vec<u64>> {
        let Self { ref cyclic, degree, length, .. } = *self;
        let a = cyclic.transform(a, 2 * length, control)?;
        let quotient = cyclic.sum_of_products(&[(&a, scaled)], degree..2 * degree, control)?;
        let quotient = cyclic.transform(&quotient, length, control)?;
        cyclic.sum_of_products(&[(&a, b), (&quotient, &self.opposite)], 0..degree, control)
    }
}

impl<'a, K: Finite> Quotient<'a, K> {
    pub fn new(ring: &'a Univariate<'a, K>, f: &[K::Element]) -> Result<Self> {
        let transformed = match ring.over.as_residues(f) {
            Some((p, f)) => Transformed::new(p, f, ring.control)?,
            None => None,
        };
        Ok(Self { ring, divisor: ring.divisor(f)?, transformed })
    }

    pub fn polynomial(&self) -> &[K::Element] {
        self.divisor.polynomial()
    }

    pub fn degree(&self) -> usize {
        self.divisor.degree()
    }

    pub fn reduce(&self, g: &[K::Element]) -> Result<Dense<K>> {
        self.ring.rem_by(g, &self.divisor)
    }

    /// Prepares a remainder for products.
    pub fn multiplier(&self, b: &[K::Element]) -> Result<Multiplier<K>> {
        Ok(match self.transformed.as_ref().zip(self.ring.over.as_residues(b)) {
            Some((fast, (_, b))) => Multiplier::Transformed(fast.multiplier(b, self.ring.control)?),
            None => Multiplier::Plain(b.to_vec()),
        })
    }

    /// This takes no transform, since b′ is linear in b.
    pub fn difference(&self, a: &Multiplier<K>, b: &Multiplier<K>) -> Multiplier<K> {
        match (a, b, &self.transformed) {
            (Multiplier::Plain(a), Multiplier::Plain(b), _) => {
                Multiplier::Plain(self.ring.sub(a, b))
            }
            (Multiplier::Transformed(a), Multiplier::Transformed(b), Some(fast)) => {
                Multiplier::Transformed([0, 1].map(|i| fast.cyclic.difference(&a[i], &b[i])))
            }
            _ => unreachable!("both multipliers are of this ring"),
        }
    }

    /// The product with a remainder.
    pub fn times(&self, a: &[K::Element], b: &Multiplier<K>) -> Result<Dense<K>> {
        let ring = self.ring;
        match (b, self.transformed.as_ref().zip(ring.over.as_residues(a))) {
            _ if a.is_empty() => Ok(Vec::new()),
            (Multiplier::Plain(b), _) => ring.mul_by(a, b, &self.divisor),
            (Multiplier::Transformed(b), Some((fast, (_, a)))) => {
                let product = fast.times(a, b, ring.control)?;
                Ok(ring.trimmed(product.iter().map(|&c| ring.over.integer(c as i64)).collect()))
            }
            (Multiplier::Transformed(_), None) => unreachable!("the multiplier is of this ring"),
        }
    }

    pub fn square(&self, a: &[K::Element]) -> Result<Dense<K>> {
        if self.transformed.is_none() || 2 * a.len() <= self.degree() {
            return self.ring.mul_by(a, a, &self.divisor);
        }
        self.times(a, &self.multiplier(a)?)
    }

    /// A power with a positive exponent.
    pub fn power(&self, base: &[K::Element], exponent: &UBig) -> Result<Dense<K>> {
        let base = self.reduce(base)?;
        // A product with a linear polynomial needs no transform at all.
        let is_plain = base.len() <= 2 || exponent.count_ones() == 1;
        let multiplier =
            if is_plain { Multiplier::Plain(base.clone()) } else { self.multiplier(&base)? };
        (0..exponent.bit_len() - 1).rev().try_fold(base, |power, bit| {
            let square = self.square(&power)?;
            if exponent.bit(bit) { self.times(&square, &multiplier) } else { Ok(square) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Random;

    /// At the degree 256 the modulus is longer than the transform that holds it.
    #[test]
    fn prepared_products_are_remainders_of_products() {
        let mut random = Random::with_seed(1);
        let control = Control::default();
        for p in [2, 32003, (1 << 31) - 1, (1 << 63) - 25].map(Modulus::new) {
            let ring = Univariate::new(&p, &control);
            for degree in [5, 255, 256, 257] {
                let mut draw = |length| {
                    (1..length).map(|_| p.draw(&mut random)).chain([p.get() - 1]).collect()
                };
                let [f, a, b, c]: [Vec<u64>; 4] = [degree + 1, degree, degree, 3].map(&mut draw);
                let quotient = Quotient::new(&ring, &f).unwrap();
                let [first, second] = [&b, &c].map(|g| quotient.multiplier(g).unwrap());
                let product = quotient.times(&a, &quotient.difference(&second, &first));
                assert_eq!(product, ring.mul_mod(&a, &ring.sub(&c, &b), &f));
                let exponent = UBig::from(11u8);
                assert_eq!(quotient.power(&a, &exponent), ring.pow_mod(&a, &exponent, &f));
            }
        }
    }
}
