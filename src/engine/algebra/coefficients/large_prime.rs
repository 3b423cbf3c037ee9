//! GF(p) for a prime above 2^63. The code of an element is its residue.

use super::arithmetic::{Coefficients, Integers};
use super::field::{Capabilities, Domain, Field, Storage};
use super::scalar::Scalar;
use crate::algebra::number::{IBig, Rational, UBig, centered, magnitude};
use crate::algebra::univariate::schoolbook_product;
use crate::control::{Control, Result};
use dashu_base::Sign;
use dashu_int::fast_div::ConstDivisor;

/// The residues modulo a number that the caller knows to be prime.
pub(super) fn field(p: UBig) -> Field {
    let capabilities = Capabilities {
        name: format!("GF({p})"),
        characteristic: p.clone(),
        extension: None,
        parameters: None,
        word_prime: None,
        logarithms: None,
        storage: Storage::Scalars,
        is_prime_field: true,
    };
    Field::new(capabilities, LargePrime { divisor: ConstDivisor::new(p.clone()), p })
}

struct LargePrime {
    p: UBig,
    divisor: ConstDivisor,
}

impl Domain for LargePrime {
    fn integer(&self, n: &IBig) -> Scalar {
        let residue = Scalar::from_code(magnitude(n) % &self.divisor);
        if n.sign() == Sign::Negative { self.neg(&residue) } else { residue }
    }
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let sum = a.with_code(|a| b.with_code(|b| a + b));
        Scalar::from_code(if sum >= self.p { sum - &self.p } else { sum })
    }
    fn neg(&self, a: &Scalar) -> Scalar {
        if a.is_zero() { a.clone() } else { Scalar::from_code(a.with_code(|a| &self.p - a)) }
    }
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_code(a.with_code(|a| b.with_code(|b| a * b)) % &self.divisor)
    }
    fn inv(&self, unit: &Scalar) -> Scalar {
        let inverse = self.divisor.reduce(unit.with_code(UBig::clone)).inv();
        Scalar::from_code(inverse.expect("the modulus is prime").residue())
    }
    fn coordinates(&self, a: &Scalar) -> Vec<Scalar> {
        Vec::from_iter((!a.is_zero()).then(|| a.clone()))
    }
    fn element(&self, mut coordinates: Vec<Scalar>) -> Scalar {
        coordinates.pop().unwrap_or(Scalar::from_word(0))
    }
    fn to_rational(&self, a: &Scalar) -> Option<Rational> {
        Some(centered(a.with_code(UBig::clone), &self.p).into())
    }
    /// The product over the integers pays at any length, since it is reduced only once.
    fn fast_product(
        &self,
        f: &[Scalar],
        g: &[Scalar],
        control: &Control,
    ) -> Result<Option<Vec<Scalar>>> {
        let lift = |f: &[Scalar]| -> Vec<IBig> {
            f.iter().map(|c| c.with_code(UBig::clone).into()).collect()
        };
        let (f, g) = (lift(f), lift(g));
        let product = match Integers.fast_product(&f, &g, control)? {
            Some(product) => product,
            None => schoolbook_product(&Integers, &f, &g, control)?,
        };
        Ok(Some(product.iter().map(|n| self.integer(n)).collect()))
    }
}
