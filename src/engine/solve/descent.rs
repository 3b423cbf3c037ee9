//! Large varieties over a finite field that have few points in it.
//!
//! A component of dimension d that stays irreducible over every extension has about q^d points
//! (Lang and Weil, "Number of points of varieties in finite fields", 1954). Any other splits into
//! conjugates, whose number divides its degree, and its points in the field lie on all of those.

use crate::algebra::interpolation::Enlargement;
use crate::algebra::number::magnitude;
use crate::algebra::number::primes::prime_divisors;
use crate::algebra::{Polynomial, Ring};
use crate::components::minimal_primes;
use crate::control::{Control, Result};
use crate::ideal::Submodule;

/// An ideal with the same points in the field, whose dimension fits, if there is one.
pub(super) fn hull(
    ideal: &Submodule,
    fits: &dyn Fn(usize) -> bool,
    control: &Control,
) -> Result<Option<Submodule>> {
    let ring = &ideal.ring().cover();
    let mut hull = Submodule::ideal(ring, [ring.one()]);
    let mut open = minimal_primes(&Submodule::ideal(ring, ideal.generators_in_cover()), control)?;
    while let Some(prime) = open.pop() {
        if fits(prime.dimension(control)? as usize) {
            hull = hull.intersection(&prime, control)?;
        } else if let Some(crossing) = crossing_of_conjugates(ring, &prime, control)? {
            open.extend(minimal_primes(&crossing, control)?);
        } else {
            return Ok(None);
        }
    }
    Ok(Some(hull))
}

/// The sum of the primes into which a prime splits over an extension of prime degree, if it does.
/// Frobenius permutes them, so the reduced basis of the sum has its coefficients in the field.
fn crossing_of_conjugates(
    ring: &Ring,
    prime: &Submodule,
    control: &Control,
) -> Result<Option<Submodule>> {
    for degree in prime_divisors(&[magnitude(&prime.degree(control)?)], control)?.primes {
        let Ok(degree) = u16::try_from(degree) else { continue };
        let enlargement = Enlargement::of_degree(ring.field(), degree.into(), control)?;
        let above = &ring.with_field(enlargement.large.clone());
        let images = prime.generators().iter().map(|f| enlargement.embed_polynomial(f, above));
        let parts = minimal_primes(&Submodule::ideal(above, Vec::from_iter(images)), control)?;
        if parts.len() > 1 {
            let sum = Vec::from_iter(parts.iter().flat_map(Submodule::generators).cloned());
            let basis = Submodule::ideal(above, sum).any_basis(control)?;
            let below = |g: &Polynomial| enlargement.restrict_polynomial(&g.reordered(above), ring);
            let generators: Option<Vec<_>> = basis.in_cover.iter().map(below).collect();
            return Ok(generators.map(|generators| Submodule::ideal(ring, generators)));
        }
    }
    Ok(None)
}
