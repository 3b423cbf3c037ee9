//! Residues modulo an odd prime in Montgomery's form, whose products need no division.

use crate::algebra::number::UBig;
use crate::algebra::{Coefficients, Finite, Modulus};
use crate::control::{Control, Random, Result};

/// With R = 2^64, the residue a is kept as a·R.
pub(super) struct Montgomery {
    p: Modulus,
    /// 1 / p modulo R.
    inverse: u64,
    /// R and R² modulo p.
    one: u64,
    square: u64,
}

impl Montgomery {
    /// `None` for the prime 2.
    pub fn new(p: Modulus) -> Option<Self> {
        // An odd number is its own inverse modulo 8, and each of Newton's steps doubles the bits.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(p.get())));
        let one = p.reduce(p.get().wrapping_neg());
        let inverse = (0..5).fold(p.get(), step);
        (p.get() != 2).then(|| Self { p, inverse, one, square: p.product(one, one) })
    }

    /// n / R modulo p, for an n below p·R.
    #[inline]
    fn reduce(&self, n: u128) -> u64 {
        let multiple = u128::from((n as u64).wrapping_mul(self.inverse)) * u128::from(self.p.get());
        let difference = ((n >> 64) as u64).wrapping_sub((multiple >> 64) as u64);
        difference.min(difference.wrapping_add(self.p.get()))
    }

    #[inline]
    pub fn element(&self, residue: u64) -> u64 {
        self.mul(&residue, &self.square)
    }

    pub fn residue(&self, element: u64) -> u64 {
        self.reduce(element.into())
    }
}

impl Coefficients for Montgomery {
    type Element = u64;

    fn integer(&self, n: i64) -> u64 {
        self.element(self.p.of_signed(n))
    }
    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        self.one
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.p.sum(*a, *b)
    }
    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.p.negative(*a)
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }
    fn inv(&self, unit: &u64) -> u64 {
        self.element(self.p.inverse(self.residue(*unit)))
    }
    #[inline(always)]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let (mut sum, mut carries) = (0u128, 0);
        for (&x, &y) in a.iter().zip(b) {
            let carry;
            (sum, carry) = sum.overflowing_add(u128::from(x) * u128::from(y));
            carries += u64::from(carry);
        }
        let mut high = (sum >> 64) as u64;
        if carries > 0 || high >= self.p.get() {
            high = self.p.sum(self.p.reduce(high), self.element(carries));
        }
        self.reduce(u128::from(high) << 64 | u128::from(sum as u64))
    }
    fn fast_product(&self, f: &[u64], g: &[u64], control: &Control) -> Result<Option<Vec<u64>>> {
        let product = self.p.fast_product(f, g, control)?;
        Ok(product.map(|own| own.into_iter().map(|c| self.residue(c)).collect()))
    }
    fn fast_division_from(&self) -> usize {
        self.p.fast_division_from()
    }
}

impl Finite for Montgomery {
    fn cardinality(&self) -> UBig {
        self.p.cardinality()
    }
    fn draw(&self, random: &mut Random) -> u64 {
        self.p.draw(random)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_form_agrees_with_plain_residues() {
        let mut random = Random::with_seed(1);
        for p in [3, 32003, (1 << 61) - 1, 9_223_372_036_854_775_783].map(Modulus::new) {
            let form = Montgomery::new(p).unwrap();
            let [a, b] = [(); 2].map(|()| [(); 200].map(|()| random.u64(1..p.get())));
            let [x, y] = [a, b].map(|own| own.map(|c| form.element(c)));
            for length in [1, 3, 200] {
                assert_eq!(form.residue(form.dot(&x[..length], &y)), p.dot(&a[..length], &b));
            }
            assert_eq!(form.residue(form.div(&x[0], &y[0])), p.div(&a[0], &b[0]));
        }
    }
}
