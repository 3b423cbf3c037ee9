//! Linear algebra with the multiplication by an element t, in a quotient of dimension zero.
//!
//! Over a finite field it is done directly, and over QQ modulo primes. Other fields and very large
//! quotients get no answer here, and their callers take a way through bases.

use super::System;
use super::claims::lift_basis;
use super::fglm::{self, Powers};
use super::monomials::{leads, standard_up_to};
use crate::algebra::{Modulus, Monomial, Polynomial, Ring};
use crate::control::{Control, Result};

/// The largest dimension of the quotient, whose matrices may be dense.
const LARGEST: usize = 4000;

pub(crate) struct Operator {
    basis: System,
    standard: Vec<Monomial>,
    element: Polynomial,
}

/// The image of a polynomial over QQ, unless the prime divides one of its numbers.
fn modulo(f: &Polynomial, p: Modulus) -> Option<Polynomial> {
    System::ideal(f.ring(), std::slice::from_ref(f)).modulo(p)?.generators.pop()
}

impl Operator {
    /// The basis is reduced, and the element lies in its ring.
    pub fn new(
        basis: &[Polynomial],
        element: &Polynomial,
        control: &Control,
    ) -> Result<Option<Self>> {
        let ring = element.ring();
        let is_fit = ring.field().is_finite() || ring.field().reduces_modulo_primes();
        if !is_fit || element.is_zero() || basis.first().is_none_or(|g| g.lm().is_one()) {
            return Ok(None);
        }
        let standard = standard_up_to(ring, &leads(basis), LARGEST, control)?;
        let basis = System::ideal(ring, basis);
        Ok(standard.map(|standard| Self { basis, standard, element: element.clone() }))
    }

    /// The dimension of the quotient.
    pub fn size(&self) -> usize {
        self.standard.len()
    }

    /// Over a finite field, the normal form of g(t) for a polynomial g in one variable.
    pub fn normal_form_at(&self, g: &Polynomial, control: &Control) -> Result<Polynomial> {
        let (Self { basis, standard, element }, g) = (self, std::slice::from_ref(g));
        Ok(fglm::normal_forms_at(&basis.generators, standard, element, g, control)?.remove(0))
    }

    /// In the ring `line`. `exact` finds the minimal polynomial in another way, to prove it.
    pub fn powers(
        &self,
        line: &Ring,
        exact: impl Fn(&Control) -> Result<Polynomial> + Send + Sync + 'static,
        control: &Control,
    ) -> Result<Powers> {
        let Self { basis, standard, element } = self;
        if element.field().is_finite() {
            return fglm::powers(&basis.generators, standard, element, line, control);
        }
        let image = |p: Modulus, control: &Control| {
            let Some((basis, t)) = basis.modulo(p).zip(modulo(element, p)) else { return Ok(None) };
            let line = &line.with_field(t.field().clone());
            let minimal = fglm::powers(&basis.generators, standard, &t, line, control)?.minimal;
            Ok(Some(vec![minimal]))
        };
        let exact = move |control: &Control| Ok(vec![exact(control)?]);
        Ok(Powers { minimal: lift_basis(line, image, exact, control)?.remove(0), variables: None })
    }

    /// For each polynomial g in one variable, the reduced basis of I : g(t). `exact` finds the
    /// same in another way, to prove it.
    pub fn quotients(
        &self,
        divisors: &[Polynomial],
        exact: impl Fn(&Control) -> Result<Vec<Vec<Polynomial>>> + Send + Sync + 'static,
        control: &Control,
    ) -> Result<Vec<Vec<Polynomial>>> {
        let Self { basis, standard, element } = self;
        if element.field().is_finite() {
            return fglm::quotients(&basis.generators, standard, element, divisors, control);
        }
        let image = |p: Modulus, control: &Control| {
            let Some((basis, t)) = basis.modulo(p).zip(modulo(element, p)) else { return Ok(None) };
            let divisors: Option<Vec<_>> = divisors.iter().map(|g| modulo(g, p)).collect();
            let Some(divisors) = divisors else { return Ok(None) };
            Ok(Some(stacked(fglm::quotients(&basis.generators, standard, &t, &divisors, control)?)))
        };
        let exact = move |control: &Control| Ok(stacked(exact(control)?));
        let mut bases = vec![Vec::new(); divisors.len()];
        for g in lift_basis(&basis.ring, image, exact, control)? {
            let position = g.lm().position();
            bases[position].push(g.displaced(-(position as isize)));
        }
        Ok(bases)
    }
}

/// Several bases are lifted together, each in a position of its own.
fn stacked(bases: Vec<Vec<Polynomial>>) -> Vec<Polynomial> {
    let place = |(basis, position): (Vec<Polynomial>, isize)| {
        basis.into_iter().map(move |g| g.displaced(position))
    };
    bases.into_iter().zip(0..).flat_map(place).collect()
}
