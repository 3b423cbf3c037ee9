//! A proof that a lifted basis is the reduced basis of exactly the given module.
//!
//! Let F be homogeneous, G a Gröbner basis with (F) ⊆ (G), and let G have the leading monomials of
//! a basis of F modulo a prime. A Hilbert function can only grow modulo a prime, so
//! HF(F) ≤ HF(F mod p) = HF(G) ≤ HF(F), and the two modules are equal (Arnold, 2003).
//! The same holds for parameters, with a point in place of the prime.

use super::monomials::{self, leads};
use super::reductions::from_images;
use super::route::Strategy;
use super::textbook::{Criteria, check_pairs, reduced_basis};
use super::{Mode, System, Wanted};
use crate::algebra::{Polynomial, remainder};
use crate::control::{Control, Result, Silent};

fn reduce_to_zero(elements: &[Polynomial], basis: &System, control: &Control) -> Result<bool> {
    let is_zero = |f: &Polynomial, control: &Control| {
        Ok(remainder(&f.reordered(&basis.ring), &basis.generators, control)?.is_zero())
    };
    Ok(!control.map(elements, is_zero)?.contains(&false))
}

/// Whether `candidate` is a Gröbner basis of a module that contains the generators.
pub fn is_basis_above(
    system: &System,
    candidate: &[Polynomial],
    control: &Control,
) -> Result<bool> {
    let basis = system.with_generators(candidate);
    Ok(reduce_to_zero(&system.generators, &basis, control)?
        && check_pairs(&basis, Criteria::default(), &mut Silent, control)?)
}

/// The lifting checks its result against a run without random shortcuts at a fresh prime, which
/// gives the condition on the leading monomials.
fn lifted(system: &System, control: &Control) -> Result<Vec<Polynomial>> {
    Ok(from_images(system, Strategy::Auto, &Wanted::default(), Mode::CERTAIN, control)?.elements)
}

fn homogeneous(system: &System, control: &Control) -> Result<Vec<Polynomial>> {
    loop {
        let candidate = lifted(system, control)?;
        if is_basis_above(system, &candidate, control)? {
            return Ok(candidate);
        }
    }
}

pub(super) fn certified(system: &System, control: &Control) -> Result<Vec<Polynomial>> {
    if system.is_homogeneous() {
        return homogeneous(system, control);
    }
    let graded = system.graded();
    let projective = homogeneous(&graded.homogenized()?, control)?;
    let affine = Vec::from_iter(projective.iter().map(|g| g.resized(&graded.ring)));
    let proven = graded.with_generators(&reduced_basis(&affine, &mut Silent, control)?);
    if system.ring.order() == graded.ring.order() {
        return Ok(super::sorted_in(&system.ring, &proven.generators));
    }
    let n = system.ring.arity();
    let size = |basis: &[Polynomial]| {
        let series = monomials::numerator(&leads(basis), &vec![1; n], &system.shifts, control)?;
        Ok(series.vanishing_at_one().filter(|(order, _)| *order == n))
    };
    loop {
        let candidate = lifted(system, control)?;
        // In dimension zero, elements with as many standard monomials as the module are a basis.
        let is_complete =
            size(&proven.generators)?.is_some() && size(&proven.generators)? == size(&candidate)?;
        if reduce_to_zero(&candidate, &proven, control)?
            && (is_complete || is_basis_above(system, &candidate, control)?)
        {
            return Ok(candidate);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Ring};

    #[test]
    fn a_candidate_has_to_be_a_basis_and_to_hold_the_generators() {
        let ring = Ring::univariate(Field::rationals(), "x");
        let dense = |coefficients: &[i64]| Polynomial::from_integers(&ring, 0, coefficients);
        let system = System::ideal(&ring, &[dense(&[-1, 0, 1])]);
        let passes =
            |candidate: &[Polynomial]| is_basis_above(&system, candidate, &Control::default());
        assert_eq!(passes(&[dense(&[-1, 1])]), Ok(true));
        assert_eq!(passes(&[dense(&[-2, 1])]), Ok(false));
        assert_eq!(passes(&[dense(&[-1, 0, 1]), dense(&[-1, 0, 0, 1])]), Ok(false));
    }
}
