//! Division with remainder in K[T], and arithmetic modulo one polynomial.
//!
//! Read backwards, the quotient of f by g is the beginning of the power series f / g. So a long
//! division is two products, once Newton's iteration has inverted the reversed divisor.
//!
//! See von zur Gathen and Gerhard, "Modern Computer Algebra", chapter 9.

use super::binary::{Binary, BinaryDivisor};
use super::ring::{Dense, Univariate};
use crate::algebra::Coefficients;
use crate::algebra::number::UBig;
use crate::control::{Result, TryVec};
use dashu_base::BitTest;

/// Up to this length a quotient is applied row by row, as in Euclid's algorithm.
const SHORT_QUOTIENT: usize = 3;
/// The inverse costs about as much as the division that uses it. So a single division has to be
/// this many times longer than repeated ones before fast products pay.
const SINGLE_USE: usize = 2;

/// A quotient and a remainder.
type Division<K> = (Dense<K>, Dense<K>);

/// A polynomial that is prepared for many divisions.
pub(crate) struct Divisor<K: Coefficients> {
    polynomial: Dense<K>,
    /// The beginning of the inverse of the reversed polynomial. It is empty for a short one, and
    /// over GF(2).
    inverse: Dense<K>,
}

impl<K: Coefficients> Divisor<K> {
    pub fn polynomial(&self) -> &[K::Element] {
        &self.polynomial
    }

    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }
}

fn reversed<T: Clone>(f: &[T]) -> Vec<T> {
    f.iter().rev().cloned().collect()
}

