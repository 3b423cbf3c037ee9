//! A system with parameters, as a family of systems over a finite field.

use super::scaling::Scaling;
use crate::algebra::{Coefficients, Column, Field, Polynomial, Ring, Scalar, Unfolding};
use crate::control::{Control, Result, TryVec};
use crate::groebner::System;

/// A system over K(a) without denominators.
pub(super) struct Cleared<'a> {
    pub system: &'a System,
    /// For each generator, its coefficients in K[a].
    coefficients: Vec<Vec<Polynomial>>,
    pub scaling: Scaling,
}

impl<'a> Cleared<'a> {
    pub fn new(system: &'a System, unfolding: &Unfolding, control: &Control) -> Result<Self> {
        let primitive = system.generators.iter().map(|f| unfolding.primitive(f, control));
        let primitive: Vec<_> = primitive.try_vec()?;
        let counts = [system.ring.arity(), unfolding.parameters().arity(), system.rank()];
        let coefficients = |f| unfolding.coefficients(f).into_iter().map(|(_, c)| c).collect();
        let coefficients = primitive.iter().map(coefficients).collect();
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
        let all = |of_generator: &Vec<Polynomial>| of_generator.iter().map(coefficient).collect();
        let coefficients = self.coefficients.iter().map(all).collect::<Option<_>>()?;
        Some(Family { generic: self.system.clone(), ring, coefficients })
    }
}

/// Each term has its coefficient, and the exponents of those varying parameters that occur in it.
type Coefficient = Vec<(Scalar, Vec<(usize, u32)>)>;

pub(super) struct Family {
    generic: System,
    ring: Ring,
    coefficients: Vec<Vec<Coefficient>>,
}

impl Family {
    /// The system at a point, unless it loses a term there.
    pub fn at(&self, point: &[Scalar]) -> Option<System> {
        let field = self.ring.field();
        let term = |(c, factors): &(Scalar, Vec<(usize, u32)>)| {
            factors.iter().fold(c.clone(), |product, &(v, e)| match e {
                1 => field.mul(&product, &point[v]),
                _ => field.mul(&product, &field.power(&point[v], &e.into())),
            })
        };
        let value =
            |c: &Coefficient| c.iter().fold(field.zero(), |sum, t| field.add(&sum, &term(t)));
        let generator = |(f, coefficients): (&Polynomial, &Vec<Coefficient>)| {
            let values = Column::collect(field, coefficients.iter().map(value));
            let is_whole = f.places().all(|i| !values.is_zero(i));
            is_whole.then(|| {
                Polynomial::from_packed(&self.ring, f.packing(), f.words().to_vec(), values)
            })
        };
        let generators = self.generic.generators.iter().zip(&self.coefficients).map(generator);
        let generators = generators.collect::<Option<_>>()?;
        Some(System { ring: self.ring.clone(), generators, shifts: self.generic.shifts.clone() })
    }
}
