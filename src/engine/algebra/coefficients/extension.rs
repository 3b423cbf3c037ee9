//! Any simple extension of a prime field: the number fields, and the GF(p^k) that have no faster form.
//!
//! An element is a polynomial in the generator. A constant is kept as the element of the base.

use super::arithmetic::Coefficients;
use super::field::{Capabilities, Domain, Extension, Field, Storage};
use super::number_field;
use super::scalar::{Form, Scalar};
use crate::algebra::number::{IBig, Rational};
use crate::algebra::univariate::Univariate;
use crate::control::{Control, Result, TryVec, overseen};
use std::sync::Arc;

/// In a number field, factors with so many coordinates each are multiplied over the integers.
const INTEGER_PRODUCT_FROM: usize = 4;
/// In a number field, an element with so many coordinates is inverted modulo primes. With fewer,
/// Euclid's algorithm ends before its fractions have grown much.
const MODULAR_INVERSE_FROM: usize = 6;

pub(super) fn field(extension: Extension) -> Field {
    Field::new(extension.capabilities(Storage::Scalars), extension)
}

/// The coordinates of an element, without a copy.
fn coordinates(a: &Scalar) -> &[Scalar] {
    match &a.0 {
        Form::Coordinates(coordinates) => coordinates,
        Form::Rational(_) | Form::Word(_) | Form::Long(_) | Form::Function(_) => {
            &std::slice::from_ref(a)[..usize::from(!a.is_zero())]
        }
    }
}

impl Extension {
    /// What every extension can do.
    pub(super) fn capabilities(&self, storage: Storage) -> Capabilities {
        let p = self.base.characteristic();
        let modulus = self.text(&self.modulus);
        let name = if self.base.is_finite() {
            format!("GF({p}^{}, {}, {modulus})", self.degree(), self.generator)
        } else {
            format!("{}({}, {modulus})", self.base, self.generator)
        };
        Capabilities {
            name,
            characteristic: p.clone(),
            extension: Some(self.clone()),
            parameters: None,
            word_prime: None,
            logarithms: None,
            storage,
            is_prime_field: false,
        }
    }

    /// The plain text of a polynomial in the generator, other than zero.
    pub fn text(&self, coefficients: &[Scalar]) -> String {
        let mut text = String::new();
        for (exponent, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            let value = self.base.to_rational(c).expect("the base is a prime field");
            text += match (text.is_empty(), value.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let size = value.abs();
            let factor = (exponent == 0 || size != Rational::ONE).then(|| size.to_string());
            let power = match exponent {
                0 => None,
                1 => Some(self.generator.clone()),
                _ => Some(format!("{}^{exponent}", self.generator)),
            };
            text += &Vec::from_iter(factor.into_iter().chain(power)).join("*");
        }
        text
    }

    /// One operation of the field. In a finite field it is short, and runs without limits. In a
    /// number field it can take any time, and so it stops with the job that it is part of.
    pub(super) fn compute(
        &self,
        job: impl FnOnce(Univariate<Field>) -> Result<Vec<Scalar>>,
    ) -> Vec<Scalar> {
        if !self.base.is_finite() {
            return overseen(|control| job(Univariate::new(&self.base, control)));
        }
        thread_local!(static UNLIMITED: Control = Control::default());
        let result = UNLIMITED.with(|control| job(Univariate::new(&self.base, control)));
        result.expect("nothing stops an unlimited computation")
    }

    /// The coordinates of the inverse of an element.
    pub(super) fn invert(&self, unit: &[Scalar]) -> Vec<Scalar> {
        if !self.base.is_finite() && unit.len() >= MODULAR_INVERSE_FROM {
            return overseen(|control| number_field::inverse(unit, &self.modulus, control));
        }
        self.compute(|ring| {
            Ok(ring.inverse_mod(unit, &self.modulus)?.expect("the modulus is irreducible"))
        })
    }

    /// The product of polynomials over `domain`, which is this extension in some form. The
    /// coordinates are spread out so far that their products do not overlap, as in Kronecker's
    /// substitution, and multiplied over the base.
    pub(super) fn spread_product(
        &self,
        domain: &dyn Domain,
        [f, g]: [&[Scalar]; 2],
        control: &Control,
    ) -> Result<Option<Vec<Scalar>>> {
        /// The coefficients that a factor needs, for each coordinate, to make up for the spreading.
        const PAYS_FROM: usize = 16;
        if f.len().min(g.len()) < PAYS_FROM * self.degree() {
            return Ok(None);
        }
        let stride = 2 * self.degree() - 1;
        control.reserve(2 * (f.len() + g.len()) * stride * size_of::<Scalar>())?;
        let spread = |f: &[Scalar]| {
            let mut long = Vec::new();
            for (i, c) in f.iter().enumerate() {
                long.extend(domain.coordinates(c));
                long.resize((i + 1) * stride, self.base.zero());
            }
            long
        };
        let ring = Univariate::new(&self.base, control);
        let mut product = ring.mul(&spread(f), &spread(g))?;
        product.resize((f.len() + g.len() - 1) * stride, self.base.zero());
        let gather = |part: &[Scalar]| {
            Ok(domain.element(ring.rem(&ring.trimmed(part.to_vec()), &self.modulus)?))
        };
        product.chunks(stride).map(gather).try_vec().map(Some)
    }
}

impl Domain for Extension {
    fn integer(&self, n: &IBig) -> Scalar {
        self.base.long_integer(n)
    }
    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (coordinates(a), coordinates(b)) {
            ([] | [_], [] | [_]) => self.base.add(a, b),
            (a, b) => self.element(self.compute(|ring| Ok(ring.add(a, b)))),
        }
    }
    fn neg(&self, a: &Scalar) -> Scalar {
        self.element(coordinates(a).iter().map(|c| self.base.neg(c)).collect())
    }
    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (coordinates(a), coordinates(b)) {
            ([] | [_], [] | [_]) => self.base.mul(a, b),
            ([c], f) | (f, [c]) => self.element(self.compute(|ring| Ok(ring.scale(f, c)))),
            (a, b) if !self.base.is_finite() && a.len().min(b.len()) >= INTEGER_PRODUCT_FROM => {
                let product = |control: &_| number_field::product([a, b], &self.modulus, control);
                self.element(overseen(product))
            }
            (a, b) => self.element(self.compute(|ring| ring.mul_mod(a, b, &self.modulus))),
        }
    }
    fn inv(&self, unit: &Scalar) -> Scalar {
        self.element(self.invert(coordinates(unit)))
    }
    fn coordinates(&self, a: &Scalar) -> Vec<Scalar> {
        coordinates(a).to_vec()
    }
    fn element(&self, mut coordinates: Vec<Scalar>) -> Scalar {
        while coordinates.pop_if(|top| top.is_zero()).is_some() {}
        match coordinates.len() {
            0 | 1 => self.base.element(coordinates),
            _ => Scalar(Form::Coordinates(Arc::new(coordinates))),
        }
    }
    fn to_rational(&self, a: &Scalar) -> Option<Rational> {
        if coordinates(a).len() > 1 { None } else { self.base.to_rational(a) }
    }
}