impl<K: Coefficients> Univariate<'_, K> {
    /// The first `length` coefficients of 1 / f. Each step of Newton's iteration doubles them.
    fn inverse_series(&self, f: &[K::Element], length: usize) -> Result<Dense<K>> {
        if length == 1 {
            return Ok(vec![self.over.inv(&f[0])]);
        }
        let known = length.div_ceil(2);
        let mut inverse = self.inverse_series(f, known)?;
        let error = self.truncated_product(f, &inverse, length)?;
        let correction = self.truncated_product(&inverse, &error[known..], length - known)?;
        inverse.extend(correction.iter().map(|c| self.over.neg(c)));
        Ok(inverse)
    }

    /// Quotient and remainder. The leading coefficient of `g` is a unit.
    pub fn divide(&self, f: &[K::Element], g: &[K::Element]) -> Result<Division<K>> {
        if f.len() < g.len() {
            return Ok((Vec::new(), f.to_vec()));
        }
        let length = f.len() + 1 - g.len();
        if length <= SHORT_QUOTIENT {
            self.divide_by_rows(f, g)
        } else if let Some([f, g]) = self.packed(f, g) {
            let (quotient, rest) = f.divide(&g, self.control)?;
            Ok((self.unpacked(&quotient), self.unpacked(&rest)))
        } else if length.min(g.len()) / SINGLE_USE < self.over.fast_division_from() {
            self.divide_by_dot_products(f, g)
        } else {
            self.divide_by_inverse(f, g, &self.inverse_series(&reversed(g), length)?)
        }
    }

    fn divide_by_rows(&self, f: &[K::Element], g: &[K::Element]) -> Result<Division<K>> {
        let top = g.len() - 1;
        let scale = self.over.inv(&g[top]);
        let mut quotient = vec![self.over.zero(); f.len() - top];
        let mut rest = f.to_vec();
        for i in (0..quotient.len()).rev() {
            self.control.check()?;
            quotient[i] = self.over.mul(&rest[i + top], &scale);
            self.over.subtract_multiple(&mut rest[i..], &quotient[i], g);
        }
        Ok((quotient, self.trimmed(rest)))
    }

    fn divide_by_dot_products(&self, f: &[K::Element], g: &[K::Element]) -> Result<Division<K>> {
        let k = self.over;
        let top = g.len() - 1;
        let scale = k.inv(&g[top]);
        let below = reversed(&g[..top]);
        let mut quotient = vec![k.zero(); f.len() - top];
        for i in (0..quotient.len()).rev() {
            self.control.check()?;
            quotient[i] = k.mul(&k.sub(&f[i + top], &k.dot(&quotient[i + 1..], &below)), &scale);
        }
        let rest = (0..top).map(|i| {
            self.control.check()?;
            Ok(k.sub(&f[i], &k.dot(&quotient, &below[top - 1 - i..])))
        });
        let rest = self.trimmed(rest.try_vec()?);
        Ok((quotient, rest))
    }

    fn divide_by_inverse(
        &self,
        f: &[K::Element],
        g: &[K::Element],
        inverse: &[K::Element],
    ) -> Result<Division<K>> {
        let top = g.len() - 1;
        let quotient =
            reversed(&self.truncated_product(&reversed(&f[top..]), inverse, f.len() - top)?);
        let rest = self.sub(&f[..top], &self.truncated_product(&quotient, g, top)?);
        Ok((quotient, rest))
    }

    pub fn rem(&self, f: &[K::Element], g: &[K::Element]) -> Result<Dense<K>> {
        Ok(self.divide(f, g)?.1)
    }

    /// Prepares the divisions of products of two remainders.
    pub fn divisor(&self, polynomial: &[K::Element]) -> Result<Divisor<K>> {
        let inverse = if polynomial.len() < self.over.fast_division_from() || self.over.is_binary()
        {
            Vec::new()
        } else {
            self.inverse_series(&reversed(polynomial), polynomial.len())?
        };
        Ok(Divisor { polynomial: polynomial.to_vec(), inverse })
    }

    pub fn rem_by(&self, f: &[K::Element], m: &Divisor<K>) -> Result<Dense<K>> {
        let length = f.len().saturating_sub(m.degree());
        if (self.over.fast_division_from() / 2..=m.inverse.len()).contains(&length) {
            Ok(self.divide_by_inverse(f, &m.polynomial, &m.inverse)?.1)
        } else {
            self.rem(f, &m.polynomial)
        }
    }

    /// The remainder of a product.
    pub fn mul_by(&self, f: &[K::Element], g: &[K::Element], m: &Divisor<K>) -> Result<Dense<K>> {
        self.rem_by(&self.mul(f, g)?, m)
    }

    pub fn mul_mod(
        &self,
        f: &[K::Element],
        g: &[K::Element],
        m: &[K::Element],
    ) -> Result<Dense<K>> {
        self.rem(&self.mul(f, g)?, m)
    }

    /// The remainder of a power.
    pub fn pow_mod(&self, f: &[K::Element], exponent: &UBig, m: &[K::Element]) -> Result<Dense<K>> {
        if self.over.is_binary() {
            let [f, m] = [f, m].map(|h| Binary::packed(h, &self.over.zero()));
            let power = BinaryDivisor::new(&m, self.control)?.power(f, exponent, self.control)?;
            return Ok(self.unpacked(&power));
        }
        let Some(top) = exponent.bit_len().checked_sub(1) else {
            return self.rem(&[self.over.one()], m);
        };
        let base = self.rem(f, m)?;
        let m = &self.divisor(m)?;
        (0..top).rev().try_fold(base.clone(), |power, bit| {
            let square = self.mul_by(&power, &power, m)?;
            if exponent.bit(bit) { self.mul_by(&square, &base, m) } else { Ok(square) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Finite, Modulus};
    use crate::control::{Control, Random};

    #[test]
    fn every_method_gives_back_the_quotient_and_the_remainder() {
        let mut random = Random::with_seed(1);
        let control = Control::default();
        for p in [2, 32003, (1 << 61) - 1].map(Modulus::new) {
            let ring = Univariate::new(&p, &control);
            let long = SINGLE_USE * p.fast_division_from();
            let mut draw = |length: usize| -> Vec<u64> {
                (1..length).map(|_| p.draw(&mut random)).chain([p.get() - 1]).collect()
            };
            for (above, below) in [(1, 9), (3, 2), (40, 17), (long, long + 1), (2 * long + 3, long)]
            {
                let [quotient, g, rest] = [above, below, below - 1].map(&mut draw);
                let f = ring.add(&ring.mul(&quotient, &g).unwrap(), &rest);
                assert_eq!(ring.divide(&f, &g), Ok((quotient, rest.clone())));
                let prepared = ring.divisor(&g).unwrap();
                assert_eq!(ring.mul_by(&rest, &rest, &prepared), ring.mul_mod(&rest, &rest, &g));
            }
        }
    }
}
