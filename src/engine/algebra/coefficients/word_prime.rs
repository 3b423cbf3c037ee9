//! GF(p) for a prime below 2^63. The code of an element is its residue.

use super::arithmetic::FastProduct;
use super::field::{Capabilities, Domain, Field, Storage};
use super::forms::Finite;
use super::scalar::Scalar;
use crate::algebra::number::{IBig, Modulus, Rational};
use crate::algebra::univariate::Univariate;
use crate::control::Control;

impl Field {
    /// The residues modulo a number that the caller knows to be prime.
    pub fn modulo(p: Modulus) -> Self {
        let plain = Capabilities::of_prime_field(p.get().into(), Storage::Words);
        Self::new(Capabilities { word_prime: Some(p), ..plain }, WordPrime(p))
    }
}

struct WordPrime(Modulus);

impl Domain for WordPrime {
    fn integer(&self, n: &IBig) -> Scalar {
        Scalar::from_word(self.0.of_integer(n))
    }
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_word(self.0.sum(a.word(), b.word()))
    }
    fn neg(&self, a: &Scalar) -> Scalar {
        Scalar::from_word(self.0.negative(a.word()))
    }
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        Scalar::from_word(self.0.product(a.word(), b.word()))
    }
    fn inv(&self, unit: &Scalar) -> Scalar {
        Scalar::from_word(self.0.inverse(unit.word()))
    }
    fn to_rational(&self, a: &Scalar) -> Option<Rational> {
        Some(Rational::Small(self.0.centered(a.word()), 1))
    }
    /// Bare residues pay at any length, since their dot products are reduced only once.
    fn fast_product(&self, f: &[Scalar], g: &[Scalar], control: &Control) -> FastProduct<Scalar> {
        let (f, g) = (self.0.encode_all(f), self.0.encode_all(g));
        Ok(Some(self.0.decode_all(&Univariate::new(&self.0, control).mul(&f, &g)?)))
    }
}
