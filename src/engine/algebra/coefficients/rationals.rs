//! QQ, the field of rational numbers.

use super::arithmetic::{FAST_OVER_INTEGERS, FastProduct};
use super::field::{Capabilities, Domain, Field, Storage};
use super::scalar::Scalar;
use crate::algebra::number::{
    IBig, Rational, UBig, convolution, lowest_terms, over_common_denominator,
};
use crate::control::Control;
use std::sync::LazyLock;

impl Field {
    pub fn rationals() -> Self {
        static FIELD: LazyLock<Field> = LazyLock::new(|| {
            Field::new(Capabilities::of_prime_field(UBig::ZERO, Storage::Fractions), Rationals)
        });
        FIELD.clone()
    }
}

struct Rationals;

impl Domain for Rationals {
    fn integer(&self, n: &IBig) -> Scalar {
        Rational::from(n.clone()).into()
    }
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        (a.rational() + b.rational()).into()
    }
    fn neg(&self, a: &Scalar) -> Scalar {
        (-a.rational()).into()
    }
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        (a.rational() * b.rational()).into()
    }
    fn inv(&self, unit: &Scalar) -> Scalar {
        unit.rational().inverse().into()
    }
    fn to_rational(&self, a: &Scalar) -> Option<Rational> {
        Some(a.rational().clone())
    }
    fn fast_product(&self, f: &[Scalar], g: &[Scalar], control: &Control) -> FastProduct<Scalar> {
        if f.len().min(g.len()) < FAST_OVER_INTEGERS {
            return Ok(None);
        }
        let cleared = |f: &[Scalar]| over_common_denominator(f.iter().map(Scalar::rational));
        let [(f, f_below), (g, g_below)] = [f, g].map(cleared);
        let numerators = convolution::of_integers(&f, &g, control)?;
        let product = lowest_terms(numerators, &(f_below * g_below), control)?;
        Ok(Some(product.into_iter().map(Scalar::from).collect()))
    }
}
