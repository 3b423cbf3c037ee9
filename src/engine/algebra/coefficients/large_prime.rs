//! GF(p) for a prime above 2^63. The code of an element is its residue.

use super::arithmetic::{Coefficients, FastProduct, Integers};
use super::field::{Capabilities, Domain, Field, Storage};
use super::forms::LongModulus;
use super::scalar::Scalar;
use crate::algebra::number::{IBig, Rational, UBig};
use crate::algebra::univariate::Univariate;
use crate::control::Control;

/// The residues modulo a number that the caller knows to be prime.
pub(super) fn field(p: UBig) -> Field {
    let capabilities = Capabilities::of_prime_field(p.clone(), Storage::Scalars);
    Field::new(capabilities, LargePrime(LongModulus::new(p)))
}

struct LargePrime(LongModulus);

impl Domain for LargePrime {
    fn integer(&self, n: &IBig) -> Scalar {
        Scalar::from_code(self.0.of(n))
    }
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_code(a.with_code(|a| b.with_code(|b| self.0.add(a, b))))
    }
    fn neg(&self, a: &Scalar) -> Scalar {
        Scalar::from_code(a.with_code(|a| self.0.neg(a)))
    }
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_code(a.with_code(|a| b.with_code(|b| self.0.mul(a, b))))
    }
    fn inv(&self, unit: &Scalar) -> Scalar {
        Scalar::from_code(unit.with_code(|unit| self.0.inv(unit)))
    }
    fn to_rational(&self, a: &Scalar) -> Option<Rational> {
        Some(self.0.centered(a.with_code(UBig::clone)).into())
    }
    /// The product over the integers pays at any length, since it is reduced only once.
    fn fast_product(&self, f: &[Scalar], g: &[Scalar], control: &Control) -> FastProduct<Scalar> {
        let lift = |f: &[Scalar]| Vec::from_iter(f.iter().map(|c| c.with_code(UBig::clone).into()));
        let product = Univariate::new(&Integers, control).mul(&lift(f), &lift(g))?;
        Ok(Some(product.iter().map(|n| self.integer(n)).collect()))
    }
}
