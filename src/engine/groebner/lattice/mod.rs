//! Ideals of binomials, computed on exponent vectors. The field hardly matters, the size of the
//! exponents costs little, and nothing is left to chance.
//!
//! | file | job |
//! |---|---|
//! | `binomials` | from polynomials to exponents and a character, and back |
//! | `presentation` | the test that an ideal is the whole ideal of its lattice |
//! | `echelon`, `cone` | sublattices and short bases; rays and gradings |
//! | `lifting` | generators of the ideal of a lattice |
//! | `completion`, `pairs`, `divisors`, `vectors` | Buchberger's algorithm |
//! | `fibres` | minimal generators |
//!
//! Each function here gives `None` for input that it does not suit, or whose exponents outgrow
//! its words. The general engine then takes over.

mod binomials;
mod completion;
mod cone;
mod divisors;
mod echelon;
mod fibres;
mod lifting;
mod pairs;
mod presentation;
#[cfg(test)]
mod tests;
mod vectors;

use super::system::{System, Wanted};
use crate::algebra::{Polynomial, Ring};
use crate::control::{Control, Error, Result, TryVec};
use binomials::Binomials;
use completion::Problem;
use presentation::is_plainly_saturated;
use vectors::Comparisons;

fn with_binomials<T>(
    ring: &Ring,
    list: &[Polynomial],
    control: &Control,
    job: impl FnOnce(&Binomials) -> Result<Option<T>>,
) -> Result<Option<T>> {
    match Binomials::of(ring, list, control).and_then(|found| found.as_ref().map_or(Ok(None), job))
    {
        Err(Error::TooLarge(_)) => Ok(None),
        outcome => outcome,
    }
}

/// The wanted part of the reduced basis, ascending.
pub(super) fn basis(
    system: &System,
    wanted: &Wanted,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    if std::env::var_os("LOFF").is_some() {
        return Ok(None);
    } // TRACE
    with_binomials(&system.ring, &system.generators, control, |binomials| {
        let is_saturated = is_plainly_saturated(&binomials.generators, control)?;
        let is_eliminated = |&v: &usize| wanted.without_variables.contains(&binomials.variables[v]);
        let (eliminated, coordinates): (Vec<_>, Vec<_>) =
            binomials.coordinates().into_iter().partition(|v| is_saturated && is_eliminated(v));
        let (generators, grading) = if is_saturated {
            // What is left of the ideal of a lattice after an elimination is that of a sublattice.
            let mut lattice = binomials.lattice();
            lattice.clear(&eliminated, control)?;
            let basis = lattice.short_basis(&coordinates, control)?;
            lifting::generators(&basis, coordinates.len(), control)?
        } else {
            (binomials.generators.clone(), binomials.grading(control)?)
        };
        // With no degree to go by, a change of order is mostly better than a run head-on.
        if !is_saturated && !system.is_graded() && grading.contains(&0) {
            return Ok(None);
        }
        let order = system.ring.order();
        let variables = Vec::from_iter(coordinates.iter().map(|&v| binomials.variables[v]));
        let comparisons = Comparisons::new(order.rows(), &variables, &generators);
        let problem = Problem {
            generators,
            order: comparisons,
            grading,
            is_saturated,
            projected: Vec::new(),
        };
        let basis = problem.basis(control)?;
        let elements = basis.iter().map(|g| binomials.polynomial(g, &coordinates, control));
        let mut elements = wanted.among(elements.try_vec()?);
        control.sort(&mut elements, |f, g| order.compare(f.lm(), g.lm()))?;
        Ok(Some(elements))
    })
}

/// Whether the system visibly generates the ideal of a lattice, so that any elimination is quick.
pub(crate) fn is_lattice_ideal(system: &System, control: &Control) -> Result<bool> {
    let test =
        |binomials: &Binomials| is_plainly_saturated(&binomials.generators, control).map(Some);
    Ok(with_binomials(&system.ring, &system.generators, control, test)? == Some(true))
}

/// Positive weights of the variables for which a system of binomials is homogeneous.
pub(crate) fn positive_grading(system: &System, control: &Control) -> Result<Option<Vec<u64>>> {
    with_binomials(&system.ring, &system.generators, control, |binomials| {
        let mut weights = system.ring.degrees().to_vec();
        let grading = binomials.grading(control)?;
        binomials.variables.iter().zip(grading).for_each(|(&v, weight)| weights[v] = weight);
        let is_allowed = |weight| (1..=crate::control::limits::WEIGHT).contains(weight);
        Ok(weights.iter().all(is_allowed).then_some(weights))
    })
}

/// Minimal generators of an ideal of binomials that has a positive grading, as a sublist. Of those
/// that can stand in for each other, the earlier are kept.
pub(crate) fn minimal_generators(
    ring: &Ring,
    list: &[Polynomial],
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    with_binomials(ring, list, control, |binomials| {
        let grading = binomials.grading(control)?;
        if ring.is_quotient() || grading.contains(&0) {
            return Ok(None);
        }
        let places = fibres::minimal(&binomials.generators, &grading, control)?;
        Ok(places.map(|places| places.into_iter().map(|i| list[i].clone()).collect()))
    })
}
