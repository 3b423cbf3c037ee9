//! A system with parameters, as a family of systems over a finite field.

use super::scaling::Scaling;
use crate::algebra::{Coefficients, Column, Field, Polynomial, Ring, Scalar, Unfolding};
use crate::control::{Control, Result, TryVec};
use crate::groebner::System;

/// A system over K(a) without denominators.
pub(super) struct Cleared<'a> {
    pub system: &'a System,
    /// The coefficients in K[a] of one generator after another.
    coefficients: Vec<Polynomial>,
    pub scaling: Scaling,
}

impl<'a> Cleared<'a> {
    pub fn new(system: &'a System, unfolding: &Unfolding, control: &Control) -> Result<Self> {
        let primitive = system.generators.iter().map(|f| unfolding.primitive(f, control));
        let primitive: Vec<_> = primitive.try_vec()?;
        let counts = [system.ring.arity(), unfolding.parameters().arity(), system.rank()];
        let coefficients = |f| unfolding.coefficients(f).into_iter().map(|(_, c)| c);
        let coefficients = primitive.iter().flat_map(coefficients).collect();
        Ok(Self { system, coefficients, scaling: Scaling::of(&primitive, counts, control)? })
    }

    /// The family over a finite field, unless `image` refuses some coefficients.
    pub fn over(&self, field: &Field, image: impl Fn(&Column) -> Option<Column>) -> Option<Family> {
        let ring = self.system.ring.with_field(field.clone());
        let coefficient = |c: &Polynomial| {
            let factors = c.monomials().map(|m| {
                let exponents = self.scaling.varying.iter().map(|&v| m.exponents()[v]).enumerate();
                exponents.filter(|&(_, e)| e > 0).collect()
            });
            Some(image(c.coefficients())?.iter().zip(factors).collect())
        };
        let coefficients = self.coefficients.iter().map(coefficient).collect::<Option<_>>()?;
        Some(Family { generic: self.system.clone(), ring, coefficients })
    }
}

/// Each term has its coefficient, and the exponents of those varying parameters that occur in it.
type Coefficient = Vec<(Scalar, Vec<(usize, u32)>)>;

pub(super) struct Family {
    generic: System,
    ring: Ring,
    coefficients: Vec<Coefficient>,
}

impl Family {
    /// The coefficients of all generators at a point, in one list.
    pub fn coefficients_at(&self, point: &[Scalar]) -> Vec<Scalar> {
        let field = self.ring.field();
        let term = |(c, factors): &(Scalar, Vec<(usize, u32)>)| {
            factors.iter().fold(c.clone(), |product, &(v, e)| match e {
                1 => field.mul(&product, &point[v]),
                _ => field.mul(&product, &field.power(&point[v], &e.into())),
            })
        };
        let value = |c: &Coefficient| {
            c.iter().map(term).reduce(|a, b| field.add(&a, &b)).unwrap_or_else(|| field.zero())
        };
        self.coefficients.iter().map(value).collect()
    }

    /// The system at a point, unless it loses a term there.
    pub fn at(&self, point: &[Scalar]) -> Option<System> {
        let mut values = self.coefficients_at(point).into_iter();
        let generator = |f: &Polynomial| {
            let values = Column::collect(self.ring.field(), values.by_ref().take(f.len()));
            let is_whole = f.places().all(|i| !values.is_zero(i));
            is_whole.then(|| {
                Polynomial::from_packed(&self.ring, f.packing(), f.words().to_vec(), values)
            })
        };
        let generators = self.generic.generators.iter().map(generator).collect::<Option<_>>()?;
        Some(System { ring: self.ring.clone(), generators, shifts: self.generic.shifts.clone() })
    }
}
