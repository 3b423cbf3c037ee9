//! GF(p) for an odd word-sized prime, with its elements in Montgomery's form.

use crate::algebra::Coefficients;
use crate::algebra::number::Montgomery;
use crate::control::{Control, Result};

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
        self.product(*a, *b)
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
        Ok(product.map(|product| product.into_iter().map(|c| self.residue(c)).collect()))
    }
    fn fast_division_from(&self) -> usize {
        self.p.fast_division_from()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Modulus;
    use crate::control::Random;

    #[test]
    fn the_form_agrees_with_plain_residues() {
        let mut random = Random::with_seed(1);
        for p in [3, 32003, (1 << 61) - 1, 9_223_372_036_854_775_783].map(Modulus::new) {
            let form = Montgomery::new(p);
            let [a, b] = [(); 2].map(|()| [(); 200].map(|()| random.u64(1..p.get())));
            let [x, y] = [a, b].map(|residues| residues.map(|c| form.element(c)));
            for length in [1, 3, 200] {
                assert_eq!(form.residue(form.dot(&x[..length], &y)), p.dot(&a[..length], &b));
            }
            assert_eq!(form.residue(form.div(&x[0], &y[0])), p.div(&a[0], &b[0]));
        }
    }
}
