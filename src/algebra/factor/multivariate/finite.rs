//! Factoring over a finite field, in an extension if the field has too few points.
//!
//! An irreducible polynomial may split in the extension, into conjugates under Frobenius. Those are
//! multiplied together again.

use super::frame::{Frame, Goal, with_cofactor};
use crate::algebra::interpolation::Enlargement;
use crate::algebra::{Coefficients, Column, Finite, Polynomial, Ring};
use crate::control::{Control, Result};

/// The first attempt wants so many elements for each degree, to make most points lucky.
const ELEMENTS_PER_DEGREE: u64 = 8;
/// Each failure multiplies the number of elements wanted by this.
const GROWTH: u64 = 4;
/// Where an extension is needed at all, one of this size computes as quickly as a smaller one.
const SMALLEST_EXTENSION: u64 = 1 << 11;

/// The irreducible factors, unless the choices of this attempt are unlucky.
pub(super) fn attempt(frame: &Frame, failures: u32) -> Result<Option<Vec<Polynomial>>> {
    let Frame { f, control, .. } = *frame;
    let degrees: usize = frame.exponents.degrees.iter().sum();
    let mut wanted =
        (ELEMENTS_PER_DEGREE * degrees as u64).saturating_mul(GROWTH.saturating_pow(failures));
    if f.field().cardinality() < wanted.into() {
        wanted = wanted.max(SMALLEST_EXTENSION);
    }
    let enlargement = Enlargement::with_at_least(f.field(), wanted, control)?;
    let field = &enlargement.large;
    let ring = &f.ring().with_field(field.clone());
    let is_enlarged = enlargement.degree() > 1;
    let image = if is_enlarged { enlargement.embed_polynomial(f, ring) } else { f.clone() };
    let random = &mut control.random();
    let Some(start) = frame.start(field, image.coefficients(), || field.random(random))? else {
        return Ok(None);
    };
    let Some(lifted) = frame.lift(ring, image.coefficients(), &start, Goal::Factors)? else {
        return Ok(None);
    };
    match with_cofactor(&image, lifted.factors, control)? {
        Some(factors) if is_enlarged => norms(&enlargement, factors, f.ring(), control).map(Some),
        factors => Ok(factors),
    }
}

/// The product of each orbit of monic factors, as a polynomial of `ring`.
fn norms(
    enlargement: &Enlargement,
    mut factors: Vec<Polynomial>,
    ring: &Ring,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let Enlargement { small, large, .. } = enlargement;
    let q = small.cardinality();
    let conjugate = |g: &Polynomial| {
        let powers = g.coefficients().iter().map(|c| control.check().map(|()| large.power(&c, &q)));
        Ok(g.with_coefficients(g.ring(), Column::new(large, powers.collect::<Result<_>>()?)))
    };
    let mut norms = Vec::new();
    while let Some(first) = factors.pop() {
        let mut norm = first.clone();
        let mut next: Polynomial = conjugate(&first)?;
        while next != first {
            factors.retain(|g| *g != next);
            norm = norm.mul(&next, control)?;
            next = conjugate(&next)?;
        }
        norms.push(enlargement.restrict_polynomial(&norm, ring).expect("Frobenius fixes it"));
    }
    Ok(norms)
}
