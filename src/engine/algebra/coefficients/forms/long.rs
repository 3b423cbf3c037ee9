//! The integers modulo a long prime, or modulo a power of a prime.

use crate::algebra::number::{self, IBig, UBig, magnitude};
use crate::algebra::{Coefficients, Integers};
use crate::control::{Control, Result};
use dashu_base::Sign;
use dashu_int::fast_div::ConstDivisor;

/// Against dot products that are reduced only once, a transform pays from this length on.
const FAST_PRODUCT: usize = 48;
/// A fast division makes two products, and five with the inverse.
const FAST_DIVISION: usize = 2 * FAST_PRODUCT;

pub(crate) struct LongModulus {
    pub modulus: UBig,
    divisor: ConstDivisor,
}

impl LongModulus {
    pub fn new(modulus: UBig) -> Self {
        Self { divisor: ConstDivisor::new(modulus.clone()), modulus }
    }

    pub fn of(&self, n: &IBig) -> UBig {
        let residue = magnitude(n) % &self.divisor;
        if n.sign() == Sign::Negative { self.neg(&residue) } else { residue }
    }

    /// The image of a polynomial that is known to a higher precision. Zeros at its end stay.
    pub fn reduce(&self, f: &[UBig]) -> Vec<UBig> {
        f.iter().map(|c| c % &self.divisor).collect()
    }

    pub fn centered(&self, n: UBig) -> IBig {
        number::centered(n, &self.modulus)
    }
}

impl Coefficients for LongModulus {
    type Element = UBig;

    fn integer(&self, n: i64) -> UBig {
        self.of(&n.into())
    }
    fn add(&self, a: &UBig, b: &UBig) -> UBig {
        let sum = a + b;
        if sum >= self.modulus { sum - &self.modulus } else { sum }
    }
    fn neg(&self, a: &UBig) -> UBig {
        if a.is_zero() { UBig::ZERO } else { &self.modulus - a }
    }
    fn sub(&self, a: &UBig, b: &UBig) -> UBig {
        if a >= b { a - b } else { a + &self.modulus - b }
    }
    fn mul(&self, a: &UBig, b: &UBig) -> UBig {
        a * b % &self.divisor
    }
    fn inv(&self, unit: &UBig) -> UBig {
        if unit.is_one() {
            return UBig::ONE;
        }
        self.divisor.reduce(unit.clone()).inv().expect("a unit has an inverse").residue()
    }
    fn dot(&self, a: &[UBig], b: &[UBig]) -> UBig {
        number::dot_product(a, b, self.modulus.as_words().len()) % &self.divisor
    }
    fn fast_product(&self, f: &[UBig], g: &[UBig], control: &Control) -> Result<Option<Vec<UBig>>> {
        if f.len().min(g.len()) < FAST_PRODUCT {
            return Ok(None);
        }
        let lift = |f: &[UBig]| f.iter().cloned().map(IBig::from).collect::<Vec<_>>();
        let product = Integers.fast_product(&lift(f), &lift(g), control)?;
        Ok(product.map(|product| product.iter().map(|c| self.of(c)).collect()))
    }
    fn fast_division_from(&self) -> usize {
        FAST_DIVISION
    }
}
