//! QQ, the field of rational numbers.

use super::arithmetic::{Coefficients, Rationals};
use super::field::{Capabilities, Domain, Field, Storage};
use super::scalar::Scalar;
use crate::algebra::number::{IBig, Rational, UBig};
use crate::control::{Control, Result};
use std::sync::LazyLock;

impl Field {
    pub fn rationals() -> Self {
        static FIELD: LazyLock<Field> = LazyLock::new(|| {
            let capabilities = Capabilities {
                name: "QQ".into(),
                characteristic: UBig::ZERO,
                extension: None,
                parameters: None,
                word_prime: None,
                logarithms: None,
                storage: Storage::Fractions,
                is_prime_field: true,
            };
            Field::new(capabilities, Rationals)
        });
        FIELD.clone()
    }
}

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
    fn fast_product(
        &self,
        f: &[Scalar],
        g: &[Scalar],
        control: &Control,
    ) -> Result<Option<Vec<Scalar>>> {
        let values = |f: &[Scalar]| f.iter().map(|c| c.rational().clone()).collect::<Vec<_>>();
        let product = Coefficients::fast_product(self, &values(f), &values(g), control)?;
        Ok(product.map(|values| values.into_iter().map(Scalar::from).collect()))
    }
}
