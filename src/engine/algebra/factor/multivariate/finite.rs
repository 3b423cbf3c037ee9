//! Factoring over a finite field, in an extension if the field has too few points.
//!
//! An irreducible polynomial may split in the extension, into conjugates under Frobenius. Those are
//! multiplied together again.

use super::factoring::{Factoring, Goal, with_cofactor};
use crate::algebra::interpolation::Enlargement;
use crate::algebra::number::UBig;
use crate::algebra::{Coefficients, Column, Finite, Polynomial, Ring};
use crate::control::{Control, Result, TryVec};

/// The first attempt wants so many elements beyond the nodes for x. It is soon over if it fails.
const SPARE_ELEMENTS: u32 = 16;
/// Each failure multiplies the spare elements by this.
const GROWTH: u32 = 4;
/// Extensions up to this size have tables of logarithms, so all of them are equally quick.
const QUICK_EXTENSION: u32 = 1 << 16;

/// The degree of the extension for an attempt, over a field with q elements.
fn extension_degree(q: &UBig, nodes: usize, failures: u32) -> usize {
    let wanted = UBig::from(GROWTH).pow(failures as usize) * SPARE_ELEMENTS + nodes;
    let fits = |&k: &usize| q.pow(k) >= wanted && (k == 1 || q.pow(k + 1) > QUICK_EXTENSION.into());
    (1..).find(fits).expect("the powers grow")
}

/// The irreducible factors, unless the choices of this attempt are unlucky.
pub(super) fn attempt(factoring: &Factoring, failures: u32) -> Result<Option<Vec<Polynomial>>> {
    let Factoring { f, control, .. } = *factoring;
    let nodes = factoring.exponents[0].powers();
    let degree = extension_degree(&f.field().cardinality(), nodes, failures);
    let enlargement = Enlargement::of_degree(f.field(), degree, control)?;
    let field = &enlargement.large;
    let ring = &f.ring().with_field(field.clone());
    let image = if degree > 1 { enlargement.embed_polynomial(f, ring) } else { f.clone() };
    let random = &mut control.random();
    let Some(start) = factoring.start(field, image.coefficients(), || field.random(random))? else {
        return Ok(None);
    };
    let Some(lifted) = factoring.lift(ring, image.coefficients(), &start, Goal::Factors)? else {
        return Ok(None);
    };
    // Mostly nothing splits in the extension, and dividing over the given field is quicker.
    let restrict = |g| enlargement.restrict_polynomial(g, f.ring());
    if let Some(candidates) = lifted.factors.iter().map(restrict).collect() {
        return with_cofactor(f, candidates, control);
    }
    let factors = with_cofactor(&image, lifted.factors, control)?;
    factors.map(|factors| norms(&enlargement, factors, f.ring(), control)).transpose()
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
        Ok(g.with_coefficients(g.ring(), Column::new(large, powers.try_vec()?)))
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
